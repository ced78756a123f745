//! The roots near the imaginary axis at one value of a swept parameter, and how fast they move.

use super::profile::Profile;
use crate::analysis::block::{Block, partition};
use crate::analysis::root::{Root, polish};
use crate::analysis::survey::Survey;
use crate::model::{Coupling, Effort, Sweep, Undecided};
use crate::numeric::{Complex, Interval, modulus};

/// Why a sweep cannot halt at a value.
#[derive(Clone, Debug)]
pub enum Obstacle {
    /// There is no equilibrium, and so no crossing.
    Absent(Undecided),
    Unknown(Undecided),
    PairOnAxis,
}

impl Obstacle {
    pub fn cause(self) -> Undecided {
        match self {
            Self::Absent(cause) | Self::Unknown(cause) => cause,
            Self::PairOnAxis => {
                Undecided::because("a complex pair touches the imaginary axis, and may or may not cross")
            }
        }
    }
}

pub struct Linearised {
    pub size: usize,
    pub couplings: Vec<Coupling>,
    pub profile: Profile,
}

impl Linearised {
    pub fn over(sweep: &Sweep, values: Interval) -> Result<Self, Obstacle> {
        let doubts = [Undecided::NOT_AT_REST, Undecided::NOT_SOLVED, Undecided::BRANCH_LOST];
        let blame = |is_absent: bool, cause| if is_absent { Obstacle::Absent(cause) } else { Obstacle::Unknown(cause) };
        let rest = (sweep.rest_at)(values).map_err(|cause| blame(!doubts.contains(&cause), cause))?;
        let couplings = rest.linearisation().map_err(|cause| blame(cause == Undecided::NEGATIVE_DELAY, cause))?;
        let (size, delays) = (rest.point.len(), rest.setting.delays().map_err(Obstacle::Unknown)?);
        Ok(Self { size, profile: Profile::new(size, &couplings, delays), couplings })
    }

    pub fn at(sweep: &Sweep, value: f64) -> Result<Self, Obstacle> {
        Self::over(sweep, Interval::point(value))
    }

    pub fn block(&self, states: &[usize]) -> Block {
        Block::new(states, &self.couplings).balanced()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Mover {
    /// An index into [`Station::blocks`].
    pub block: usize,
    pub root: Root,
    pub velocity: Complex,
}

impl Mover {
    pub fn after(&self, step: f64) -> Complex {
        self.root.value + self.velocity * step
    }

    pub fn is_on_axis(&self) -> bool {
        self.root.real_part().contains(0.0)
    }

    /// How many roots with a surely positive real part this is.
    pub fn unstable(&self) -> usize {
        if self.root.real_part().lo > 0.0 { self.root.count() } else { 0 }
    }
}

pub struct Station {
    pub at: f64,
    /// The length of the difference behind the velocities.
    pub nudge: f64,
    pub blocks: Vec<Vec<usize>>,
    /// They include every root on the axis or to its right.
    pub movers: Vec<Mover>,
    /// The step in which, at its present speed, a root that is not listed could reach the axis.
    pub safe_step: f64,
    pub profile: Profile,
    /// How fast each entry of the profile changes.
    pub slopes: Vec<f64>,
}

impl Station {
    /// `work` grows with the number of determinants computed.
    pub fn new(
        sweep: &Sweep,
        at: f64,
        nudge: f64,
        before: Option<&Self>,
        effort: Effort,
        work: &mut usize,
    ) -> Result<Self, Obstacle> {
        let here = Linearised::at(sweep, at)?;
        let nudge = nudge.max(16.0 * f64::EPSILON * at.abs());
        let beside = |nudge: f64| Linearised::at(sweep, at + nudge).map(|near| (near, (at + nudge) - at));
        let inward = if at + nudge <= sweep.range.hi { nudge } else { -nudge };
        let (near, nudge) = beside(inward).or_else(|_| beside(-inward))?;
        let blocks = partition(here.size, &[&here.couplings[..], &near.couplings].concat());
        let uncounted = || Obstacle::Unknown(Undecided::because("the roots near the axis could not all be followed"));
        let (mut movers, mut unlisted_rate) = (Vec::new(), 0f64);
        for (index, states) in blocks.iter().enumerate() {
            let pair = [here.block(states), near.block(states)];
            let known = before.into_iter().flat_map(|before| {
                before.movers.iter().filter(|mover| mover.block == index).map(|mover| mover.after(at - before.at))
            });
            let survey = Survey::near_axis(&pair[0], known, effort);
            *work += survey.work() * states.len().min(5);
            if survey.complete_from >= 0.0 {
                return Err(uncounted());
            }
            let moved = survey.roots.iter().map(|root| nudged(&pair[1], root)).collect::<Option<Vec<_>>>();
            let moved = moved.ok_or_else(uncounted)?;
            if survey.complete_from.is_finite() {
                let heights = survey.heights.iter().copied().chain([-0.5 * survey.complete_from]);
                let changes = heights.map(|height| unlisted_change(&pair, &survey.roots, &moved, height));
                unlisted_rate = changes.fold(unlisted_rate, |most, change| most.max(change / nudge.abs()));
            }
            let mover =
                |(root, to): (&Root, Complex)| Mover { block: index, root: *root, velocity: (to - root.value) / nudge };
            movers.extend(survey.roots.iter().zip(moved).map(mover));
        }
        if movers.iter().any(|mover| mover.is_on_axis() && !mover.root.is_real()) {
            return Err(Obstacle::PairOnAxis);
        }
        let slopes = here.profile.slopes_towards(&near.profile, nudge.abs());
        Ok(Self {
            at,
            nudge: nudge.abs(),
            blocks,
            movers,
            safe_step: unlisted_rate.recip(),
            profile: here.profile,
            slopes,
        })
    }

    pub fn unstable(&self) -> usize {
        self.movers.iter().map(Mover::unstable).sum()
    }

    pub fn unstable_complex(&self) -> usize {
        self.movers.iter().filter(|mover| !mover.root.is_real()).map(Mover::unstable).sum()
    }
}

/// Where a root lies in a slightly different block. A double real root may have left the real axis.
fn nudged(block: &Block, root: &Root) -> Option<Complex> {
    let off_axis = root.value + Complex::new(1e-4, 1e-4) * (modulus(root.value) + 1e-4 * block.fastest_rate());
    polish(block, root.value).or_else(|| polish(block, off_axis))
}

/// The relative change, from one block to the other, of the characteristic function at `i*height` with the listed
/// roots divided out. Each other root adds its displacement over its distance.
fn unlisted_change(pair: &[Block; 2], roots: &[Root], moved: &[Complex], height: f64) -> f64 {
    let s = Complex::new(0.0, height);
    let [here, near] = [pair[0].jet(s), pair[1].jet(s)];
    let share = |(root, to): (&Root, &Complex)| {
        let mirrored = if root.is_real() { Complex::ONE } else { (s - root.value.conj()) / (s - to.conj()) };
        ((s - root.value) / (s - to) * mirrored).powu(root.multiplicity as u32)
    };
    let listed: Complex = roots.iter().zip(moved).map(share).product();
    (modulus(near.in_units(here.exponent).value / here.value.value * listed - 1.0) - 1e-12).max(0.0)
}
