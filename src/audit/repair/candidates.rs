//! The edits that pass the screen, in rounds from the simplest.

use super::edit::{Edit, Shape};
use super::lost::Products;
use super::names::{Names, Owner};
use super::pairs;
use super::printed::PartId;
use super::screen::Screen;
use super::slips::{CONSTANT, LIKE_SYMBOL, Slips};
use super::suspect::{Suspect, is_condition};
use super::symbols::Symbol;
use super::tape::Op;
use super::wanted::Solver;
use crate::formula::syntax::{Connective, Kind, Relation};

/// How much it says for an edit that the claim then holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Weight {
    /// One case of an inequality or a rounded value: many edits would do. Only a relation or a digit is changed.
    Slight,
    /// An inequality. Only small edits, close to the assertion, are made.
    Weak,
    /// An equality at one point, or an equivalence. One edit is made.
    Fair,
    /// An identity.
    Strong,
}

impl Weight {
    pub fn of(screen: &Screen, has_variables: bool) -> Self {
        match (screen.broken(&screen.samples[0].values), has_variables) {
            (Some(Op::Compare(Relation::Equal, ..)), true) => Self::Strong,
            (Some(Op::Compare(Relation::Equal, ..)), false) => Self::Fair,
            (Some(Op::Logic(Connective::Iff, ..) | Op::Within(..)), true) => Self::Fair,
            (_, true) => Self::Weak,
            (_, false) => Self::Slight,
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Round {
    Slips,
    Losses,
    Pairs,
}

pub struct Candidate {
    /// Its position among the suspects.
    pub suspect: usize,
    pub edits: Vec<Edit>,
    pub cost: u32,
    pub slack: f64,
}

pub struct Sieve<'s> {
    pub names: Names<'s>,
    pub screen: &'s Screen<'s>,
    pub symbols: &'s [Symbol],
    pub weight: Weight,
}

impl Sieve<'_> {
    pub fn round(&self, round: Round, suspects: &[Suspect]) -> Vec<Candidate> {
        let near = self.names.named_in(&self.names.claim.assert.expr);
        let is_in_question = |owner: Owner| match self.weight {
            _ if owner == Owner::Assertion => true,
            Weight::Slight => false,
            Weight::Weak => near.contains(&owner),
            Weight::Fair | Weight::Strong => true,
        };
        let mut found = Vec::new();
        for (position, suspect) in suspects.iter().enumerate().filter(|own| is_in_question(own.1.printed.owner)) {
            for edits in self.passing(round, suspect) {
                let reach = self.screen.reach(suspect, &edits.iter().map(|edit| edit.part).collect::<Vec<_>>());
                if !self.screen.is_emptied(&reach, &edits) && !self.screen.is_one_sided(&reach, &edits) {
                    let (cost, slack) = (edits.iter().map(|edit| edit.cost).sum(), self.screen.slack(&reach, &edits));
                    found.push(Candidate { suspect: position, edits, cost, slack });
                }
            }
        }
        // Of two edits that are alike, the later wins: the right side is the one that was derived.
        found.sort_by_key(|own| (own.suspect, std::cmp::Reverse(own.edits[0].part)));
        found
    }

    fn passing(&self, round: Round, suspect: &Suspect) -> Vec<Vec<Edit>> {
        let slips = Slips { names: self.names, ops: self.screen.ops, symbols: self.symbols, suspect };
        let parts = || suspect.parts.iter().copied().take_while(|_| !self.screen.is_spent());
        let sifted = |part: PartId, edits: Vec<Edit>| {
            let reach = (!edits.is_empty()).then(|| self.screen.reach(suspect, &[part]));
            let passes = move |edit: &Edit| {
                !self.screen.is_spent()
                    && reach.as_ref().is_some_and(|reach| self.screen.passes(reach, std::slice::from_ref(edit)))
            };
            edits.into_iter().filter(passes).map(|edit| vec![edit]).collect::<Vec<_>>()
        };
        let solver = || (self.weight == Weight::Strong).then(|| Solver::new(self.screen, suspect)).flatten();
        match round {
            Round::Slips => parts().flat_map(|part| sifted(part, self.slips(&slips, part))).collect(),
            Round::Losses if self.weight >= Weight::Fair => {
                let mut solved = solver().map(|solver| self.solved_losses(suspect, &solver)).unwrap_or_default();
                let is_number = |part: &PartId| suspect.slot(*part).is_some_and(|s| !is_condition(self.screen.ops, s));
                // Against zero there are often several solutions, such as other equilibria, and the wrong one may be found.
                let other_side =
                    self.screen.broken_equality(&self.screen.samples[0].values).map(|sides| self.screen.ops[sides[1]]);
                let is_in_doubt = matches!(other_side, Some(Op::Constant(_))) && !suspect.is_assertion();
                let mut losses = |part| match solved.get_mut(part).and_then(Option::take) {
                    Some(edits) if !is_in_doubt => edits,
                    edits => [edits.unwrap_or_default(), slips.insertions(part)].concat(),
                };
                // Whatever is put to the zero of `f == 0` may be `f` itself.
                let is_zero = |part: PartId| {
                    suspect.printed.parts[part].expr.as_literal().is_some_and(|own| own.decimal.value.is_zero())
                };
                parts()
                    .filter(is_number)
                    .filter(|part| !(suspect.is_assertion() && is_zero(*part)))
                    .flat_map(|part| sifted(part, losses(part)))
                    .collect()
            }
            Round::Pairs if self.weight == Weight::Strong => {
                let edits: Vec<Edit> = parts().flat_map(|part| slips.at(part)).collect();
                pairs::passing(self.screen, suspect, solver().as_ref(), &edits)
            }
            Round::Losses | Round::Pairs => Vec::new(),
        }
    }

    fn slips(&self, slips: &Slips, part: PartId) -> Vec<Edit> {
        let mut edits = slips.at(part);
        edits.retain(|edit| match self.weight {
            Weight::Slight => matches!(edit.shape, Shape::Relations(_)),
            Weight::Weak => {
                matches!(edit.shape, Shape::Relations(_))
                    || (edit.cost <= LIKE_SYMBOL && !matches!(edit.shape, Shape::Arithmetic(..)))
            }
            Weight::Fair | Weight::Strong => true,
        });
        edits.extend(self.redigited(slips.suspect, part));
        edits
    }

    /// By part; `None` where its value cannot be solved for.
    fn solved_losses(&self, suspect: &Suspect, solver: &Solver) -> Vec<Option<Vec<Edit>>> {
        let values = &self.screen.samples[0].values;
        let products = Products::new(suspect, self.symbols, values);
        let mut edits = vec![None; suspect.printed.parts.len()];
        solver.each(values, &mut |part, slot, wanted| {
            if suspect.parts.contains(&part) && !self.screen.is_spent() {
                self.screen.spend(products.steps());
                edits[part] = Some(products.edits(suspect, part, values[slot], wanted));
            }
        });
        edits
    }

    /// The number after a `~` with one digit changed, or two swapped, if that makes it the rounded value.
    fn redigited(&self, suspect: &Suspect, part: PartId) -> Option<Edit> {
        let (Kind::Number(literal), values) = (suspect.printed.kind(part), &self.screen.samples[0].values) else {
            return None;
        };
        let Op::Within(a, b, _) = self.screen.broken(values)? else { return None };
        let is_own = |side: usize| {
            suspect.slot(part).is_some_and(|own| side == own || self.screen.ops[side].operands().eq([own]))
        };
        let value = values[[(a, b), (b, a)].into_iter().find(|(side, _)| is_own(*side))?.1].re.abs();
        let mantissa = literal.text.split(['e', 'E']).next()?;
        let decimals = mantissa.split_once('.').map_or(0, |(_, decimals)| decimals.len());
        let text =
            if mantissa == literal.text { format!("{value:.decimals$}") } else { format!("{value:.decimals$e}") };
        let shape = Shape::Literal(text.parse().ok()?, text.clone());
        (strsim::osa_distance(&text, &literal.text) == 1).then_some(Edit { part, shape, cost: CONSTANT })
    }
}
