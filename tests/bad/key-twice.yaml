paper: Test
parameters: {a: 1}
parameters: {b: 2}
