//! LaTeX, form by form.

use super::{assert_latex_reads_as, parameters, plain, read, reading, rows, try_read};
use claimcheck::internal::Document;
use claimcheck::internal::checked;
use claimcheck::internal::parse;
use proptest::prelude::*;

fn document() -> Document {
    read(&format!(
        "model: {{x': 0, y': 0, I_h': 0}}\n{}definitions: {{N: x + y, M: 2*N, 'f(z)': z, 'g(p, q)': p, L: 2*a}}\n\
         equilibria: {{E_star: {{x: 0, y: 0, I_h: 0}}}}",
        parameters(
            "a b c n r K tau tau1 tau_star tau_max mu mu_h beta_1 omega omega_hat omega_plus F1_tilde R0 R01 R_h \
             x_star x_star_star I_h_star epsilon a12 gamma_h_prime Nv"
        )
    ))
}

#[test]
fn arithmetic() {
    assert_latex_reads_as(
        &document(),
        r"
        \frac{a + b}{c}                             ==> (a + b)/c
        \frac12 a + \dfrac{1}{K} - \tfrac ab        ==> 1/2*a + 1/K - a/b
        {a \over b + c}                             ==> a/(b + c)
        \sqrt{a^2 - 4bc}                            ==> sqrt(a^2 - 4*b*c)
        \sqrt[3]{a}                                 ==> a^(1/3)
        -ae^{-\mu\tau}                              ==> -a*exp(-mu*tau)
        \mathrm{e}^a + e^2 + {\rm e}^{b}            ==> exp(a) + exp(2) + exp(b)
        \left[ a - \left( b + c \right) \right]^2   ==> (a - (b + c))^2
        \bigl\{ a + b \bigr\} \Big( c + 1 \Big)     ==> (a + b)*(c + 1)
        2a \cdot b \times c / K                     ==> 2*a*b*c/K
        ab/c                                        ==> a*b/c
        a(1 - b)^2                                  ==> a*(1 - b)^2
        a(x/K)y + a(bc)^2                           ==> a*(x/K)*y + a*(b*c)^2
        a^2b^{n+1}                                  ==> a^2*b^(n + 1)
        |a - b| + \left| c \right| \lvert K \rvert  ==> abs(a - b) + abs(c)*abs(K)
        a + i\omega                                 ==> a + complex(0, 1)*omega
        2\pi/\omega + 4.57e-5 + .5                  ==> 2*pi/omega + 4.57e-5 + .5
        τ − μ·a                                     ==> tau - mu*a
        ",
    );
}

#[test]
fn names() {
    assert_latex_reads_as(
        &document(),
        r"
        \tau_1 \tau_{1} \beta_1 \mu_h \mu_{\mathrm{h}} N_v    ==> tau1*tau1*beta_1*mu_h*mu_h*Nv
        \tau^* + \tau^{\ast} + \tau_* + x^{**} + I_h^* + I^*_h ==> tau_star + tau_star + tau_star + x_star_star + I_h_star + I_h_star
        x^{*2} + {x^*}^2 + (x^*)^2 + x^{*^2}                  ==> x_star^2 + x_star^2 + x_star^2 + x_star^2
        \hat{\omega}^2 + \widehat\omega + \omega_+^2          ==> omega_hat^2 + omega_hat + omega_plus^2
        \tilde{F}_1 + \tilde{F_1} + \tilde F_1^2              ==> F1_tilde + F1_tilde + F1_tilde^2
        \mathcal{R}_0 + \Re_0 + R_0^2 + {R_0}^1 + R^h         ==> R0 + R0 + R0^2 + R0^1 + R_h
        \tau_{\max} + \tau_{\text{max}} + a_{1,2} + a_{12}    ==> tau_max + tau_max + a12 + a12
        \varepsilon \epsilon \gamma_h' \gamma'_h              ==> epsilon*epsilon*gamma_h_prime*gamma_h_prime
        abcI_h + R0 + \mathrm{Nv}                             ==> a*b*c*I_h + R0 + Nv
        m_u + abq + Lamda                                     ==> m_u + a*b*q + Lamda
        ",
    );
}

