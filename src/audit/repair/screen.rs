//! Tries edits on the samples, working out again only what they change.

use super::edit::{Edit, Shape};
use super::printed::PartId;
use super::samples::Sample;
use super::suspect::{Suspect, Use};
use super::tape::{Op, Slot, UNDEFINED, Value, all, binary, compare, of_truth, truth, unary};
use crate::formula::syntax::{Connective, Relation};
use crate::numeric::{Binary, Unary};
use std::cell::{Cell, RefCell};

/// Operations that the search for one claim's repairs may take.
const MAX_OPERATIONS: usize = 20_000_000;

pub struct Screen<'a> {
    pub ops: &'a [Op],
    /// The conditions that must all be true.
    pub roots: Vec<Slot>,
    /// The slots that the roots need.
    pub is_live: Vec<bool>,
    /// The first is one in which the claim, as printed, is plainly false.
    pub samples: Vec<Sample>,
    /// By sample: its values, edited for the span of one trial.
    scratch: RefCell<Vec<Vec<Value>>>,
    operations: Cell<usize>,
}

/// The slots to work out again when some parts of a formula change.
pub struct Reach<'s> {
    suspect: &'s Suspect<'s>,
    steps: Vec<Step<'s>>,
}

struct Step<'s> {
    slot: Slot,
    op: Op,
    part: Option<(PartId, &'s Use)>,
}

pub fn needed_by(ops: &[Op], roots: &[Slot]) -> Vec<bool> {
    let mut is_needed = vec![false; ops.len()];
    roots.iter().for_each(|root| is_needed[*root] = true);
    for (slot, op) in ops.iter().enumerate().rev() {
        if is_needed[slot] {
            op.operands().for_each(|operand| is_needed[operand] = true);
        }
    }
    is_needed
}

impl<'a> Screen<'a> {
    /// `None` if the claim fails in no sample, as when it is false by less than doubles can show. The last sample is
    /// the witness, whose round values make it a poor one to solve from.
    pub fn new(ops: &'a [Op], roots: Vec<Slot>, samples: Vec<Sample>) -> Option<Self> {
        let is_live = needed_by(ops, &roots);
        let mut screen = Self { ops, roots, is_live, samples, scratch: RefCell::default(), operations: Cell::new(0) };
        let clearness = |(index, sample): (usize, &Sample)| {
            let gap = screen.broken_equality(&sample.values).map_or(0.0, |[a, b]| {
                let (left, right) = (sample.values[a], sample.values[b]);
                (left - right).l1_norm()
                    / (sample.noise[a] + sample.noise[b] + 1e-12 * (left.l1_norm() + right.l1_norm()))
            });
            let is_witness = index + 1 == screen.samples.len();
            (screen.truth(&sample.values) == Some(false)).then_some((index, if is_witness { -1.0 } else { gap }))
        };
        let (lead, _) = screen.samples.iter().enumerate().filter_map(clearness).max_by(|a, b| a.1.total_cmp(&b.1))?;
        screen.samples[..=lead].rotate_right(1);
        screen.scratch = RefCell::new(screen.samples.iter().map(|sample| sample.values.clone()).collect());
        Some(screen)
    }

    pub fn add(&mut self, sample: Sample) {
        self.scratch.get_mut().push(sample.values.clone());
        self.samples.push(sample);
    }

    pub fn is_spent(&self) -> bool {
        self.operations.get() > MAX_OPERATIONS
    }

    pub fn spend(&self, operations: usize) {
        self.operations.set(self.operations.get() + operations);
    }

    fn truth(&self, values: &[Value]) -> Option<bool> {
        all(self.roots.iter().map(|root| truth(values[*root])))
    }

    /// The first comparison or equivalence that is false and makes the assertion so.
    pub fn broken(&self, values: &[Value]) -> Option<Op> {
        let is_false = |slot: &Slot| truth(values[*slot]) == Some(false);
        let mut slot = self.roots.iter().copied().find(is_false)?;
        loop {
            slot = match self.ops[slot] {
                Op::Copy(inner) | Op::Logic(Connective::Implies, _, inner) => inner,
                Op::Logic(Connective::And, a, b) => [a, b].into_iter().find(is_false)?,
                op => return Some(op),
            }
        }
    }

    pub fn broken_equality(&self, values: &[Value]) -> Option<[Slot; 2]> {
        match self.broken(values)? {
            Op::Compare(Relation::Equal, a, b) => Some([a, b]),
            _ => None,
        }
    }

    pub fn reach<'s>(&self, suspect: &'s Suspect<'s>, parts: &[PartId]) -> Reach<'s> {
        let end = self.roots.iter().max().map_or(0, |last| last + 1);
        let mut places = vec![None; end];
        for (own, part) in suspect.uses.iter().flat_map(|own| parts.iter().map(move |part| (own, *part))) {
            if let Some(place) = own.slots[part].and_then(|slot| places.get_mut(slot)) {
                *place = Some((part, own));
            }
        }
        let (mut changes, mut steps) = (vec![false; end], Vec::new());
        let start = places.iter().position(Option::is_some).unwrap_or(end);
        for slot in (start..end).filter(|slot| self.is_live[*slot]) {
            let op = self.ops[slot];
            changes[slot] = places[slot].is_some() || op.operands().any(|operand| changes[operand]);
            steps.extend(changes[slot].then_some(Step { slot, op, part: places[slot] }));
        }
        self.spend(end / 4);
        Reach { suspect, steps }
    }

