# A bench under closed-loop control, for client.py or for the simulator:
#   ./wearout agent examples/control-client --control-port 5020 --spool spool
#   ./wearout simulate examples/control-client --control-port 5020
simulated: true
bench: controlled-bench
test: 120k
device_type: simulated-controlled-igbt
strategy: constant-delta-tj
stress:
  - {from_cycle: 0, delta_tj_k: 120, tj_min_c: 25, t_on_s: 0.625, t_off_s: 1.875, current_a: 63}
tsep: {delay_s: 0.00005}
devices:
  D0: {tsep: {calibration: [[25, 0.618], [150, 0.369]]}}
  D1: {tsep: {calibration: [[25, 0.624], [150, 0.372]]}}
simulation:
  devices: 2
  bond_wires: {shape: 7, scale: 400}
