//! The formulas that a claim's names stand for.

use crate::formula::syntax::{Expr, Kind};
use crate::paper::document::{Claim, Definition, Document, Equilibrium, Formula, Named, Placed, Quantified, Scope};
use indexmap::IndexSet;

/// Whose formula it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Owner<'a> {
    Assertion,
    Definition(&'a str),
    Coordinate { equilibrium: &'a str, state: &'a str },
}

impl Owner<'_> {
    pub fn name(self) -> Option<String> {
        match self {
            Self::Assertion => None,
            Self::Definition(name) => Some(name.to_owned()),
            Self::Coordinate { equilibrium, state } => Some(format!("{equilibrium}.{state}")),
        }
    }
}

#[derive(Clone, Copy)]
pub struct Names<'a> {
    pub document: &'a Document,
    pub claim: &'a Claim,
}

impl<'a> Names<'a> {
    fn variant(self) -> Option<&'a Scope> {
        Some(&self.document.variants.get(&self.claim.variant.as_ref()?.value)?.value)
    }

    fn scopes(self) -> impl Iterator<Item = &'a Scope> {
        self.variant().into_iter().chain([&self.document.main])
    }

    pub fn equations(self) -> &'a Named<Formula> {
        self.scopes().map(|scope| &scope.equations).find(|own| !own.is_empty()).unwrap_or(&self.document.main.equations)
    }

    pub fn definition(self, name: &str) -> Option<&'a Placed<Definition>> {
        let hides = |own: &Scope| own.parameters.contains_key(name) || own.equations.contains_key(name);
        let in_file = || self.scopes().find_map(|scope| scope.names.definitions.get(name));
        self.claim.names.definitions.get(name).or_else(|| in_file().filter(|_| !self.variant().is_some_and(hides)))
    }

    pub fn equilibrium(self, name: &str) -> Option<&'a Placed<Equilibrium>> {
        let is_listed = self.quantified().any(|entry| matches!(entry, Quantified::Equilibria(own) if own == name));
        let mut all = std::iter::once(&self.claim.names).chain(self.scopes().map(|scope| &scope.names));
        all.find_map(|names| names.equilibria.get(name)).filter(|_| !is_listed)
    }

    /// The coordinates of an equilibrium that is printed, not solved for.
    pub fn printed_point(self, name: &str) -> Option<&'a Named<Formula>> {
        self.equilibrium(name).filter(|entry| !entry.value.is_guess).map(|entry| &entry.value.coordinates)
    }

    pub fn formula(self, owner: Owner) -> Option<&'a Formula> {
        match owner {
            Owner::Assertion => Some(&self.claim.assert),
            Owner::Definition(name) => Some(&self.definition(name)?.value.body),
            Owner::Coordinate { equilibrium, state } => Some(&self.printed_point(equilibrium)?.get(state)?.value),
        }
    }

    fn quantified(self) -> impl Iterator<Item = &'a Quantified> {
        self.claim.quantifiers.iter().flat_map(|quantifier| &quantifier.over).map(|entry| &entry.value)
    }

    /// The variables that the claim brings in itself.
    pub fn free_variables(self) -> impl Iterator<Item = &'a str> {
        self.quantified().filter_map(|entry| match entry {
            Quantified::Reals(name, _) | Quantified::Integers(name, _) => Some(name.as_str()),
            _ => None,
        })
    }

    /// The names that stand for a number and have no formula to edit.
    pub fn inputs(self) -> IndexSet<&'a str> {
        let parameters = self.scopes().flat_map(|scope| scope.parameters.keys().map(String::as_str));
        parameters.chain(self.free_variables()).filter(|name| self.definition(name).is_none()).collect()
    }

    pub fn definitions(self) -> IndexSet<&'a str> {
        let all = std::iter::once(&self.claim.names).chain(self.scopes().map(|scope| &scope.names));
        all.flat_map(|names| names.definitions.keys().map(String::as_str)).collect()
    }

    /// The formulas that `expr` names itself.
    pub fn named_in(self, expr: &'a Expr) -> IndexSet<Owner<'a>> {
        let mut owners = IndexSet::new();
        for part in subformulas(expr) {
            let name = match &part.kind {
                Kind::Name(name) => name,
                Kind::Call(call) => &call.function.text,
                Kind::Coordinate { equilibrium, state } => {
                    owners.insert(Owner::Coordinate { equilibrium: &equilibrium.text, state: &state.text });
                    continue;
                }
                _ => continue,
            };
            owners.extend(self.definition(name).map(|_| Owner::Definition(name)));
            let states = self.printed_point(name).into_iter().flat_map(|point| point.keys());
            owners.extend(states.map(|state| Owner::Coordinate { equilibrium: name, state }));
        }
        owners
    }

    /// The formulas that `roots` use, however indirectly.
    pub fn used_by(self, roots: impl IntoIterator<Item = &'a Expr>) -> IndexSet<Owner<'a>> {
        let mut owners: IndexSet<Owner> = roots.into_iter().flat_map(|root| self.named_in(root)).collect();
        let mut next = 0;
        while let Some(owner) = owners.get_index(next) {
            let named = self.formula(*owner).map(|formula| self.named_in(&formula.expr));
            owners.extend(named.unwrap_or_default());
            next += 1;
        }
        owners
    }

    /// Every formula that says what the model is. With `rhs`, any variant may be meant.
    pub fn model(self) -> impl Iterator<Item = &'a Expr> {
        let assert = &self.claim.assert.expr;
        let used = self.used_by([assert]).into_iter().filter_map(|owner| self.formula(owner)).map(|own| &own.expr);
        let has_others = used.chain([assert]).any(|expr| expr.mentions(&|name| name == "rhs"));
        let others = self.document.variants.values().filter(move |_| has_others).map(|own| &own.value.equations);
        let equations = others.chain([self.equations()]).flat_map(|own| own.values().map(|entry| &entry.value));
        let values = self.scopes().flat_map(|scope| scope.parameters.values().flat_map(|entry| &entry.value.value));
        let fixed = self.claim.at.values().map(|entry| &entry.value.value);
        equations.chain(values).chain(fixed).map(|formula| &formula.expr)
    }

    /// Whether `expr` is itself a value that the model gives.
    pub fn is_from_model(self, expr: &Expr) -> bool {
        match &expr.kind {
            Kind::Rate(_) => true,
            Kind::Call(call) => match call.function.text.as_str() {
                "diff" => call.arguments.get(1).and_then(Expr::as_name) == Some("t"),
                "solve" | "integral" => false,
                name => self.definition(name).is_none() && !is_elementary(name),
            },
            _ => false,
        }
    }

    pub fn draws_on_model(self, expr: &'a Expr) -> bool {
        let used = self.used_by([expr]).into_iter().filter_map(|owner| self.formula(owner));
        used.map(|formula| &formula.expr).chain([expr]).flat_map(subformulas).any(|part| self.is_from_model(part))
    }
}

fn is_elementary(name: &str) -> bool {
    use crate::numeric::{Binary, Unary};
    Unary::named(name).is_some() || Binary::named(name).is_some() || matches!(name, "if" | "complex" | "re" | "im")
}

/// `expr` and everything in it, each before its own parts.
pub fn subformulas(expr: &Expr) -> Vec<&Expr> {
    let (mut found, mut pending) = (Vec::new(), vec![expr]);
    while let Some(next) = pending.pop() {
        found.push(next);
        pending.extend(next.children().into_iter().rev());
    }
    found
}
