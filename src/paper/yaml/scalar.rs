//! A piece of text in YAML, and where each of its bytes came from.

use crate::paper::Place;
use granit_parser::ScalarKind;
use std::rc::Rc;

#[derive(Clone, Debug)]
pub struct Scalar {
    /// After YAML has removed quotes, escapes and line folding.
    pub text: Rc<str>,
    pub place: Place,
    pub style: ScalarKind,
}

impl Scalar {
    pub fn is_plain(&self) -> bool {
        self.style == ScalarKind::Plain
    }

    pub fn is_double_quoted(&self) -> bool {
        self.style == ScalarKind::DoubleQuoted
    }

    /// The offset in `source` of each byte of the text, and of its end.
    pub fn offsets(&self, source: &str) -> Vec<usize> {
        let is_quoted = matches!(self.style, ScalarKind::SingleQuoted | ScalarKind::DoubleQuoted);
        let mut rest = source.get(self.place.start + usize::from(is_quoted)..self.place.end).unwrap_or_default();
        let mut offsets = Vec::with_capacity(self.text.len() + 1);
        for c in self.text.chars() {
            while let Some(joined) = rest.strip_prefix("\\\n").filter(|_| self.is_double_quoted()) {
                rest = joined.trim_start();
            }
            if !c.is_whitespace() {
                rest = rest.trim_start();
            }
            offsets.extend(std::iter::repeat_n(self.place.end - rest.len(), c.len_utf8()));
            rest = &rest[rest.floor_char_boundary(self.written_length(c, rest))..];
        }
        offsets.push(self.place.end - rest.len());
        offsets
    }

    /// How many bytes at the start of `written` stand for `c`.
    fn written_length(&self, c: char, written: &str) -> usize {
        match (self.style, written.as_bytes()) {
            (ScalarKind::DoubleQuoted, [b'\\', b'x', ..]) => 4,
            (ScalarKind::DoubleQuoted, [b'\\', b'u', ..]) => 6,
            (ScalarKind::DoubleQuoted, [b'\\', b'U', ..]) => 10,
            (ScalarKind::DoubleQuoted, [b'\\', ..]) | (ScalarKind::SingleQuoted, [b'\'', b'\'', ..]) => 2,
            _ if c.is_whitespace() && !written.starts_with(char::is_whitespace) => 0,
            _ => c.len_utf8(),
        }
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn each_byte_is_traced_through_every_style() {
        for written in [
            "-τ + x' +\n   y # z",
            "'-τ + x'' +\n\n   y' # z",
            "\"-\\u03c4 + \\\n  x' +\\ty\"",
            ">- # -x\n  -τ + x'\n  + y\n",
            "|\n\n  -τ + x'\n    + y\n",
        ] {
            let source = format!("key: {written}\nnext: 1");
            let tree = crate::paper::yaml::parse(&source).unwrap().root;
            let scalar = tree.get("key").unwrap().as_scalar().unwrap();
            let offsets = scalar.offsets(&source);
            assert_eq!(offsets.len(), scalar.text.len() + 1);
            for (c, context) in [('-', "-"), ('x', "x'"), ('y', "y")] {
                let traced = &source[offsets[scalar.text.find(c).unwrap()]..];
                assert!(traced.starts_with(context) && !traced.contains("-x"), "{c} of {written} is at {traced}");
            }
        }
    }
}
