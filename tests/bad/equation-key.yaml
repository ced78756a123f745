paper: Test
parameters: {r: 1, tau: 2}
model:
  x: -x
