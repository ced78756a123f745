paper: Test
parameters:
	a: 1
