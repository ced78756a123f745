paper: Test
model: {x': -x, y': -y, z': -z}
equilibria: {E0: {x: 0}}
