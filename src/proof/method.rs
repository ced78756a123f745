//! How something was proved, in words.

use std::fmt::{Display, Formatter, Result};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Method {
    uses_algebra: bool,
    uses_signs: bool,
    boxes: usize,
}

impl Method {
    pub(super) const ALGEBRA: Self = Self { uses_algebra: true, ..Self::boxes(0) };
    pub(super) const SIGNS: Self = Self { uses_signs: true, ..Self::boxes(0) };

    pub(super) const fn boxes(boxes: usize) -> Self {
        Self { uses_algebra: false, uses_signs: false, boxes }
    }

    /// The method of a proof in two parts.
    pub fn and(self, other: Self) -> Self {
        Self {
            uses_algebra: self.uses_algebra || other.uses_algebra,
            uses_signs: self.uses_signs || other.uses_signs,
            boxes: self.boxes + other.boxes,
        }
    }
}

impl Display for Method {
    fn fmt(&self, f: &mut Formatter) -> Result {
        let exact = match (self.uses_algebra, self.uses_signs) {
            (true, true) if self.boxes > 0 => "exact algebra, sign reasoning",
            (true, true) => "exact algebra and sign reasoning",
            (false, true) => "exact sign reasoning",
            (false, false) if self.boxes > 0 => "",
            _ => "exact algebra",
        };
        let joint = if exact.is_empty() { "" } else { " and " };
        match self.boxes {
            0 => f.write_str(exact),
            1 => write!(f, "{exact}{joint}interval arithmetic"),
            boxes => write!(f, "{exact}{joint}interval branch and bound over {boxes} boxes"),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_methods_of_the_parts_make_one_phrase() {
        assert_eq!(Method::ALGEBRA.and(Method::ALGEBRA).to_string(), "exact algebra");
        assert_eq!(Method::boxes(1).to_string(), "interval arithmetic");
        assert_eq!(
            Method::boxes(200).and(Method::SIGNS).and(Method::boxes(12)).to_string(),
            "exact sign reasoning and interval branch and bound over 212 boxes"
        );
    }
}
