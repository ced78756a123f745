//! Recognises a lost factor or term from its value: a small number times up to four symbols, or short sums.
//!
//! The logarithms of all products of two symbols are sorted once, and the rest of the product is looked up in them.

use super::edit::{Edit, Shape};
use super::printed::PartId;
use super::slips::{CONSTANT, insertion};
use super::suspect::Suspect;
use super::symbols::Symbol;
use super::tape::Value;
use crate::formula::syntax::{Kind, Operator};
use crate::numeric::decimal::{round_to_digits, show};

/// The relative error of a wanted value.
const ACCURACY: f64 = 1e-9;
/// A term that is known less well than this would match too many products.
const WORST_ACCURACY: f64 = 1e-5;
const MAX_MATCHES: usize = 6;
/// The symbols from which the second pair of a product is taken.
const MAX_COMMON: usize = 24;
const MAX_IN_BRACKETS: usize = 14;

#[derive(Clone, Copy)]
enum Factor {
    Times(usize),
    Over(usize),
    /// A sum or difference of two symbols, where `None` is 1.
    Bracket(Option<usize>, Operator, Option<usize>),
}

#[derive(Clone, Copy)]
struct Product {
    log: f64,
    factors: [Option<Factor>; 2],
}

#[derive(Clone, Copy)]
struct Coefficient {
    above: u32,
    below: u32,
}

const COEFFICIENTS: [Coefficient; 5] = [
    Coefficient { above: 1, below: 1 },
    Coefficient { above: 2, below: 1 },
    Coefficient { above: 1, below: 2 },
    Coefficient { above: 3, below: 1 },
    Coefficient { above: 4, below: 1 },
];

pub struct Products {
    /// Of no, one and two symbols, by size.
    sorted: Vec<Product>,
    /// What is tried beside them, the shortest first.
    cofactors: Vec<Product>,
}

impl Products {
    pub fn new(suspect: &Suspect, symbols: &[Symbol], values: &[Value]) -> Self {
        let log = |symbol: &usize| Some((*symbol, values[suspect.uses[0].symbols[*symbol]?].norm().ln()));
        let logs: Vec<(usize, f64)> =
            suspect.symbols.iter().filter_map(log).filter(|(_, log)| log.is_finite() && *log != 0.0).collect();
        let none = Product { log: 0.0, factors: [None; 2] };
        let singles = logs.iter().map(|&(a, log)| Product { log, factors: [Some(Factor::Times(a)), None] });
        let inverses = logs.iter().map(|&(a, log)| Product { log: -log, factors: [Some(Factor::Over(a)), None] });
        let mut sorted: Vec<Product> = std::iter::once(none).chain(singles.clone()).chain(pairs(&logs)).collect();
        let brackets = brackets(suspect, symbols, values);
        sorted.extend(&brackets);
        sorted.sort_unstable_by(|a, b| a.log.total_cmp(&b.log));
        let common: Vec<_> = logs.iter().copied().filter(|own| symbols[own.0].is_used).take(MAX_COMMON).collect();
        Self {
            sorted,
            cofactors: std::iter::once(none)
                .chain(singles)
                .chain(inverses)
                .chain(pairs(&common))
                .chain(brackets.into_iter().filter(|own| !own.is_reversed()))
                .collect(),
        }
    }

    pub fn steps(&self) -> usize {
        self.cofactors.len()
    }

    /// The edits that may take `part` from `value` to `wanted`. The sign of a term is left to the screen.
    pub fn edits(&self, suspect: &Suspect, part: PartId, value: Value, wanted: Value) -> Vec<Edit> {
        let (printed, mut edits) = (&suspect.printed, Vec::new());
        if let Kind::Number(_) = printed.kind(part) {
            let short = round_to_digits(wanted.re, 6);
            let is_short = short > 0.0 && (wanted - short).l1_norm() <= ACCURACY * short;
            edits.extend(is_short.then(|| Edit {
                part,
                shape: Shape::Literal(short, show(short)),
                cost: CONSTANT + 2,
            }));
        }
        if printed.is_whole_product(part) {
            let log = (wanted / value).norm().ln();
            for (operator, log) in [(Operator::Multiply, log), (Operator::Divide, -log)] {
                let lost = self.matches(log, ACCURACY, 1).into_iter();
                edits.extend(lost.map(|(extra, lost)| insertion(printed, part, operator, lost, 2 * extra)));
            }
        }
        let term = (wanted - value).norm();
        let accuracy = ACCURACY * (wanted.norm() + value.norm()) / term;
        // A term that is all of what is wanted, or all of what is printed, would mend any formula.
        let replaces_it = value == Value::ZERO || (!printed.is_sum(part) && wanted.norm() <= ACCURACY * value.norm());
        if !printed.is_in_sum(part) && !replaces_it && accuracy <= WORST_ACCURACY {
            let is_likely = printed.is_sum(part) || printed.is_whole_product(part);
            let found = self.matches(term.ln(), accuracy, if is_likely { usize::MAX } else { 1 });
            // A sum on its own is two terms.
            let is_one_term = |lost: &Shape| !matches!(lost, Shape::Arithmetic(Operator::Add | Operator::Subtract, ..));
            for (extra, lost) in found.into_iter().filter(|(_, lost)| is_one_term(lost)) {
                let signs = [Operator::Add, Operator::Subtract];
                edits.extend(signs.map(|operator| insertion(printed, part, operator, lost.clone(), extra)));
            }
        }
        edits
    }

