//! The edits that undo one slip of the pen, each with its cost.

use super::brackets;
use super::edit::{Edit, Shape};
use super::names::Names;
use super::printed::{PartId, Printed};
use super::suspect::{Suspect, is_condition};
use super::symbols::Symbol;
use super::tape::Op;
use crate::formula::syntax::{Kind, Literal, Operator, Relation};
use crate::numeric::decimal::nearest_f64;

pub const SIGN: u32 = 10;
/// One sign for a whole sum is seldom the slip.
const SIGN_OF_SUM: u32 = 16;
const RELATION: u32 = 9;
pub const CONSTANT: u32 = 12;
pub const LIKE_SYMBOL: u32 = 13;
const EXPONENT: u32 = 13;
const OPERATOR: u32 = 14;
const BRACKET: u32 = 15;
const EXTRA: u32 = 15;
const SYMBOL: u32 = 16;
const LOST: u32 = 17;
const OTHER_KIND: u32 = 18;
/// The dearest single edit, but for the next.
pub const LARGE: u32 = 19;
/// Putting another definition in the place of one does not say what is wrong with it. It comes after any two edits.
const OTHER_DEFINITION: u32 = 2 * LARGE + 1;

const SMALL_NUMBERS: [u32; 8] = [1, 2, 3, 4, 5, 6, 8, 9];
const PARTNERS: [[&str; 2]; 7] = [
    ["sin", "cos"],
    ["sinh", "cosh"],
    ["asin", "acos"],
    ["tan", "atan"],
    ["tan", "tanh"],
    ["min", "max"],
    ["exp", "log"],
];

pub struct Slips<'s> {
    pub names: Names<'s>,
    pub ops: &'s [Op],
    pub symbols: &'s [Symbol],
    pub suspect: &'s Suspect<'s>,
}

/// Shapes with their costs.
type Found = Vec<(u32, Shape)>;

impl Slips<'_> {
    /// Every edit of `part` but those that put in a lost factor or term.
    pub fn at(&self, part: PartId) -> Vec<Edit> {
        let (printed, mut found) = (&*self.suspect.printed, Found::new());
        if let Kind::Chain(_, links) = printed.kind(part) {
            relations(&links.iter().map(|link| link.relation).collect::<Vec<_>>(), &mut found);
        } else if self.suspect.slot(part).is_some_and(|slot| !is_condition(self.ops, slot)) {
            signs(printed, part, &mut found);
            self.replacements(part, &mut found);
            operations(printed, part, &mut found);
            found.extend(brackets::moved(printed, part).into_iter().map(|shape| (BRACKET, shape)));
        }
        found.into_iter().map(|(cost, shape)| Edit { part, shape, cost }).collect()
    }

    fn replacements(&self, part: PartId, found: &mut Found) {
        let printed = &self.suspect.printed;
        let atoms =
            self.suspect.symbols.iter().map(|index| (*index, &self.symbols[*index])).filter(|own| own.1.is_atom);
        match printed.kind(part) {
            Kind::Number(literal) => {
                found.extend(numbers(literal));
                let is_argument =
                    printed.parts[part].parent.is_some_and(|own| matches!(printed.kind(own), Kind::Call(_)));
                found.extend(is_argument.then_some((CONSTANT, Shape::Whole(0))));
                found.extend(atoms.map(|(index, _)| (OTHER_KIND, Shape::Symbol(index))));
            }
            Kind::Name(_) | Kind::Coordinate { .. } => {
                let text = printed.parts[part].expr.to_string();
                let is_defined = |name: &str| name.contains('.') || self.names.definition(name).is_some();
                let replaces_definition = is_defined(&text);
                for (index, symbol) in atoms.filter(|(_, symbol)| symbol.text != text) {
                    let is_foreign = !symbol.is_used && is_defined(&symbol.text);
                    let is_sibling = text.contains('.') && symbol.text.contains('.');
                    let cost = match is_foreign && !is_sibling {
                        true if replaces_definition => OTHER_DEFINITION,
                        true => OTHER_KIND,
                        false if are_alike(&text, &symbol.text) => LIKE_SYMBOL,
                        false => SYMBOL,
                    };
                    found.push((cost, Shape::Symbol(index)));
                }
                found.extend([1, 2].map(|number| (OTHER_KIND, Shape::Whole(number))));
            }
            _ => {}
        }
    }

    /// A factor or a term of one symbol or small number, put to `part`.
    pub fn insertions(&self, part: PartId) -> Vec<Edit> {
        let printed = &self.suspect.printed;
        let numbers = SMALL_NUMBERS[..4].iter().map(|number| Shape::Whole(*number));
        let lost: Vec<Shape> = numbers.chain(self.suspect.symbols.iter().map(|index| Shape::Symbol(*index))).collect();
        let factors = [Operator::Multiply, Operator::Divide].into_iter().filter(|_| printed.is_whole_product(part));
        let terms = [Operator::Add, Operator::Subtract].into_iter().filter(|_| !printed.is_in_sum(part));
        let each = |operator| lost.iter().map(move |lost| insertion(printed, part, operator, lost.clone(), 0));
        factors.chain(terms).flat_map(each).collect()
    }
}

/// `extra` is the cost of `lost` beyond that of one symbol.
pub fn insertion(printed: &Printed, part: PartId, operator: Operator, lost: Shape, extra: u32) -> Edit {
    let is_term = matches!(operator, Operator::Add | Operator::Subtract);
    let needs_brackets =
        if is_term { !printed.is_whole_product(part) && !printed.is_sum(part) } else { printed.is_sum(part) };
    let shape = match (operator, lost) {
        (Operator::Multiply, number @ Shape::Whole(_)) => number.with(operator, Shape::Part(part)),
        (_, lost) => Shape::Part(part).with(operator, lost),
    };
    Edit { part, shape, cost: (LOST + extra + u32::from(needs_brackets)).min(LARGE) }
}

