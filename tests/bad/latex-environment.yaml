paper: Test
parameters: {a: 1, b: 2}
definitions:
  c: $\begin{cases} a & b > 0 \end{cases}$
