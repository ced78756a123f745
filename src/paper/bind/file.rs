//! Checks the parts of a file that no claim may happen to use.

use super::context::{Context, States, Values};
use super::{Binder, Site};
use crate::paper::diagnostic::is_enough;
use crate::paper::document::{Claim, Document, Overridable, Quantified, Scope};
use crate::paper::{Mistake, Place};
use rustc_hash::FxHashSet;
use std::collections::BTreeSet;

pub fn mistakes_outside_claims(document: &Document) -> BTreeSet<Mistake> {
    let (supplied, blank) = (names_supplied(document), Claim::blank());
    let variants = document.variants.values().enumerate().map(|(position, scope)| (Some(position), &scope.value));
    let mut mistakes = BTreeSet::new();
    for (variant, scope) in std::iter::once((None, &document.main)).chain(variants) {
        if is_enough(&mistakes) {
            break;
        }
        let mut binder = Binder::new(document, &blank);
        let context = Context { variant, ..binder.claim_context() };
        binder.check_declarations(scope);
        binder.check_system(scope, context);
        binder.supplied_elsewhere = Some(&supplied);
        binder.check_overridable(&scope.names, context);
        mistakes.extend(binder.mistakes);
    }
    for claim in document.claims.iter().flat_map(Claim::with_correction) {
        if is_enough(&mistakes) {
            break;
        }
        let mut binder = Binder::new(document, claim);
        binder.supplied_elsewhere = Some(&supplied);
        binder.check_overridable(&claim.names, binder.claim_context());
        mistakes.extend(binder.mistakes);
    }
    mistakes
}

/// Every name that some claim, variant or call gives a meaning.
fn names_supplied(document: &Document) -> FxHashSet<String> {
    let mut names = FxHashSet::default();
    let claims = || document.claims.iter().flat_map(Claim::with_correction);
    let scopes = || document.variants.values().map(|scope| &scope.value).chain([&document.main]);
    names.extend(scopes().flat_map(|scope| scope.parameters.keys().chain(scope.equations.keys())).cloned());
    for entry in claims().flat_map(|claim| &claim.quantifiers).flat_map(|quantifier| &quantifier.over) {
        if let Quantified::Reals(name, _) | Quantified::Integers(name, _) | Quantified::Equilibria(name) = &entry.value
        {
            names.insert(name.clone());
        }
    }
    let overridables = || scopes().map(|scope| &scope.names).chain(claims().map(|claim| &claim.names));
    names.extend(overridables().flat_map(|own| own.definitions.keys().chain(own.equilibria.keys())).cloned());
    let bodies = overridables().flat_map(|own| own.definitions.values().map(|definition| &definition.value.body));
    let formulas = claims().flat_map(|claim| claim.given.iter().chain([&claim.assert])).chain(bodies);
    let mut pending: Vec<_> = formulas.map(|formula| &formula.expr).collect();
    while let Some(expr) = pending.pop() {
        if let crate::formula::syntax::Kind::Call(call) = &expr.kind
            && matches!(&*call.function.text, "solve" | "integral" | "diff")
        {
            names.extend(call.arguments.get(1).and_then(|name| name.as_name()).map(str::to_owned));
        }
        pending.extend(expr.children());
    }
    names
}

impl<'a> Binder<'a> {
    fn check_declarations(&mut self, scope: &'a Scope) {
        let states = scope.equations.iter().map(|(name, entry)| (name, entry.place, "a state"));
        let parameters = scope.parameters.iter().map(|(name, entry)| (name, entry.place, "a parameter"));
        let definitions = scope.names.definitions.iter().map(|(name, entry)| (name, entry.place, "a definition"));
        let mut seen = rustc_hash::FxHashMap::default();
        for (name, place, kind) in states.chain(parameters).chain(definitions) {
            let message = match seen.insert(name, kind) {
                _ if name == "t" || name == "pi" => format!("`{name}` has its own meaning, and cannot be {kind}"),
                Some(first) => format!("`{name}` is declared twice: as {first} and as {kind}"),
                None => continue,
            };
            self.fail::<()>(Mistake::new(place, message));
        }
    }

    fn check_system(&mut self, scope: &'a Scope, context: Context) {
        let file = context.with_values(Values::File);
        for (name, parameter) in &scope.parameters {
            if let Some(value) = &parameter.value.value {
                let id = self.expand_real(name, parameter.place, value, Context { states: States::Absent, ..file });
                if id.and_then(|id| self.fixed_value(id)).is_some_and(|value| !value.is_finite()) {
                    self.refuse::<()>(value.place(), format!("the value of `{name}` is not a finite number"));
                }
            }
            if let Some(range) = &parameter.value.range {
                self.span(name, range, file);
            }
        }
        if let Some(region) = &scope.region {
            self.region_of_states(region.place(), file);
        }
    }

    fn check_overridable(&mut self, names: &'a Overridable, context: Context) {
        let file = context.with_values(Values::File);
        if let Some(first) = self.equations(context).values().next()
            && let Some(template) = self.template(first.place, context)
        {
            self.model(&template, file);
        }
        for (name, definition) in &names.definitions {
            let arguments = vec![None; definition.value.arguments.len()];
            self.apply_definition(name, &definition.value, arguments, definition.place, file);
        }
        let supplied = self.supplied_elsewhere.take();
        let coordinates = names.equilibria.values().map(|equilibrium| &equilibrium.value.coordinates);
        for entries in coordinates.chain([&names.history, &names.start]) {
            self.check_states(entries, context);
        }
        self.supplied_elsewhere = supplied;
        for (name, equilibrium) in &names.equilibria {
            self.coordinates(name, equilibrium.place, file);
        }
        let before = Context { states: States::Absent, moment: Some(self.time(1)), ..file };
        for entry in names.history.values().chain(names.start.values()) {
            self.real(&entry.value.expr, &Site::new(&entry.value, before));
        }
    }
}

impl Claim {
    /// A claim that asserts nothing, for formulas that stand outside any claim.
    pub fn blank() -> Self {
        use crate::formula::syntax::{Expr, Kind, Span};
        let expr = Expr { kind: Kind::Name("true".to_owned()), span: Span::default() };
        Self {
            id: crate::paper::document::Placed { value: String::new(), place: Place::default() },
            assert: crate::paper::document::Formula { text: String::new(), expr, offsets: [].into() },
            given: None,
            at: Default::default(),
            quantifiers: Vec::new(),
            variant: None,
            names: Overridable::default(),
            expect: Default::default(),
            correction: None,
            role: Default::default(),
            supports: Vec::new(),
            source: None,
            text: None,
            note: None,
        }
    }
}
