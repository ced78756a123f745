//! The arithmetic of one explicit step, for one sample or for several in lanes. Both do the same operations on each
//! number, so they give the same bits.

use super::accuracy::{allowance, larger};
use super::past::Polynomial;
use super::tableau::{DENSE, ERRORS, NODES, STAGES};
use crate::formula::{Lanes, Phase, Scalar};

/// The embedded formulas know nothing of the dense output, whose error can be 30 times what they say. So one more
/// evaluation measures its defect (Enright, Appl. Math. Comput. 31, 1989) at this share of the step, where the width
/// times the defect is about 8 times the largest error.
const CHECKPOINT: f64 = 0.93;
const DEFECT_WEIGHT: f64 = 0.2;
const END_STAGE: usize = 12;
pub const EVALUATIONS: usize = 17;

/// The shares of the step at which the stages are. The last stage of the step proper shares its time with the next,
/// which leaves a lane for the checkpoint.
pub const SHARES: Lanes<16> = {
    let mut shares = NODES;
    shares[END_STAGE] = CHECKPOINT;
    Lanes(shares)
};

/// How registers map to vectors of `N` numbers.
pub trait Packing<const N: usize>: Scalar {
    const STATES_PER_VECTOR: usize;
    fn unpack(vector: Lanes<N>, registers: &mut [Self]);
    fn pack(registers: &[Self], places: &[usize]) -> Lanes<N>;
    /// Joins the lanes that belong to one sample.
    fn per_sample(vector: Lanes<N>, join: impl Fn(f64, f64) -> f64) -> Lanes<N>;
}

/// One sample: a vector holds four states.
impl Packing<4> for f64 {
    const STATES_PER_VECTOR: usize = 4;

    #[inline(always)]
    fn unpack(vector: Lanes<4>, registers: &mut [Self]) {
        registers.copy_from_slice(&vector.0);
    }

    #[inline(always)]
    fn pack(registers: &[Self], places: &[usize]) -> Lanes<4> {
        Lanes::from_fn(|lane| registers[places[lane]])
    }

    #[inline(always)]
    fn per_sample(Lanes([a, b, c, d]): Lanes<4>, join: impl Fn(f64, f64) -> f64) -> Lanes<4> {
        Lanes::splat(join(join(a, b), join(c, d)))
    }
}

/// Several samples: a vector holds one state of each.
impl<const N: usize> Packing<N> for Lanes<N> {
    const STATES_PER_VECTOR: usize = 1;

    #[inline(always)]
    fn unpack(vector: Self, registers: &mut [Self]) {
        registers[0] = vector;
    }

    #[inline(always)]
    fn pack(registers: &[Self], places: &[usize]) -> Self {
        registers[places[0]]
    }

    #[inline(always)]
    fn per_sample(vector: Self, _: impl Fn(f64, f64) -> f64) -> Self {
        vector
    }
}

/// All that a step keeps for one vector of numbers.
#[derive(Clone)]
pub struct Block<const N: usize> {
    /// The first is the start, which the caller sets.
    pub coefficients: [Lanes<N>; 8],
    pub floor: Lanes<N>,
    rates: [Lanes<N>; EVALUATIONS],
}

impl<const N: usize> Block<N> {
    #[inline(always)]
    pub fn polynomial(&self, lane: usize) -> Polynomial {
        Polynomial(Lanes::<8>::from_fn(|term| self.coefficients[term].0[lane]).0)
    }

    /// With constant weights this unrolls, and the zeros drop out.
    #[inline(always)]
    fn weigh(&self, weights: &[f64]) -> Lanes<N> {
        let mut sum = self.rates[0] * weights[0];
        macro_rules! add {
            ($($stage:literal)*) => {$(
                if $stage < weights.len() && weights[$stage] != 0.0 {
                    sum = sum + self.rates[$stage] * weights[$stage];
                }
            )*};
        }
        add!(1 2 3 4 5 6 7 8 9 10 11 12 13 14 15);
        sum
    }

    #[inline(always)]
    fn state_of<const STAGE: usize>(&mut self, width: Lanes<N>) -> Lanes<N> {
        let start = self.coefficients[0];
        match STAGE {
            0 => start,
            END_STAGE => {
                self.coefficients[1] = width * self.weigh(STAGES[END_STAGE]);
                start + self.coefficients[1]
            }
            1..16 => start + width * self.weigh(STAGES[STAGE % 16]),
            _ => {
                let rise = self.coefficients[1];
                self.coefficients[2] = width * self.rates[0] - rise;
                self.coefficients[3] = rise - width * self.rates[END_STAGE] - self.coefficients[2];
                self.coefficients[4] = width * self.weigh(DENSE[0]);
                self.coefficients[5] = width * self.weigh(DENSE[1]);
                self.coefficients[6] = width * self.weigh(DENSE[2]);
                self.coefficients[7] = width * self.weigh(DENSE[3]);
                start + self.combine(Polynomial::at)
            }
        }
    }

