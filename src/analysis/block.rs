//! The characteristic matrix `sI - sum of A_k exp(-s tau_k)`, split into irreducible blocks.

use super::elimination::{Elimination, Entry, Jet, Scaled};
use super::resolvent;
use crate::model::{Answer, Coupling, Rest, Undecided};
use crate::numeric::linalg::{Lu, balancing, irreducible_blocks};
use crate::numeric::{Ball, Complex, Interval};

/// The values of `s` within `across` of `centre` in real part and `along` in imaginary part.
#[derive(Clone, Copy, Debug)]
pub struct Patch {
    pub centre: Complex,
    pub across: f64,
    pub along: f64,
}

impl Patch {
    pub fn point(centre: Complex) -> Self {
        Self { centre, across: 0.0, along: 0.0 }
    }

    pub fn covering(re: Interval, im: Interval) -> Self {
        let (re, im) = (Ball::from(re), Ball::from(im));
        Self { centre: Complex::new(re.centre.re, im.centre.re), across: re.radius, along: im.radius }
    }

    pub fn ball(self) -> Ball {
        Ball { centre: self.centre, radius: (self.across + self.along) * (1.0 + f64::EPSILON) }
    }

    /// `exp(-s*delay)`, for a real `delay`.
    pub fn lag_factor(self, delay: Ball) -> Ball {
        let (tau, doubt) = (delay.centre.re, delay.radius + f64::EPSILON * delay.centre.re.abs());
        let reach = |part: f64, half: f64| (half * (tau.abs() + doubt) + part.abs() * doubt) * (1.0 + 1e-15);
        Ball::exp_around(-self.centre * tau, reach(self.centre.re, self.across), reach(self.centre.im, self.along))
    }
}

/// An entry of one of the matrices `A_k`.
#[derive(Clone, Copy, Debug)]
pub struct Term {
    pub row: usize,
    pub column: usize,
    /// Real.
    pub value: Ball,
}

/// The terms that share a delay.
#[derive(Clone, Debug)]
pub struct Layer {
    /// Real.
    pub delay: Ball,
    pub terms: Vec<Term>,
}

/// The linearised equations of some of the states. No two undelayed terms share a place.
#[derive(Clone, Debug)]
pub struct Block {
    pub size: usize,
    pub present: Vec<Term>,
    /// The longest delay comes first.
    pub delayed: Vec<Layer>,
}

/// The sets of states that all act on each other. The characteristic function is the product of theirs.
pub fn partition(size: usize, couplings: &[Coupling]) -> Vec<Vec<usize>> {
    let mut linked = vec![false; size * size];
    for coupling in couplings {
        linked[coupling.row * size + coupling.column] |= coupling.value != Interval::ZERO;
    }
    irreducible_blocks(size, |i, j| linked[i * size + j])
}

/// A new index for each state, in breadth-first order (Cuthill and McKee, 1969). It makes a ring a narrow band, where
/// in its natural order the entries can grow exponentially during elimination.
fn banded_places(size: usize, linked: impl Fn(usize, usize) -> bool) -> Vec<usize> {
    let (mut places, mut order) = (vec![usize::MAX; size], Vec::with_capacity(size));
    for next in 0..size {
        if order.len() == next {
            order.extend(places.iter().position(|place| *place == usize::MAX));
            places[order[next]] = next;
        }
        for (state, place) in places.iter_mut().enumerate() {
            if *place == usize::MAX && (linked(order[next], state) || linked(state, order[next])) {
                *place = order.len();
                order.push(state);
            }
        }
    }
    places
}

impl Block {
    pub fn all_at(rest: &Rest) -> Answer<Vec<Self>> {
        Ok(Self::all_of(rest.point.len(), &rest.linearisation()?))
    }

    pub fn all_of(size: usize, couplings: &[Coupling]) -> Vec<Self> {
        partition(size, couplings).iter().map(|states| Self::new(states, couplings).balanced()).collect()
    }

    /// All the states in one block, in their own order and units.
    pub fn whole(rest: &Rest) -> Answer<Self> {
        Ok(Self::new(&(0..rest.point.len()).collect::<Vec<_>>(), &rest.linearisation()?))
    }

