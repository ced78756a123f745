paper: Test
parameters:
  tau*: 1
