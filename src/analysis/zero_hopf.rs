//! Whether an equilibrium has both a zero root and a purely imaginary pair.

use super::block::Block;
use super::root::Root;
use super::spectrum::{roots_for_plot, spectrum_down_to};
use crate::model::{Answer, Belief, Effort, Rest, Truth, Undecided};
use crate::numeric::{Complex, modulus};

/// A root known no better than this, relative to the frequency, may be near the axis without being on it.
const SHARP: f64 = 1e-9;

/// With a tolerance, the root's modulus and the pair's real part may be that large, and the frequency must be larger.
pub fn zero_hopf(rest: &Rest, tolerance: Option<f64>) -> Answer<Belief> {
    let tolerance = tolerance.unwrap_or(0.0);
    let spectrum = spectrum_down_to(rest, -2.0 * tolerance, Effort::Usual)?;
    let nearest = |distance: fn(&Root) -> f64, is_candidate: &dyn Fn(&&Root) -> bool| {
        let candidates = spectrum.roots.iter().filter(is_candidate).map(|root| (*root, distance(root)));
        candidates.min_by(|a, b| (a.1 - a.0.error).total_cmp(&(b.1 - b.0.error)))
    };
    let zero = nearest(|root| modulus(root.value), &|_| true);
    // A real cluster may hide a pair within its error.
    let pair = nearest(|root| root.value.re.abs(), &|root| {
        root.frequency().hi > tolerance && (!root.is_real() || root.count() > 2)
    });
    let belief =
        |truth, margin, remark: Option<&'static str>| Belief { truth, margin, remark: remark.map(Undecided::because) };
    let (scale, gap) = match zero.zip(pair) {
        Some((zero, pair)) => {
            (modulus(pair.0.value) + pair.0.error, (zero.1 - zero.0.error).max(pair.1 - pair.0.error) - tolerance)
        }
        None => (1.0, 1.0),
    };
    if let Some((zero, pair)) = zero.zip(pair).filter(|_| gap <= 0.0) {
        let is_firm = |(root, distance): (Root, f64)| distance + root.error <= tolerance || root.error <= SHARP * scale;
        return Ok(match (pair.0.frequency().lo > tolerance, is_firm(zero) && is_firm(pair)) {
            (true, true) => belief(Truth::True, -gap / scale, None),
            (true, false) => {
                belief(Truth::LikelyTrue, -gap / scale, Some("the roots near the axis are known only roughly"))
            }
            (false, _) => belief(Truth::Unknown, 0.0, Some("the pair cannot be told from real roots")),
        });
    }
    match spectrum.complete_from <= -tolerance {
        true => Ok(belief(Truth::False, -(gap / scale).min(1.0), None)),
        false => Err(Undecided::because("the roots near the axis could not all be found")),
    }
}

/// The real root nearest zero, and the real part of the pair nearest the axis. Both are smooth near a zero-Hopf point.
/// Where the pair has split into real roots, the one further from zero continues it.
pub fn zero_hopf_residuals(rest: &Rest) -> Answer<[f64; 2]> {
    let is_ordinary = Block::all_at(rest)?.iter().all(|block| block.delayed.is_empty());
    let mut roots: Vec<Complex> = if is_ordinary {
        let roots = spectrum_down_to(rest, f64::INFINITY, Effort::Usual)?.roots;
        roots.iter().flat_map(|root| std::iter::repeat_n(root.value, root.multiplicity)).collect()
    } else {
        roots_for_plot(rest)?.into_iter().filter(|root| root.im >= 0.0).collect()
    };
    roots.sort_by(|a, b| a.re.abs().total_cmp(&b.re.abs()));
    let (real, pairs): (Vec<Complex>, Vec<Complex>) = roots.into_iter().partition(|root| root.im == 0.0);
    match (&real[..], &pairs[..]) {
        ([zero, ..], [pair, ..]) | ([zero, _, pair, ..], []) => Ok([zero.re, pair.re]),
        ([], [first, second, ..]) => {
            let (slow, fast) = if first.im < second.im { (first, second) } else { (second, first) };
            Ok([modulus(*slow).copysign(slow.re), fast.re])
        }
        _ => Err(Undecided::because("there are fewer than three roots")),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::testing::{rest, system};

    const FORM: [&str; 3] = ["x' = a*x - 2*y + x*z", "y' = 2*x + a*y", "z' = b*z + x^2 + y"];

    #[test]
    fn both_conditions_are_needed_within_the_tolerance() {
        let system = system(&["a", "b"], &FORM);
        let truth = |a, b, tolerance| zero_hopf(&rest(&system, &[a, b], &[0.0; 3]), tolerance).unwrap().truth;
        assert_eq!([truth(0.0, 0.0, None), truth(1e-7, -1e-7, Some(1e-6))], [Truth::True; 2]);
        assert_eq!([truth(1e-9, 0.0, None), truth(0.0, -1e-9, None), truth(-2e-6, 0.0, Some(1e-6))], [Truth::False; 3]);
        let [zero, pair] = zero_hopf_residuals(&rest(&system, &[0.25, -0.5], &[0.0; 3])).unwrap();
        assert!(zero == -0.5 && (pair - 0.25).abs() < 1e-14);
    }

    #[test]
    fn delays_and_multiple_zeros_are_understood() {
        let truth = |equations: &[&str]| {
            zero_hopf(&rest(&system(&[], equations), &[], &vec![0.0; equations.len()]), None).unwrap().truth
        };
        assert_eq!(truth(&["x' = y(t - pi/4) - x(t - pi/4)", "y' = x(t - pi/4) - y(t - pi/4)"]), Truth::True);
        assert_eq!(truth(&["x' = -x(t - pi/2)"]), Truth::False);
        assert_eq!(truth(&["x' = y", "y' = z", "z' = x^2"]), Truth::False);
    }
}
