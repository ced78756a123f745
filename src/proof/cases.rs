//! Proof by contradiction, case by case: a semantic tableau whose branches are closed by exact algebra.
//!
//! The hypotheses are taken as true and the assertion as false. A comparison that is true or false has both sides
//! defined, so each case may also assume the domain of every function in its comparisons.

use super::algebra::{Algebra, Assumption, Budget, Effort, Signs, Step, Stop, Variables};
use crate::formula::{Graph, Id, Node, Order, Var};

const MAX_SPLITS: usize = 24;
const STEPS_PER_CASE: usize = 200;
/// A hypothesis that takes more to translate is left out, which saves the budget for the assertion.
const STEPS_PER_HYPOTHESIS: usize = 70_000;
const STEPS_PER_LEMMA: usize = 5_000;

/// That `bounds` and `given` imply `assert`.
pub struct Statement {
    pub graph: Graph,
    pub bounds: Id,
    pub given: Id,
    pub assert: Id,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Bound,
    Hypothesis,
    Denial,
}

/// A condition with the truth value that it is taken to have.
#[derive(Clone, Copy)]
struct Literal {
    condition: Id,
    holds: bool,
    role: Role,
}

#[derive(Clone)]
struct Case<'a> {
    graph: &'a Graph,
    algebra: Algebra<'a>,
    /// Taken from the end.
    pending: Vec<Literal>,
    /// Pairs of which at least one holds. They wait until nothing else is left.
    alternatives: Vec<[Literal; 2]>,
    splits: usize,
}

pub fn holds(statement: &Statement, variables: &Variables, budget: &Budget) -> bool {
    let Statement { graph, bounds, given, assert } = &statement.with_equalities_substituted();
    let literals = [(*assert, false, Role::Denial), (*given, true, Role::Hypothesis), (*bounds, true, Role::Bound)];
    let pending = literals.map(|(condition, holds, role)| Literal { condition, holds, role }).to_vec();
    Case { graph, algebra: Algebra::new(graph, variables, budget), pending, alternatives: Vec::new(), splits: 0 }
        .into_contradiction()
}

impl Statement {
    /// Where a hypothesis gives a variable as a formula, that is put for it everywhere, inside functions too.
    fn with_equalities_substituted(&self) -> Self {
        let (mut graph, mut roots) = (self.graph.clone(), vec![self.bounds, self.given, self.assert]);
        loop {
            let mut parts = roots[..2].iter().flat_map(|root| graph.conjuncts(*root));
            let solved = parts.find_map(|part| solved_form(&graph, part));
            match solved.and_then(|solved| graph.substitute(&roots, &[solved])) {
                Some(substituted) => roots = substituted,
                None => return Self { graph, bounds: roots[0], given: roots[1], assert: roots[2] },
            }
        }
    }
}

fn solved_form(graph: &Graph, condition: Id) -> Option<(Var, Id)> {
    let Node::Compare(Order::Equal, a, b) = graph.node(condition) else { return None };
    let is_solved =
        |(left, right): &(Id, Id)| matches!(graph.node(*left), Node::Variable(_)) && !graph.depends_on(*right, *left);
    [(a, b), (b, a)].into_iter().find(is_solved)
}

impl Case<'_> {
    fn into_contradiction(mut self) -> bool {
        while let Some(literal) = self.pending.pop() {
            if self.algebra.budget.spend(2).is_err() {
                return false;
            }
            match self.take(literal) {
                // To leave an assumption out is always sound.
                Ok(()) | Err(Stop::TooLarge) => {}
                // An assertion that is undefined everywhere is not proved.
                Err(Stop::Undefined) if literal.role == Role::Denial && self.splits == 0 => return false,
                Err(Stop::Undefined | Stop::Impossible) => return true,
                Err(Stop::NeedsSign(factor, cases)) => {
                    self.pending.push(literal);
                    return self.each_into_contradiction(cases, |case, signs| case.algebra.suppose(&factor, signs));
                }
                Err(Stop::NeedsCondition(condition)) => {
                    self.pending.push(literal);
                    return self.each_into_contradiction([true, false], |case, holds| {
                        case.algebra.decisions.insert(condition, holds);
                        case.pending.push(Literal { condition, holds, role: Role::Hypothesis });
                        Ok(())
                    });
                }
            }
        }
        match self.alternatives.pop() {
            None => self.algebra.is_contradictory(),
            Some(pair) => self.each_into_contradiction(pair, |case, literal| {
                case.pending.push(literal);
                Ok(())
            }),
        }
    }

    fn each_into_contradiction<T>(
        &self,
        cases: impl IntoIterator<Item = T>,
        enter: impl Fn(&mut Self, T) -> Step<()>,
    ) -> bool {
        cases.into_iter().all(|choice| {
            if self.splits == MAX_SPLITS || self.algebra.budget.spend(STEPS_PER_CASE).is_err() {
                return false;
            }
            let mut case = Self { splits: self.splits + 1, ..self.clone() };
            matches!(enter(&mut case, choice), Err(Stop::Impossible)) || case.into_contradiction()
        })
    }

    fn take(&mut self, literal: Literal) -> Step<()> {
        let part = |condition: Id| Literal { condition, ..literal };
        match (self.graph.node(literal.condition), literal.holds) {
            (Node::Bool(value), holds) if value != holds => return Err(Stop::Impossible),
            (Node::Not(a), holds) => self.pending.push(Literal { holds: !holds, ..part(a) }),
            (Node::And(a, b), true) | (Node::Or(a, b), false) => self.pending.extend([part(b), part(a)]),
            (Node::And(a, b), false) | (Node::Or(a, b), true) => self.alternatives.push([part(a), part(b)]),
            (Node::Compare(order, a, b), holds) => {
                let signs = if holds { Signs::meeting(order) } else { !Signs::meeting(order) };
                let limit = if literal.role == Role::Denial { usize::MAX } else { STEPS_PER_HYPOTHESIS };
                let effort = if literal.role == Role::Bound { Effort::Glance } else { Effort::Search };
                return self.algebra.budget.within(limit, || self.compare(a, b, signs, effort));
            }
            _ => {}
        }
        Ok(())
    }

    fn compare(&mut self, a: Id, b: Id, signs: Signs, effort: Effort) -> Step<()> {
        self.take_lemmas()?;
        let (a, b) = (self.algebra.translate(a)?, self.algebra.translate(b)?);
        let value = self.algebra.difference(&b, &a)?;
        self.take_lemmas()?;
        self.algebra.assume(&Assumption { value, signs }, effort)?;
        self.take_lemmas()
    }

    /// A lemma that would need a split is left out.
    fn take_lemmas(&mut self) -> Step<()> {
        while let Some(lemma) = self.algebra.lemmas.pop() {
            self.algebra.budget.spend(10)?;
            let outcome = self.algebra.budget.within(STEPS_PER_LEMMA, || self.algebra.assume(&lemma, Effort::Glance));
            if matches!(outcome, Err(Stop::Impossible)) {
                return outcome;
            }
        }
        Ok(())
    }
}
