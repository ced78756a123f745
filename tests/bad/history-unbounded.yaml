paper: Test
model: {x': -r*x(t - tau)}
parameters: {r: 1, tau: {value: 1, range: [0, 5]}}
equilibria: {E0: {x: 0}}
region: x > 0
claims:
  - id: first
    for_all: [history]
    assert: converges(E0)