#[test]
fn brackets_after_a_name() {
    assert_latex_reads_as(
        &document(),
        r"
        rx(t)\left(1 - \frac{x(t - \tau)}{K}\right)       ==> r*x(t)*(1 - x(t - tau)/K)
        x(1 - y) + x[1 - a] + x(0)                        ==> x*(1 - y) + x*(1 - a) + x(0)
        x^n(t - \tau) + x(t - \tau)^n                     ==> x(t - tau)^n + x(t - tau)^n
        x{\left(t - \tau \right)}                         ==> x(t - tau)
        {I_h}{\left( {t - {\tau _1}} \right)^2}           ==> I_h(t - tau1)^2
        M(t - \tau) + M(1 - x) + L(1 - a)                 ==> M(t - tau) + M*(1 - x) + L*(1 - a)
        af(b) + g(a; b) + f^2(a)                          ==> a*f(b) + g(a, b) + f(a)^2
        e^{-\mu(t - \tau)}                                ==> exp(-mu*(t - tau))
        \operatorname{hopf}(E^*, \tau)                    ==> hopf(E_star, tau)
        ",
    );
}

#[test]
fn functions_and_calculus() {
    assert_latex_reads_as(
        &document(),
        r"
        a \cos \omega\tau - \sin\omega\tau \cos 2\omega t       ==> a*cos(omega*tau) - sin(omega*tau)*cos(2*omega*t)
        \sin^2 a + \ln b + \ln{c} + \log_{10}(K)                ==> sin(a)^2 + log(b) + log(c) + log(K)/log(10)
        \arccos\left[\frac{a}{b}\right] + \exp(-a)b + exp(a)    ==> acos(a/b) + exp(-a)*b + exp(a)
        \max\{a, b\} + \operatorname{Re} f(a) + \Im(a)          ==> max(a, b) + re(f(a)) + im(a)
        \limsup_{t \to \infty} x(t)                             ==> limsup(x(t))
        \dot{x} + x'(t) + \dot I_h + \frac{dI_h(t)}{dt} + dy/dt ==> x' + x' + I_h' + I_h' + y'
        \frac{\mathrm{d}}{\mathrm{d}t}(xy) + \dot{N}            ==> diff(x*y, t) + diff(N, t)
        \frac{\partial R_0}{\partial \mu_h}                     ==> diff(R0, mu_h)
        a\int_{t-\tau}^t e^{as} x(s - 1) \, ds + b              ==> a*integral(exp(a*s)*x(s - 1), s, t - tau, t) + b
        ",
    );
}

#[test]
fn conditions_and_layout() {
    assert_latex_reads_as(
        &document(),
        r"
        0 < a \le b \neq c                                      ==> 0 < a <= b != c
        a = b \text{ and } c \geq 1 \Rightarrow K > 0           ==> a == b and c >= 1 implies K > 0
        a \approx 2.70 \pm 0.1                                  ==> a ~ 2.70 +- 0.1
        a \approx -4.57 \times 10^{-5}                          ==> a ~ -4.57e-5
        \begin{aligned} a &= b \\ &\quad + c \end{aligned}      ==> a == b + c
        a\,b\;c, \quad (2.1)                                    ==> a*b*c
        \displaystyle a . \tag{3}                               ==> a
        ",
    );
}

#[test]
fn latex_is_one_operand_of_a_plain_formula() {
    for (mixed, expected) in rows(
        r"
        2*$a + b$^2                              ==> 2*(a + b)^2
        not $a < b$ and always($x > 0$)          ==> not a < b and always(x > 0)
        hopf($E^*$, $\tau$, $\tau^*$ = 0) ~ $2.70$ ==> hopf(E_star, tau, tau_star = 0) ~ 2.70
        $E^*$.x == $$\frac{a}{b}$$               ==> E_star.x == a/b
        solve($w^2 = aw(1 - w)$, w, 0, 1)        ==> solve(w^2 == a*w*(1 - w), w, 0, 1)
        ",
    ) {
        assert_eq!(reading(&document(), mixed), Ok(plain(expected)));
    }
}

