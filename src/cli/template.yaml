# One file is one paper. This one passes as it stands: replace its parts with your paper's, one at a time.
format: 1
paper:
  title: The delayed logistic equation   # also: authors, year, doi, url, note, omitted

model:                                   # one line for each state; with no delayed term it is an ODE
  N': r*N*(1 - N(t - tau)/K)

parameters:
  K: 100                                 # a value that is never varied
  r: {value: 0.5, range: [0.1, 2]}       # a range is for sampling and sweeps
  tau: {value: 1, range: [0, 20]}        # leave `value` out if the paper prints none

definitions:                             # copy formulas as printed; LaTeX between $ signs works too
  tau0: pi/(2*r)

region: 0 < N < 3*K                      # where histories are drawn from
history: {N: 10}                         # each state for t <= 0

equilibria:
  E1: {N: K}                             # or {near: {N: 90}}, to solve for it

claims:
  - id: hopf-delay
    source: Theorem 1                    # where the paper says it
    text: Oscillation sets in when the delay reaches pi/(2r).
    for_all: [r]
    assert: hopf(E1, tau) == tau0

  - id: global-stability
    for_all: [parameters, history]
    given: r*tau < 1.4                   # the hypotheses
    assert: converges(E1)

  - id: printed-number
    assert: hopf(E1, tau) ~ 3.41         # ~ allows half a unit of the last digit
    expect: refuted                      # the verdict on record; `holds` if left out
    correction:
      assert: hopf(E1, tau) ~ 3.14
