paper: Test
claims:
  - id: first
    assert: complex(1, 2) > 0
