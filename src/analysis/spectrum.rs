//! The rightmost characteristic roots of an equilibrium, and what they say of its stability.

use super::block::Block;
use super::collocation::guesses;
use super::root::Root;
use super::survey::Survey;
use crate::model::{Answer, Effort, Rest, Undecided};
use crate::numeric::{Complex, Interval};
use std::ops::RangeInclusive;

#[derive(Clone, Debug)]
pub struct Spectrum {
    /// Rightmost first, with no negative imaginary part.
    pub roots: Vec<Root>,
    /// Every root with this real part or more is in `roots`. Further left, some may be missing.
    pub complete_from: f64,
    /// Unbounded below if no root was found.
    pub abscissa: Interval,
    /// That of the rightmost root.
    pub frequency: Answer<Interval>,
    /// The least and the most roots that may have a positive real part, with multiplicity and conjugates.
    /// The most is `usize::MAX` if they could not be counted.
    pub unstable: RangeInclusive<usize>,
}

pub fn spectrum(rest: &Rest, effort: Effort) -> Answer<Spectrum> {
    spectrum_down_to(rest, f64::INFINITY, effort)
}

/// Also seeks every root with a real part of `floor` or more.
pub(super) fn spectrum_down_to(rest: &Rest, floor: f64, effort: Effort) -> Answer<Spectrum> {
    let (mut roots, mut complete_from, mut unstable) = (Vec::new(), f64::NEG_INFINITY, 0..=0usize);
    for block in &Block::all_at(rest)? {
        let mut survey = Survey::new(block, floor, effort);
        let more = survey.unstable();
        unstable = unstable.start() + more.start()..=unstable.end().saturating_add(*more.end());
        complete_from = complete_from.max(survey.complete_from);
        roots.append(&mut survey.roots);
    }
    roots.sort_by(|a, b| b.value.re.total_cmp(&a.value.re));
    let rightmost = roots.iter().map(Root::real_part).reduce(|a, b| Interval::new(a.lo.max(b.lo), a.hi.max(b.hi)));
    let found = rightmost.or(complete_from.is_finite().then_some(Interval::new(f64::NEG_INFINITY, complete_from)));
    let found = found.ok_or(Undecided::because("no characteristic root was found within the budget"))?;
    let abscissa = Interval::new(found.lo, found.hi.max(complete_from));
    let frequency = match complete_from <= abscissa.lo {
        true => shared_frequency(roots.iter().filter(|root| root.real_part().overlaps(abscissa))),
        false => Err(Undecided::because("the rightmost root could not be told from its neighbours")),
    };
    Ok(Spectrum { roots: merged(roots), complete_from, abscissa, frequency, unstable })
}

fn shared_frequency<'a>(tied: impl Iterator<Item = &'a Root>) -> Answer<Interval> {
    let shared = tied.map(|root| Some(root.frequency())).reduce(|a, b| a?.overlaps(b?).then_some(a?.hull(b?)));
    shared.flatten().ok_or(Undecided::because("roots of different frequencies tie for rightmost"))
}

/// Makes one multiple root of a root that several blocks share.
fn merged(roots: Vec<Root>) -> Vec<Root> {
    let mut merged: Vec<Root> = Vec::with_capacity(roots.len());
    for root in roots {
        match merged.iter_mut().find(|other| other.is_real() == root.is_real() && other.overlaps(&root)) {
            Some(other) => {
                other.error = other.error.max((other.value - root.value).norm() + root.error);
                other.multiplicity += root.multiplicity;
            }
            None => merged.push(root),
        }
    }
    merged
}

