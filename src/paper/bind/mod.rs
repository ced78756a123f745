//! Resolves the names in a claim, and checks what they are used for.
//!
//! A mistake is recorded and the work goes on, so that all of them are reported at once. Whatever depends on a
//! mistake is `None`, and raises no further message.

mod calculus;
mod context;
mod expression;
mod file;
mod functions;
mod local;
mod matrices;
mod modes;
mod names;
mod points;
mod quantifiers;
mod solution;
mod states;
mod system;

pub use file::mistakes_outside_claims;
pub use functions::function_reference;

use super::document::{Claim, Document, Formula};
use super::question::Question;
use super::statement::{Meaning, Statement, Tables};
use super::{Mistake, Place};
use crate::formula::syntax::{Expr, Span};
use crate::formula::{Graph, Id, Var};
use context::{Context, Frames};
use rustc_hash::{FxHashMap, FxHashSet};

pub fn bind(document: &Document, claim: &Claim) -> Result<Statement, Vec<Mistake>> {
    let mut binder = Binder::new(document, claim);
    let context = binder.claim_context();
    binder.check_claim_keys(context);
    let given = match &claim.given {
        Some(given) => binder.condition(&given.expr, &Site::new(given, context)),
        None => Some(binder.graph.boolean(true)),
    };
    let assert = binder.condition(&claim.assert.expr, &Site::new(&claim.assert, context));
    binder.finish(given, assert)
}

/// A formula that may be a number, as the one label of a statement that asserts nothing.
pub fn bind_value(document: &Document, claim: &Claim) -> Result<(Statement, Meaning), Vec<Mistake>> {
    let mut binder = Binder::new(document, claim);
    let context = binder.claim_context();
    binder.check_claim_keys(context);
    let meaning = binder.meaning(&claim.assert.expr, &Site::new(&claim.assert, context));
    let uses = meaning.map(|meaning| binder.condition_using(meaning));
    let given = binder.graph.boolean(true);
    let statement = binder.finish(Some(given), uses)?;
    meaning.map(|meaning| (statement, meaning)).ok_or_else(Vec::new)
}

/// The claim's quantifiers and hypotheses, with `formulas` in place of its assertion. One with a mistake is `None`.
pub fn bind_beside(
    document: &Document,
    claim: &Claim,
    formulas: &[Formula],
) -> Option<(Statement, Vec<Option<Meaning>>)> {
    let mut binder = Binder::new(document, claim);
    let context = binder.claim_context();
    let given = match &claim.given {
        Some(given) => binder.condition(&given.expr, &Site::new(given, context)),
        None => Some(binder.graph.boolean(true)),
    };
    let meanings: Vec<_> = formulas.iter().map(|own| binder.meaning(&own.expr, &Site::new(own, context))).collect();
    binder.mistakes.clear();
    let uses: Vec<Id> = meanings.iter().flatten().map(|meaning| binder.condition_using(*meaning)).collect();
    let uses = binder.graph.all(uses);
    Some((binder.finish(given, Some(uses)).ok()?, meanings))
}

/// Where an expression stands.
#[derive(Clone)]
struct Site<'a> {
    formula: &'a Formula,
    context: Context,
    /// The arguments of the definition that it is in.
    locals: Vec<Local<'a>>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Local<'a> {
    name: &'a str,
    meaning: Option<Meaning>,
}

impl<'a> Site<'a> {
    fn new(formula: &'a Formula, context: Context) -> Self {
        Self { formula, context, locals: Vec::new() }
    }

    fn within(&self, context: Context) -> Self {
        Self { context, ..self.clone() }
    }

    fn place(&self, span: Span) -> Place {
        self.formula.place_of(span)
    }

    fn local(&self, name: &str) -> Option<Option<Meaning>> {
        self.locals.iter().rev().find(|local| local.name == name).map(|local| local.meaning)
    }

    /// The expression in the user's own spelling, unless that is LaTeX.
    fn written(&self, expr: &Expr) -> String {
        let text = self.formula.text.get(expr.span.start..expr.span.end);
        let is_plain = |text: &&str| crate::formula::parse(text).is_ok() && !self.formula.text.contains('$');
        text.filter(is_plain).map_or_else(|| expr.to_string(), str::to_owned)
    }
}

