# A simulated test to train and evaluate forecasts on; see docs/remaining-life.md.
simulated: true
bench: simulated-bench
test: steps-140k
device_type: simulated-steps-igbt
stress:
  - {from_cycle: 0, delta_tj_k: 140, t_off_s: 4.375}
simulation: {devices: 8, trace: steps}
