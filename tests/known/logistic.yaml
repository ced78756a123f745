paper: The delayed logistic equation, by both routes
model:
  N': r*N*(1 - N(t - tau)/K)
parameters:
  K: {value: 100, range: [1, 1000]}
  r: {value: 0.5, range: [0.1, 2]}
  tau: {value: 1, range: [0, 20]}
  short: {value: 1, range: [0, 2]}
region: 0 < N < 3*K
history: {N: 0.1*K}
equilibria:
  E0: {N: 0}
  E1: {N: K}
  solved: {near: {N: 90}}
  wrong: {N: 0.99*K}
variants:
  unprinted:
    model: {N': r*N*(1 - N(t - tau)/K)}
    parameters: {r: {range: [0.1, 2]}, K: {range: [1, 1000]}}
  early:
    model: {N': r*N*(1 - N(t - short)/K)}
claims:
  - {id: hopf, for_all: [r, K], assert: "hopf(E1, tau) == pi/(2*r) and hopf_frequency(E1, tau) == r"}
  - {id: hopf-off-by-a-millionth, assert: "hopf(E1, tau) == 1.000001*pi", expect: refuted}
  - {id: second-crossing, assert: "hopf(E1, tau, 2) == 5*pi"}
  - {id: hopf-in-a-coefficient, assert: "hopf(solved, r) == pi/2"}
  - {id: override, assert: "hopf(E1, tau, r = 1) == pi/2 and unstable(E1, tau = 3.2) and stable(E1, tau = 3.1)"}
  - {id: lyapunov, assert: "first_lyapunov(E1, tau) < 0 and crossing_direction(E1, tau) == 1"}
  - {id: absent-inside-the-range, variant: early, assert: "hopf(E1, short) ~ 1.5", expect: refuted}
  - {id: absent-beyond-the-range, variant: early, assert: "hopf(E1, short) ~ 3.14", expect: inconclusive}
  - {id: absent, variant: early, assert: "not has_hopf(E1, short)"}
  - {id: on-the-axis, at: {tau: pi}, assert: stable(E1), expect: inconclusive}
  - {id: threshold, for_all: [parameters], assert: stable(E1) iff r*tau < pi/2}
  - {id: threshold-slightly-wrong, for_all: [parameters], given: r*tau < 1.571, assert: stable(E1), expect: refuted}
  - {id: roots-counted, at: {tau: 17}, assert: unstable_roots(E1) == 4 and unstable_roots(E0) == 1}
  - {id: not-an-equilibrium, assert: is_equilibrium(wrong), expect: refuted}
  - {id: no-linearisation-there, assert: stable(wrong), expect: inconclusive}
  - {id: no-characteristic-there, for_all: [{s: [-1, 1]}], assert: "char(wrong, s) == s", expect: inconclusive}
  - {id: branch-follows, for_all: [K], assert: solved.N == K}
  - {id: census, for_all: [parameters], assert: count_equilibria(N > 0) == 1}
  - {id: each-equilibrium, for_all: [{E: equilibria}], assert: E.N == K and stable(E)}
  - {id: jacobian, for_all: [parameters], assert: "jacobian(E1, N, N(t - tau)) == -r and jacobian(E1, N, N) == 0"}
  - {id: global, for_all: [parameters, history], given: r*tau < 1.4, assert: converges(E1)}
  - {id: global-too-far, for_all: [parameters, history], given: r*tau < 2, assert: converges(E1), expect: refuted}
  - {id: other-attractor, assert: converges(E0), expect: refuted}
  - {id: slow-is-not-false, at: {tau: 3.13}, assert: converges(E1)}
  - {id: positive, for_all: [parameters, history], given: r*tau < 3, assert: always(N > 0)}
  - {id: overshoot, for_all: [parameters], given: r*tau < 1, assert: always(N <= K), expect: refuted}
  - {id: decay-rate, assert: decay_rate(E1) ~ -abscissa(E1) +- 0.001}
  - {id: history-is-readable, assert: "N(-0.5) == 10 and max_over(N, -1, 0) == 10"}
  - {id: jump-at-zero, start: {N: 20}, assert: N(1) == 20*exp(0.45)}
  - {id: only-r-matters, variant: unprinted, assert: "hopf(E1, tau) ~ 3.1", expect: conditional}
  - {id: no-r-serves, variant: unprinted, assert: "hopf(E1, tau) ~ 0.5", expect: refuted}