    /// `states` is sorted.
    pub fn new(states: &[usize], couplings: &[Coupling]) -> Self {
        let mut block = Self { size: states.len(), present: Vec::with_capacity(couplings.len()), delayed: Vec::new() };
        for coupling in couplings.iter().filter(|coupling| coupling.value != Interval::ZERO) {
            if let (Ok(row), Ok(column)) = (states.binary_search(&coupling.row), states.binary_search(&coupling.column))
            {
                let is_present = coupling.delay == Interval::ZERO;
                let terms = block.terms_delayed_by(coupling.delay.into());
                match terms.iter_mut().find(|term| is_present && (term.row, term.column) == (row, column)) {
                    Some(term) => term.value = term.value + coupling.value.into(),
                    None => terms.push(Term { row, column, value: coupling.value.into() }),
                }
            }
        }
        block.delayed.sort_by(|a, b| b.delay.centre.re.total_cmp(&a.delay.centre.re));
        block
    }

    fn terms_delayed_by(&mut self, delay: Ball) -> &mut Vec<Term> {
        if delay == Ball::ZERO {
            return &mut self.present;
        }
        let known = self.delayed.iter().position(|layer| layer.delay == delay);
        let index = known.unwrap_or_else(|| {
            self.delayed.push(Layer { delay, terms: Vec::new() });
            self.delayed.len() - 1
        });
        &mut self.delayed[index].terms
    }

    /// Rescales the states by powers of two, and renumbers those of a large block. That leaves
    /// the determinant exactly as it was.
    pub fn balanced(mut self) -> Self {
        let mut weights = vec![0.0; self.size * self.size];
        self.terms().for_each(|term| weights[term.row * self.size + term.column] += term.value.magnitude());
        let scales = balancing(self.size, |i, j| weights[i * self.size + j]);
        let places = self.is_large().then(|| banded_places(self.size, |i, j| weights[i * self.size + j] > 0.0));
        for term in self.present.iter_mut().chain(self.delayed.iter_mut().flat_map(|layer| &mut layer.terms)) {
            let factor = scales[term.column] / scales[term.row];
            term.value = Ball { centre: term.value.centre * factor, radius: term.value.radius * factor };
            if let Some(places) = &places {
                (term.row, term.column) = (places[term.row], places[term.column]);
            }
        }
        self
    }

    fn terms(&self) -> impl Iterator<Item = &Term> {
        self.present.iter().chain(self.delayed.iter().flat_map(|layer| &layer.terms))
    }

    /// Whether elimination on discs is apt to lose too much.
    pub fn is_large(&self) -> bool {
        self.size >= 7
    }

    /// The work of one determinant, where that of a small block is 1.
    pub fn cost(&self) -> usize {
        (self.size * self.size / 25).clamp(1, 25)
    }

    pub fn longest_delay(&self) -> f64 {
        self.delayed.first().map_or(0.0, |layer| layer.delay.centre.re)
    }

    /// No root with a non-negative real part is larger than this.
    pub fn fastest_rate(&self) -> f64 {
        let mut sums = vec![0.0; self.size];
        self.terms().for_each(|term| sums[term.row] += term.value.magnitude());
        crate::numeric::max_abs(&sums)
    }

    /// The entries by rows, for every `s` in the patch.
    pub fn matrix(&self, s: Patch) -> Vec<Ball> {
        let mut entries = vec![Ball::ZERO; self.size * self.size];
        entries.iter_mut().step_by(self.size + 1).for_each(|entry| *entry = s.ball());
        let mut subtract = |term: &Term, value: Ball| {
            let entry = &mut entries[term.row * self.size + term.column];
            *entry = *entry - value;
        };
        self.present.iter().for_each(|term| subtract(term, term.value));
        for layer in &self.delayed {
            let factor = s.lag_factor(layer.delay);
            layer.terms.iter().for_each(|term| subtract(term, term.value * factor));
        }
        entries
    }

    /// The derivative of [`Self::matrix`].
    pub fn slopes(&self, s: Patch) -> Vec<Ball> {
        let mut entries = vec![Ball::ZERO; self.size * self.size];
        entries.iter_mut().step_by(self.size + 1).for_each(|entry| *entry = Ball::ONE);
        for layer in &self.delayed {
            let factor = layer.delay * s.lag_factor(layer.delay);
            for term in &layer.terms {
                let entry = &mut entries[term.row * self.size + term.column];
                *entry = *entry + term.value * factor;
            }
        }
        entries
    }

