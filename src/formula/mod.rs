//! Formulas: text to a syntax tree with spans, a shared graph of operations, derivatives and fast evaluation.

pub mod depth;
mod derivative;
mod difference;
mod extent;
mod graph;
pub mod latex;
mod lexer;
mod meaning;
mod parser;
mod print;
mod program;
pub mod symbols;
pub mod syntax;
mod term;
#[cfg(test)]
pub mod testing;
mod typeset;

pub use extent::Extent;
pub use graph::{CallId, Graph, Id, Node, Order, Var};
pub use parser::{parse, parse_in};
pub use program::{Arrival, Lanes, Machine, Phase, Program, Rounded, Scalar, Split};
pub use term::Term;
pub use typeset::{mathml, mathml_compared};
