paper: Test
definitions: {f(z): 2*z}
claims:
  - id: first
    assert: f > 0
