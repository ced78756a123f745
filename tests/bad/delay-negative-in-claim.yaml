paper: Test
model: {x': -r*x(t - tau)}
parameters: {r: 1, tau: {value: 1, range: [0, 5]}}
equilibria: {E0: {x: 0}}
claims:
  - id: first
    at: {tau: -2}
    assert: stable(E0)
