//! YAML values to parsed formulas that know their place in the file.

use super::fields::decimal_comma;
use super::{Reader, names};
use crate::formula::latex::{Purpose, Setting};
use crate::formula::parse_in;
use crate::formula::syntax::{Expr, Kind, Relation};
use crate::numeric::Rational;
use crate::paper::document::{Bounds, Formula};
use crate::paper::yaml::{BACKSLASH, Entry, Node, Scalar, Value};
use crate::paper::{Mistake, Place};

/// Text with the source offset of each byte, and of its end.
pub struct Traced {
    text: String,
    offsets: Vec<usize>,
}

impl Traced {
    /// Text that stands in the source just as it is, from `start` on.
    pub fn verbatim(text: &str, start: usize) -> Self {
        Self { text: text.to_owned(), offsets: (start..=start + text.len()).collect() }
    }

    fn starting_at(offset: usize) -> Self {
        Self { text: String::new(), offsets: vec![offset] }
    }

    /// Adds text that the file does not have, as if it stood at the end.
    fn insert(&mut self, text: &str) {
        let end = self.offsets[self.text.len()];
        self.text.push_str(text);
        self.offsets.resize(self.text.len() + 1, end);
    }

    fn append(&mut self, text: &str, offsets: &[usize]) {
        self.text.push_str(text);
        self.offsets.pop();
        self.offsets.extend(offsets);
    }

    pub fn parse(self, setting: &Setting) -> Result<Formula, Mistake> {
        let offset = |at: usize| self.offsets[at.min(self.text.len())];
        match parse_in(&self.text, setting) {
            Ok(expr) => Ok(Formula { text: self.text, expr, offsets: self.offsets.into() }),
            Err(error) => {
                let place = Place { start: offset(error.span.start), end: offset(error.span.end) };
                Err(Mistake { help: error.help, ..Mistake::new(place, error.message) })
            }
        }
    }
}

