paper: Test
claims:
  - id: first
    assert: count_equilibria() == 1
