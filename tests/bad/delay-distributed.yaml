paper: Test
parameters: {r: 1, tau: 2}
model:
  x': -r*integral(x(t - s), s, 0, tau)
