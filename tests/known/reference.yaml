paper:
  title: Values from other programs
  note: The neuron values are from the DDE-BIFTOOL manual, and the others from SciPy and SymPy or exact.
variants:
  neuron:
    model:
      x1': -0.5*x1 - tanh(x1(t - 1.5)) + tanh(x2(t - 0.2))
      x2': -0.5*x2 - tanh(x2(t - 1.5)) + a*tanh(x1(t - 0.2))
    parameters: {a: {value: 1, range: [0.5, 2]}}
    equilibria: {E: {x1: 0, x2: 0}}
  mackey_glass:
    model: {x': 2*x(t - tau)/(1 + x(t - tau)^10) - x}
    parameters: {tau: {value: 1, range: [0, 3]}}
    history: {x: 0.5}
    equilibria: {E: {x: 1}}
  linear:
    model: {x': -k*x(t - tau)}
    parameters: {k: 1, tau: 1}
    history: {x: 1}
    equilibria: {E: {x: 0}}
  logistic:
    model: {x': x*(1 - x(t - tau))}
    parameters: {tau: 1}
    history: {x: 1.2}
  many_delays:
    model:
      x': >-
        -(x(t - 0) + x(t - 0.1) + x(t - 0.2) + x(t - 0.3) + x(t - 0.4) + x(t - 0.5) + x(t - 0.6) + x(t - 0.7)
        + x(t - 0.8) + x(t - 0.9) + x(t - 1) + x(t - 1.1) + x(t - 1.2) + x(t - 1.3) + x(t - 1.4) + x(t - 1.5)
        + x(t - 1.6) + x(t - 1.7) + x(t - 1.8) + x(t - 1.9) + x(t - 2))/20
    history: {x: 1}
    equilibria: {E: {x: 0}}
  two_terms:
    model: {x': a*x + b*x(t - tau)}
    parameters: {a: -1e5, b: 5e4, tau: 1}
    history: {x: 1}
    equilibria: {E: {x: 0}}
  blow_up:
    model: {x': x^2}
    history: {x: 1}
    equilibria: {E: {x: 0}}
  scales:
    model:
      big': 1e6 - big(t - 0.3)
      small': 1e-12*big - small
    history: {big: 0, small: 0}
    equilibria: {E: {near: {big: 9e5, small: 2e-6}}}
  switched:
    model: {x': "if(x(t - 1) < 0, 1, -1)"}
    history: {x: "if(t < -0.5, 1, 0.5)"}
  stray:
    model:
      x': 1.18e-6*1.93*(-1.94*u - 1.97*tanh(u) + 0.97*u*u(t - tau))
    parameters: {tau: {value: 4.47, range: [0, 10]}}
    definitions: {u: x/1.18e-6 - 2.98}
    equilibria: {E: {x: 1.18e-6*2.98}}
  forced:
    model: {x': -x + sin(t)}
    history: {x: -0.5}
claims:
  - id: neuron-hopf
    variant: neuron
    assert: >-
      hopf(E, a) ~ 0.80712322497 and hopf_frequency(E, a) ~ 0.7819651621 and first_lyapunov(E, a) ~ -0.39616
  - id: mackey-glass-hopf
    variant: mackey_glass
    note: The coefficient is within 1e-9 of the edge between two roundings, so it is given a whole unit.
    assert: >-
      hopf(E, tau) ~ 0.47081962894 and hopf_frequency(E, tau) ~ 3.8729833462
      and first_lyapunov(E, tau) ~ -13.3425166 +- 1e-7
  - id: mackey-glass-cycle
    variant: mackey_glass
    assert: period(x) ~ 3.11654 and liminf(x) ~ 0.67206 and limsup(x) ~ 1.21137
  - {id: mackey-glass-chaos, variant: mackey_glass, at: {tau: 2}, assert: converges(E), expect: refuted}
  - {id: mackey-glass-no-period, variant: mackey_glass, at: {tau: 2}, assert: period(x) ~ 5.8, expect: inconclusive}
  - {id: linear-root, variant: linear, assert: abscissa(E) ~ -0.3181315052 and frequency(E) ~ 1.3372357014}
  - {id: linear-value, variant: linear, assert: x(10) ~ 0.02024113}
  - {id: linear-last-digit, variant: linear, assert: x(10) ~ 0.02024114, expect: refuted}
  - {id: sine, variant: linear, at: {tau: pi/2}, history: {x: sin(t)}, for_all: [{s: [0, 30]}], assert: x(s) == sin(s)}
  - {id: logistic-values, variant: logistic, assert: x(10) ~ 1.00346904 and x(20) ~ 0.9998867318}
  - {id: zero-delay, variant: logistic, at: {tau: 0}, assert: x(2) == 1/(1 - exp(-2)/6)}
  - id: many-delays
    variant: many_delays
    assert: abscissa(E) ~ -0.33490373 and frequency(E) ~ 1.13069119 and x(10) ~ 0.02119275
  - {id: tiny-delay, variant: linear, at: {tau: 1e-6}, assert: x(10) ~ 4.53995e-5}
  - {id: stiff, variant: two_terms, assert: abscissa(E) ~ -0.69314025 and converges(E)}
  - id: crowded-roots
    variant: two_terms
    at: {a: -1, b: -1.2, tau: 50}
    assert: unstable_roots(E) == 10 and abscissa(E) ~ 0.00353818 and frequency(E) ~ 0.06160562
  - {id: double-root, variant: linear, at: {k: 1/e}, assert: abscissa(E) ~ -1.0000 and stable(E)}
  - {id: steps-on-a-breakpoint, variant: linear, at: {tau: 10}, assert: x(30) == 13/3}
  - {id: blow-up-is-unbounded, variant: blow_up, assert: always(x < 1000), expect: refuted}
  - {id: blow-up-does-not-converge, variant: blow_up, assert: converges(E), expect: refuted}
  - {id: past-the-blow-up, variant: blow_up, assert: x(2) < 0, expect: inconclusive}
  - {id: algebraic-decay-is-not-false, variant: blow_up, history: {x: -1}, assert: x(999) == -0.001}
  - {id: scales, variant: scales, assert: converges(E) and E.small == 1e-6 and limsup(small) ~ 1.0000e-6}
  - {id: switches, variant: switched, assert: x(1.5) == -1 and period(x) ~ 4.0000}
  - {id: forced, variant: forced, assert: x(5) == (sin(5) - cos(5))/2 and limsup(x) ~ 0.70711}
  - {id: inequation-that-is-crossed, variant: forced, assert: always(x != 0.5), expect: inconclusive}
  - {id: inequation-that-is-kept, variant: forced, assert: always(x != 0.8)}
  - {id: bound-beyond-the-escape, variant: two_terms, at: {a: 1, b: 0}, assert: always(x < 1e20), expect: inconclusive}
  - id: delayed-coefficient-zero-within-rounding
    variant: stray
    for_all: [tau]
    assert: stable(E) and abscissa(E) < -1
