paper: Test
parameters: {r: 1, tau: 2}
model:
  x': -r*x(t - 2 - sin(t))
