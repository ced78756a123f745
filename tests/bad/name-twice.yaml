paper: Test
parameters:
  tau: 1
  τ: 2
