paper: Test
parameters: {a: 1}
definitions: {a: 2}
