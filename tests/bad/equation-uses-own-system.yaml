paper: Test
parameters: {r: 1, tau: 2}
model:
  x': -x*abscissa(E0)
equilibria: {E0: {x: 0}}
