//! The formulas in which the misprint may lie, and the parts of each that may be edited.

use super::expand::{Expansion, Setting};
use super::names::{Names, Owner};
use super::printed::{PartId, Printed};
use super::symbols::Symbol;
use super::tape::{Op, Slot};
use crate::formula::syntax::Kind;
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// One use of a formula on the tape.
pub struct Use {
    /// By part.
    pub slots: Vec<Option<Slot>>,
    /// By symbol.
    pub symbols: Rc<[Option<Slot>]>,
}

pub struct Suspect<'a> {
    pub printed: Rc<Printed<'a>>,
    /// Never empty, once those that the assertion does not need are taken out.
    pub uses: Vec<Use>,
    /// Those that may be edited.
    pub parts: Vec<PartId>,
    /// The symbols that may be put in.
    pub symbols: Vec<usize>,
}

/// Every formula of the assertion, with the symbols written out in each of its settings.
pub fn suspects<'a>(expansion: &mut Expansion<'a>, symbols: &'a [Symbol]) -> Vec<Suspect<'a>> {
    let mut known: FxHashMap<Setting, Rc<[Option<Slot>]>> = FxHashMap::default();
    let counts: Vec<usize> = expansion.formulas.values().map(|written| written.instances.len()).collect();
    let mut suspects = Vec::new();
    for (formula, count) in counts.into_iter().enumerate().filter(|(_, count)| *count > 0) {
        let printed = expansion.formulas[formula].printed.clone();
        let mut uses = Vec::new();
        for instance in 0..count {
            let instance = &expansion.formulas[formula].instances[instance];
            let (slots, setting) = (instance.slots.clone(), instance.setting.clone());
            let symbols = known.entry(setting.clone()).or_insert_with(|| expansion.symbols(symbols, &setting).into());
            uses.push(Use { slots, symbols: symbols.clone() });
        }
        suspects.push(Suspect { printed, uses, parts: Vec::new(), symbols: Vec::new() });
    }
    suspects
}

impl<'a> Suspect<'a> {
    pub fn slot(&self, part: PartId) -> Option<Slot> {
        self.uses[0].slots[part]
    }

    /// Works out what may be edited, given the slots that the assertion needs. `None` if nothing may.
    pub fn narrowed(mut self, names: Names<'a>, ops: &[Op], is_live: &[bool]) -> Option<Self> {
        self.uses.retain(|own| own.slots.iter().flatten().any(|slot| is_live[*slot]));
        let printed = &self.printed;
        let mut is_open: Vec<bool> = (0..printed.parts.len())
            .map(|part| self.uses.iter().all(|own| own.slots[part].is_some_and(|slot| is_live[slot])))
            .collect();
        for part in 0..printed.parts.len() {
            is_open[part] &= !names.is_from_model(printed.parts[part].expr);
            for side in fixed_sides(names, printed, part) {
                is_open[printed.inside(side)].fill(false);
            }
        }
        self.parts = (0..is_open.len()).filter(|part| is_open[*part]).collect();

        // A symbol that is made from this formula would make it circular.
        let mut is_made_of_it = vec![false; ops.len()];
        self.uses.iter().filter_map(|own| own.slots[0]).for_each(|root| is_made_of_it[root] = true);
        for (slot, op) in ops.iter().enumerate() {
            is_made_of_it[slot] |= op.operands().any(|operand| is_made_of_it[operand]);
        }
        let is_usable = |symbol: &usize| {
            let is_number = |slot: Slot| !is_made_of_it[slot] && !is_condition(ops, slot);
            self.uses.iter().all(|own| own.symbols[*symbol].is_some_and(is_number))
        };
        self.symbols = (0..self.uses.first()?.symbols.len()).filter(is_usable).collect();
        (!self.parts.is_empty()).then_some(self)
    }

    pub fn is_assertion(&self) -> bool {
        self.printed.owner == Owner::Assertion
    }
}

pub fn is_condition(ops: &[Op], slot: Slot) -> bool {
    match ops[slot] {
        Op::Copy(inner) => is_condition(ops, inner),
        op => matches!(op, Op::Compare(..) | Op::Within(..) | Op::Not(_) | Op::Logic(..)),
    }
}

/// The tolerances of a relation, and the side that the model gives: the shorter, if it has a hand in both. A side
/// that is set against zero has the printed formula in it too.
fn fixed_sides<'a>(names: Names<'a>, printed: &Printed<'a>, part: PartId) -> Vec<PartId> {
    let Kind::Chain(_, links) = printed.kind(part) else { return Vec::new() };
    let is_tolerance = |child: &PartId| {
        links.iter().flat_map(|link| &link.tolerance).any(|own| std::ptr::eq(own, printed.parts[*child].expr))
    };
    let (mut fixed, sides): (Vec<PartId>, Vec<PartId>) =
        printed.parts[part].children.iter().copied().partition(is_tolerance);
    let is_zero = |side: &PartId| printed.parts[*side].expr.as_literal().is_some_and(|own| own.decimal.value.is_zero());
    let is_computed = |side: &PartId| match printed.kind(*side) {
        Kind::Coordinate { equilibrium, .. } => names.printed_point(&equilibrium.text).is_none(),
        _ => names.draws_on_model(printed.parts[*side].expr),
    };
    let computed = sides.iter().copied().filter(is_computed).min_by_key(|side| printed.parts[*side].size);
    fixed.extend(computed.filter(|side| !(printed.is_sum(*side) && sides.iter().any(is_zero))));
    fixed
}
