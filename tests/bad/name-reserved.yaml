paper: Test
parameters: {t: 1}
