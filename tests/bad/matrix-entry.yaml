paper: Test
claims:
  - id: first
    assert: halanay_vector(-2, 1, 1, 3) > 0
