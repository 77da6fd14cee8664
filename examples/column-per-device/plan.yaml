# An invented test: these numbers come from no bench and no device.
bench: example-bench
test: column-per-device
device_type: invented-igbt
simulated: true
stress:
  - {from_cycle: 0, delta_tj_k: 100, tj_min_c: 40, t_on_s: 2, t_off_s: 4}
# D1 and D2 are found from their headers. The third header does not say what it holds.
devices:
  D3: {columns: {vce_on_v: AI7}}
