# An invented test: these numbers come from no bench and no device.
bench: example-bench
test: continuous-recording
device_type: invented-igbt
simulated: true
stress:
  - {from_cycle: 0, delta_tj_k: 100, tj_min_c: 40, t_on_s: 1, t_off_s: 3}
tsep:
  calibration: [[25, 0.620], [150, 0.370]]
