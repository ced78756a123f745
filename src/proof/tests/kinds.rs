//! True claims of the kinds that papers make. Each must be proved, and no false misprint of it may be.

use super::*;

pub struct Family {
    pub setting: &'static str,
    pub claims: &'static [&'static str],
}

pub const CLOSED: Family = Family {
    setting: "",
    claims: &[
        "0.1 + 0.2 == 0.3",
        "sqrt(2)^2 == 2",
        "sqrt(2)*sqrt(3) == sqrt(6) and sqrt(8) == 2*sqrt(2)",
        "sqrt(3 + 2*sqrt(2)) == 1 + sqrt(2)",
        "cos(pi/3) == 1/2 and sin(7*pi/6) == -1/2 and tan(pi/4) == 1",
        "cos(pi/12) == (sqrt(6) + sqrt(2))/4",
        "acos(-1/2) == 2*pi/3 and atan(1) == pi/4 and asin(-1) == -pi/2",
        "acos(-1/2)/sqrt(3) == 2*pi/sqrt(27)",
        "log(6) == log(2) + log(3) and log(exp(0.3)) == 0.3 and exp(2*log(3)) == 9",
        "exp(0.1)*exp(0.2) == exp(0.3)",
        "8^(1/3) == 2 and 2^0.5 == sqrt(2)",
        "sqrt(2)^2 <= 2 and not sqrt(2)^2 < 2",
        "1 + 1e-30 > 1 and 1 + 1e-30 != 1",
        "exp(1) < 2.72 and pi > 3.14159",
    ],
};

pub const FUNCTIONS: Family = Family {
    setting: "x y: -2, 2; a b n: 0.1, 5; u: 0, 1; j: 0, 3",
    claims: &[
        "(x + 1e15)^2 - 1e30 - 2e15*x == x^2",
        "exp(-x*(a + b)) == exp(-x*a)*exp(-b*x)",
        "exp(x) == exp(x/2)^2 and exp(x/3)*exp(x/2) == exp(5*x/6)",
        "sin(x)^2 + cos(x)^2 == 1",
        "cos(a*(x + y)) == cos(a*x)*cos(a*y) - sin(a*x)*sin(a*y)",
        "sin(x) == 2*sin(x/2)*cos(x/2) and cos(3*x) == 4*cos(x)^3 - 3*cos(x)",
        "cos(x + 2*pi*j) == cos(-x) and sin(pi - x) == sin(x)",
        "sin(acos(u)) == sqrt(1 - u^2) and cos(atan(x)) == 1/sqrt(1 + x^2)",
        "a*cos(atan2(x, -a)) == -a^2/sqrt(a^2 + x^2)",
        "tanh(x)^2 == 1 - 1/cosh(x)^2",
        "log(a*b^2) == log(a) + 2*log(b)",
        "a^n*a == a^(n + 1) and (a*b)^n == a^n*b^n",
        "b > 1 => ((b - 1)^(1/n))^n == b - 1",
        "u^n*u == u^(n + 1)",
        "sqrt(x^2) == abs(x) and abs(x*y) == abs(x)*abs(y)",
        "sqrt((a + b)^2 - 4*a*b) == abs(a - b)",
        "max(x, y) + min(x, y) == x + y",
        "if(x > 0, x, -x) == abs(x)",
        "sqrt(max(a, b))^2 == max(b, a)",
        "closed(x + y)^2 == x^2 + 2*x*y + y^2",
        "a == b => exp(-x*a)*exp(x*b) == 1",
        "x + y == 1 and x - y == a => 2*x == 1 + a",
        "a*cos(x) == -b and a*sin(x) == n => n^2 == a^2 - b^2",
        "x*y == 0 => x == 0 or y == 0",
        "exp(-a*u) <= 1 and exp(x) >= 1 + x and log(a) <= a - 1",
        "a*exp(-b*n) > 1 iff n < log(a)/b",
        "exp(-a*n) < exp(-b*n) iff a > b",
        "x != 0 or y != 0 => x^2 + y^2 - x*y > 0",
        "2*a*x*y <= a^2*x^2 + y^2",
        "(a + b)/2 >= sqrt(a*b)",
        "a^2 > b^2 iff a > b",
        "a >= 0.1 and a*b <= 25",
        "sin(u) <= u and x^4 - x + 0.5 > 0",
        "a*exp(-a) < 0.368",
        "j^2 >= j",
        "x < y < u implies x < 1",
    ],
};

