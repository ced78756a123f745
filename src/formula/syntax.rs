//! A formula as it was written.

use crate::numeric::decimal::Decimal;

/// A range of bytes in the text of a formula.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Span {
    pub start: usize,
    pub end: usize,
}

impl Span {
    pub fn to(self, other: Self) -> Self {
        Self { start: self.start, end: other.end }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct SyntaxError {
    pub span: Span,
    pub message: String,
    pub help: Option<String>,
}

impl SyntaxError {
    pub fn new(span: Span, message: impl Into<String>) -> Self {
        Self { span, message: message.into(), help: None }
    }

    pub fn with_help(self, help: impl Into<String>) -> Self {
        Self { help: Some(help.into()), ..self }
    }

    pub fn decimal_comma(span: Span) -> Self {
        Self::new(span, "a comma inside a number: write a decimal point, and no thousands separator")
    }

    pub fn neutral(span: Span) -> Self {
        Self::new(span, "a derivative at another time makes a neutral delay equation, which is not supported")
    }

    pub fn higher_derivative(span: Span) -> Self {
        Self::new(span, "only the first derivative of a state can be written")
            .with_help("give the first derivative its own state: `x': v` and `v': ...`")
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Expr {
    pub kind: Kind,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Kind {
    Number(Literal),
    Name(String),
    /// `E.x`
    Coordinate {
        equilibrium: Name,
        state: Name,
    },
    /// `x'`
    Rate(Name),
    Call(Call),
    /// `[a, b]`; a matrix is a list of rows.
    List(Vec<Expr>),
    Negate(Box<Expr>),
    Arithmetic(Operator, Box<Expr>, Box<Expr>),
    /// `a < b <= c`
    Chain(Box<Expr>, Vec<Link>),
    Not(Box<Expr>),
    Logic(Connective, Box<Expr>, Box<Expr>),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Literal {
    pub text: String,
    pub decimal: Decimal,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Name {
    pub text: String,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Call {
    pub function: Name,
    pub arguments: Vec<Expr>,
    pub named: Vec<NamedArgument>,
}

impl Call {
    /// A comma between arguments that has a digit directly on each side.
    pub fn decimal_comma(&self) -> Option<Span> {
        fn digits(expr: &Expr, end: fn(Vec<&Expr>) -> Option<&Expr>) -> Option<Span> {
            let outermost = std::iter::successors(Some(expr), |expr| end(expr.children())).last()?;
            matches!(outermost.kind, Kind::Number(_)).then_some(outermost.span)
        }
        self.arguments.windows(2).find_map(|pair| {
            let before = digits(&pair[0], |children| children.last().copied())?;
            let after = digits(&pair[1], |children| children.first().copied())?;
            (before.end + 1 == after.start).then_some(Span { start: before.end, end: after.start })
        })
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct NamedArgument {
    pub name: Name,
    pub value: Expr,
}

/// One relation of a chain with its right-hand side.
#[derive(Clone, Debug, PartialEq)]
pub struct Link {
    pub relation: Relation,
    pub right: Expr,
    /// The `+- 0.2` of `~`.
    pub tolerance: Option<Expr>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    Less,
    AtMost,
    Greater,
    AtLeast,
    Equal,
    Unequal,
    About,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Connective {
    And,
    Or,
    Implies,
    Iff,
}

impl Expr {
    pub fn as_name(&self) -> Option<&str> {
        match &self.kind {
            Kind::Name(name) => Some(name),
            _ => None,
        }
    }

    /// The number written here, whatever its sign.
    pub fn as_literal(&self) -> Option<&Literal> {
        match &self.kind {
            Kind::Number(literal) => Some(literal),
            Kind::Negate(inner) => inner.as_literal(),
            _ => None,
        }
    }

    /// Whether some name in it, called or not, is one that `wanted` accepts.
    pub fn mentions(&self, wanted: &dyn Fn(&str) -> bool) -> bool {
        let own = match &self.kind {
            Kind::Name(name) | Kind::Rate(Name { text: name, .. }) => wanted(name),
            Kind::Call(call) => wanted(&call.function.text),
            _ => false,
        };
        own || self.children().into_iter().any(|child| child.mentions(wanted))
    }

    pub fn children(&self) -> Vec<&Expr> {
        match &self.kind {
            Kind::Number(_) | Kind::Name(_) | Kind::Coordinate { .. } | Kind::Rate(_) => Vec::new(),
            Kind::Call(call) => call.arguments.iter().chain(call.named.iter().map(|named| &named.value)).collect(),
            Kind::List(items) => items.iter().collect(),
            Kind::Negate(inner) | Kind::Not(inner) => vec![inner],
            Kind::Arithmetic(_, a, b) | Kind::Logic(_, a, b) => vec![a, b],
            Kind::Chain(first, links) => {
                let rest = links.iter().flat_map(|link| std::iter::once(&link.right).chain(&link.tolerance));
                std::iter::once(&**first).chain(rest).collect()
            }
        }
    }
}
