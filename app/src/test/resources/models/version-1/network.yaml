# Files of this version must stay readable: never edit this one.
wearout_model: 1
form: mlp
parameters:
  criterion: vce_on
  failure_probability: 0.5
ranges:
  delta_tj_k: [60, 150]
  t_on_s: [0.3, 3]
network:
  inputs: [delta_tj_k, t_on_s]
  layers: [2]
  weights:
    - [-1.0, 0.02, 0.1, 0.3, -0.01, 0.0, 10.0, -2.0, 0.5]
    - [1.0, -0.01, 0.0, 0.0, 0.0, 0.0, 9.0, 1.0, 0.0]