struct Binder<'a> {
    document: &'a Document,
    claim: &'a Claim,
    graph: Graph,
    tables: Tables,
    mistakes: Vec<Mistake>,
    frames: Frames,
    expansions: names::Expansions<'a>,
    clock: states::Clock,
    templates: system::Templates,
    variables: quantifiers::Variables,
    asked: FxHashMap<(Question, Option<Id>), Id>,
    compiled: FxHashMap<Vec<Id>, usize>,
    running: FxHashSet<Var>,
    /// When a definition is checked apart from any claim: the names that some claim or variant could supply.
    supplied_elsewhere: Option<&'a FxHashSet<String>>,
}

impl<'a> Binder<'a> {
    fn new(document: &'a Document, claim: &'a Claim) -> Self {
        let mut graph = Graph::default();
        Self {
            document,
            claim,
            variables: quantifiers::Variables::new(&mut graph),
            graph,
            tables: Tables::default(),
            mistakes: Vec::new(),
            frames: Frames::default(),
            expansions: names::Expansions::default(),
            clock: states::Clock::default(),
            templates: system::Templates::default(),
            asked: FxHashMap::default(),
            compiled: FxHashMap::default(),
            running: FxHashSet::default(),
            supplied_elsewhere: None,
        }
    }

    fn condition_using(&mut self, meaning: Meaning) -> Id {
        match meaning {
            Meaning::Number(term) => self.graph.terms_equal(term, term),
            Meaning::Count(count) => self.graph.terms_equal(count.into(), count.into()),
            Meaning::Condition(condition) => condition,
        }
    }

    fn fail<T>(&mut self, mistake: Mistake) -> Option<T> {
        if !self.mistakes.contains(&mistake) {
            self.mistakes.push(mistake);
        }
        None
    }

    fn refuse<T>(&mut self, place: Place, message: impl Into<String>) -> Option<T> {
        self.fail(Mistake::new(place, message))
    }

    /// A mistake that a claim could mend by what it supplies, and so none in a definition on its own.
    fn lacking<T>(&mut self, mistake: Mistake) -> Option<T> {
        if self.supplied_elsewhere.is_some() { None } else { self.fail(mistake) }
    }

    fn ask(&mut self, question: Question, closed_form: Option<Id>) -> Id {
        let bound = question.bound();
        self.ask_over(question, bound, closed_form)
    }

    fn ask_over(&mut self, question: Question, bound: Vec<Var>, closed_form: Option<Id>) -> Id {
        let entry = (question, closed_form);
        if let Some(id) = self.asked.get(&entry) {
            return *id;
        }
        self.running.extend(&bound);
        let id = self.graph.call(entry.0.inputs(), bound, closed_form);
        self.tables.questions.push(entry.0.clone());
        self.asked.insert(entry, id);
        id
    }

    /// See the head of [`super::question`]. The system is an input because two systems may share their parameters.
    fn key(&mut self, system: usize, inputs: &[&[Id]], bound: Vec<Var>) -> Id {
        let system = self.graph.constant(system.into());
        // A key's closed form is never read. It keeps a formula that is pure algebra from counting as open.
        self.ask_over(Question::Key([&[system][..], &inputs.concat()].concat()), bound, Some(system))
    }

    fn finish(mut self, given: Option<Id>, assert: Option<Id>) -> Result<Statement, Vec<Mistake>> {
        let given = given.map(|given| self.cheapest_first(given));
        let assert = assert.map(|assert| self.cheapest_first(assert));
        let roots: Vec<Id> = given.into_iter().chain(assert).collect();
        let quantified = self.layers(&roots);
        let (Some(given), Some(assert), Some((variables, layers)), true) =
            (given, assert, quantified, self.mistakes.is_empty())
        else {
            return Err(self.mistakes);
        };
        self.add_mode_tests(given, assert, &variables, &layers);
        let states = self.equations(self.claim_context()).keys().cloned().collect();
        let dependents = self.running.iter().map(|variable| (*variable, self.graph.dependents(*variable))).collect();
        Ok(Statement { graph: self.graph, tables: self.tables, variables, layers, given, assert, states, dependents })
    }

    /// A conjunction whose algebra is tried before anything is solved or simulated.
    fn cheapest_first(&mut self, condition: Id) -> Id {
        let mut parts = self.graph.conjuncts(condition);
        parts.sort_by_key(|part| !self.graph.is_closed(*part));
        self.graph.all(parts)
    }
}

/// Binds every item before it gives up, so that each of their mistakes is seen.
fn each<T, U>(items: impl IntoIterator<Item = T>, bind: impl FnMut(T) -> Option<U>) -> Option<Vec<U>> {
    items.into_iter().map(bind).collect::<Vec<_>>().into_iter().collect()
}
