paper: Test
parameters: {r: 1, tau: 2}
model:
  x': -x*solve(z^2 == r, z, 0, 9)
