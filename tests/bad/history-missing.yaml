paper: Test
model: {x': -x(t - 1), y': -y}
equilibria: {E0: {x: 0, y: 0}}
claims:
  - id: first
    assert: converges(E0)
