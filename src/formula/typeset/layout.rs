//! A syntax tree as a flat sequence of symbols and tags, which can be compared with another and broken into lines.

use super::name;
use crate::formula::print::Binding;
use crate::formula::syntax::{Call, Connective, Expr, Kind, Link, Operator, Relation};

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Piece {
    Symbol(Symbol),
    Open(&'static str),
    Close(&'static str),
    /// Between factors.
    Space,
    /// A line may end here.
    Break,
}

/// One element that is marked as a whole: a name with its indices, a number, an operator.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Symbol {
    pub tag: &'static str,
    pub attributes: &'static str,
    /// Markup.
    pub content: String,
}

impl Symbol {
    pub fn new(tag: &'static str, content: impl Into<String>) -> Self {
        Self { tag, attributes: "", content: content.into() }
    }

    pub fn sign() -> Self {
        Self::new("mo", "−").with(" form=\"prefix\"")
    }

    fn with(self, attributes: &'static str) -> Self {
        Self { attributes, ..self }
    }
}

pub fn pieces(expr: &Expr) -> Vec<Piece> {
    let mut layout = Layout::default();
    layout.expression(expr);
    layout.pieces
}

#[derive(Default)]
struct Layout {
    pieces: Vec<Piece>,
    /// In an exponent a stacked fraction would be too small to read.
    in_exponent: bool,
}

impl Layout {
    fn expression(&mut self, expr: &Expr) {
        let own = expr.binding();
        match &expr.kind {
            Kind::Number(literal) => self.symbol(number(&literal.text)),
            Kind::Name(text) => self.symbol(name::symbol(text)),
            Kind::Coordinate { equilibrium, state } => {
                self.symbol(name::symbol(&equilibrium.text));
                self.symbol(Symbol::new("mtext", "."));
                self.symbol(name::symbol(&state.text));
            }
            Kind::Rate(state) => {
                self.symbol(name::symbol(&state.text));
                self.operator("′");
            }
            Kind::Call(call) => self.call(call),
            Kind::List(items) => self.list(items),
            Kind::Negate(inner) => {
                self.symbol(Symbol::sign());
                self.operand(inner, inner.binding() < Binding::Product || starts_with_sign(inner));
            }
            Kind::Arithmetic(operator, a, b) => self.arithmetic(*operator, a, b),
            Kind::Chain(first, links) => self.chain(first, links),
            Kind::Not(inner) => {
                self.symbol(Symbol::new("mo", "not").with(" lspace=\"0\" rspace=\".3em\""));
                self.operand(inner, inner.binding() < Binding::Atom);
            }
            Kind::Logic(connective, a, b) => {
                // Readers do not share one order of the connectives, so a mixture is always bracketed.
                let is_mixed = |side: &Expr| matches!(side.kind, Kind::Logic(..)) && side.binding() != own;
                self.operand(a, is_mixed(a) || (a.binding() == own && own < Binding::Or));
                self.pieces.push(Piece::Break);
                self.symbol(Symbol::new("mo", connective_sign(*connective)).with(" lspace=\".6em\" rspace=\".6em\""));
                self.operand(b, matches!(b.kind, Kind::Logic(..)));
            }
        }
    }

    fn arithmetic(&mut self, operator: Operator, a: &Expr, b: &Expr) {
        match operator {
            Operator::Add | Operator::Subtract => {
                self.operand(a, a.binding() < Binding::Sum);
                self.infix(if operator == Operator::Add { "+" } else { "−" });
                self.operand(b, b.binding() <= Binding::Sum || starts_with_sign(b));
            }
            Operator::Multiply => self.product(a, b),
            Operator::Divide if self.in_exponent => {
                self.operand(a, a.binding() < Binding::Product || is_quotient(a));
                self.symbol(Symbol::new("mo", "/").with(" lspace=\"0\" rspace=\"0\""));
                self.operand(b, b.binding() < Binding::Power);
            }
            Operator::Divide => self.element("mfrac", |this| [a, b].into_iter().for_each(|part| this.row(part))),
            Operator::Power => self.element("msup", |this| {
                this.element("mrow", |this| this.operand(a, a.binding() < Binding::Atom || is_compound(a)));
                this.exponent(b);
            }),
        }
    }

    fn product(&mut self, a: &Expr, b: &Expr) {
        let reaches_right = (self.in_exponent && is_quotient(a)) || is_call(last_factor(a), "diff");
        self.operand(a, a.binding() < Binding::Product || reaches_right);
        let is_bracketed =
            b.binding() < Binding::Product || starts_with_sign(b) || (self.in_exponent && is_quotient(b));
        if is_bracketed || !matches!(first_factor(b).kind, Kind::Name(_) | Kind::Number(_)) {
            self.pieces.push(Piece::Break);
        }
        let could_be_misread = match &first_factor(b).kind {
            _ if is_bracketed => false,
            Kind::Number(_) => true,
            // Two and a half, or two times a half?
            Kind::Arithmetic(Operator::Divide, ..) => matches!(last_factor(a).kind, Kind::Number(_)),
            _ => is_word(first_factor(b)),
        };
        if could_be_misread || is_word(last_factor(a)) {
            self.symbol(Symbol::new("mo", "·").with(" lspace=\".15em\" rspace=\".15em\""));
        } else {
            self.pieces.push(Piece::Space);
        }
        self.operand(b, is_bracketed);
    }

    fn chain(&mut self, first: &Expr, links: &[Link]) {
        let side = |this: &mut Self, expr: &Expr| this.operand(expr, expr.binding() <= Binding::Relation);
        side(self, first);
        for link in links {
            self.infix(relation_sign(link.relation));
            side(self, &link.right);
            if let Some(tolerance) = &link.tolerance {
                self.infix("±");
                self.operand(tolerance, tolerance.binding() <= Binding::Sum);
            }
        }
    }

    fn call(&mut self, call: &Call) {
        let upright = |letter: &str| Symbol::new("mi", letter).with(" mathvariant=\"normal\"");
        match (call.function.text.as_str(), call.arguments.as_slice()) {
            _ if !call.named.is_empty() => self.plain_call(call),
            ("sqrt", [x]) => self.element("msqrt", |this| this.expression(x)),
            ("abs", [x]) => self.fenced(["|", "|"], |this| this.element("mrow", |this| this.expression(x))),
            ("exp", [x]) if !self.in_exponent => self.element("msup", |this| {
                this.symbol(upright("e"));
                this.exponent(x);
            }),
            ("complex", [real, imaginary])
                if !self.in_exponent && real.to_string() == "0" && imaginary.as_name().is_some() =>
            {
                self.symbol(upright("i"));
                self.pieces.push(Piece::Space);
                self.expression(imaginary);
            }
            ("diff", [f, variable]) => {
                self.element("mfrac", |this| {
                    this.symbol(upright("∂"));
                    this.element("mrow", |this| {
                        this.symbol(upright("∂"));
                        this.operand(variable, variable.binding() < Binding::Atom);
                    });
                });
                self.operand(f, f.binding() < Binding::Atom);
            }
            ("integral", [f, variable, from, to]) => {
                self.element("msubsup", |this| {
                    this.operator("∫");
                    [from, to].into_iter().for_each(|end| this.exponent(end));
                });
                self.operand(f, f.binding() < Binding::Product);
                self.pieces.push(Piece::Space);
                self.symbol(upright("d"));
                self.expression(variable);
            }
            _ => self.plain_call(call),
        }
    }

    fn plain_call(&mut self, call: &Call) {
        self.symbol(name::symbol(&call.function.text));
        let named = call.named.iter().map(|named| (Some(&named.name), &named.value));
        let arguments = call.arguments.iter().map(|value| (None, value)).chain(named);
        self.fenced(["(", ")"], |this| {
            for (position, (name, value)) in arguments.enumerate() {
                this.comma_before(position);
                if let Some(name) = name {
                    this.symbol(name::symbol(&name.text));
                    this.operator("=");
                }
                this.expression(value);
            }
        });
    }

    fn list(&mut self, items: &[Expr]) {
        let is_matrix = items.iter().all(|item| matches!(item.kind, Kind::List(_)));
        let cell = |this: &mut Self, entry: &Expr| this.element("mtd", |this| this.expression(entry));
        let row = |this: &mut Self, row: &Expr| {
            this.element("mtr", |this| row.children().into_iter().for_each(|entry| cell(this, entry)));
        };
        self.fenced(["[", "]"], |this| {
            if is_matrix {
                return this.element("mtable", |this| items.iter().for_each(|item| row(this, item)));
            }
            for (position, item) in items.iter().enumerate() {
                this.comma_before(position);
                this.expression(item);
            }
        });
    }

    fn comma_before(&mut self, position: usize) {
        if position > 0 {
            self.symbol(Symbol::new("mo", ",").with(" form=\"infix\""));
            self.pieces.push(Piece::Break);
        }
    }

    fn operand(&mut self, expr: &Expr, is_bracketed: bool) {
        if is_bracketed { self.fenced(["(", ")"], |this| this.expression(expr)) } else { self.expression(expr) }
    }

    /// Brackets around something tall stretch, which takes a row of their own. Others leave the line free to break.
    fn fenced(&mut self, [open, close]: [&str; 2], content: impl FnOnce(&mut Self)) {
        let start = self.pieces.len();
        content(self);
        let is_tall = self.pieces[start..].iter().any(|piece| matches!(piece, Piece::Open("mfrac" | "mtable")));
        let attributes = if is_tall { "" } else { " stretchy=\"false\"" };
        let fence = |sign: &str| Piece::Symbol(Symbol::new("mo", sign).with(attributes));
        self.pieces.insert(start, fence(open));
        self.pieces.push(fence(close));
        // A bar takes its spacing from its place in a row.
        if is_tall || open == close {
            self.pieces.insert(start, Piece::Open("mrow"));
            self.pieces.push(Piece::Close("mrow"));
        }
    }

    fn exponent(&mut self, expr: &Expr) {
        let outer = std::mem::replace(&mut self.in_exponent, true);
        self.row(expr);
        self.in_exponent = outer;
    }

    fn row(&mut self, expr: &Expr) {
        self.element("mrow", |this| this.expression(expr));
    }

    fn element(&mut self, tag: &'static str, content: impl FnOnce(&mut Self)) {
        self.pieces.push(Piece::Open(tag));
        content(self);
        self.pieces.push(Piece::Close(tag));
    }

    /// Its form is stated, since after a break it comes first in its element.
    fn infix(&mut self, sign: &str) {
        self.pieces.push(Piece::Break);
        self.symbol(Symbol::new("mo", sign).with(" form=\"infix\""));
    }

    fn operator(&mut self, sign: &str) {
        self.symbol(Symbol::new("mo", sign));
    }

    fn symbol(&mut self, symbol: Symbol) {
        self.pieces.push(Piece::Symbol(symbol));
    }
}

/// Every written digit is kept, since `~` depends on them.
fn number(text: &str) -> Symbol {
    let Some((digits, power)) = text.split_once(['e', 'E']) else { return Symbol::new("mn", text) };
    let power = power.parse::<i32>().map_or_else(|_| power.to_owned(), |n| n.to_string()).replace('-', "−");
    Symbol::new("mrow", format!("<mn>{digits}</mn><mo>×</mo><msup><mn>10</mn><mn>{power}</mn></msup>"))
}

fn relation_sign(relation: Relation) -> &'static str {
    match relation {
        Relation::Less => "&lt;",
        Relation::AtMost => "≤",
        Relation::Greater => "&gt;",
        Relation::AtLeast => "≥",
        Relation::Equal => "=",
        Relation::Unequal => "≠",
        Relation::About => "≈",
    }
}