pub const TWO_STATES: Family = Family {
    setting: "al be: 0.1, 6; ga de: 0.1, 4; tau sg: 0, 6; s: -0.5, 1; x y x1 y1: -1, 1;
        h = (al*be - ga*de)/((al + ga)*be); m = (al*be - ga*de)/(al*(be + de));
        a11 = al*m; a12 = al*(1 - h); r11 = a11 + ga; w = sqrt(a11^2 - ga^2);
        det = (s + ga + al*m*exp(-s*tau))*(s + de + be*h*exp(-s*sg)) - al*(1 - h)*exp(-s*tau)*be*(1 - m)*exp(-s*sg)",
    claims: &[
        "al*m*(1 - h) - ga*h == 0 and be*h*(1 - m) - de*m == 0",
        "(h > 0 and m > 0) iff al/de > ga/be",
        "ga > al*m iff ga > al*be/(2*de + be)",
        "det == (s + ga + a11*exp(-s*tau))*(s + de + be*h*exp(-s*sg)) - ga*de*exp(-s*(tau + sg))",
        "m + h == 1 and sg == tau => det == (s + ga)*(s + de) + exp(-s*tau)*((a11 + be*h)*s + de*a11 + ga*be*h)",
        "m + h == 1 => ga + de + al*m + be*h > 0",
        "ga < a11 => a11*cos(pi - atan(w/ga)) == -ga and a11*sin(pi - atan(w/ga)) == w",
    ],
};

pub const THREE_STATES: Family = Family {
    setting: "mh: 1e-5, 0.05; mv r1: 0.01, 1; r2 r3: 0.001, 0.5; gh gv: 0.01, 5; al: 0, 1; tau: 0, 30; s: 0, 2;
        m1 = mh + r1; m2 = mh + r2 + r3; k = gv*gh*exp(-mh*tau); R = m2*k/(mv*(m1*m2 - al*r1*r2));
        M = 1 + al*r1*(gh - r2*exp(mh*tau))/(gh*m2) + m1*exp(mh*tau)/gh;
        I = (R - 1)/(R*M); D = al*r1*I/m2; V = gv*I/(gv*I + mv); eta = gv*I + mv;
        p1 = m1 + m2 + eta; p2 = m1*(m2 + eta) + m2*eta - al*r1*r2; p3 = (m1*m2 - al*r1*r2)*eta;
        T = k*(1 - I - D)*(1 - V); p4 = -gh*V*exp(-mh*tau); p5 = T + al*r1*p4 + p4*(m2 + eta);
        p6 = m2*T + al*r1*p4*eta + p4*m2*eta;
        a1 = m1 + m2 + mv; a2 = m1*m2 + m1*mv + m2*mv - al*r1*r2; a0 = mv*(al*r1*r2 - m1*m2)",
    claims: &[
        "gh*V*(1 - I - D)*exp(-mh*tau) + r2*D - m1*I == 0",
        "R > 1 iff I > 0",
        "-mh*R < 0",
        "R > 1 => p1 > 0 and p3 - exp(-s*tau)*m2*T >= 0",
        "s^6 + (p1^2 - 2*p2 - p4^2)*s^4 + (p2^2 - 2*p1*p3 + 2*p4*p6 - p5^2)*s^2 + p3^2 - p6^2
            == (p2*s - s^3)^2 + (p3 - p1*s^2)^2 - (p5*s)^2 - (p6 - p4*s^2)^2",
    ],
};

