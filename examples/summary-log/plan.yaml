# An invented test: these numbers come from no bench and no device.
bench: example-bench
test: summary-log
device_type: invented-igbt
simulated: true
stress:
  - {from_cycle: 0, delta_tj_k: 100, tj_min_c: 40, t_on_s: 2, t_off_s: 4}
columns:
  device: [DUT]
  vce_on_v: [Vce sat]