    /// The shortest products whose size has this logarithm, each with its count of factors beyond the first.
    fn matches(&self, log: f64, accuracy: f64, cofactors: usize) -> Vec<(u32, Shape)> {
        let mut found: Vec<(u32, Shape)> = Vec::new();
        for (rank, coefficient) in COEFFICIENTS.into_iter().enumerate().filter(|_| log.is_finite()) {
            let rest = log - (f64::from(coefficient.above) / f64::from(coefficient.below)).ln();
            let is_short = |cofactor: &&Product| rank < 2 || cofactor.factors[1].is_none();
            for cofactor in self.cofactors.iter().take(cofactors).take_while(is_short) {
                let first = self.sorted.partition_point(|own| own.log < rest - cofactor.log - accuracy);
                let near = self.sorted[first..].iter().take_while(|own| own.log <= rest - cofactor.log + accuracy);
                found.extend(near.take(MAX_MATCHES).map(|own| shape(coefficient, [own, cofactor])));
                if found.len() >= 8 * MAX_MATCHES {
                    break;
                }
            }
        }
        found.sort_by_key(|(extra, _)| *extra);
        let fewest = found.first().map(|(extra, _)| *extra);
        found.into_iter().take_while(|(extra, _)| Some(*extra) == fewest).take(MAX_MATCHES).collect()
    }
}

impl Product {
    /// Whether it is a difference that is listed the other way round too.
    fn is_reversed(&self) -> bool {
        matches!(self.factors[0], Some(Factor::Bracket(a, Operator::Subtract, b)) if a > b)
    }
}

/// The sums and differences of two of the claim's own names, or of one and 1.
fn brackets(suspect: &Suspect, symbols: &[Symbol], values: &[Value]) -> Vec<Product> {
    let own = suspect.symbols.iter().filter(|symbol| symbols[**symbol].is_used && symbols[**symbol].is_atom);
    let own = own.filter_map(|symbol| Some((Some(*symbol), values[suspect.uses[0].symbols[*symbol]?])));
    let terms: Vec<_> = std::iter::once((None, Value::ONE)).chain(own.take(MAX_IN_BRACKETS)).collect();
    let mut found = Vec::new();
    for ((a, x), (b, y)) in terms.iter().flat_map(|a| terms.iter().map(move |b| (*a, *b))) {
        let bracket = |operator, value: Value| Product {
            log: value.norm().ln(),
            factors: [Some(Factor::Bracket(a, operator, b)), None],
        };
        found.extend((a < b).then(|| bracket(Operator::Add, x + y)));
        found.push(bracket(Operator::Subtract, x - y));
    }
    found.retain(|own| own.log.is_finite());
    found
}

fn pairs(logs: &[(usize, f64)]) -> impl Iterator<Item = Product> {
    logs.iter().enumerate().flat_map(move |(at, &(a, first))| {
        logs[at..].iter().map(move |&(b, second)| Product {
            log: first + second,
            factors: [a, b].map(|own| Some(Factor::Times(own))),
        })
    })
}

fn shape(coefficient: Coefficient, products: [&Product; 2]) -> (u32, Shape) {
    let factors = products.iter().flat_map(|product| product.factors).flatten();
    let mut parts: Vec<(Operator, Shape)> = Vec::new();
    parts.extend((coefficient.above > 1).then_some((Operator::Multiply, Shape::Whole(coefficient.above))));
    parts.extend(factors.map(|factor| match factor {
        Factor::Times(symbol) => (Operator::Multiply, Shape::Symbol(symbol)),
        Factor::Over(symbol) => (Operator::Divide, Shape::Symbol(symbol)),
        Factor::Bracket(a, operator, b) => {
            let [a, b] = [a, b].map(|term| term.map_or(Shape::Whole(1), Shape::Symbol));
            (Operator::Multiply, a.with(operator, b))
        }
    }));
    parts.extend((coefficient.below > 1).then_some((Operator::Divide, Shape::Whole(coefficient.below))));
    let brackets = parts.iter().filter(|(_, factor)| matches!(factor, Shape::Arithmetic(..))).count();
    let extra = (parts.len() + brackets).saturating_sub(1) as u32;
    let first =
        if matches!(parts.first(), Some((Operator::Multiply, _))) { parts.remove(0).1 } else { Shape::Whole(1) };
    (extra, parts.into_iter().fold(first, |product, (operator, factor)| product.with(operator, factor)))
}
