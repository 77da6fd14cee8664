# ./wearout miner examples/miner/stepped.yaml
# Test 1 of Vaccaro and Magnone, IEEE Trans. Power Electronics 38(5), 2023.
# The paper prints no Weibull parameters; these were fitted to its Table III.
strategy: constant-delta-tj
levels:
  - {delta_tj_k: 120, shape: 6.806, scale: 24887}
  - {delta_tj_k: 140, shape: 7.382, scale: 15329}
stress:
  - {from_cycle: 0, delta_tj_k: 140}
  - {from_cycle: 6001, delta_tj_k: 120}