impl Reader<'_> {
    pub(super) fn formula(&mut self, node: &Node) -> Formula {
        self.sound_formula(node, Purpose::Formula).unwrap_or_else(|| Formula::broken(node.place))
    }

    /// The value of an entry. LaTeX may be pasted with its left-hand side, if that repeats the key.
    pub(super) fn right_side(&mut self, entry: &Entry, purpose: Purpose) -> Formula {
        let Some(mut formula) = self.sound_formula(&entry.value, purpose) else {
            return Formula::broken(entry.value.place);
        };
        if let Kind::Chain(left, links) = &formula.expr.kind
            && let [link] = &links[..]
            && link.relation == Relation::Equal
            && formula.text.starts_with('$')
            && self.repeats_key(left, &entry.key, purpose)
        {
            formula.expr = link.right.clone();
        }
        formula
    }

    fn repeats_key(&self, left: &Expr, key: &Scalar, purpose: Purpose) -> bool {
        let (left, known) = (left.to_string(), &self.vocabulary);
        match purpose {
            Purpose::Equation => {
                names::differentiated(&key.text, known).is_some_and(|state| left == format!("{state}'"))
            }
            _ => names::head(&key.text, known).is_some_and(|head| names::head(&left, known) == Some(head)),
        }
    }

    fn setting(&self, purpose: Purpose) -> Setting {
        Setting { vocabulary: self.vocabulary.clone(), purpose }
    }

    pub(super) fn parse_scalar(&self, scalar: &Scalar, purpose: Purpose) -> Result<Formula, Mistake> {
        if let Some(place) = self.escaped_command(scalar) {
            return Err(Mistake::new(place, BACKSLASH.0).with_help(BACKSLASH.1));
        }
        let (start, text) = (scalar.text.len() - scalar.text.trim_start().len(), scalar.text.trim());
        let offsets = scalar.offsets(&self.source.text)[start..=start + text.len()].to_vec();
        Traced { text: text.to_owned(), offsets }.parse(&self.setting(purpose))
    }

    /// In double quotes `\tau` is valid YAML, for a tab and `au`.
    fn escaped_command(&self, scalar: &Scalar) -> Option<Place> {
        let is_at_risk = scalar.is_double_quoted() && scalar.text.contains('$');
        let written = self.source.text.get(scalar.place.start..scalar.place.end).filter(|_| is_at_risk)?;
        let unpaired = written.replace("\\\\", "  ");
        let is_command = |at: &usize| unpaired[at + 1..].starts_with(|c: char| c.is_ascii_alphabetic() && c != 'u');
        let start = scalar.place.start + unpaired.match_indices('\\').map(|(at, _)| at).find(is_command)?;
        Some(Place { start, end: start + 2 })
    }

    /// A YAML list is the formula that it looks like: a group, a vector or a matrix.
    fn sound_formula(&mut self, node: &Node, purpose: Purpose) -> Option<Formula> {
        let parsed = match &node.value {
            Value::Text(scalar) => self.parse_scalar(scalar, purpose),
            Value::List(items) => self.joined(node.place, items, ["[", ", ", "]"])?.parse(&self.setting(purpose)),
            _ => Err(Mistake::new(node.place, format!("expected a formula here, but this is {}", node.sort()))),
        };
        parsed.map_or_else(|mistake| self.report(mistake), Some)
    }

    /// One condition, or a list of conditions that must all hold.
    pub(super) fn conditions(&mut self, node: Option<&Node>) -> Option<Formula> {
        let (place, items) = node.map(|node| (node.place, node.items()))?;
        let [first, _, ..] = items else { return items.first().map(|only| self.formula(only)) };
        if let Some(split) = split_number(items) {
            self.mistakes.push(split);
            return Some(Formula::broken(place));
        }
        let traced = self.joined(first.place, items, ["(", ") and (", ")"]);
        let parsed = traced.map(|traced| traced.parse(&self.setting(Purpose::Formula)));
        let sound = parsed.and_then(|parsed| parsed.map_or_else(|mistake| self.report(mistake), Some));
        Some(sound.unwrap_or_else(|| Formula::broken(place)))
    }

    /// Each item is parsed alone first, so that each gets its own message.
    fn joined(&mut self, place: Place, items: &[Node], [open, between, close]: [&str; 3]) -> Option<Traced> {
        let parts: Vec<_> = items.iter().map(|item| self.sound_formula(item, Purpose::Formula)).collect();
        let mut traced = Traced::starting_at(place.start);
        traced.insert(open);
        for (index, part) in parts.into_iter().enumerate() {
            let part = part?;
            traced.insert(if index == 0 { "" } else { between });
            traced.append(&part.text, &part.offsets);
        }
        traced.insert(close);
        Some(traced)
    }

    pub(super) fn bounds(&mut self, node: &Node) -> Bounds {
        let broken = || Bounds { low: Formula::broken(node.place), high: Formula::broken(node.place) };
        self.sound_bounds(node).unwrap_or_else(broken)
    }

    fn sound_bounds(&mut self, node: &Node) -> Option<Bounds> {
        let [low, high] = node.items() else {
            let split = split_number(node.items());
            return self
                .report(split.unwrap_or_else(|| Mistake::new(node.place, "a range is two values: `[low, high]`")));
        };
        let (low, high) = (self.formula(low), self.formula(high));
        if signed_literal(&low.expr).zip(signed_literal(&high.expr)).is_some_and(|(low, high)| low > high) {
            let mistake = Mistake::new(node.place, "this range is reversed: its low end is above its high end");
            return self.report(mistake.with_help(format!("did you mean `[{}, {}]`?", high.text, low.text)));
        }
        Some(Bounds { low, high })
    }
}

fn split_number(items: &[Node]) -> Option<Mistake> {
    items.windows(2).find_map(|pair| decimal_comma(pair[0].as_scalar()?, pair[1].as_scalar()?))
}

fn signed_literal(expr: &Expr) -> Option<Rational> {
    match &expr.kind {
        Kind::Number(literal) => Some(literal.decimal.value.clone()),
        Kind::Negate(inner) => signed_literal(inner).map(|value| -value),
        _ => None,
    }
}
