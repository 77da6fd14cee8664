# A simulated test to train and evaluate forecasts on; see docs/remaining-life.md.
simulated: true
bench: simulated-bench
test: sharp-mixed
device_type: simulated-sharp-igbt
stress:
  - {from_cycle: 0, delta_tj_k: 140, t_off_s: 4.375}
  - {from_cycle: 6001, delta_tj_k: 120}
simulation: {devices: 8, trace: sharp}