pub const FREQUENCIES: Family = Family {
    setting: "a b c d: 0.1, 5; j: 0, 3; z: 0, 1/a;
        K = c^2 + 2*b - a^2; L = K^2 - 4*(b^2 - d^2); w = sqrt((K + sqrt(L))/2); v = sqrt((K - sqrt(L))/2);
        angle = acos(((d - a*c)*w^2 - b*d)/(d^2 + w^2*c^2))",
    claims: &[
        "b < d => K - sqrt(L) < 0 < K + sqrt(L)",
        "b < d => w^4 - K*w^2 + b^2 - d^2 == 0",
        "b > d and L > 0 => K > 0 implies (K - sqrt(L))/2 > 0",
        "b > d => (L > 0 and K < 0) iff K < -2*sqrt(b^2 - d^2)",
        "b != d => (L > 0 and K + sqrt(L) > 0) iff (b < d or (b > d and L > 0 and K > 0))",
        "b > d and K > 2*sqrt(b^2 - d^2) => 4*w^3 - 2*K*w > 0 and 4*v^3 - 2*K*v < 0",
        "b > d and K > 2*sqrt(b^2 - d^2) => 2*pi/w < 2*pi/v",
        "a*z <= 1",
    ],
};

pub const FAMILIES: [Family; 5] = [CLOSED, FUNCTIONS, TWO_STATES, THREE_STATES, FREQUENCIES];

#[test]
fn true_claims_are_proved() {
    let mut missed = Vec::new();
    for family in FAMILIES {
        let mut setting = Setting::new(family.setting);
        missed.extend(family.claims.iter().map(|claim| (claim, setting.prove(claim))).filter(|(_, o)| !is_proved(o)));
    }
    assert!(missed.is_empty(), "{missed:#?}");
}

#[test]
fn hypotheses_that_nothing_meets_are_proved_unmet() {
    let mut setting = Setting::new(TWO_STATES.setting);
    for given in [
        "al*be > ga*de and m + h - 1 == h*m and ga > max(al*be/(2*de + be), al*(be - de)/de/2)",
        "al*be < ga*de and h > 0",
        "sqrt(-al) > 0",
        "x^2 + y^2 < 0.5 and x + y > 1.001",
    ] {
        assert!(is_proved(&setting.prove_unmet(given)), "{given}");
    }
    assert!(matches!(setting.prove_unmet("x^2 + y^2 < 0.5 and x + y > 0.999"), Outcome::Suspect(_)));
    assert!(!is_proved(&setting.prove_unmet("m + h == 1")));
}

#[test]
fn a_tiny_violating_region_is_found() {
    let mut setting = Setting::new("x y: 0, 1; k: 1e-6, 1e3");
    let Outcome::Suspect(point) = setting.prove("(x - 0.3)^2 + (y - 0.7)^2 + log(k/0.02)^2 > 1e-10") else { panic!() };
    assert!((point[0] - 0.3).abs() < 1e-5 && (point[1] - 0.7).abs() < 1e-5 && (point[2] - 0.02).abs() < 1e-6);
}

#[test]
fn a_call_with_no_closed_form_is_unknown() {
    let mut setting = Setting::new("x: 0, 1; y; number = open(x); condition = open(x)");
    for claim in ["number^2 + x >= 0", "condition and x > 0.5 => condition or x < 0", "y^2 + 1 >= 2*y"] {
        assert!(is_proved(&setting.prove(claim)), "{claim}");
    }
    for claim in ["number >= 0", "condition", "open(x) == open(2*x)", "y < 1e300"] {
        assert_eq!(setting.prove(claim), Outcome::Open, "{claim}");
    }
}

#[test]
fn the_method_is_named() {
    let mut setting = Setting::new("x: 0, 5");
    let mut method = |claim| match setting.prove(claim) {
        Outcome::Proved(method) => method.to_string(),
        other => panic!("{other:?}"),
    };
    assert_eq!(method("(x + 1)^2 == x^2 + 2*x + 1"), "exact algebra");
    assert_eq!(method("x/(1 + x) < 1"), "exact sign reasoning");
    assert!(method("x*exp(-x) < 0.368").starts_with("interval branch and bound over"));
}
