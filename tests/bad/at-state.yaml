paper: Test
model: {x': -x}
claims:
  - id: first
    at: {x: 1}
    assert: 1 > 0
