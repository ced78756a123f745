//! YAML values to parsed formulas that know their place in the file.

use super::Reader;
use super::fields::decimal_comma;
use crate::formula::parse;
use crate::formula::syntax::{Expr, Kind, SyntaxError};
use crate::numeric::Rational;
use crate::paper::document::{Bounds, Formula};
use crate::paper::yaml::{Node, Value};
use crate::paper::{Mistake, Place, Rejected, Source};
use std::sync::Arc;

/// Text with the source offset of each byte, and of its end.
struct Traced {
    text: String,
    offsets: Vec<usize>,
}

impl Traced {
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

    fn mistake(&self, error: SyntaxError) -> Mistake {
        let offset = |at: usize| self.offsets[at.min(self.text.len())];
        Mistake::new(Place { start: offset(error.span.start), end: offset(error.span.end) }, error.message)
    }

    fn parse(self) -> Result<Formula, Mistake> {
        let expr = parse(&self.text).map_err(|error| self.mistake(error))?;
        Ok(Formula { text: self.text, expr, offsets: self.offsets.into() })
    }
}

impl Formula {
    /// A formula from the command line; `label` stands for the file's name in messages.
    pub fn standalone(label: &str, text: &str) -> Result<(Arc<Source>, Formula), Rejected> {
        let source = Arc::new(Source { path: label.to_owned(), stem: label.to_owned(), text: text.to_owned() });
        match (Traced { text: text.to_owned(), offsets: (0..=text.len()).collect() }).parse() {
            Ok(formula) => Ok((source, formula)),
            Err(mistake) => Err(Rejected::new(source, vec![mistake])),
        }
    }
}

impl Reader<'_> {
    /// A YAML list is the formula that it looks like: a group, a vector or a matrix.
    pub(super) fn formula(&mut self, node: &Node) -> Option<Formula> {
        let traced = match &node.value {
            Value::Text(scalar) => {
                let (start, text) = (scalar.text.len() - scalar.text.trim_start().len(), scalar.text.trim());
                let offsets = scalar.offsets(&self.source.text)[start..=start + text.len()].to_vec();
                Traced { text: text.to_owned(), offsets }
            }
            Value::List(items) => self.joined(node.place, items, ["[", ", ", "]"])?,
            _ => {
                let mistake = Mistake::new(node.place, format!("expected a formula here, but this is {}", node.sort()));
                return self.refuse(mistake);
            }
        };
        traced.parse().map_or_else(|mistake| self.refuse(mistake), Some)
    }

    /// One condition, or a list of conditions that must all hold.
    pub(super) fn conditions(&mut self, node: Option<&Node>) -> Option<Formula> {
        match node?.items() {
            [] => None,
            [only] => self.formula(only),
            items => {
                let traced = self.joined(items[0].place, items, ["(", ") and (", ")"])?;
                traced.parse().map_or_else(|mistake| self.refuse(mistake), Some)
            }
        }
    }

    /// Each item is parsed alone first, so that each gets its own message.
    fn joined(&mut self, place: Place, items: &[Node], [open, between, close]: [&str; 3]) -> Option<Traced> {
        let parts: Vec<Option<Formula>> = items.iter().map(|item| self.formula(item)).collect();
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

    pub(super) fn bounds(&mut self, node: &Node) -> Option<Bounds> {
        let [low, high] = node.items() else {
            let split =
                node.items().windows(2).find_map(|pair| decimal_comma(pair[0].as_scalar()?, pair[1].as_scalar()?));
            return self
                .refuse(split.unwrap_or_else(|| Mistake::new(node.place, "a range is two values: `[low, high]`")));
        };
        let (low, high) = (self.formula(low), self.formula(high));
        let (low, high) = (low?, high?);
        if signed_literal(&low.expr).zip(signed_literal(&high.expr)).is_some_and(|(low, high)| low > high) {
            let mistake = Mistake::new(node.place, "this range is reversed: its low end is above its high end");
            return self.refuse(mistake.with_help(format!("did you mean `[{}, {}]`?", high.text, low.text)));
        }
        Some(Bounds { low, high })
    }
}

fn signed_literal(expr: &Expr) -> Option<Rational> {
    match &expr.kind {
        Kind::Number(literal) => Some(literal.decimal.value.clone()),
        Kind::Negate(inner) => signed_literal(inner).map(|value| -value),
        _ => None,
    }
}
