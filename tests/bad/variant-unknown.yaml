paper: Test
model: {x': -r*x(t - tau)}
parameters: {r: 1, tau: {value: 1, range: [0, 5]}}
variants:
  linear: {model: {x': -x}}
claims:
  - id: first
    variant: linar
    assert: r > 0
