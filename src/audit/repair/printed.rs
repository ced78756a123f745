//! A formula as the paper prints it, with its parts numbered.

use super::names::{Owner, subformulas};
use crate::formula::syntax::{Expr, Kind, Operator};

/// A position in [`Printed::parts`]. The whole formula is 0.
pub type PartId = usize;

pub struct Part<'a> {
    pub expr: &'a Expr,
    pub parent: Option<PartId>,
    pub children: Vec<PartId>,
    /// It and the parts inside it, which follow it directly.
    pub size: usize,
}

pub struct Printed<'a> {
    pub owner: Owner<'a>,
    pub parts: Vec<Part<'a>>,
}

impl<'a> Printed<'a> {
    pub fn new(owner: Owner<'a>, expr: &'a Expr) -> Self {
        let unlinked = |expr| Part { expr, parent: None, children: Vec::new(), size: 1 };
        let mut parts: Vec<Part> = subformulas(expr).into_iter().map(unlinked).collect();
        for part in (0..parts.len()).rev() {
            for _ in parts[part].expr.children() {
                let child = part + parts[part].size;
                parts[child].parent = Some(part);
                parts[part].size += parts[child].size;
                parts[part].children.push(child);
            }
        }
        Self { owner, parts }
    }

    pub fn kind(&self, part: PartId) -> &'a Kind {
        &self.parts[part].expr.kind
    }

    pub fn operator(&self, part: PartId) -> Option<Operator> {
        match self.kind(part) {
            Kind::Arithmetic(operator, ..) => Some(*operator),
            _ => None,
        }
    }

    fn outer_operator(&self, part: PartId) -> Option<Operator> {
        self.operator(self.parts[part].parent?)
    }

    pub fn is_right_operand(&self, part: PartId) -> bool {
        self.outer_operator(part).is_some() && self.parts[part].parent != Some(part - 1)
    }

    pub fn is_sum(&self, part: PartId) -> bool {
        matches!(self.operator(part), Some(Operator::Add | Operator::Subtract))
    }

    pub fn is_in_sum(&self, part: PartId) -> bool {
        self.parts[part].parent.is_some_and(|parent| self.is_sum(parent))
    }

    pub fn is_exponent(&self, part: PartId) -> bool {
        self.outer_operator(part) == Some(Operator::Power) && self.is_right_operand(part)
    }

    /// Whether a factor put on this part could not as well be put on a larger one.
    pub fn is_whole_product(&self, part: PartId) -> bool {
        let is_negated = self.parts[part].parent.is_some_and(|parent| matches!(self.kind(parent), Kind::Negate(_)));
        let is_start_of_sum = self.is_sum(part) && self.is_in_sum(part) && !self.is_right_operand(part);
        !is_negated && !is_start_of_sum && !self.is_factor(part)
    }

    pub fn is_factor(&self, part: PartId) -> bool {
        matches!(self.outer_operator(part), Some(Operator::Multiply | Operator::Divide))
    }

    pub fn inside(&self, part: PartId) -> std::ops::Range<PartId> {
        part..part + self.parts[part].size
    }
}