/// The rightmost two dozen roots or fewer, conjugates included, rightmost first.
pub fn roots_for_plot(rest: &Rest) -> Answer<Vec<Complex>> {
    const PAIRS: usize = 12;
    let mut roots = Vec::new();
    for block in &Block::all_at(rest)? {
        let mut survey = Survey::new(block, f64::INFINITY, Effort::Usual);
        let shift = survey.roots.first().map_or(0.0, |root| root.value.re);
        survey.add(guesses(block, shift, 64).into_iter().take(2 * PAIRS));
        roots.extend(survey.roots.iter().map(|root| root.value));
    }
    roots.sort_by(|a, b| b.re.total_cmp(&a.re));
    Ok(roots.into_iter().take(PAIRS).flat_map(|z| std::iter::once(z).chain((z.im > 0.0).then(|| z.conj()))).collect())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::testing::{rest, system};
    use std::f64::consts::{PI, TAU};

    fn at_origin(equations: &[impl AsRef<str>]) -> Spectrum {
        let equations: Vec<&str> = equations.iter().map(AsRef::as_ref).collect();
        spectrum(&rest(&system(&[], &equations), &[], &vec![0.0; equations.len()]), Effort::Usual).unwrap()
    }

    #[track_caller]
    fn assert_rightmost(spectrum: &Spectrum, re: f64, im: f64, digits: f64) {
        let frequency = spectrum.frequency.clone().unwrap();
        assert!(spectrum.abscissa.widen(digits).contains(re) && frequency.widen(digits).contains(im), "{spectrum:?}");
        assert!(spectrum.abscissa.width() < 1e-11 * (1.0 + re.hypot(im)), "{spectrum:?}");
    }

    /// Branch `k` of Lambert's function, by Newton's method.
    fn lambert(x: Complex, k: i32) -> Complex {
        let target = x.ln() + Complex::new(0.0, TAU * f64::from(k));
        let mut w = match k {
            0 if x.norm() < 0.3 => x,
            0 if x.norm() < 10.0 => {
                // Winitzki's approximation.
                let y = (2.0 * (std::f64::consts::E * x + 1.0)).sqrt();
                let log = (1.0 + 0.8842 * y).ln();
                (2.0 * log - (1.0 + 0.9294 * (1.0 + 0.5106 * y).ln()).ln() - 1.213) / (1.0 + 1.0 / (2.0 * log + 4.688))
            }
            _ => target - target.ln(),
        };
        (0..200).for_each(|_| w -= (w - x * (-w).exp()) / (1.0 + w));
        w
    }

    #[test]
    fn reference_roots() {
        assert_rightmost(&at_origin(&["x' = -x(t - 1)"]), -0.318_131_505_2, 1.337_235_701_4, 5e-11);
        assert_rightmost(&at_origin(&["x' = -1e5*x + 5e4*x(t - 1)"]), -0.693_140_25, 0.0, 5e-9);
        let lags: Vec<String> = (0..=20).map(|k| format!("x(t - {k}/10)")).collect();
        assert_rightmost(&at_origin(&[format!("x' = -({})/20", lags.join(" + "))]), -0.334_903_73, 1.130_691_19, 5e-9);
        let crowded = at_origin(&["x' = -x - 1.2*x(t - 50)"]);
        assert_rightmost(&crowded, 0.003_538_18, 0.061_605_62, 5e-9);
        assert_eq!(crowded.unstable, 10..=10);
    }

    #[test]
    fn zero_and_tiny_delays_give_the_roots_of_the_ordinary_equation() {
        assert_rightmost(&at_origin(&["x' = -x(t - 0)"]), -1.0, 0.0, 0.0);
        assert_rightmost(&at_origin(&["x' = -x(t - 1e-6)"]), -1.000_001_000_001_5, 0.0, 1e-15);
        assert_rightmost(&at_origin(&["x' = y(t - 1e-30)", "y' = -x - y"]), -0.5, 0.75f64.sqrt(), 1e-15);
    }

    #[test]
    fn multiple_roots_are_counted_and_enclosed() {
        let cases: [(&[&str], f64, usize, f64); 4] = [
            (&["x' = -x(t - 1)/exp(1)"], -1.0, 2, 1e-6),
            (&["x' = y", "y' = z", "z' = -x - 3*y - 3*z"], -1.0, 3, 1e-3),
            (&["x' = -2*x - y - z", "y' = -x - 2*y - z", "z' = -x - y - 2*z"], -1.0, 2, 1e-12),
            (&["x' = -x", "y' = x(t - 1) - y"], -1.0, 2, 0.0),
        ];
        for (equations, value, multiplicity, error) in cases {
            let Spectrum { roots, abscissa, unstable, .. } = at_origin(equations);
            assert!(abscissa.contains(value) && abscissa.radius() <= error, "{equations:?}: {abscissa:?}");
            assert_eq!((roots[0].multiplicity, unstable), (multiplicity, 0..=0), "{equations:?}");
        }
    }

    #[test]
    fn a_root_on_the_axis_leaves_the_count_open() {
        assert_eq!(at_origin(&["x' = -x(t - pi/2)"]).unstable, 0..=2);
        assert_eq!(at_origin(&["x' = 0.3*(y(t - 1) - x)", "y' = 0.3*(x - y)"]).unstable, 0..=1);
        assert_eq!(at_origin(&["x' = -x(t - 5*pi/2)"]).unstable, 2..=4);
    }

    #[test]
    fn a_weak_term_with_a_long_delay_sets_the_decay() {
        for (a, b, tau) in [(-1000.0, 1e-9, 10.0), (-1.0, 1e-3, 1000.0)] {
            let root = (0..50).fold(0.0, |s: f64, _| (b / (s - a)).ln() / tau);
            assert_rightmost(&at_origin(&[format!("x' = {a}*x + {b}*x(t - {tau})")]), root, 0.0, 1e-15);
        }
    }

    #[test]
    fn a_root_lost_in_rounding_still_leaves_a_bound() {
        let lost = at_origin(&["x' = -30*x + y(t - 1) - x(t - 1)", "y' = -30*y + y(t - 1) - x(t - 1)"]);
        assert!(lost.abscissa.contains(-30.0) && lost.abscissa.hi < -1.0 && lost.unstable == (0..=0), "{lost:?}");
    }

    #[test]
    fn a_network_coupled_all_to_all_has_one_root_many_times() {
        let total = (0..30).map(|j| format!("x{j}")).collect::<Vec<_>>().join(" + ");
        let found = at_origin(&(0..30).map(|i| format!("x{i}' = x{i} - ({total})/10")).collect::<Vec<_>>());
        assert!(found.abscissa.contains(1.0) && found.unstable == (29..=29), "{found:?}");
    }

    #[test]
    fn a_tie_has_no_frequency() {
        let tied = at_origin(&["x' = -x + y", "y' = -x - y", "z' = -z"]);
        assert!(tied.abscissa.contains(-1.0) && tied.frequency.is_err());
    }

    #[test]
    fn units_do_not_matter() {
        let plain = at_origin(&["x' = -x + 2*y(t - 1)", "y' = -3*x(t - 2) - y"]);
        let scaled = at_origin(&["x' = -x + 2e12*y(t - 1)", "y' = -3e-12*x(t - 2) - y"]);
        assert_rightmost(&scaled, plain.abscissa.mid(), plain.frequency.unwrap().mid(), 1e-15);
        let slow = at_origin(&["x' = -1e6*x + 1e6*y", "y' = 1e-6*x(t - 1) - 2e-6*y"]);
        assert!(slow.abscissa.widen(1e-17).contains(-1e-6 / (1.0 + 1e-6)) && slow.abscissa.width() < 1e-18, "{slow:?}");
    }

    #[test]
    fn a_fast_oscillation_is_found_beyond_the_reach_of_collocation() {
        let fast = at_origin(&["x' = 100*y", "y' = -100*x - y + 1.5*y(t - 40)"]);
        assert!(fast.abscissa.lo > 0.009 && (fast.frequency.unwrap().mid() - 100.0).abs() < 0.1);
    }

    #[test]
    fn roots_too_crowded_to_order_still_give_the_abscissa() {
        let stiff = at_origin(&["x' = -1e10*x - 5e9*x(t - 1)"]);
        assert!(stiff.abscissa.widen(1e-9).contains(0.5f64.ln()) && stiff.abscissa.width() < 1e-9, "{stiff:?}");
        assert_eq!(stiff.unstable, 0..=0);
    }

    #[test]
    fn a_ring_of_a_hundred_matches_its_modes() {
        for gain in [0.9, -1.3] {
            let ring: Vec<_> = (0..100).map(|i| format!("x{i}' = -x{i} + {gain}*x{}(t - 1)", (i + 99) % 100)).collect();
            let mode = |k| lambert(Complex::from_polar(gain * 1f64.exp(), PI * f64::from(k) / 50.0), 0) - 1.0;
            let found = at_origin(&ring);
            assert_rightmost(&found, (0..100).map(|k| mode(k).re).fold(f64::MIN, f64::max), 0.0, 1e-14);
            let unstable = (0..100).filter(|k| mode(*k).re > 0.0).count();
            assert_eq!(found.unstable, unstable..=unstable);
        }
    }

    #[test]
    fn rings_coupled_both_ways_have_chains_of_double_roots() {
        let ring = |rate: fn(usize, String) -> String| {
            let equation = |i| format!("x{i}' = {}", rate(i, format!("(x{}@ + x{}@)", (i + 99) % 100, (i + 1) % 100)));
            at_origin(&(0..100).map(equation).collect::<Vec<_>>())
        };
        let diffusing = ring(|i, both| format!("-x{i}(t - 1) - 0.2*x{i} + 0.1*{}", both.replace('@', "")));
        assert_rightmost(&diffusing, -0.318_131_505_2, 1.337_235_701_4, 5e-11);
        assert_eq!([diffusing.roots[0].multiplicity, diffusing.roots[1].multiplicity], [1, 2]);
        let lagging = ring(|i, both| format!("-x{i} - 0.7*{}", both.replace('@', "(t - 2)")));
        let gains = (0..100).map(|k| -1.4 * (TAU * f64::from(k) / 100.0).cos());
        let unstable = gains.filter(|gain| lambert((2.0 * gain * 2f64.exp()).into(), 0).re > 2.0).count();
        assert_eq!(lagging.unstable, unstable..=unstable);
    }

    #[test]
    fn scalar_roots_match_lambert_w() {
        let system = system(&["a", "b", "tau"], &["x' = a*x + b*x(t - tau)"]);
        let mut random = fastrand::Rng::with_seed(2);
        for _ in 0..2000 {
            let mut size = |low: f64, high: f64| 10f64.powf(low + (high - low) * random.f64());
            let (a, b, tau) = (size(-2.0, 0.5), size(-4.0, 0.7), size(-3.0, 1.7));
            let (a, b) = (if random.bool() { a } else { -a }, if random.bool() { b } else { -b });
            let root = |k| a + lambert((b * tau * (-a * tau).exp()).into(), k) / tau;
            let found = spectrum(&rest(&system, &[a, b, tau], &[0.0]), Effort::Usual).unwrap();
            assert_rightmost(&found, root(0).re, root(0).im.abs(), 1e-13 * (1.0 + root(0).norm()));
            if b > 0.0 {
                let unstable = (-60..=60).filter(|k| root(*k).re > 0.0).count();
                assert_eq!(found.unstable, unstable..=unstable, "{a} {b} {tau}");
            }
        }
    }

    #[test]
    fn a_plot_gets_consecutive_branches() {
        let roots = roots_for_plot(&rest(&system(&[], &["x' = -x(t - 1)"]), &[], &[0.0])).unwrap();
        assert_eq!(roots.len(), 24);
        assert!((0..12).all(|k| (roots[2 * k as usize] - lambert((-1.0).into(), k)).norm() < 1e-10), "{roots:?}");
    }
}
