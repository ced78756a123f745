paper: Test
claims:
  - id: first
    assert: halanay_rate([[-1, 0], [0, -1]], 1, 1) > 0