    /// A linear measure of the polynomials at the checkpoint, without their constant terms.
    #[inline(always)]
    fn combine(&self, measure: impl Fn(&Polynomial, f64) -> f64) -> Lanes<N> {
        let mut sum = Lanes::ZERO;
        macro_rules! add {
            ($($term:literal)*) => {$(
                sum = sum + self.coefficients[$term] * measure(&const { Polynomial::basis($term) }, CHECKPOINT);
            )*};
        }
        add!(7 6 5 4 3 2 1);
        sum
    }
}

#[derive(Clone)]
pub struct Stages<T, const N: usize> {
    pub registers: Vec<T>,
    /// Each output of the early phase, at each of the [`SHARES`].
    pub handed: Vec<[T; 16]>,
    pub blocks: Vec<Block<N>>,
    /// The register of each rate. Padding repeats the last state, so it changes no maximum.
    outputs: Vec<usize>,
    first_handed: usize,
}

/// The registers that the late phase sets aside for the states.
pub fn padded(size: usize) -> usize {
    size.next_multiple_of(4)
}

impl<T: Packing<N>, const N: usize> Stages<T, N> {
    pub fn new(late: &Phase, handed: usize, lift: fn(f64) -> T) -> Self {
        let (size, zero) = (late.outputs.len(), Lanes::ZERO);
        let blocks = size.div_ceil(T::STATES_PER_VECTOR);
        Self {
            registers: late.registers.iter().copied().map(lift).collect(),
            handed: vec![[lift(0.0); 16]; handed],
            blocks: vec![Block { coefficients: [zero; 8], floor: zero, rates: [zero; EVALUATIONS] }; blocks],
            outputs: (0..blocks * T::STATES_PER_VECTOR).map(|state| late.outputs[state.min(size - 1)]).collect(),
            first_handed: padded(size),
        }
    }

    /// Fills in the blocks' polynomials, and gives each sample's error as a share of what is allowed; NaN if a rate
    /// had no value.
    #[inline(always)]
    pub fn run(&mut self, late: &Phase, width: Lanes<N>, tolerance: Lanes<N>) -> Lanes<N> {
        for stage in 0..EVALUATIONS {
            macro_rules! write_inputs {
                ($($stage:literal)*) => {
                    match stage {
                        $($stage => self.write_inputs::<$stage>(width),)*
                        _ => self.write_inputs::<16>(width),
                    }
                };
            }
            write_inputs!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15);
            late.run(&mut self.registers);
            for (block, places) in self.blocks.iter_mut().zip(self.outputs.chunks_exact(T::STATES_PER_VECTOR)) {
                block.rates[stage] = T::pack(&self.registers, places);
            }
        }
        self.errors(width, tolerance)
    }

    #[inline(always)]
    fn write_inputs<const STAGE: usize>(&mut self, width: Lanes<N>) {
        const LANES: [usize; EVALUATIONS] = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 11, 13, 14, 15, END_STAGE];
        for (register, values) in self.registers[self.first_handed..].iter_mut().zip(&self.handed) {
            *register = values[LANES[STAGE]];
        }
        for (block, states) in self.blocks.iter_mut().zip(self.registers.chunks_exact_mut(T::STATES_PER_VECTOR)) {
            T::unpack(block.state_of::<STAGE>(width), states);
        }
    }

    #[inline(always)]
    fn errors(&self, width: Lanes<N>, tolerance: Lanes<N>) -> Lanes<N> {
        // The largest of each estimate over the states, and what is zero unless something was not finite.
        let [mut fifth, mut third, mut worst_defect, mut poison] = [Lanes::<N>::ZERO; 4];
        for block in &self.blocks {
            let [start, rise, bend, ..] = &block.coefficients;
            let weight = Lanes::<N>::from_fn(|i| {
                allowance(tolerance.0[i], block.floor.0[i], [start.0[i], rise.0[i], bend.0[i]]).recip()
            });
            let defect = block.combine(Polynomial::slope) - width * block.rates[16];
            fifth = raised(fifth, width * block.weigh(ERRORS[0]) * weight);
            third = raised(third, width * block.weigh(ERRORS[1]) * weight);
            worst_defect = raised(worst_defect, defect * weight);
            poison = poison + defect * 0.0;
        }
        let (fifth, third) = (T::per_sample(fifth, larger), T::per_sample(third, larger));
        let spread = fifth * fifth + third * third * 0.01 + 1e-300;
        let embedded = fifth * fifth / Lanes::from_fn(|lane| spread.0[lane].sqrt());
        raised(T::per_sample(worst_defect, larger) * DEFECT_WEIGHT, embedded) + T::per_sample(poison, |a, b| a + b)
    }
}

#[inline(always)]
fn raised<const N: usize>(most: Lanes<N>, values: Lanes<N>) -> Lanes<N> {
    Lanes::from_fn(|lane| larger(values.0[lane].abs(), most.0[lane]))
}
