paper: Test
model: {x': -r*x(t - tau)}
parameters: {r: 1, tau: {value: 1, range: [0, 5]}}
equilibria: {E0: {x: 0}}
history: {x: 1}
claims:
  - id: first
    assert: always(r' < 0)
