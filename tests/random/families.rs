//! Random systems, each with a claim that is true by construction and most with one that is false.

use crate::draw::{Draw, Frame};
use crate::exact::{Polynomial, scalar_abscissa};

/// True claims give a number to this share of its scale, and false ones miss it by `MISS` times as much.
const TOLERANCE: f64 = 1e-8;
const MISS: f64 = 1e3;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Family {
    Network,
    Lambert,
    Steps,
    Contraction,
    Hopf,
}

impl Family {
    pub fn of(seed: u64) -> Self {
        match seed % 20 {
            0..10 => Self::Network,
            10..14 => Self::Lambert,
            14..17 => Self::Steps,
            17..19 => Self::Contraction,
            _ => Self::Hopf,
        }
    }
}

/// The claims are named `right` and `wrong`.
pub fn claim_file(seed: u64) -> String {
    let draw = &mut Draw::new(seed);
    match Family::of(seed) {
        Family::Network => network(draw),
        Family::Lambert => lambert(draw),
        Family::Steps => steps(draw),
        Family::Contraction => contraction(draw),
        Family::Hopf => hopf(draw),
    }
}

fn claims(right: &str, wrong: Option<&str>) -> String {
    let wrong = wrong.map(|wrong| format!("  - id: wrong\n    assert: {wrong}\n    expect: refuted\n"));
    format!("claims:\n  - id: right\n    assert: {right}\n{}", wrong.unwrap_or_default())
}

fn claims_of_value(draw: &mut Draw, call: &str, value: f64, scale: f64) -> String {
    let near = |value: f64| format!("{call} ~ {value:e} +- {:.1e}", TOLERANCE * scale);
    claims(&near(value), Some(&near(value + draw.sign() * MISS * TOLERANCE * scale)))
}

fn any_frame(draw: &mut Draw) -> Frame {
    let delays = draw.delays();
    Frame::new(draw, delays)
}

fn any_history(draw: &mut Draw, frame: &Frame, size: f64) -> Vec<f64> {
    (0..frame.states()).map(|_| draw.between(-size, size)).collect()
}

/// One to three responses to the first `sources` states, whose gains add up to `gain` or less in size.
fn inputs(draw: &mut Draw, frame: &Frame, sources: usize, gain: f64) -> String {
    let count = if sources == 0 { 0 } else { 1 + draw.below(3) };
    let term = |_| {
        let y = frame.y(draw.below(sources), frame.any_delay(draw));
        format!(" + {}*{}", draw.sign() * draw.between(0.2, 0.99 * gain) / count as f64, draw.response(&y))
    };
    (0..count).map(term).collect()
}

/// A product of two states, which the linearisation does not see.
fn product(draw: &mut Draw, frame: &Frame) -> String {
    let [first, second] = [(); 2].map(|()| frame.y(draw.below(frame.states()), frame.any_delay(draw)));
    format!(" + {}*{first}*{second}", draw.between(-1.0, 1.0))
}

/// Nothing is known of the roots, so the routes are each other's only check.
fn network(draw: &mut Draw) -> String {
    let frame = any_frame(draw);
    let is_triangular = draw.chance(0.2);
    let speeds = draw.speeds(frame.states());
    let rate = |(state, speed): (usize, f64)| {
        let (loss, sources) = (draw.between(0.1, 2.0), if is_triangular { state + 1 } else { frame.states() });
        let (inputs, product) = (inputs(draw, &frame, sources, 3.0), product(draw, &frame));
        format!("{speed}*(-{loss}*{}{inputs}{product})", frame.y(state, None))
    };
    let rates: Vec<String> = speeds.into_iter().enumerate().map(rate).collect();
    frame.file(&rates, &any_history(draw, &frame, 0.1)) + &claims("stable(E) iff abscissa(E) < 0", None)
}

/// A triangular system has the roots of its diagonal.
fn lambert(draw: &mut Draw) -> String {
    let frame = any_frame(draw);
    let (mut rates, mut abscissa) = (Vec::new(), f64::NEG_INFINITY);
    for (state, speed) in draw.speeds(frame.states()).into_iter().enumerate() {
        let (a, b, delay) = (draw.between(-2.0, -0.05), draw.between(-2.5, 1.0), frame.any_delay(draw));
        abscissa = abscissa.max(scalar_abscissa(speed * a, speed * b, delay.map_or(0.0, |delay| frame.delays[delay])));
        let own = format!("{a}*{} + {b}*{}", frame.y(state, None), draw.response(&frame.y(state, delay)));
        rates.push(format!("{speed}*({own}{}{})", inputs(draw, &frame, state, 2.0), product(draw, &frame)));
    }
    frame.file(&rates, &any_history(draw, &frame, 0.1))
        + &claims_of_value(draw, "abscissa(E)", abscissa, 1.0 + abscissa.abs())
}