    /// Approximate right and left null vectors at a simple root, by inverse iteration.
    pub fn null_vectors(&self, root: Complex) -> Option<[Vec<Complex>; 2]> {
        let (size, entries) = (self.size, self.matrix(Patch::point(root * (1.0 + 1e-9))));
        let iterate = |lu: Lu<Complex>| {
            let start = (0..size).map(|i| Complex::cis((i * i + i) as f64)).collect();
            let unit = |x: Vec<Complex>| {
                let length = x.iter().map(Complex::norm_sqr).sum::<f64>().sqrt();
                x.into_iter().map(|entry| entry / length).collect()
            };
            (0..3).fold(start, |x, _| unit(lu.solve(x)))
        };
        let right = iterate(Lu::new(size, |i, j| entries[i * size + j].centre)?);
        Some([right, iterate(Lu::new(size, |i, j| entries[j * size + i].centre)?)])
    }

    pub fn pivots(&self, s: Patch) -> Elimination<Ball> {
        Elimination::new(self.size, self.matrix(s))
    }

    /// Whether there is surely no root in the patch.
    pub fn is_regular(&self, s: Patch) -> bool {
        self.pivots(s).all(|pivot| pivot.blur() < 1.0)
    }

    /// The determinant with its rounding error.
    pub fn value(&self, s: Complex) -> Scaled<Ball> {
        let estimate = self.is_large().then(|| resolvent::determinant(self, s)).flatten();
        estimate.unwrap_or_else(|| self.pivots(Patch::point(s)).determinant())
    }

    /// The determinant and its derivative in plain floating point.
    pub fn jet(&self, s: Complex) -> Scaled<Jet> {
        let mut entries = vec![Jet::ZERO; self.size * self.size];
        entries.iter_mut().step_by(self.size + 1).for_each(|entry| *entry = Jet { value: s, slope: Complex::ONE });
        for term in &self.present {
            entries[term.row * self.size + term.column].value -= term.value.centre;
        }
        for layer in &self.delayed {
            let value = (-s * layer.delay.centre.re).exp();
            let factor = Jet { value, slope: -value * layer.delay.centre.re };
            for term in &layer.terms {
                let entry = &mut entries[term.row * self.size + term.column];
                *entry = *entry - factor.times(term.value.centre.re);
            }
        }
        Elimination::new(self.size, entries).determinant()
    }
}

/// The real and imaginary parts of the characteristic function at `s`.
pub fn characteristic(rest: &Rest, s: [Interval; 2]) -> Answer<[Interval; 2]> {
    let (blocks, patch) = (Block::all_at(rest)?, Patch::covering(s[0], s[1]));
    let product = Scaled::product(blocks.iter().flat_map(|block| block.pivots(patch)));
    let [re, im] = product.map_or(Ball::ONE, |product| product.in_units(0)).parts();
    if !(re.width().is_finite() && im.width().is_finite()) {
        return Err(Undecided::because("the characteristic function is too large for floating point there"));
    }
    Ok([re, if s[1] == Interval::ZERO { Interval::ZERO } else { im }])
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::testing::{rest, system};

    #[test]
    fn the_characteristic_function_is_the_product_over_the_blocks() {
        let system = system(&[], &["x' = -x + 2e9*y(t - 0.3)", "y' = 1e-9*x(t - 0.7) - 3*y", "z' = x - 5*z(t - 2)"]);
        let s = Complex::new(-0.25, 1.5);
        let exact = ((s + 1.0) * (s + 3.0) - 2.0 * (-s).exp()) * (s + 5.0 * (-2.0 * s).exp());
        let [re, im] = characteristic(&rest(&system, &[], &[0.0; 3]), [s.re, s.im].map(Interval::point)).unwrap();
        assert!(re.contains(exact.re) && im.contains(exact.im) && re.width() < 1e-11, "{re:?} {im:?} {exact}");
    }

    #[test]
    fn an_overflow_is_undecided() {
        let system = system(&[], &["x' = -x(t - 1)"]);
        assert!(characteristic(&rest(&system, &[], &[0.0]), [Interval::point(-1e4), Interval::ZERO]).is_err());
    }
}
