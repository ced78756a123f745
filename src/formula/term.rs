//! Complex arithmetic, carried out on pairs of real formulas so that the graph stays real.

use super::{Graph, Id, Order};
use crate::numeric::{Binary, Unary};
use rustc_hash::FxHashMap;

/// A real or complex number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Term {
    pub re: Id,
    pub im: Option<Id>,
}

impl From<Id> for Term {
    fn from(re: Id) -> Self {
        Self { re, im: None }
    }
}

/// A determinant is expanded through at most this many minors.
const MAX_MINORS: usize = 20_000;

impl Graph {
    pub fn imaginary_part(&mut self, z: Term) -> Id {
        z.im.unwrap_or_else(|| self.integer(0))
    }

    /// `None` where the function takes no complex argument.
    pub fn term_unary(&mut self, function: Unary, z: Term) -> Option<Term> {
        let Term { re: x, im: Some(y) } = z else {
            return Some(self.unary(function, z.re).into());
        };
        let mut product = |f: Unary, a: Id, g: Unary, b: Id| {
            let (left, right) = (self.unary(f, a), self.unary(g, b));
            self.mul(left, right)
        };
        let (re, im) = match function {
            Unary::Exp => (product(Unary::Exp, x, Unary::Cos, y), product(Unary::Exp, x, Unary::Sin, y)),
            Unary::Sin => (product(Unary::Sin, x, Unary::Cosh, y), product(Unary::Cos, x, Unary::Sinh, y)),
            Unary::Sinh => (product(Unary::Sinh, x, Unary::Cos, y), product(Unary::Cosh, x, Unary::Sin, y)),
            Unary::Cosh => (product(Unary::Cosh, x, Unary::Cos, y), product(Unary::Sinh, x, Unary::Sin, y)),
            Unary::Cos => {
                let (re, im) = (product(Unary::Cos, x, Unary::Cosh, y), product(Unary::Sin, x, Unary::Sinh, y));
                (re, self.neg(im))
            }
            Unary::Tan | Unary::Tanh => {
                let (odd, even) =
                    if function == Unary::Tan { (Unary::Sin, Unary::Cos) } else { (Unary::Sinh, Unary::Cosh) };
                let (odd, even) = (self.term_unary(odd, z)?, self.term_unary(even, z)?);
                return self.term_binary(Binary::Div, odd, even);
            }
            Unary::Neg => (self.neg(x), self.neg(y)),
            Unary::Abs => return Some(self.modulus(x, y).into()),
            Unary::Log => {
                let modulus = self.modulus(x, y);
                (self.unary(Unary::Log, modulus), self.binary(Binary::Atan2, y, x))
            }
            Unary::Sqrt => {
                let (one, two) = (self.integer(1), self.integer(2));
                let half = self.div(one, two);
                return self.term_binary(Binary::Pow, z, half.into());
            }
            Unary::Powi(n) => return self.term_power(z, n),
            _ => return None,
        };
        Some(Term { re, im: Some(im) })
    }

    /// `None` where the operation takes no complex operand.
    pub fn term_binary(&mut self, operation: Binary, z: Term, w: Term) -> Option<Term> {
        if z.im.is_none() && w.im.is_none() {
            return Some(self.binary(operation, z.re, w.re).into());
        }
        let (a, b, c, d) = (z.re, self.imaginary_part(z), w.re, self.imaginary_part(w));
        let (re, im) = match operation {
            Binary::Add | Binary::Sub => (self.binary(operation, a, c), self.binary(operation, b, d)),
            Binary::Mul => {
                let [ac, bd, ad, bc] = [(a, c), (b, d), (a, d), (b, c)].map(|(x, y)| self.mul(x, y));
                (self.sub(ac, bd), self.add(ad, bc))
            }
            Binary::Div if w.im.is_none() => (self.div(a, c), self.div(b, c)),
            Binary::Div => {
                let conjugate = Term { re: c, im: Some(self.neg(d)) };
                let (numerator, norm) = (self.term_binary(Binary::Mul, z, conjugate)?, self.norm(c, d));
                return self.term_binary(Binary::Div, numerator, norm.into());
            }
            Binary::Pow => {
                if let Some(n) = (-64..=64).find(|n| w.im.is_none() && self.is_integer(c, *n)) {
                    return self.term_power(z, n);
                }
                let log = self.term_unary(Unary::Log, z)?;
                let exponent = self.term_binary(Binary::Mul, w, log)?;
                return self.term_unary(Unary::Exp, exponent);
            }
            Binary::Min | Binary::Max | Binary::Atan2 => return None,
        };
        Some(Term { re, im: Some(im) })
    }

    pub fn terms_equal(&mut self, z: Term, w: Term) -> Id {
        let real_parts = self.compare(Order::Equal, z.re, w.re);
        if z.im.is_none() && w.im.is_none() {
            return real_parts;
        }
        let (b, d) = (self.imaginary_part(z), self.imaginary_part(w));
        let imaginary_parts = self.compare(Order::Equal, b, d);
        self.and(real_parts, imaginary_parts)
    }

    fn norm(&mut self, x: Id, y: Id) -> Id {
        let squares = [x, y].map(|part| self.unary(Unary::Powi(2), part));
        self.sum(squares)
    }

    fn modulus(&mut self, x: Id, y: Id) -> Id {
        let norm = self.norm(x, y);
        self.unary(Unary::Sqrt, norm)
    }

    fn term_power(&mut self, z: Term, n: i32) -> Option<Term> {
        let one = Term::from(self.integer(1));
        let power = (0..n.unsigned_abs()).try_fold(one, |power, _| self.term_binary(Binary::Mul, power, z))?;
        if n < 0 { self.term_binary(Binary::Div, one, power) } else { Some(power) }
    }

    /// By expansion in minors, which needs no division and skips zeros. `None` if the matrix is too large and dense.
    pub fn determinant(&mut self, rows: &[Vec<Term>]) -> Option<Term> {
        let is_zero =
            |graph: &Self, z: Term| graph.is_integer(z.re, 0) && z.im.is_none_or(|im| graph.is_integer(im, 0));
        let last_row_of: Vec<Option<usize>> =
            (0..rows.len()).map(|j| rows.iter().rposition(|row| !is_zero(self, row[j]))).collect();
        // Each minor of the rows so far, by the columns that it leaves unused.
        let mut minors = vec![((0..rows.len()).collect::<Vec<usize>>(), Term::from(self.integer(1)))];
        let (zero, mut count) = (Term::from(self.integer(0)), 0);
        for (i, row) in rows.iter().enumerate() {
            let mut next: FxHashMap<Vec<usize>, Term> = FxHashMap::default();
            for (unused, minor) in &minors {
                for (place, column) in unused.iter().enumerate() {
                    if is_zero(self, row[*column]) || unused.iter().any(|j| j != column && last_row_of[*j] <= Some(i)) {
                        continue;
                    }
                    let product = self.term_binary(Binary::Mul, *minor, row[*column])?;
                    let sum = next.entry([&unused[..place], &unused[place + 1..]].concat()).or_insert(zero);
                    *sum = self.term_binary(if place % 2 == 0 { Binary::Add } else { Binary::Sub }, *sum, product)?;
                }
            }
            count += next.len();
            if count > MAX_MINORS {
                return None;
            }
            minors = next.into_iter().collect();
            minors.sort_by(|a, b| a.0.cmp(&b.0));
        }
        Some(minors.first().map_or(zero, |(_, determinant)| *determinant))
    }
}
