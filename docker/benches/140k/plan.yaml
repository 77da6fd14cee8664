# Short lives, so that devices fail within two hours of real time.
simulated: true
bench: simulated-140
test: 140k
device_type: simulated-short-lived-igbt
strategy: constant-delta-tj
stress:
  - {from_cycle: 0, delta_tj_k: 140}
simulation:
  bond_wires: {shape: 7, scale: 2000}
