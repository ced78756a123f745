//! The solution so far, as polynomial pieces in a ring buffer. The history, the accepted steps and the step on trial
//! are all read the same way.

/// One state over one piece: `c0 + s (c1 + (1 - s)(c2 + s (c3 + (1 - s)(c4 + ...))))` for `s` from 0 to 1.
#[derive(Clone, Copy, Debug, Default)]
pub struct Polynomial(pub [f64; 8]);

impl Polynomial {
    pub fn constant(value: f64) -> Self {
        Self([value, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0])
    }

    #[inline(always)]
    pub fn at(&self, s: f64) -> f64 {
        let (c, r) = (&self.0, 1.0 - s);
        c[0] + s * (c[1] + r * (c[2] + s * (c[3] + r * (c[4] + s * (c[5] + r * (c[6] + s * c[7]))))))
    }
}

/// A stretch of time. The polynomials run from 0 to 1 over `width`, which differs from `end - start` only where a
/// step was cut at a switch.
#[derive(Clone, Copy, Debug, Default)]
pub struct Span {
    pub start: f64,
    pub end: f64,
    pub width: f64,
}

impl Span {
    pub fn new(start: f64, end: f64) -> Self {
        Self { start, end, width: end - start }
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
}

impl Past {
    pub fn new(size: usize) -> Self {
        let (spans, polynomials) = (vec![Span::default(); 16], vec![Polynomial::default(); 16 * size]);
        Self { size, spans, polynomials, first: 0, next: 0 }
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

    pub fn forget_before(&mut self, time: f64) {
        while self.first + 1 < self.next && self.span(self.first).end < time {
            self.first += 1;
        }
    }

    /// The last piece that starts no later than `time`, or else the first.
    pub fn find(&self, time: f64) -> usize {
        let (mut low, mut count) = (self.first, self.next - self.first);
        while count > 1 {
            let half = count / 2;
            low += if self.span(low + half).start <= time { half } else { 0 };
            count -= half;
        }
        low
    }
}
