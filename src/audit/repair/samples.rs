//! The cases on which candidates are sifted. Whatever the model gives is worked out once for each.

use super::expand::Expansion;
use super::tape::{Op, UNDEFINED, Value, of_truth};
use crate::audit::case::Case;
use crate::audit::evaluate::{Evaluator, Ties};
use crate::audit::plan::{Cost, Plan, Route};
use crate::audit::search::{Pins, Points, Space, Stage};
use crate::model::Effort;
use crate::paper::bind::bind_beside;
use crate::paper::document::{Formula, Quantity};
use crate::paper::statement::Meaning;

const MAX_DRAWS: usize = 600;
/// The error put on each operation to see how far rounding can move the values after it.
const JITTER: f64 = 1e-12;
const JITTER_RUNS: usize = 3;
const SAFETY: f64 = 8.0;

/// The tape's values in one case, as printed.
pub struct Sample {
    pub values: Vec<Value>,
    pub noise: Vec<f64>,
}

pub struct Sampler {
    plan: Plan,
    /// By leaf.
    meanings: Vec<Option<Meaning>>,
}

impl Sampler {
    /// `None` for a claim with `exists`, which no single case speaks against.
    pub fn new(expansion: &Expansion) -> Option<Self> {
        let leaves: Vec<Formula> = expansion.leaves.values().map(|(expr, _)| Formula::of((*expr).clone())).collect();
        let (statement, meanings) = bind_beside(expansion.names.document, expansion.names.claim, &leaves)?;
        let is_universal = statement.layers.iter().all(|layer| layer.kind != Some(Quantity::Exists));
        is_universal.then(|| Self { plan: Plan::new(statement), meanings })
    }

    fn space(&self) -> Space<'_> {
        Space::new(&self.plan, &Stage::new(&self.plan, 0..self.plan.statement.layers.len(), false))
    }

    /// The values of a case of another plan, in the order of this one's variables. NaN leaves one to be drawn.
    fn pins(&self, other: &Plan, case: &Case) -> Vec<f64> {
        let named = || other.statement.variables.iter().zip(&case.values);
        let pin = |name: &str| named().find(|(own, _)| own.name == name).map_or(f64::NAN, |(_, value)| value.centre);
        self.plan.statement.variables.iter().map(|variable| pin(&variable.name)).collect()
    }

    pub fn at_witness(&self, ops: &[Op], other: &Plan, witness: &Case) -> Option<Sample> {
        let space = self.space();
        let mut unit = Points::new(space.dimensions(), 0, false).next();
        let case = space.draw(&Case::default(), &mut unit, Pins::Values(&self.pins(other, witness)), true).ok()?;
        self.sample(ops, &Case { history: witness.history.clone().or(case.history), ..case })
    }

    /// Where few cases meet the hypotheses, later draws keep half of the witness's values.
    pub fn drawn(&self, ops: &[Op], other: &Plan, witness: &Case, most: usize, seed: u64) -> Vec<Sample> {
        let (space, known) = (self.space(), self.pins(other, witness));
        let (count, draws) = match self.plan.cost {
            _ if space.dimensions() == 0 => (0, 0),
            Cost::Algebra | Cost::Numerics if other.statement.graph.is_closed(other.statement.given) => {
                (most, MAX_DRAWS)
            }
            Cost::Algebra | Cost::Numerics => (most, 4 * most),
            _ if other.statement.graph.is_closed(other.statement.given) => (most.min(6), MAX_DRAWS),
            _ => (most.min(6), 12),
        };
        let (mut points, mut random) = (Points::new(space.dimensions(), seed, false), fastrand::Rng::with_seed(seed));
        let draw = |index: usize| {
            let pin = |value: &f64| if 2 * index > draws && random.bool() { *value } else { f64::NAN };
            let pins: Vec<f64> = known.iter().map(pin).collect();
            self.sample(ops, &space.draw(&Case::default(), &mut points.next(), Pins::Values(&pins), true).ok()?)
        };
        (0..draws).filter_map(draw).take(count).collect()
    }

    fn sample(&self, ops: &[Op], case: &Case) -> Option<Sample> {
        let evaluator = Evaluator::new(&self.plan, case, Effort::Usual);
        if !evaluator.judge_with(Ties::Loose, self.plan.statement.given, Route::Lead).level.is_true() {
            return None;
        }
        let leaf = |meaning: &Option<Meaning>| meaning.and_then(|meaning| measure(&evaluator, meaning));
        let leaves: Vec<Leaf> = self.meanings.iter().map(|meaning| leaf(meaning).unwrap_or(Leaf::UNKNOWN)).collect();
        let mut random = fastrand::Rng::with_seed(0);
        let mut noise = vec![0.0; ops.len()];
        let plain = run(ops, &leaves, &noise, || 0.0);
        for _ in 0..JITTER_RUNS {
            let shaken = run(ops, &leaves, &noise, || 2.0 * random.f64() - 1.0);
            for (noise, (a, b)) in noise.iter_mut().zip(plain.iter().zip(shaken)) {
                *noise = noise.max(SAFETY * (a - b).l1_norm());
            }
        }
        Some(Sample { values: run(ops, &leaves, &noise, || 0.0), noise })
    }
}

struct Leaf {
    value: Value,
    error: f64,
}

impl Leaf {
    const UNKNOWN: Self = Self { value: UNDEFINED, error: 0.0 };
}

fn measure(evaluator: &Evaluator, meaning: Meaning) -> Option<Leaf> {
    let number = |id| evaluator.number(id, Route::Lead).ok().filter(|value| value.width().is_finite());
    Some(match meaning {
        Meaning::Condition(id) => {
            Leaf { value: of_truth(evaluator.judge_with(Ties::Loose, id, Route::Lead).level.decided()), error: 0.0 }
        }
        Meaning::Count(id) => Leaf { value: number(id)?.mid().into(), error: 0.0 },
        Meaning::Number(term) => {
            let (re, im) = (number(term.re)?, term.im.map_or(Some(crate::numeric::Interval::ZERO), number)?);
            Leaf { value: Value::new(re.mid(), im.mid()), error: re.width() + im.width() }
        }
    })
}

/// `shake` gives the share of its error, from -1 to 1, by which each value is moved.
fn run(ops: &[Op], leaves: &[Leaf], noise: &[f64], mut shake: impl FnMut() -> f64) -> Vec<Value> {
    let mut values = Vec::with_capacity(ops.len());
    for op in ops {
        values.push(match op {
            Op::Leaf(leaf) => leaves[*leaf].value + leaves[*leaf].error * shake(),
            Op::Unary(..) | Op::Binary(..) => op.value(&values, noise) * (1.0 + JITTER * shake()),
            _ => op.value(&values, noise),
        });
    }
    values
}
