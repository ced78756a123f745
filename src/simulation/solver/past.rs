//! The solution so far, as polynomial pieces in a ring buffer. The history, the accepted steps and the step on trial
//! are all read the same way.

use crate::formula::Lanes;
use crate::numeric::linalg::Lu;
use std::cell::Cell;

/// One state over one piece: `c0 + s (c1 + (1 - s)(c2 + s (c3 + (1 - s)(c4 + ...))))` for `s` from 0 to 1.
#[derive(Clone, Copy, Debug, Default)]
pub struct Polynomial(pub [f64; 8]);

impl Polynomial {
    pub fn constant(value: f64) -> Self {
        Self([value, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0])
    }

    /// The derivative by `s`.
    #[inline(always)]
    pub fn slope(&self, s: f64) -> f64 {
        let (mut value, mut slope) = (self.0[7], 0.0);
        for index in (0..7).rev() {
            let (factor, factor_slope) = if index % 2 == 0 { (s, 1.0) } else { (1.0 - s, -1.0) };
            (value, slope) = (self.0[index] + factor * value, factor_slope * value + factor * slope);
        }
        slope
    }

    /// The polynomial with 1 for this coefficient and 0 for the others.
    pub const fn basis(index: usize) -> Self {
        let mut coefficients = [0.0; 8];
        coefficients[index] = 1.0;
        Self(coefficients)
    }

    #[inline(always)]
    pub fn at(&self, s: f64) -> f64 {
        // In pairs, which do not wait for each other.
        let (c, u) = (&self.0, s * (1.0 - s));
        let (low, high) = (c[0] + s * c[1] + u * (c[2] + s * c[3]), c[4] + s * c[5] + u * (c[6] + s * c[7]));
        low + u * u * high
    }

    #[inline(always)]
    pub fn at_each<const N: usize>(&self, s: Lanes<N>) -> Lanes<N> {
        Lanes::from_fn(|lane| self.at(s.0[lane]))
    }
}

/// A stretch of time. The polynomials run from 0 to 1 over `width`, which differs from `end - start` only where a
/// step was cut at a switch.
#[derive(Clone, Copy, Debug, Default)]
pub struct Span {
    pub start: f64,
    pub end: f64,
    pub width: f64,
    pub inverse_width: f64,
}

/// Turns values at eight nodes, of which the first is 0, into the polynomial through them.
pub struct Interpolation([Lanes<8>; 7]);

impl Interpolation {
    /// `nodes` are the other seven, which are distinct.
    pub fn new(nodes: &[f64]) -> Self {
        let matrix = Lu::new(7, |node, term| Polynomial::basis(term + 1).at(nodes[node]));
        let columns = matrix.expect("the nodes are distinct constants").inverse_columns();
        Self(std::array::from_fn(|node| Lanes::from_fn(|term| if term == 0 { 0.0 } else { columns[node][term - 1] })))
    }

    /// `rises` are the values at the seven nodes, less `start`.
    #[inline(always)]
    pub fn through(&self, start: f64, rises: &[f64]) -> Polynomial {
        Polynomial((Lanes(Polynomial::constant(start).0) + Lanes::combine(&self.0, rises)).0)
    }
}

impl Span {
    pub fn new(start: f64, end: f64) -> Self {
        Self { start, end, width: end - start, inverse_width: (end - start).recip() }
    }

    #[inline(always)]
    pub fn time(&self, share: f64) -> f64 {
        self.start + share * self.width
    }

    pub fn share(&self, time: f64) -> f64 {
        (time - self.start) / self.width
    }
}

/// Pieces are numbered from the first ever stored; those from `first` to before `next` are kept.
#[derive(Clone)]
pub struct Past {
    size: usize,
    spans: Vec<Span>,
    polynomials: Vec<Polynomial>,
    first: usize,
    next: usize,
    /// The piece last found. Most reads are in it, or in the one after.
    found: Cell<usize>,
}

impl Past {
    pub fn new(size: usize) -> Self {
        let (spans, polynomials) = (vec![Span::default(); 16], vec![Polynomial::default(); 16 * size]);
        Self { size, spans, polynomials, first: 0, next: 0, found: Cell::new(0) }
    }

    #[inline(always)]
    fn slot(&self, piece: usize) -> usize {
        piece & (self.spans.len() - 1)
    }

    #[inline(always)]
    pub fn span(&self, piece: usize) -> Span {
        self.spans[self.slot(piece)]
    }

    #[inline(always)]
    pub fn polynomials(&self, piece: usize) -> &[Polynomial] {
        &self.polynomials[self.slot(piece) * self.size..][..self.size]
    }

    pub fn pieces(&self) -> std::ops::Range<usize> {
        self.first..self.next
    }

    /// Adds a piece, and gives its polynomials to be written.
    #[inline(always)]
    pub fn push(&mut self, span: Span) -> &mut [Polynomial] {
        if self.next - self.first == self.spans.len() {
            // Each piece's slot in a ring of twice the length is one of the two copies of its old slot.
            self.spans.extend_from_within(..);
            self.polynomials.extend_from_within(..);
        }
        let slot = self.slot(self.next);
        self.spans[slot] = span;
        self.next += 1;
        &mut self.polynomials[slot * self.size..][..self.size]
    }

    pub fn pop(&mut self) {
        self.next -= 1;
    }

    pub fn last(&self) -> &[Polynomial] {
        self.polynomials(self.next - 1)
    }

    pub fn end_last_at(&mut self, time: f64) {
        let slot = self.slot(self.next - 1);
        self.spans[slot].end = time;
    }

    pub fn forget_before(&mut self, time: f64) {
        while self.first + 1 < self.next && self.span(self.first).end < time {
            self.first += 1;
        }
    }

    /// The last piece that starts no later than `time`, or else the first.
    #[inline]
    pub fn find(&self, time: f64) -> usize {
        let has_begun = |piece: usize| piece < self.next && self.span(piece).start <= time;
        let near = self.found.get() + usize::from(has_begun(self.found.get() + 1));
        let is_right = near >= self.first && has_begun(near) && !has_begun(near + 1);
        self.found.set(if is_right { near } else { self.bisect(time) });
        self.found.get()
    }

    fn bisect(&self, time: f64) -> usize {
        let (mut low, mut count) = (self.first, self.next - self.first);
        while count > 1 {
            let half = count / 2;
            low += if self.span(low + half).start <= time { half } else { 0 };
            count -= half;
        }
        low
    }
}