/// Each state loses more than all its inputs can bring, so by Halanay's inequality every solution tends to `E`.
fn contraction(draw: &mut Draw) -> String {
    let frame = any_frame(draw);
    let speeds = draw.speeds(frame.states());
    let rate = |(state, speed): (usize, f64)| {
        format!("{speed}*(-{}{})", frame.y(state, None), inputs(draw, &frame, frame.states(), 0.9))
    };
    let rates: Vec<String> = speeds.into_iter().enumerate().map(rate).collect();
    let wrong = match draw.below(3) {
        0 => "unstable(E) or not converges(E)".to_owned(),
        1 => format!("limsup(x0) > E.x0 + {:e}", 1e-3 * frame.unit(0)),
        _ => format!("always(abs(x0 - E.x0) > {:e})", 1e-3 * frame.unit(0)),
    };
    frame.file(&rates, &any_history(draw, &frame, 3.0)) + &claims("stable(E) and converges(E)", Some(&wrong))
}

/// `y' = -a y - b y(t - tau)` with `b > |a|` first crosses at `acos(-a/b)/sqrt(b^2 - a^2)`. It drives stable states.
fn hopf(draw: &mut Draw) -> String {
    let frame = Frame::new(draw, vec![1.0]);
    let b = draw.size(0.2, 5.0);
    let a = b * draw.between(-0.5, 0.9);
    let onset = (-a / b).acos() / (b * b - a * a).sqrt();
    let speeds = draw.speeds(frame.states());
    let rate = |(state, speed): (usize, f64)| match state {
        0 => format!("{}*{} - {b}*{}", -a, frame.y(0, None), draw.response(&frame.y(0, Some(0)))),
        _ => format!("{speed}*(-{}{})", frame.y(state, None), inputs(draw, &frame, state, 2.0)),
    };
    let rates: Vec<String> = speeds.into_iter().enumerate().map(rate).collect();
    let range = format!("{{tau0: {{value: 0, range: [0, {}]}}}}", draw.size(1.2 * onset, 4.0 * onset));
    frame.file(&rates, &any_history(draw, &frame, 0.1)).replace("{tau0: 1}", &range)
        + &claims_of_value(draw, "hopf(E, tau0)", onset, onset)
}

struct Monomial {
    gain: f64,
    factors: Vec<Factor>,
}

struct Factor {
    state: usize,
    /// Delay `k` is `k + 1` steps long.
    delay: usize,
}

/// Rates that are polynomials of delayed states have a solution that is a polynomial on each step.
fn steps(draw: &mut Draw) -> String {
    let (step, delays) = ((1 + draw.below(8)) as f64 / 8.0, 1 + draw.below(3));
    let frame = Frame::new(draw, (1..=delays).map(|steps| steps as f64 * step).collect());
    let monomial = |draw: &mut Draw, degree: usize| Monomial {
        gain: draw.between(-1.0, 1.0),
        factors: (0..degree).map(|_| Factor { state: draw.below(frame.states()), delay: draw.below(delays) }).collect(),
    };
    let equations: Vec<_> = (0..frame.states()).map(|_| [1, 1, 2].map(|degree| monomial(draw, degree))).collect();
    let history = any_history(draw, &frame, 1.0);

    let mut pieces = vec![history.iter().map(|y| Polynomial(vec![*y])).collect::<Vec<_>>(); delays];
    for _ in 0..2 + draw.below(4) {
        let past = |factor: &Factor| &pieces[pieces.len() - 1 - factor.delay][factor.state];
        let advance = |(terms, before): (&[Monomial; 3], &Polynomial)| {
            let mut piece = Polynomial(vec![before.at(step)]);
            for Monomial { gain, factors } in terms {
                piece.add_integral(&factors.iter().map(past).fold(Polynomial(vec![*gain]), |all, y| all.times(y)));
            }
            piece
        };
        pieces.push(equations.iter().zip(&pieces[pieces.len() - 1]).map(advance).collect());
    }
    let (within, state) = (step * (1 + draw.below(16)) as f64 / 16.0, draw.below(frame.states()));
    let y: Vec<f64> = pieces[pieces.len() - 1].iter().map(|piece| piece.at(within)).collect();
    let call = format!("x{state}({})", (pieces.len() - delays - 1) as f64 * step + within);
    let scale = frame.unit(state) * y.iter().fold(1.0, |largest, y| y.abs().max(largest));

    let written = |Monomial { gain, factors }: &Monomial| {
        factors.iter().fold(gain.to_string(), |text, factor| text + "*" + &frame.y(factor.state, Some(factor.delay)))
    };
    let rates: Vec<String> = equations.iter().map(|terms| terms.each_ref().map(written).join(" + ")).collect();
    frame.file(&rates, &history) + &claims_of_value(draw, &call, frame.x(state, &y), scale)
}
