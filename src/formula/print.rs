//! A syntax tree back to plain text that parses to the same tree.

use super::syntax::{Connective, Expr, Kind, Operator, Relation};
use std::fmt::{Display, Formatter, Result};

/// How tightly a form binds, loosest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Binding {
    Iff,
    Implies,
    Or,
    And,
    Not,
    Relation,
    Sum,
    Product,
    Sign,
    Power,
    Atom,
}

impl Expr {
    pub fn binding(&self) -> Binding {
        match &self.kind {
            Kind::Logic(Connective::Iff, ..) => Binding::Iff,
            Kind::Logic(Connective::Implies, ..) => Binding::Implies,
            Kind::Logic(Connective::Or, ..) => Binding::Or,
            Kind::Logic(Connective::And, ..) => Binding::And,
            Kind::Not(_) => Binding::Not,
            Kind::Chain(..) => Binding::Relation,
            Kind::Arithmetic(Operator::Add | Operator::Subtract, ..) => Binding::Sum,
            Kind::Arithmetic(Operator::Multiply | Operator::Divide, ..) => Binding::Product,
            Kind::Negate(_) => Binding::Sign,
            Kind::Arithmetic(Operator::Power, ..) => Binding::Power,
            _ => Binding::Atom,
        }
    }
}

impl Relation {
    pub fn symbol(self) -> &'static str {
        match self {
            Self::Less => "<",
            Self::AtMost => "<=",
            Self::Greater => ">",
            Self::AtLeast => ">=",
            Self::Equal => "==",
            Self::Unequal => "!=",
            Self::About => "~",
        }
    }
}

impl Connective {
    pub fn word(self) -> &'static str {
        match self {
            Self::And => "and",
            Self::Or => "or",
            Self::Implies => "implies",
            Self::Iff => "iff",
        }
    }
}

fn operand(expr: &Expr, needs_brackets: bool) -> String {
    if needs_brackets { format!("({expr})") } else { expr.to_string() }
}

impl Display for Expr {
    fn fmt(&self, f: &mut Formatter) -> Result {
        let own = self.binding();
        let side = |expr: &Expr| operand(expr, expr.binding() <= Binding::Relation);
        match &self.kind {
            Kind::Number(literal) => f.write_str(&literal.text),
            Kind::Name(name) => f.write_str(name),
            Kind::Coordinate { equilibrium, state } => write!(f, "{}.{}", equilibrium.text, state.text),
            Kind::Rate(state) => write!(f, "{}'", state.text),
            Kind::Call(call) => {
                let named = call.named.iter().map(|named| format!("{} = {}", named.name.text, named.value));
                let arguments: Vec<String> = call.arguments.iter().map(Expr::to_string).chain(named).collect();
                write!(f, "{}({})", call.function.text, arguments.join(", "))
            }
            Kind::List(items) => write!(f, "[{}]", items.iter().map(Expr::to_string).collect::<Vec<_>>().join(", ")),
            Kind::Negate(inner) => write!(f, "-{}", operand(inner, inner.binding() <= own)),
            Kind::Not(inner) => write!(f, "not {}", operand(inner, inner.binding() < own)),
            Kind::Arithmetic(operator, a, b) => {
                let symbol = match operator {
                    Operator::Add => " + ",
                    Operator::Subtract => " - ",
                    Operator::Multiply => "*",
                    Operator::Divide => "/",
                    Operator::Power => "^",
                };
                let left = operand(a, a.binding() < own || (own == Binding::Power && a.binding() == own));
                write!(f, "{left}{symbol}{}", operand(b, b.binding() <= own || b.binding() == Binding::Sign))
            }
            Kind::Chain(first, links) => {
                f.write_str(&side(first))?;
                for link in links {
                    write!(f, " {} {}", link.relation.symbol(), side(&link.right))?;
                    if let Some(tolerance) = &link.tolerance {
                        write!(f, " +- {}", side(tolerance))?;
                    }
                }
                Ok(())
            }
            Kind::Logic(connective, a, b) => {
                let left = operand(a, a.binding() < own || (own == Binding::Implies && a.binding() == own));
                write!(f, "{left} {} {}", connective.word(), operand(b, b.binding() <= own))
            }
        }
    }
}
