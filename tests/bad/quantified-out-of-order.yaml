paper: Test
model: {x': -r*x(t - tau)}
parameters: {r: 1, tau: {value: 1, range: [0, 5]}}
claims:
  - id: first
    for_all: [{a: [0, b]}]
    exists: [{b: [1, 2]}]
    assert: a < b
