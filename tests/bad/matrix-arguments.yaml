paper: Test
claims:
  - id: first
    assert: halanay_rate(-2, 1) > 0
