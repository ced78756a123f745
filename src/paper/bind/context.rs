//! What the names in a formula stand for, apart from its own arguments.

use super::Binder;
use crate::formula::{Id, Var};
use crate::paper::document::{Formula, Named, Overridable, Parameter, Placed, Scope};
use indexmap::IndexSet;
use rustc_hash::FxHashMap;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Context {
    /// A position among the variants; `None` for the file's own system.
    pub variant: Option<usize>,
    pub values: Values,
    /// The innermost override.
    pub frame: Option<FrameId>,
    pub states: States,
    /// What `t` is, and when a state with no time is read.
    pub moment: Option<Id>,
}

/// Where parameters get their values.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Values {
    Claim,
    /// The file's own, whatever the claim fixes or varies.
    File,
    /// The claim's `at`, over the file's own.
    Fixed,
    /// None yet: a system is compiled once, for all values.
    Placeholders,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum States {
    /// Free variables, or the solution at stated times.
    Stated,
    /// Constant in time: in a region, or at an equilibrium.
    Held,
    /// Moving with time. Depth 0 is a system's equations, and each `always` or the like goes one deeper.
    Moving { depth: usize },
    /// There are none: in a history, or a parameter's value.
    Absent,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct FrameId(usize);

#[derive(PartialEq, Eq, Hash)]
struct Frame {
    outer: Option<FrameId>,
    name: String,
    value: Id,
}

/// Names given other values, for the span of one call. Equal overrides share a frame, and so share their work.
#[derive(Default)]
pub struct Frames {
    frames: IndexSet<Frame>,
    running: FxHashMap<(Option<FrameId>, String), Var>,
}

impl Frames {
    pub fn value(&self, frame: Option<FrameId>, name: &str) -> Option<Id> {
        let at = |frame: Option<FrameId>| frame.map(|frame| &self.frames[frame.0]);
        std::iter::successors(at(frame), |frame| at(frame.outer)).find(|f| f.name == name).map(|frame| frame.value)
    }

    pub fn overriding(&mut self, context: Context, name: &str, value: Id) -> Context {
        let (position, _) = self.frames.insert_full(Frame { outer: context.frame, name: name.to_owned(), value });
        Context { frame: Some(FrameId(position)), ..context }
    }
}

impl Context {
    /// For a formula that has one value, whatever the time and the states.
    pub fn timeless(self) -> Self {
        Self { states: States::Stated, moment: None, ..self }
    }

    pub fn with_values(self, values: Values) -> Self {
        Self { values, frame: None, ..self.timeless() }
    }
}

impl<'a> Binder<'a> {
    pub fn claim_context(&self) -> Context {
        let variant = self.claim.variant.as_ref().and_then(|name| self.document.variants.get_index_of(&name.value));
        Context { variant, values: Values::Claim, frame: None, states: States::Stated, moment: None }
    }

    /// A variable for `name` to run over, unlike that of any call around it.
    pub fn running_variable(&mut self, context: Context, name: &str) -> Var {
        *self.frames.running.entry((context.frame, name.to_owned())).or_insert_with(|| self.graph.variable())
    }

    /// The variant, if any, and then the file's own system.
    pub fn scopes(&self, context: Context) -> impl Iterator<Item = &'a Scope> + use<'a> {
        let document = self.document;
        context.variant.map(|position| &document.variants[position].value).into_iter().chain([&document.main])
    }

    /// The scopes whose region, history and equilibria apply: those about the same states.
    pub fn like_scopes(&self, context: Context) -> impl Iterator<Item = &'a Scope> + use<'a> {
        let states = self.equations(context);
        self.scopes(context).filter(move |scope| {
            let theirs = &scope.equations;
            theirs.is_empty() || (theirs.len() == states.len() && theirs.keys().all(|name| states.contains_key(name)))
        })
    }

    pub fn equations(&self, context: Context) -> &'a Named<Formula> {
        let mut all = self.scopes(context).map(|scope| &scope.equations);
        all.find(|equations| !equations.is_empty()).unwrap_or(&self.document.main.equations)
    }

    pub fn declared_parameter(&self, context: Context, name: &str) -> Option<&'a Placed<Parameter>> {
        self.scopes(context).find_map(|scope| scope.parameters.get(name))
    }

    pub fn parameter_names(&self, context: Context) -> IndexSet<&'a str> {
        let scopes: Vec<_> = self.scopes(context).collect();
        scopes.iter().rev().flat_map(|scope| scope.parameters.keys().map(String::as_str)).collect()
    }

    /// The claim's own entries, and then those of the scopes about the same states.
    pub fn overridables(&self, context: Context) -> impl Iterator<Item = &'a Overridable> + use<'a> {
        std::iter::once(&self.claim.names).chain(self.like_scopes(context).map(|scope| &scope.names))
    }

    pub fn region(&self, context: Context) -> Option<&'a Formula> {
        self.like_scopes(context).find_map(|scope| scope.region.as_ref())
    }
}
