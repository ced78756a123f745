//! Formulas of the five papers under `claims/`, as typeset there, beside their plain forms.

use super::{assert_latex_reads_as, parameters, plain, read, reading};
use claimcheck::internal::Document;

fn assert_equations(document: &Document, expected: &[(&str, &str)]) {
    let found = document.main.equations.iter().map(|(state, rate)| (state.as_str(), rate.value.expr.to_string()));
    let expected = expected.iter().map(|(state, rate)| (*state, plain(rate)));
    assert_eq!(found.collect::<Vec<_>>(), expected.collect::<Vec<_>>());
}

#[test]
fn agyingi() {
    let model = r"
model:
  $\dot{x}_1$: $c_1[\alpha_1(1 - x_1(t - \tau) - x_2(t - \tau))y_1(t - \tau) - x_1]$
  $\dot{x}_2$: $\dot{x}_2 &= c_2[\alpha_2(1 - x_1(t - \tau) - x_2(t - \tau))y_2(t - \tau) - x_2] \\$
  $\dot{y}_1$: $v[\delta_1(1 - y_1(t - \tau^*) - y_2(t - \tau^*))x_1(t - \tau^*) - y_1]$
  $\dot{y}_2$: $v[\delta_2(1 - y_1(t - \tau^*) - y_2(t - \tau^*))x_2(t - \tau^*) - y_2]$
";
    let names = "c1 c2 v alpha1 alpha2 delta1 delta2 tau tau_star lambda omega omega_hat omega_tilde omega_under j \
                 A A1 B F1 F2 B_tilde F1_tilde F2_tilde K K1 K2 D1 D2 tau_hat_j";
    let document = read(&format!("{model}{}", parameters(names)));
    assert_equations(
        &document,
        &[
            ("x1", "c1*(alpha1*(1 - x1(t - tau) - x2(t - tau))*y1(t - tau) - x1)"),
            ("x2", "c2*(alpha2*(1 - x1(t - tau) - x2(t - tau))*y2(t - tau) - x2)"),
            ("y1", "v*(delta1*(1 - y1(t - tau_star) - y2(t - tau_star))*x1(t - tau_star) - y1)"),
            ("y2", "v*(delta2*(1 - y1(t - tau_star) - y2(t - tau_star))*x2(t - tau_star) - y2)"),
        ],
    );
    assert_latex_reads_as(
        &document,
        r"
        \frac{\alpha_2 \delta_2 - 1}{(1 + \alpha_2) \delta_2} ==> (alpha2*delta2 - 1)/((1 + alpha2)*delta2)
        (c_1 + \lambda)(v + \lambda) - e^{-\lambda(\tau + \tau^*)} c_1 v \frac{\alpha_1 \delta_1}{\alpha_2 \delta_2} ==> (c1 + lambda)*(v + lambda) - exp(-lambda*(tau + tau_star))*c1*v*(alpha1*delta1/(alpha2*delta2))
        (c_1 + i\omega)(v + i\omega) ==> (c1 + complex(0, 1)*omega)*(v + complex(0, 1)*omega)
        \lambda^2 + F_1 \lambda + F_2 + (A\lambda + Av + AA_1 - c_2 v)e^{-\lambda\tau} = 0 \tag{11} ==> lambda^2 + F1*lambda + F2 + (A*lambda + A*v + A*A1 - c2*v)*exp(-lambda*tau) == 0
        \omega A \sin \omega\tau + B \cos \omega\tau = \omega^2 - F_2 \tag{12} ==> omega*A*sin(omega*tau) + B*cos(omega*tau) == omega^2 - F2
        \hat{\omega} = \left(\frac{-(F_1^2 - 2F_2 - A^2) + \sqrt{(F_1^2 - 2F_2 - A^2)^2 - 4(F_2^2 - B^2)}}{2} \right)^{\frac{1}{2}}. ==> omega_hat == ((-(F1^2 - 2*F2 - A^2) + sqrt((F1^2 - 2*F2 - A^2)^2 - 4*(F2^2 - B^2)))/2)^(1/2)
        \hat{\tau}_j = \frac{1}{\hat{\omega}} \arccos \left(\frac{B(\hat{\omega}^2 - F_2) - A\hat{\omega}^2 F_1}{B^2 + \hat{\omega}^2 A^2} \right) + \frac{2\pi j}{\hat{\omega}}, ==> tau_hat_j == 1/omega_hat*acos((B*(omega_hat^2 - F2) - A*omega_hat^2*F1)/(B^2 + omega_hat^2*A^2)) + 2*pi*j/omega_hat
        \frac{\tilde{B}(\tilde{\omega}^2 - \tilde{F}_2) - A_1\tilde{\omega}^2\tilde{F}_1}{\tilde{B}^2 + \tilde{\omega}^2A_1^2} ==> (B_tilde*(omega_tilde^2 - F2_tilde) - A1*omega_tilde^2*F1_tilde)/(B_tilde^2 + omega_tilde^2*A1^2)
        (K_1K_2 + K^2)^2 = (K_2D_2 + \omega KD_1)^2 + (KD_2 - \omega K_1D_1)^2. \quad (23) ==> (K1*K2 + K^2)^2 == (K2*D2 + omega*K*D1)^2 + (K*D2 - omega*K1*D1)^2
        \frac{-K_2 D_2 - \underline{\omega} K D_1}{K_1 K_2 + K^2} ==> (-K2*D2 - omega_under*K*D1)/(K1*K2 + K^2)
        ",
    );
}

