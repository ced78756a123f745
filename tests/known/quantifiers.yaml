paper: Quantifiers, hypotheses and values that are not printed
parameters:
  a: {value: 2, range: [0.1, 10]}
  b: {value: 3, range: [0.1, 10]}
  wide: {value: 1, range: [1e-9, 1e9]}
  u: {range: [0, 1]}
  v: {range: [0, 1]}
claims:
  - {id: corner, for_all: [a, b], assert: a + b < 20, expect: refuted}
  - {id: small-end-of-a-wide-range, for_all: [wide], assert: not 2e-7 < wide < 5e-7, expect: refuted}
  - {id: tiny-violating-region, for_all: [a, b], assert: (a - 3.3)^2 + (b - 7.1)^2 > 1e-12, expect: refuted}
  - {id: needle, for_all: [a, b], assert: exp(-1e8*((a - 3.3)^2 + (b - 7.1)^2)) < 0.5, expect: refuted}
  - {id: rare-hypothesis, for_all: [a, b], given: abs(a - 3.3) + abs(b - 7.1) < 1e-4, assert: a > b, expect: refuted}
  - {id: bound-is-a-formula, for_all: [a, {x: [0, a]}], assert: x <= a}
  - {id: bound-is-reached, for_all: [a, {x: [0, a]}], assert: x < a, expect: refuted}
  - {id: integers, for_all: [{n: {integers: [0, 39]}}], assert: n^2 - 34*n + 289 > 0, expect: refuted}
  - {id: no-such-integer, exists: [{n: {integers: [0, 50]}}], assert: n^2 == 50, expect: refuted}
  - {id: equality-is-solved, for_all: [a, b], given: a*b == 7, assert: b == 7/a}
  - {id: equality-then-false, for_all: [a, b], given: a*exp(b) == 7, assert: a < b, expect: refuted}
  - {id: equality-with-no-solution, for_all: [a, b], given: a*b == -1, assert: a > b, expect: vacuous}
  - {id: two-equalities, for_all: [a, b], given: a + b == 5 and a*b == 5, assert: (a - b)^2 == 5}
  - {id: nothing-meets, for_all: [a, b], given: a^2 + b^2 < 2*a*b, assert: a > 100, expect: vacuous}
  - {id: lone-case-misses, given: a > b, assert: a > 100, expect: vacuous}
  - {id: exists, exists: [a, b], assert: a^b == b^a and a > b + 1}
  - {id: exists-in-a-line, exists: [a], assert: "integral(s, s, 0, a) < 0", expect: refuted}
  - {id: exists-disproved, exists: [a, b], assert: a^2 + b^2 < 0, expect: refuted}
  - {id: exists-not-found, exists: [a, b], assert: "integral(s, s, 0, a + b) < 0", expect: inconclusive}
  - {id: for-all-exists, for_all: [a], exists: [{x: [0, 4]}], assert: x^2 == a}
  - {id: for-all-exists-fails, for_all: [a], exists: [{x: [0, 3]}], assert: x^2 == a, expect: refuted}
  - {id: exists-for-all, exists: [a], for_all: [b], assert: a > 0.9*b}
  - {id: order-matters, exists: [a], for_all: [b], assert: abs(a - b) < 1, expect: refuted}
  - {id: tie-follows, at: {b: 2*a}, for_all: [a], assert: b == 2*a}
  - {id: unprinted-band, assert: u^2 ~ 0.49000, expect: conditional}
  - {id: unprinted-point, assert: u^2 == 0.5, expect: conditional}
  - {id: unprinted-always, assert: u^2 <= u}
  - {id: unprinted-never, assert: u > 2, expect: refuted}
  - {id: unprinted-identity, assert: exp(u) == exp(-u), expect: refuted}
  - {id: unprinted-identity-in-two, assert: (u + v)^2 == u^2 + v^2, expect: refuted}
  - {id: unprinted-identity-on-a-stretch, assert: abs(u - 0.5) == u - 0.5, expect: conditional}
  - {id: unprinted-pair, assert: u + v ~ 1.2345 and u > 3*v, expect: conditional}
  - {id: unprinted-pair-never, assert: u + v > 3, expect: refuted}
  - {id: unprinted-outside-for-all, for_all: [a], assert: u*a < 5, expect: conditional}
  - {id: unprinted-and-fixed, at: {u: 0.2}, assert: u > 0.5, expect: refuted}
  - {id: unequal, for_all: [a], assert: a^2 != 2, expect: refuted}
  - {id: unequal-in-two, for_all: [a, b], assert: a - exp(b) != 0, expect: refuted}
  - {id: unequal-given, for_all: [a, b], given: a != b, assert: (a - b)^2 > 0}
  - {id: equality-implies, for_all: [a], assert: a^2 == 2 implies a > 1.5, expect: refuted}
  - {id: equality-in-a-branch, exists: [a], assert: a^2 == 2 or a < 0}
  - {id: either-equality, for_all: [a], given: a^2 == 2 or a^2 == 5, assert: a < 2, expect: refuted}
  - {id: jump-is-no-root, for_all: [a], assert: "if(a < sqrt(2), -1, 1) != 0"}
  - {id: touching-is-not-refuted, exists: [a], assert: (a - sqrt(2))^2 <= 0, expect: inconclusive}
  - {id: empty-range, for_all: [a, {x: [a, 0]}], assert: x > 100, expect: vacuous}
