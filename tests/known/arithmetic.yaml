paper: Equality, rounding and domains in closed formulas
parameters:
  a: {value: 2, range: [0.1, 10]}
  b: {value: 3, range: [0.1, 10]}
claims:
  - {id: decimals-are-exact, assert: 0.1 + 0.2 == 0.3}
  - {id: fine-gap, assert: 1/3 == 0.33333333333333, expect: refuted}
  - {id: fine-relative-gap, for_all: [a], assert: exp(a)*(1 + 1e-14) == exp(a), expect: refuted}
  - {id: cancellation, for_all: [a], assert: (1e20 + a) - 1e20 == a}
  - {id: cancellation-hides-nothing, for_all: [a], assert: (1e20 + a) - 1e20 == 2*a, expect: refuted}
  - {id: transcendental-identity, for_all: [a, b], assert: sin(a + b) == sin(a)*cos(b) + cos(a)*sin(b)}
  - {id: strict-tie, for_all: [a], assert: exp(a)*exp(-a) < 1, expect: refuted}
  - {id: loose-tie, for_all: [a], assert: exp(a)*exp(-a) <= 1}
  - {id: tiny-but-positive, assert: 1 + exp(-200) > 1}
  - {id: half-unit-included, assert: 2.705 ~ 2.70 and 2.695 ~ 2.70 and 100.5 ~ 100 and 4.575e-5 ~ 4.57e-5}
  - {id: trailing-zero-counts, assert: 2.72 ~ 2.70, expect: refuted}
  - {id: truncated, assert: 2/3 ~ 0.66, expect: refuted}
  - {id: stated-tolerance, assert: a ~ b +- 1}
  - {id: stated-tolerance-missed, assert: a ~ b +- 0.99, expect: refuted}
  - {id: guard, for_all: [{x: [-1, 1]}], assert: x > 0 implies log(x) <= x - 1}
  - {id: undefined-given-is-unmet, for_all: [{x: [-1, 4]}], given: sqrt(x) > 1, assert: x > 1}
  - {id: undefined-assert, assert: log(-a) > 0, expect: inconclusive}
  - {id: mostly-undefined, for_all: [{x: [-100, 0.001]}], assert: sqrt(x) >= 0, expect: inconclusive}
  - {id: division-by-exact-zero, assert: 1/(0.1 + 0.2 - 0.3) > 0, expect: inconclusive}
  - {id: if-on-a-tie, assert: "if(0.1 + 0.2 <= 0.3, 1, 2) == 1"}
  - {id: complex, for_all: [a], assert: "exp(complex(0, a)) == complex(cos(a), sin(a))"}
  - {id: derivative, for_all: [a, b], assert: "diff(a^b, a) == b*a^(b - 1)"}
  - {id: integral, for_all: [a], assert: "integral(exp(-a*s), s, 0, 1000) == (1 - exp(-1000*a))/a"}
  - {id: integral-is-sharp, assert: "integral(sin(s), s, 0, pi) == 2.000001", expect: refuted}
  - {id: integral-backwards, assert: "integral(s, s, 1, 0) == -1/2"}
  - {id: integral-of-a-spike, assert: "integral(exp(-1e6*(s - 0.3712)^2), s, 0, 1) == sqrt(pi)/1000"}
  - {id: least-root, assert: "solve(sin(x) == 0, x, 1, 100) == pi"}
  - {id: close-pair-of-roots, assert: "solve((x - 1)*(x - 1.0001)*(x - 7) == 0, x, 0, 10) == 1"}
  - {id: double-root, assert: "solve((x - 1.3)^2 == 0, x, 0, 10) ~ 1.300"}
  - {id: pole-is-no-root, assert: "solve(tan(x) == 0, x, 1, 4) == pi"}
  - {id: no-root, assert: "solve(x^2 + 1 == 0, x, -1, 1) > 0", expect: inconclusive}