#[test]
fn what_is_ambiguous_is_refused_with_both_readings() {
    let document = read(&format!("model: {{x': 0}}\n{}", parameters("a b ab c d e tau R0 R02 k1 k_1 x_prime")));
    for (latex, readings) in rows(
        r"
        abc                   ==> `ab*c` or as `a*b*c`
        a/bc                  ==> `a/(b*c)` or as `a/b*c`
        1/2a                  ==> `1/(2*a)` or as `1/2*a`
        a/b(1 - c)            ==> `a/(b*(1 - c))` or as `a/b*(1 - c)`
        x(1 - a)              ==> `x(1 - a)` or as `x*(1 - a)`
        R_0(\tau)             ==> `R0(tau)` or as `R0*(tau)`
        a(x(t - 1))           ==> `a(x(t - 1))` or as `a*(x(t - 1))`
        x[t - \tau]           ==> `x(t - tau)` or as `x*(t - tau)`
        a(t - \tau)           ==> `a(t - tau)` or as `a*(t - tau)`
        (x + 1)(t - \tau)     ==> `(x + 1)*(t - tau)` or as `x + 1` at the time `t - tau`
        e^{-a}                ==> `e^(-a)` or as `exp(-a)`
        R_0^2                 ==> `R0^2` or as `R02`
        k_1                   ==> `k1` or as `k_1`
        x'                    ==> `x_prime` or as `x'`
        a^23                  ==> `^{23}` or as `^{2}3`
        a^0.5                 ==> `^{0.5}` or as `^{0}.5`
        2\frac{1}{2}          ==> `2*(1/2)` or as `2 + 1/2`
        1\,000                ==> `1000` or as `1*000`
        2e-1                  ==> `2e-1` or as `2*e -1`
        {a + b}c              ==> `(a + b)` or as `a + b`
        \ln(1 + a)^2          ==> `log(1 + a)^2` or as `log((1 + a)^2)`
        \ln a c               ==> `log(a*c)` or as `log(a)*c`
        \ln 2/\tau            ==> `log(2/tau)` or as `log(2)/tau`
        \cos a t\, c          ==> `cos(a*t*c)` or as `cos(a*t)*c`
        \cos a x              ==> `cos(a*x)` or as `cos(a)*x`
        \sin^{-1} a           ==> `arcsin(a)` or as `1/sin(a)`
        \frac{da}{dc}         ==> `diff(a, c)` or as `d*a/(d*c)`
        \frac{d}{dt} x a      ==> `diff(x*a, ...)` or as `diff(x, ...)*(a)`
        a \pm c               ==> `+` or as `-`
        a - \\ - c            ==> `-` or as `- -`
        a = c \\ b = 1        ==> a factor, or a new formula
        ",
    ) {
        let message = reading(&document, &format!("${latex}$")).expect_err(latex);
        assert!(message.contains("ambiguous") && message.contains(readings), "{latex}: {message}");
    }
}

#[test]
fn a_declared_d_or_e_stays_a_parameter() {
    assert_latex_reads_as(
        &read(&format!("model: {{x': 0}}\n{}", parameters("a d e"))),
        r"
        eax - dx + e^2 + \mathrm{e}^{a}     ==> e*a*x - d*x + e^2 + exp(a)
        \frac{dx}{d + x} + \frac{dx}{dt}    ==> d*x/(d + x) + x'
        ",
    );
}

#[test]
fn keys_declare_names_and_whole_equations_can_be_pasted() {
    let document = read(
        r"
model:
  $\dot{x}_1$: $\dot{x}_1 = -x_1(\mu + \beta_h) + S_h(t - \tau^*)$
  $\frac{dS_h}{dt}$: $-S_h$
  $\frac{\mathrm{d}}{\mathrm{d}t} y(t)$: $-y$
  $z'(t)$: $-z$
  $dw/dt$: $-w$
parameters: {$\mu$: 1, $\beta_h$: 2, $\tau^*$: 3, k_1: 4}
definitions:
  $\hat{\omega}_0$: $\hat\omega_0 = \sqrt{\mu}$
  $f(\lambda)$: $f(\lambda) = \lambda(\lambda + \hat{\omega}_0)$
  $R_0^1$: $\mu = 1$
history: {$x_1(t)$: 1, $S_h$: 1, y: 1, z: 1, w: 1}
claims:
  - {id: a, at: {$k_1$: 2}, for_all: [$\mu$, {$s$: [0, 1]}], assert: $sk_1 < f(s)$}
",
    );
    let (main, claim) = (&document.main, &document.claims[0]);
    assert!(main.equations.keys().eq(["x1", "S_h", "y", "z", "w"]));
    assert!(main.names.history.keys().eq(main.equations.keys()));
    assert!(main.parameters.keys().eq(["mu", "beta_h", "tau_star", "k_1"]));
    assert!(claim.at.keys().eq(["k_1"]));
    assert_eq!(main.equations["x1"].value.expr.to_string(), "-x1*(mu + beta_h) + S_h(t - tau_star)");
    assert_eq!(claim.assert.expr.to_string(), "s*k_1 < f(s)");
    let definitions = main.names.definitions.iter().map(|(name, entry)| format!("{name}: {}", entry.value.body.expr));
    assert!(definitions.eq(["omega0_hat: sqrt(mu)", "f: lambda*(lambda + omega0_hat)", "R01: mu == 1"]));
}

#[test]
fn the_caret_is_under_the_cause() {
    for (formula, cause) in rows(
        r"
        $\frac{a}{\gama} x$         ==> \gama
        $ax + aqx(t - 1)$           ==> q
        1 + $e^{-a\tau_2}$          ==> \tau_2
        $\sqrt{\hat{a}} + x$        ==> \hat{a}
        $a \left( 1 - x$            ==> (
        $x + a/2x$                  ==> a/2x
        $-x'(t - 1)$                ==> x'(t - 1)
        ",
    ) {
        let rejected = checked(try_read(&format!("parameters: {{a: 1}}\nmodel:\n  x': {formula}\n"))).unwrap_err();
        let marked = |place: claimcheck::internal::Place| &rejected.source.text[place.start..place.end];
        assert!(rejected.mistakes.iter().all(|mistake| marked(mistake.place) == cause), "{rejected}");
    }
}

const PARTS: &[&str] = &[
    "a",
    "x",
    "e",
    "d",
    "t",
    "i",
    "f",
    "N",
    "1",
    "0.5",
    " ",
    "+",
    "-",
    "/",
    "*",
    "^",
    "_",
    "'",
    "(",
    ")",
    "[",
    "]",
    "{",
    "}",
    "|",
    ",",
    "<",
    "=",
    r"\tau",
    r"\frac",
    r"\sqrt",
    r"\sin",
    r"\log",
    r"\dot",
    r"\hat",
    r"\int",
    r"\left",
    r"\right",
    r"\,",
    r"\\",
    r"\mathrm",
    r"\over",
    r"\partial",
    r"\",
    "τ",
    "$",
    "{a}",
    "(t)",
    "{dt}",
];

proptest! {
    #![proptest_config(ProptestConfig { cases: 20_000, failure_persistence: None,
        rng_seed: proptest::test_runner::RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn any_latex_is_refused_or_has_a_plain_form(parts in prop::collection::vec(prop::sample::select(PARTS), 0..10)) {
        static DOCUMENT: std::sync::LazyLock<Document> = std::sync::LazyLock::new(document);
        if let Ok(found) = reading(&DOCUMENT, &format!("${}$", parts.concat())) {
            prop_assert_eq!(parse(&found).map(|again| again.to_string()), Ok(found));
        }
    }
}

#[test]
fn the_example_in_the_manual_is_a_sound_file() {
    let (_, example) = include_str!("../../docs/typing.md").split_once("```yaml\n").unwrap();
    let (_title, body) = example.split_once("```").unwrap().0.split_once('\n').unwrap();
    let document = checked(try_read(body)).unwrap_or_else(|rejected| panic!("{rejected}"));
    assert_eq!(document.main.equations["y"].value.expr.to_string(), "a*x*(1 - y) - mu*y");
}
