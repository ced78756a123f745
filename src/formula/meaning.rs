//! The operations that the written operators stand for.

use super::syntax::{Connective, Operator, Relation};
use super::{Graph, Id, Order};
use crate::numeric::Binary;

impl Operator {
    pub fn operation(self) -> Binary {
        match self {
            Self::Add => Binary::Add,
            Self::Subtract => Binary::Sub,
            Self::Multiply => Binary::Mul,
            Self::Divide => Binary::Div,
            Self::Power => Binary::Pow,
        }
    }
}

impl Graph {
    /// `~` is taken as equality here; its tolerance is the caller's business.
    pub fn relate(&mut self, relation: Relation, a: Id, b: Id) -> Id {
        match relation {
            Relation::Less => self.compare(Order::Less, a, b),
            Relation::AtMost => self.compare(Order::AtMost, a, b),
            Relation::Greater => self.compare(Order::Less, b, a),
            Relation::AtLeast => self.compare(Order::AtMost, b, a),
            Relation::Equal | Relation::About => self.compare(Order::Equal, a, b),
            Relation::Unequal => {
                let equal = self.compare(Order::Equal, a, b);
                self.not(equal)
            }
        }
    }

    pub fn connect(&mut self, connective: Connective, a: Id, b: Id) -> Id {
        match connective {
            Connective::And => self.and(a, b),
            Connective::Or => self.or(a, b),
            Connective::Implies => {
                let not_a = self.not(a);
                self.or(not_a, b)
            }
            Connective::Iff => {
                let (forth, back) = (self.connect(Connective::Implies, a, b), self.connect(Connective::Implies, b, a));
                self.and(forth, back)
            }
        }
    }
}