fn relations(printed: &[Relation], found: &mut Found) {
    use Relation::{AtLeast, AtMost, Greater, Less};
    let change = |pairs: [[Relation; 2]; 2], relation: Relation| {
        pairs.into_iter().find(|pair| pair.contains(&relation)).map(|[a, b]| if a == relation { b } else { a })
    };
    let reversed = |relation| change([[Less, Greater], [AtMost, AtLeast]], relation);
    let other_strictness = |relation| change([[Less, AtMost], [Greater, AtLeast]], relation);
    if printed.contains(&Relation::About) {
        return;
    }
    for (link, relation) in printed.iter().enumerate() {
        let both = reversed(*relation).and_then(other_strictness);
        for (cost, new) in [(RELATION, reversed(*relation)), (RELATION, other_strictness(*relation)), (OPERATOR, both)]
        {
            found.extend(
                new.map(|new| (cost, Shape::Relations([&printed[..link], &[new], &printed[link + 1..]].concat()))),
            );
        }
    }
    let all: Option<Vec<Relation>> = printed.iter().copied().map(reversed).collect();
    found.extend(all.filter(|all| all.len() > 1).map(|all| (RELATION, Shape::Relations(all))));
}

fn signs(printed: &Printed, part: PartId, found: &mut Found) {
    if printed.is_whole_product(part) {
        let is_written = printed.is_in_sum(part) && printed.is_right_operand(part);
        let has_minus = printed.parts[part].expr.to_string().starts_with('-');
        let cost = match printed.is_sum(part) {
            _ if is_written => SIGN,
            true => SIGN_OF_SUM,
            false => SIGN + u32::from(!has_minus),
        };
        found.push((cost, Shape::Part(part).negated()));
    }
}

fn numbers(literal: &Literal) -> Found {
    let value = nearest_f64(&literal.decimal.value);
    let others = SMALL_NUMBERS.into_iter().filter(|number| f64::from(*number) != value);
    others.map(|n| (CONSTANT + u32::from((f64::from(n) - value).abs() > 1.0), Shape::Whole(n))).collect()
}

fn operations(printed: &Printed, part: PartId, found: &mut Found) {
    let (own, children) = (Shape::Part(part), &printed.parts[part].children);
    let without = |lost: PartId| EXTRA + (printed.parts[lost].size as u32 / 3).min(LARGE - EXTRA);
    if let (Some(operator), &[a, b]) = (printed.operator(part), &children[..]) {
        let joined = |operator| Shape::Part(a).with(operator, Shape::Part(b));
        found.push((if operator == Operator::Power { EXPONENT } else { without(b) }, Shape::Part(a)));
        found.extend(match operator {
            Operator::Add => vec![(without(a), Shape::Part(b)), (OTHER_KIND, joined(Operator::Multiply))],
            Operator::Subtract => {
                vec![(without(a), Shape::Part(b).negated()), (OTHER_KIND, joined(Operator::Multiply))]
            }
            Operator::Multiply => vec![
                (without(a), Shape::Part(b)),
                (OPERATOR, joined(Operator::Divide)),
                (OTHER_KIND, joined(Operator::Add)),
                (OTHER_KIND, joined(Operator::Subtract)),
                (OTHER_KIND, joined(Operator::Power)),
            ],
            Operator::Divide => vec![
                (without(a), Shape::Whole(1).with(operator, Shape::Part(b))),
                (OPERATOR, joined(Operator::Multiply)),
                (SYMBOL, Shape::Part(b).with(operator, Shape::Part(a))),
            ],
            Operator::Power => vec![(OTHER_KIND, joined(Operator::Multiply))],
        });
        if let (Operator::Multiply, Kind::Negate(_)) = (operator, printed.kind(a)) {
            found.push((without(a + 1), Shape::Part(b).negated()));
        }
    }
    if let Kind::Call(call) = printed.kind(part) {
        let (name, arguments) = (&call.function.text, || children.iter().map(|child| Shape::Part(*child)).collect());
        let partners = PARTNERS.iter().filter_map(|pair| Some(pair[1 - pair.iter().position(|own| own == name)?]));
        found.extend(partners.map(|partner| (OPERATOR, Shape::Call(partner, arguments()))));
        if matches!(name.as_str(), "sqrt" | "abs") {
            found.push((EXPONENT, Shape::Part(children[0])));
        }
    }
    let is_unit = !matches!(printed.kind(part), Kind::Arithmetic(..) | Kind::Negate(_) | Kind::Number(_));
    let is_bracketed = printed.operator(part).is_some() && printed.is_right_operand(part) && printed.is_factor(part)
        || printed.is_sum(part) && printed.is_factor(part);
    if !printed.is_exponent(part) && printed.operator(part) != Some(Operator::Power) {
        let cost = if is_unit || is_bracketed { EXPONENT } else { OTHER_KIND };
        found.extend([2, 3, 4].map(|n| (cost + u32::from(n > 2), own.clone().with(Operator::Power, Shape::Whole(n)))));
        found.push((OTHER_KIND, Shape::Call("sqrt", vec![own])));
    }
}

/// `mu_h` and `mu_v`, or `a1` and `a2`.
fn are_alike(a: &str, b: &str) -> bool {
    let stem = |name: &str| name.split(|c: char| c == '_' || c == '.' || c.is_ascii_digit()).next().map(str::to_owned);
    stem(a) == stem(b) || (a.len() > 1 && a.len() == b.len() && strsim::hamming(a, b) == Ok(1))
}
