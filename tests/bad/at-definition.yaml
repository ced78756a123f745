paper: Test
model: {x': -r*x(t - tau)}
parameters: {r: 1, tau: {value: 1, range: [0, 5]}}
definitions: {R0: 2*r}
claims:
  - id: first
    at: {R0: 2}
    assert: r > 0
