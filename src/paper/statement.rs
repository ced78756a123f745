//! A claim with every name resolved: formulas, the questions that they put to the model, and their quantifiers.

use super::Place;
use super::document::Quantity;
use super::question::{Census, Point, Question, Region};
use crate::formula::{CallId, Graph, Id, Node, Program, Term, Var};
use crate::model::System;
use indexmap::IndexMap;
use rustc_hash::FxHashMap;
use std::sync::Arc;

#[derive(Debug, Default)]
pub struct Tables {
    /// By [`CallId`].
    pub questions: Vec<Question>,
    pub systems: Vec<System>,
    /// By system.
    pub parameter_names: Vec<Vec<String>>,
    pub programs: Vec<Arc<Program>>,
    /// The model's and the solver's functions, each as written.
    pub labels: IndexMap<String, Meaning>,
    pub relations: Vec<WrittenRelation>,
    /// For each of the two comparisons that make up a `~`, its tolerance.
    pub bands: FxHashMap<Id, Id>,
    /// By the equality that each stands in for.
    pub mode_tests: FxHashMap<Id, ModeTest>,
    /// The definitions used, by their heads. Coordinates are `E.x`.
    pub definitions: IndexMap<String, String>,
    /// The initial data used, by their heads: `x(t)` and `x(0)`.
    pub history: IndexMap<String, String>,
    /// The assumed and fitted values used, each as `name = value (origin)`.
    pub assumed: Vec<String>,
}

#[derive(Debug)]
pub struct Statement {
    pub graph: Graph,
    pub tables: Tables,
    /// A variable's range depends only on those before it.
    pub variables: Vec<Variable>,
    /// The outermost first.
    pub layers: Vec<Layer>,
    pub given: Id,
    pub assert: Id,
    pub states: Vec<String>,
    /// For each variable that a question runs over, the nodes that change with it, in order.
    pub dependents: FxHashMap<Var, Vec<Id>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Meaning {
    Number(Term),
    /// A number that is always whole.
    Count(Id),
    Condition(Id),
}

impl Meaning {
    /// For a complex number, that of its real part.
    pub fn node(self) -> Id {
        match self {
            Self::Number(term) => term.re,
            Self::Count(id) | Self::Condition(id) => id,
        }
    }
}

/// How simulation tests a printed characteristic function: it must vanish at each mode that is measured.
#[derive(Clone, Debug)]
pub struct ModeTest {
    pub point: Point,
    /// The mode's rate and frequency.
    pub mode: [Var; 2],
    /// The real and imaginary part of what must vanish.
    pub residual: [Id; 2],
}

/// One link of a chain, as written.
#[derive(Clone, Debug)]
pub struct WrittenRelation {
    pub text: String,
    pub sides: [String; 2],
    pub left: Term,
    pub right: Term,
    pub condition: Id,
    /// For `~` and a literal: true if the literal is the value cut short.
    pub if_truncated: Option<Id>,
}

#[derive(Clone, Debug)]
pub struct Layer {
    /// `None` for the values that the paper does not print.
    pub kind: Option<Quantity>,
    /// Indexes [`Statement::variables`].
    pub variables: std::ops::Range<usize>,
    /// Where histories are drawn from, if this layer quantifies them.
    pub histories: Option<Region>,
}

#[derive(Clone, Debug)]
pub struct Variable {
    pub name: String,
    pub node: Var,
    pub over: Domain,
    pub is_parameter: bool,
    /// Variables are shown in the order in which the file declares them.
    pub declared_at: Place,
    /// The file's own value, for a parameter that has one.
    pub usual: Option<Id>,
}

#[derive(Clone, Debug)]
pub enum Domain {
    Reals(Span),
    Integers(Span),
    /// The variable is a position in the census.
    Equilibria(Census),
}

#[derive(Clone, Debug)]
pub struct Span {
    pub low: Id,
    pub high: Id,
    pub written: [String; 2],
}

impl Variable {
    pub fn span(&self) -> Option<&Span> {
        match &self.over {
            Domain::Reals(span) | Domain::Integers(span) => Some(span),
            Domain::Equilibria(_) => None,
        }
    }

    pub fn is_real(&self) -> bool {
        matches!(self.over, Domain::Reals(_))
    }
}

impl Statement {
    pub fn question(&self, call: CallId) -> &Question {
        &self.tables.questions[call.0]
    }

    pub fn question_at(&self, id: Id) -> Option<&Question> {
        match self.graph.node(id) {
            Node::Call(call) => Some(self.question(call)),
            _ => None,
        }
    }

    /// The questions that `roots` depend on, each after those that it needs.
    pub fn questions_in(&self, roots: &[Id]) -> impl Iterator<Item = (Id, &Question)> + use<'_> {
        let reached = self.graph.reach_through(roots, |id| self.graph.has_call(id));
        reached.into_iter().filter_map(|id| Some((id, self.question_at(id)?)))
    }

    /// A call as it was written.
    pub fn label_of(&self, call: Id) -> Option<&str> {
        self.tables.labels.iter().find(|(_, meaning)| meaning.node() == call).map(|(label, _)| &**label)
    }

    pub fn name_of(&self, node: Var) -> Option<&str> {
        self.variables.iter().find(|variable| variable.node == node).map(|variable| &*variable.name)
    }
}
