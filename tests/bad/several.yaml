paper: Test
model:
  S': Lambda - beta*S*I(t - tua) - mu*S
  I': beta*S*I(t - tau) - (mu + gamma*I
parameters:
  Lambda: 0,5
  beta: {value: 1, rnage: [0, 2]}
  mu: {range: [1, 0.1]}
  gamma: 0.1
  tau: 2
definitions:
  R0: $\frac{\beta\Lambda}{\mu(\mu + \gama)}$
equilibria:
  E0: {S: Lambda/mu, I: 0}
claims:
  - id: threshold
    for_all: [beta, mu]
    given: R0 < 1 and bta > 0
    assert: stable(E0)
    expect: hold
  - id: threshold
    assert: hopf(E1) > 2 and R0 > gama
