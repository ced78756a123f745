//! How fast a small perturbation of an equilibrium grows.

use super::fit::{Fit, Mode};
use super::ripple::Ripple;
use crate::model::{Answer, Effort, Rest, Undecided};
use crate::numeric::Interval;
use crate::simulation::fine;

/// The tolerance of the runs that look for a sign.
pub const ROUGH: f64 = 1e-7;

#[derive(Clone, Debug)]
pub struct Growth {
    pub rate: Interval,
    pub frequency: Answer<Interval>,
    /// The modes that were measured well, rightmost first. A conjugate pair is one mode.
    pub modes: Vec<Mode>,
    /// A firm lower bound: a mode that grows much more slowly than the fastest is not seen.
    pub least_unstable_roots: usize,
}

pub fn growth(rest: &Rest, effort: Effort) -> Answer<Growth> {
    growth_in(rest, &vec![true; rest.point.len()], effort)
}

/// The growth of a perturbation of the states marked as `moved`.
pub fn growth_in(rest: &Rest, moved: &[bool], effort: Effort) -> Answer<Growth> {
    let mut ripple = Ripple::of_states(rest, moved, fine(effort))?;
    let (faint, mut modes, mut unstable) = (ripple.faint(), Vec::new(), 0);
    let leading = ripple.refine(|fit| {
        let leading = fit.leading(faint)?;
        unstable = unstable.max(growing_roots(fit));
        modes = fit.stronger_than(faint).map(|term| term.mode).filter(|mode| mode.is_within(1e-3)).collect();
        Some(leading)
    });
    let rate = conclude(&ripple, leading, || ripple.outlast(rest, moved)).ok_or_else(unmeasured)?;
    let stray = &ripple.scales.stray;
    let trusted = |mode: Mode| {
        let shift = Some(stray.shift(mode.rate.lo)).filter(|shift| shift.is_finite())?;
        let frequency = Interval::new((mode.frequency.lo - shift).max(0.0), mode.frequency.hi + shift);
        Some(Mode { rate: stray.allowed_for(mode.rate), frequency })
    };
    let (rate, modes) = (stray.allowed_for(rate), modes.into_iter().filter_map(trusted).collect());
    let frequency = leading
        .and_then(trusted)
        .filter(|mode| mode.frequency.width() <= 0.1 * mode.size() + 4.0 * mode.rate.width())
        .map(|mode| mode.frequency)
        .ok_or(Undecided::because("several modes grow at nearly the same rate"));
    Ok(Growth { rate, frequency, modes, least_unstable_roots: unstable.max(usize::from(rate.lo > 0.0)) })
}

/// The growth rate, measured only until its sign and its size are plain.
pub fn rough_rate(rest: &Rest) -> Answer<Interval> {
    rough_rate_in(rest, &vec![true; rest.point.len()])
}

pub fn rough_rate_in(rest: &Rest, moved: &[bool]) -> Answer<Interval> {
    let mut ripple = Ripple::of_states(rest, moved, ROUGH)?;
    let (faint, nil) = (ripple.faint(), ROUGH * ripple.scales.speed + 3.0 * ripple.scales.blur);
    let mut leading = None;
    while let Some(fit) = ripple.next_fit() {
        leading = fit.leading(faint).or(leading);
        let is_plain = |rate: Interval| rate.width() <= (0.2 * rate.magnitude()).max(nil);
        if leading.is_some_and(|mode| is_plain(mode.rate) || mode.is_within(1e-4)) {
            break;
        }
    }
    conclude(&ripple, leading, || ripple.outlast(rest, moved)).ok_or_else(unmeasured)
}

/// The rate of the leading mode. Where the fits leave it vague the envelope helps, if need be from a longer run.
fn conclude(ripple: &Ripple, leading: Option<Mode>, outlast: impl Fn() -> Option<Interval>) -> Option<Interval> {
    let both = |a: Option<Interval>, b: Option<Interval>| {
        a.into_iter().chain(b).reduce(|a, b| a.intersect(b).unwrap_or(a.hull(b)))
    };
    let fitted = leading.map(|mode| mode.rate);
    if leading.is_some_and(|mode| mode.is_within(if mode.rate.contains(0.0) { 1e-4 } else { 1e-2 })) {
        return fitted;
    }
    let rate = both(fitted, ripple.envelope_rate());
    let is_plain = |rate: Interval| {
        rate.width() <= (0.3 * rate.magnitude()).max(1e-5 * ripple.scales.speed.min(ripple.scales.delay.recip()))
    };
    if rate.is_some_and(is_plain) { rate } else { both(rate, outlast()) }
}

fn growing_roots(fit: &Fit) -> usize {
    let sure = fit.stronger_than(300.0 * fit.noise).filter(|term| term.mode.rate.lo > term.mode.rate.width());
    sure.map(|term| term.roots).sum()
}

fn unmeasured() -> Undecided {
    Undecided::because("a small perturbation showed no steady rate of growth within the step budget")
}
