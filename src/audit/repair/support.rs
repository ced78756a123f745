//! Where two formulas disagree, an edit of either mends the claim. The paper's other claims tell which one is wrong.

use super::confirm::{brief_verdict, with_formula};
use super::names::{Names, Owner};
use crate::audit::plan::{Cost, Plan};
use crate::formula::syntax::Expr;
use crate::paper::bind::bind;
use crate::paper::document::{Claim, Verdict};

const MAX_CLAIMS: usize = 4;
const MAX_LOOKED_AT: usize = 200;
const CASES: usize = 4;

/// Among some closed claims that share the edited formula, how many more hold with the edit than without.
pub fn support(names: Names, owner: Owner, formula: &Expr, seed: u64) -> isize {
    let holds = |claim: &Claim| {
        let plan = Some(Plan::new(bind(names.document, claim).ok()?)).filter(|plan| plan.cost == Cost::Algebra)?;
        Some(isize::from(brief_verdict(&plan, CASES, seed).verdict == Verdict::Holds))
    };
    let shares_it = |other: &Names| {
        other.claim.id.value != names.claim.id.value
            && other.formula(owner).zip(names.formula(owner)).is_some_and(|(a, b)| std::ptr::eq(a, b))
            && other.used_by([&other.claim.assert.expr]).contains(&owner)
    };
    let gain = |other: Names| Some(holds(&with_formula(other, owner, formula.clone())?)? - holds(other.claim)?);
    let others = names.document.claims.iter().take(MAX_LOOKED_AT).map(|claim| Names { claim, ..names });
    others.filter(shares_it).filter_map(gain).take(MAX_CLAIMS).sum()
}