#[test]
fn kammanee() {
    let model = r"
model:
  $\frac{dI_h}{dt}$: $\gamma_h I_v(t-\tau)(1 - I_h(t-\tau) - D_h(t-\tau))e^{-\mu_h \tau} + r_2 D_h - (\mu_h + r_1)I_h,$
  $\frac{dD_h}{dt}$: $\frac{dD_h}{dt} = \alpha r_1 I_h - (\mu_h + r_2 + r_3) D_h,$
  $\frac{dI_v}{dt}$: $\gamma_v S_v I_h - \mu_v I_v.$
definitions: {S_v: 1 - I_v}
";
    let names = "gamma_h gamma_v mu_h mu_v r1 r2 r3 alpha tau R0 M I_h_star D_h_star I_v_star lambda omega omega0 \
                 a1 a2 a3 a4 a5 a6 a2_bar";
    let document = read(&format!("{model}{}", parameters(names)));
    assert_equations(
        &document,
        &[
            ("I_h", "gamma_h*I_v(t - tau)*(1 - I_h(t - tau) - D_h(t - tau))*exp(-mu_h*tau) + r2*D_h - (mu_h + r1)*I_h"),
            ("D_h", "alpha*r1*I_h - (mu_h + r2 + r3)*D_h"),
            ("I_v", "gamma_v*S_v*I_h - mu_v*I_v"),
        ],
    );
    assert_latex_reads_as(
        &document,
        r"
        R_0 = \frac{(\mu_h + r_2 + r_3)\gamma_h\gamma_v e^{-\mu_h\tau}}{\mu_v[(r_1 + \mu_h)(\mu_h + r_2 + r_3) - \alpha r_1 r_2]}. ==> R0 == (mu_h + r2 + r3)*gamma_h*gamma_v*exp(-mu_h*tau)/(mu_v*((r1 + mu_h)*(mu_h + r2 + r3) - alpha*r1*r2))
        I_h^* = \frac{R_0 - 1}{R_0 M} ==> I_h_star == (R0 - 1)/(R0*M)
        1 + \frac{\alpha r_1 (\gamma_h - r_2 e^{-\mu_h \tau})}{\gamma_h (\mu_h + r_2 + r_3)} + \frac{(\mu_h + r_1) e^{-\mu_h \tau}}{\gamma_h} ==> 1 + alpha*r1*(gamma_h - r2*exp(-mu_h*tau))/(gamma_h*(mu_h + r2 + r3)) + (mu_h + r1)*exp(-mu_h*tau)/gamma_h
        \mu_{v}^{2}[\alpha r_{1}r_{2} - (\mu_{h} + r_{1})(\mu_{h} + r_{2} + r_{3})]^{2}(1 - R_{0}^{2}). ==> mu_v^2*(alpha*r1*r2 - (mu_h + r1)*(mu_h + r2 + r3))^2*(1 - R0^2)
        \overline{a}_2 = a_2 - e^{\lambda \tau} (1 - I_h^* - D_h^*) (1 - I_v^*) e^{-\mu_h \tau}, ==> a2_bar == a2 - exp(lambda*tau)*(1 - I_h_star - D_h_star)*(1 - I_v_star)*exp(-mu_h*tau)
        a_2\omega - \omega^3 = a_5\omega\cos(\omega\tau) - (a_6 - a_4\omega^2)\sin(\omega\tau), ==> a2*omega - omega^3 == a5*omega*cos(omega*tau) - (a6 - a4*omega^2)*sin(omega*tau)
        \frac{1}{\omega_0} \arccos \left[ \frac{(a_1 a_4 - a_5)\omega_0^4 + (a_2 a_5 - a_3 a_4 - a_1 a_6)\omega_0^2 + a_3 a_6}{a_5^2 \omega_0^2 + (a_6 - a_4 \omega_0^2)^2} \right]. ==> 1/omega0*acos(((a1*a4 - a5)*omega0^4 + (a2*a5 - a3*a4 - a1*a6)*omega0^2 + a3*a6)/(a5^2*omega0^2 + (a6 - a4*omega0^2)^2))
        ",
    );
}

