# A simulated bench with short lives, so that it runs in seconds:
#   ./wearout simulate examples/simulated-bench --out simulated
#   ./wearout analyze simulated --out results
simulated: true
bench: simulated-bench
test: 120k
device_type: simulated-short-lived-igbt
strategy: constant-delta-tj
stress:
  - {from_cycle: 0, delta_tj_k: 120, tj_min_c: 25, t_on_s: 0.625, t_off_s: 1.875}
simulation:
  outlier_rate: 0.002
  bond_wires: {shape: 7, scale: 2000}
devices:
  D3: {simulation: {trace: steps}}
