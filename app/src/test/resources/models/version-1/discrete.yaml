# Files of this version must stay readable: never edit this one.
wearout_model: 1
form: discrete
parameters:
  k: 1.0E14
  a: -5
  ea_ev: 0.1
  g: -0.5
  current_a_per_mm: 100
  criterion: zth
  failure_probability: 0.1
  shape: 6.5
ranges:
  delta_tj_k: [60, 150]
