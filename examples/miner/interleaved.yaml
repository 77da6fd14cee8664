# ./wearout miner examples/miner/interleaved.yaml --plot miner.svg
# Made-up lives. Of every 1,000 cycles, 300 run at 140 K and 700 at 120 K.
strategy: constant-current
levels:
  - delta_tj_k: 120
    effective_delta_tj_k: 124
    lives: [17500, 19000, 22000, 23500, 24000, 27000, {cycles: 27000, status: suspended}]
  - delta_tj_k: 140
    effective_delta_tj_k: 145
    lives: [11000, 12000, 14000, 15000, 15500, 17000]
stress:
  - {from_cycle: 0, delta_tj_k: 140}
  - {from_cycle: 301, delta_tj_k: 120}
stress_repeat_cycles: 1000
measured: [15200, 17100, 18400, 19900, 21300, {cycles: 21500, status: suspended}]
cycles: 8000