fn connective_sign(connective: Connective) -> &'static str {
    match connective {
        Connective::Implies => "⟹",
        Connective::Iff => "⟺",
        Connective::And | Connective::Or => connective.word(),
    }
}

fn first_factor(expr: &Expr) -> &Expr {
    match &expr.kind {
        Kind::Arithmetic(Operator::Multiply, first, _) => first_factor(first),
        Kind::Arithmetic(Operator::Power, base, _) if base.binding() == Binding::Atom => base,
        _ => expr,
    }
}

fn last_factor(expr: &Expr) -> &Expr {
    match &expr.kind {
        Kind::Arithmetic(Operator::Multiply, _, last) | Kind::Negate(last) => last_factor(last),
        _ => expr,
    }
}

fn starts_with_sign(expr: &Expr) -> bool {
    matches!(first_factor(expr).kind, Kind::Negate(_))
}

fn is_quotient(expr: &Expr) -> bool {
    matches!(expr.kind, Kind::Arithmetic(Operator::Divide, ..))
}

fn is_word(expr: &Expr) -> bool {
    expr.as_name().is_some_and(name::is_word)
}

fn is_call(expr: &Expr, function: &str) -> bool {
    matches!(&expr.kind, Kind::Call(call) if call.function.text == function)
}

/// An atom of the syntax that is not one on the page, and so needs brackets as the base of a power.
fn is_compound(expr: &Expr) -> bool {
    match &expr.kind {
        Kind::Number(literal) => literal.text.contains(['e', 'E']),
        _ => ["exp", "diff", "integral", "complex"].iter().any(|function| is_call(expr, function)),
    }
}
