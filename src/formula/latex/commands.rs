//! The LaTeX commands that have a meaning.

use super::marks::{Fence, Mark};
use crate::formula::lexer::Token;
use crate::formula::symbols::GREEK;
use crate::formula::syntax::{Connective, Operator, Relation, Span, SyntaxError};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Command {
    Fraction,
    Over,
    Root,
    Integral,
    Partial,
    Dot,
    /// With the word that stands for it in a name.
    Accent(&'static str),
    /// With its plain name.
    Function(&'static str),
    /// What has a meaning only in a subscript or a superscript, with the word for it.
    Label(&'static str),
}

const SAME_NAME: &[&str] = &[
    "exp", "log", "sin", "cos", "tan", "sinh", "cosh", "tanh", "min", "max", "limsup", "liminf", "abs", "sqrt", "asin",
    "acos", "atan",
];

/// The plain name of the function that LaTeX writes as `word`.
pub fn function(word: &str) -> Option<&'static str> {
    Some(match word {
        "ln" => "log",
        "arcsin" => "asin",
        "arccos" => "acos",
        "arctan" => "atan",
        _ => return SAME_NAME.iter().copied().find(|name| *name == word),
    })
}

pub fn mark(name: &str) -> Option<Mark> {
    let greek = name.strip_prefix("var").unwrap_or(name);
    if name == "ell" || GREEK.iter().any(|(_, word)| *word == greek) {
        return Some(Mark::Named(name.to_owned()));
    }
    Some(match name {
        "{" | "lbrace" => Mark::Open(Fence::Curly),
        "}" | "rbrace" => Mark::Close(Fence::Curly),
        "lbrack" => Mark::Open(Fence::Square),
        "rbrack" => Mark::Close(Fence::Square),
        "lvert" => Mark::Open(Fence::Bars),
        "rvert" => Mark::Close(Fence::Bars),
        "vert" => Mark::Bar,
        "ast" | "star" => Mark::Star,
        _ => return token(name).map(Mark::Plain).or_else(|| command(name).map(Mark::Command)),
    })
}

fn command(name: &str) -> Option<Command> {
    Some(match name {
        "frac" | "dfrac" | "tfrac" | "cfrac" => Command::Fraction,
        "over" => Command::Over,
        "sqrt" => Command::Root,
        "int" => Command::Integral,
        "partial" => Command::Partial,
        "dot" => Command::Dot,
        "hat" | "widehat" => Command::Accent("hat"),
        "tilde" | "widetilde" => Command::Accent("tilde"),
        "bar" | "overline" => Command::Accent("bar"),
        "underline" => Command::Accent("under"),
        "check" => Command::Accent("check"),
        "mathcal" | "mathscr" | "mathfrak" | "mathbb" | "cal" => Command::Accent("cal"),
        "Re" => Command::Function("re"),
        "Im" => Command::Function("im"),
        "infty" => Command::Label("inf"),
        "dagger" => Command::Label("dagger"),
        "to" | "rightarrow" => Command::Label("to"),
        _ => Command::Function(function(name)?),
    })
}

fn token(name: &str) -> Option<Token> {
    Some(match name {
        "cdot" | "times" => Token::Operator(Operator::Multiply),
        "div" => Token::Operator(Operator::Divide),
        "pm" => Token::PlusMinus,
        "prime" => Token::Prime,
        "lt" => Token::Relation(Relation::Less),
        "gt" => Token::Relation(Relation::Greater),
        "le" | "leq" | "leqslant" | "leqq" => Token::Relation(Relation::AtMost),
        "ge" | "geq" | "geqslant" | "geqq" => Token::Relation(Relation::AtLeast),
        "ne" | "neq" => Token::Relation(Relation::Unequal),
        "equiv" | "coloneqq" | "triangleq" => Token::Relation(Relation::Equal),
        "approx" | "simeq" => Token::Relation(Relation::About),
        "land" | "wedge" => Token::Connective(Connective::And),
        "lor" | "vee" => Token::Connective(Connective::Or),
        "implies" | "Rightarrow" | "Longrightarrow" => Token::Connective(Connective::Implies),
        "iff" | "Leftrightarrow" | "Longleftrightarrow" => Token::Connective(Connective::Iff),
        _ => return None,
    })
}

pub fn unknown(name: &str, span: Span) -> SyntaxError {
    let common = ["frac", "sqrt", "left", "right", "cdot", "times", "tilde", "approx", "arccos", "mathrm"];
    let known = GREEK.iter().map(|(_, word)| *word).chain(common);
    let slip_for = known.filter(|_| (3..20).contains(&name.len())).find(|word| strsim::osa_distance(word, name) == 1);
    let help = match (name, slip_for) {
        ("sum" | "prod" | "dots" | "ldots" | "cdots", _) => "write out every term".to_owned(),
        ("ddot", _) => "give the first derivative its own state: `x': v` and `v': ...`".to_owned(),
        ("in", _) => "write the bounds as a chain: `a \\le x \\le b`".to_owned(),
        ("lim", _) => "write `converges(E)`, `limsup(f)` or `liminf(f)`".to_owned(),
        ("sup" | "inf", _) => "write `max_over(f, t0, t1)` or `min_over(f, t0, t1)`".to_owned(),
        ("mp", _) => "write the formula once for each sign".to_owned(),
        ("%", _) => "write a percentage as a fraction".to_owned(),
        (_, Some(word)) => format!("did you mean `\\{word}`?"),
        _ => "write this part in plain syntax, outside the `$` signs".to_owned(),
    };
    SyntaxError::new(span, format!("the LaTeX command `\\{name}` is not supported")).with_help(help)
}
