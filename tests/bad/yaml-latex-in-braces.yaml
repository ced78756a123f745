paper: Test
definitions: {a: $\frac{1}{2}$}
