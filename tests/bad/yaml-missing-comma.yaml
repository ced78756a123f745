paper: Test
parameters: {a: {value: 1} b: 2}
