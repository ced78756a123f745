//! Keeps a syntax tree shallow enough for every later walk over it.

use super::syntax::{Span, SyntaxError};

/// Operations on the longest way down a formula; each term of a long sum counts as one.
pub const MAX_HEIGHT: usize = 1000;

/// Brackets, signs and powers inside one another.
pub const MAX_NESTING: usize = 100;

#[derive(Default)]
pub struct Depth {
    pub nesting: usize,
    /// Of the tallest tree since the innermost series began.
    height: usize,
}

/// The height that a series interrupted.
pub struct Outer(usize);

impl Depth {
    pub fn enter(&mut self, at: Span) -> Result<(), SyntaxError> {
        self.nesting += 1;
        if self.nesting > MAX_NESTING {
            return Err(SyntaxError::new(
                at,
                format!("the formula passes the limit of {MAX_NESTING} levels of nesting"),
            ));
        }
        Ok(())
    }

    pub fn leave(&mut self) {
        self.nesting -= 1;
    }

    pub fn begin_series(&mut self) -> Outer {
        Outer(std::mem::take(&mut self.height))
    }

    pub fn join(&mut self, at: Span) -> Result<(), SyntaxError> {
        self.height += 1;
        if self.height > MAX_HEIGHT {
            let message = format!("the formula passes the limit of {MAX_HEIGHT} operations in a row");
            return Err(SyntaxError::new(at, message).with_help("move parts of it to `definitions`"));
        }
        Ok(())
    }

    pub fn end_series(&mut self, outer: Outer) {
        self.height = self.height.max(outer.0);
    }
}