#[test]
fn saker() {
    let model = r"
model:
  $h'(t)$: $\alpha m(t-\tau)[1-h(t-\tau)] - \gamma h(t),$
  $m'(t)$: $m'(t) &= ach(t) [1 - m(t)] - \delta m(t),$
definitions:
  $P(\lambda)$: $P(\lambda) := \lambda^2 + \lambda A + B,$
  $Q(\lambda)$: $C\lambda + D.$
";
    let names = "a c alpha beta gamma delta tau sigma h_star m_star A B C D E L M C1 Lambda lambda omega omega_plus";
    let document = read(&format!("{model}{}", parameters(names)));
    assert_equations(
        &document,
        &[("h", "alpha*m(t - tau)*(1 - h(t - tau)) - gamma*h(t)"), ("m", "a*c*h(t)*(1 - m(t)) - delta*m(t)")],
    );
    assert_latex_reads_as(
        &document,
        r"
        \left(\frac{-Ah^2 + Bhm + Ch - Dm}{L(h+m) - M} \right), ==> (-A*h^2 + B*h*m + C*h - D*m)/(L*(h + m) - M)
        (1-\alpha\sigma m)h'(t) + \alpha\sigma(1-h)m'(t) \\ &= \alpha m(1-h) - \gamma h, ==> (1 - alpha*sigma*m)*h' + alpha*sigma*(1 - h)*m' == alpha*m*(1 - h) - gamma*h
        \frac{\alpha\beta - \gamma\delta}{\alpha(\beta + \delta)} ==> (alpha*beta - gamma*delta)/(alpha*(beta + delta))
        E = \alpha \beta [m^* + h^* - 1]. ==> E == alpha*beta*(m_star + h_star - 1)
        C_1 \lambda e^{-\lambda\tau} + E e^{-\lambda(\sigma+\tau)} + B = 0 \quad (3.4) ==> C1*lambda*exp(-lambda*tau) + E*exp(-lambda*(sigma + tau)) + B == 0
        |P(i\omega)|^2 - |Q(i\omega)|^2 ==> abs(P(complex(0, 1)*omega))^2 - abs(Q(complex(0, 1)*omega))^2
        \omega_+^2 &= \frac{1}{2} \{ (C^2 + 2B - A^2)^2 + \Lambda^{(1/2)} \}, ==> omega_plus^2 == 1/2*((C^2 + 2*B - A^2)^2 + Lambda^(1/2))
        \liminf_{t \rightarrow \infty} h(t) \leq \limsup_{t \rightarrow \infty} h(t) \leq M. \tag{2.4} ==> liminf(h(t)) <= limsup(h(t)) <= M
        ",
    );
}

#[test]
fn wu() {
    let model = r"
model:
  $\frac{dx}{dt}$: $-\gamma x + abm \exp(-\gamma\tau_1)[1 - x(t - \tau_1)]y(t - \tau_1),$
  $\frac{dy}{dt}$: $-\mu y + ac \exp(-\mu\tau_2)[1 - y(t - \tau_2)]x(t - \tau_2).$
";
    let document =
        read(&format!("{model}{}", parameters("a b c m gamma mu tau1 tau2 R0 x_star z1 z2 z1_bar lambda t0")));
    assert_equations(
        &document,
        &[
            ("x", "-gamma*x + a*b*m*exp(-gamma*tau1)*(1 - x(t - tau1))*y(t - tau1)"),
            ("y", "-mu*y + a*c*exp(-mu*tau2)*(1 - y(t - tau2))*x(t - tau2)"),
        ],
    );
    assert_latex_reads_as(
        &document,
        r"
        R_0 = \frac{a^2bcm \exp(-\gamma\tau_1) \exp(-\mu\tau_2)}{\gamma\mu} . \tag{2} ==> R0 == a^2*b*c*m*exp(-gamma*tau1)*exp(-mu*tau2)/(gamma*mu)
        x^* = \frac{R_0 - 1}{R_0 + ac \exp(-\mu\tau_2) / \mu}, ==> x_star == (R0 - 1)/(R0 + a*c*exp(-mu*tau2)/mu)
        abm \exp(-\gamma\tau_1) / \gamma < 1 ==> a*b*m*exp(-gamma*tau1)/gamma < 1
        \frac{\max\{z_1, z_2\}}{\min\{z_1, z_2\}}. ==> max(z1, z2)/min(z1, z2)
        x(t) \leq \bar{z}_1 \exp(-\lambda(t-t_0)) ==> x(t) <= z1_bar*exp(-lambda*(t - t0))
        ",
    );
}

#[test]
fn benterki() {
    let model = r"
model:
  $\dot{x}$: $\beta(1-x)y - \gamma x,$
  $\dot{y}$: $\alpha x(1-y-z) - \mu y - cyz,$
  $\dot{z}$: $\delta_1 y z + \delta_2 z(1-y-z) - \omega z$
";
    let document = read(&format!("{model}{}", parameters("alpha beta gamma mu omega a c delta1 delta2")));
    assert_equations(
        &document,
        &[
            ("x", "beta*(1 - x)*y - gamma*x"),
            ("y", "alpha*x*(1 - y - z) - mu*y - c*y*z"),
            ("z", "delta1*y*z + delta2*z*(1 - y - z) - omega*z"),
        ],
    );
    // System (1) has a bracket too many.
    let message = reading(&document, r"$\alpha x(1-a-y) - z) - \mu y - cay$").unwrap_err();
    assert!(message.contains("this bracket closes nothing"), "{message}");
}
