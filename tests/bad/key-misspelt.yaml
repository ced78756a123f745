paper: Test
paramters: {a: 1}