    /// Looks at the values of one sample with `edits` made, all of which lie in the parts of `reach`.
    pub fn trying<T>(&self, sample: usize, reach: &Reach, edits: &[Edit], look: impl FnOnce(&[Value]) -> T) -> T {
        let mut scratch = self.scratch.borrow_mut();
        let (values, Sample { values: printed, noise }) = (&mut scratch[sample], &self.samples[sample]);
        for &Step { slot, op, part } in &reach.steps {
            values[slot] = op.value(values, noise);
            if let Some((part, own)) = part
                && let Some(edit) = edits.iter().find(|edit| edit.part == part)
            {
                values[slot] = Reading { suspect: reach.suspect, own, part, values, noise }.of(&edit.shape);
            }
        }
        let seen = look(values);
        reach.steps.iter().for_each(|step| values[step.slot] = printed[step.slot]);
        self.spend(reach.steps.len());
        seen
    }

    /// The value of one edit's part in the first sample.
    pub fn value_of(&self, suspect: &Suspect, edit: &Edit) -> Value {
        let Sample { values, noise } = &self.samples[0];
        Reading { suspect, own: &suspect.uses[0], part: edit.part, values, noise }.of(&edit.shape)
    }

    /// True in the first sample and in most, and false in none.
    pub fn passes(&self, reach: &Reach, edits: &[Edit]) -> bool {
        let mut undefined = 0;
        for sample in 0..self.samples.len() {
            match self.trying(sample, reach, edits, |values| self.truth(values)) {
                Some(true) => {}
                None if sample > 0 => undefined += 1,
                _ => return false,
            }
        }
        2 * undefined <= self.samples.len()
    }

    /// Whether the edits only take the substance out: a factor or a premise of their formula is zero in every sample.
    pub fn is_emptied(&self, reach: &Reach, edits: &[Edit]) -> bool {
        let guards = |step: &Step| match step.op {
            Op::Binary(Binary::Mul, a, b) => vec![a, b],
            Op::Binary(Binary::Div, a, _) | Op::Logic(Connective::Implies, a, _) => vec![a],
            _ => Vec::new(),
        };
        let vanishes = |value: Value, was: Value| value.l1_norm() <= 1e-13 * was.l1_norm();
        let is_own = |step: &&Step| reach.suspect.uses.iter().any(|own| own.slots.contains(&Some(step.slot)));
        let mut slots: Vec<Slot> = reach.steps.iter().filter(is_own).flat_map(guards).collect();
        slots.retain(|slot| self.samples.iter().any(|sample| sample.values[*slot] != Value::ZERO));
        for (index, sample) in self.samples.iter().enumerate() {
            self.trying(index, reach, edits, |values| {
                slots.retain(|slot| vanishes(values[*slot], sample.values[*slot]))
            });
        }
        !slots.is_empty()
    }

    /// Whether the edits change an equivalence whose sides are then the same in every sample. Any formula of one sign
    /// would do for that.
    pub fn is_one_sided(&self, reach: &Reach, edits: &[Edit]) -> bool {
        let is_constant = |side: Slot| {
            let truths =
                (0..self.samples.len()).filter_map(|own| self.trying(own, reach, edits, |all| truth(all[side])));
            truths.collect::<std::collections::BTreeSet<bool>>().len() < 2
        };
        !edits.iter().all(|edit| matches!(edit.shape, Shape::Relations(_)))
            && reach.steps.iter().any(|step| matches!(step.op, Op::Logic(Connective::Iff, a, _) if is_constant(a)))
    }

    /// How much room the edited inequalities leave, on average. A bound in a paper is seldom far from sharp.
    pub fn slack(&self, reach: &Reach, edits: &[Edit]) -> f64 {
        let room = |values: &[Value], step: &Step| match step.op {
            Op::Compare(relation, a, b) if relation != Relation::Equal => {
                Some((values[a] - values[b]).l1_norm().ln_1p()).filter(|room| room.is_finite())
            }
            _ => None,
        };
        let total = |values: &[Value]| reach.steps.iter().filter_map(|step| room(values, step)).sum::<f64>();
        (0..self.samples.len()).map(|sample| self.trying(sample, reach, edits, total)).sum::<f64>()
            / self.samples.len() as f64
    }
}

/// The values that a shape is made of, in one use of a formula.
struct Reading<'r> {
    suspect: &'r Suspect<'r>,
    own: &'r Use,
    part: PartId,
    values: &'r [Value],
    noise: &'r [f64],
}

impl Reading<'_> {
    fn of(&self, shape: &Shape) -> Value {
        let at = |slot: Option<Slot>| slot.map_or(UNDEFINED, |slot| self.values[slot]);
        match shape {
            Shape::Part(part) => at(self.own.slots[*part]),
            Shape::Symbol(symbol) => at(self.own.symbols[*symbol]),
            Shape::Whole(number) => f64::from(*number).into(),
            Shape::Literal(number, _) => number.into(),
            Shape::Value(value) => *value,
            Shape::Negated(inner) => -self.of(inner),
            Shape::Arithmetic(operator, a, b) => binary(operator.operation(), self.of(a), self.of(b)),
            Shape::Call(name, arguments) => match (Unary::named(name), Binary::named(name), &arguments[..]) {
                (Some(function), _, [a]) => unary(function, self.of(a)),
                (_, Some(operation), [a, b]) => binary(operation, self.of(a), self.of(b)),
                _ => UNDEFINED,
            },
            Shape::Relations(relations) => {
                let link = |(sides, relation): (&[PartId], &Relation)| {
                    let (a, b) = (self.own.slots[sides[0]]?, self.own.slots[sides[1]]?);
                    compare(*relation, self.values[a], self.values[b], self.noise[a] + self.noise[b])
                };
                let links = self.suspect.printed.parts[self.part].children.windows(2).zip(relations).map(link);
                of_truth(all(links))
            }
        }
    }
}
