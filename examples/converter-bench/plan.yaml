# Three simulated inverter modules, with short lives so that they run in seconds:
#   ./wearout simulate examples/converter-bench --out converter
#   ./wearout analyze converter --out results
simulated: true
bench: inverter
test: 30a-1hz
device_type: simulated-short-lived-module
stress:
  - {delta_tj_k: 70, t_on_s: 0.5}
converter:
  rvf_mohm_per_k: {low: 0.036, high: 0.0234}
  fixed_current_a: 20
simulation:
  dc_voltage_v: 400
  peak_current_a: 30
  output_frequency_hz: 1
  power_factor: 1
  switching_frequency_hz: 10000
  heat_sink_c: 48
  modules: 3
  log_every: 5
  bond_wires: {scale: 2000}
devices:
  M3-TWH: {simulation: {solder: {scale: 1200}}}
