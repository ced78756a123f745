//! Audits a claim with a repair made, on cases that the search for it has not seen.

use super::candidates::Weight;
use super::names::{Names, Owner, subformulas};
use crate::audit::case::Case;
use crate::audit::decide::{Decision, conclude, decide};
use crate::audit::plan::{Cost, Plan};
use crate::audit::search::{Budget, Search, Stage};
use crate::formula::syntax::{Expr, Kind};
use crate::paper::bind::bind;
use crate::paper::document::{Claim, Formula, Verdict};

pub enum Confirmation {
    Holds,
    /// With the case that speaks most against it.
    Fails(Box<Plan>, Case),
    Unusable,
}

pub fn confirm(names: Names, owner: Owner, formula: Expr, weight: Weight, seed: u64) -> Confirmation {
    let bound = with_formula(names, owner, formula).and_then(|claim| bind(names.document, &claim).ok());
    let Some(plan) = bound.map(Plan::new) else { return Confirmation::Unusable };
    // A false identity fails almost everywhere, but a false inequality has to be hunted.
    let decision = match weight {
        Weight::Strong => brief_verdict(&plan, if plan.cost <= Cost::Numerics { 48 } else { 8 }, seed),
        _ => decide(&Search { plan: &plan, budget: Budget::new(plan.cost, None), seed }),
    };
    match decision.verdict {
        Verdict::Holds => Confirmation::Holds,
        _ => Confirmation::Fails(Box::new(plan), decision.outcome.case),
    }
}

pub fn brief_verdict(plan: &Plan, cases: usize, seed: u64) -> Decision {
    let search = Search { plan, budget: Budget { cases, compared: 1, ..Budget::BRIEF }, seed };
    conclude(&search, search.run(&Stage::all_from(plan, 0), &[]), None)
}

pub fn with_formula(names: Names, owner: Owner, formula: Expr) -> Option<Claim> {
    let (mut claim, formula) = (Claim { correction: None, ..names.claim.clone() }, Formula::of(formula));
    match owner {
        Owner::Assertion => claim.assert = formula,
        Owner::Definition(name) => {
            let mut definition = names.definition(name)?.clone();
            definition.value.body = formula;
            claim.names.definitions.insert(name.to_owned(), definition);
        }
        Owner::Coordinate { equilibrium, state } => {
            let mut point = names.equilibrium(equilibrium)?.clone();
            point.value.coordinates.get_mut(state)?.value = formula;
            claim.names.equilibria.insert(equilibrium.to_owned(), point);
        }
    }
    Some(claim)
}

/// Whether the edited formula has lost what the model gives, or sets something against itself.
pub fn is_trivial(names: Names, owner: Owner, edited: &Expr) -> bool {
    use crate::formula::syntax::Operator::{Divide, Subtract};
    let from_model = |expr| subformulas(expr).into_iter().filter(|part| names.is_from_model(part)).count();
    let echoes = |expr| {
        let is_echo = |part: &&Expr| {
            matches!(part.kind, Kind::Chain(..) | Kind::Logic(..) | Kind::Arithmetic(Subtract | Divide, ..))
                && part.children().windows(2).any(|pair| pair[0].to_string() == pair[1].to_string())
        };
        subformulas(expr).into_iter().filter(is_echo).count()
    };
    names
        .formula(owner)
        .is_none_or(|printed| from_model(edited) < from_model(&printed.expr) || echoes(edited) > echoes(&printed.expr))
}
