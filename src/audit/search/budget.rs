//! How many cases a quantifier is given. Budgets count cases, never seconds.

use crate::audit::plan::Cost;

const LEAST_FOR_A_WITNESS: usize = 600;

#[derive(Clone, Copy, Debug)]
pub struct Budget {
    /// Sampled cases that meet the hypotheses, or that were dear to find unmet.
    pub cases: usize,
    /// Of those, the ones that both routes judge.
    pub compared: usize,
    /// Places at which a comparison changes its truth, each tried from both sides.
    pub edges: usize,
    /// Steps of local search.
    pub steps: usize,
    /// Samples that arithmetic alone finds to miss the hypotheses.
    pub misses: usize,
}

impl Budget {
    /// Enough to find a plain misprint before a proof is tried, and to set both routes beside a proof.
    pub const BRIEF: Self = Self { cases: 16, compared: 6, edges: 0, steps: 0, misses: 400 };

    pub fn new(cost: Cost, samples: Option<usize>) -> Self {
        let usual = match cost {
            Cost::Algebra => Self { cases: 2000, compared: 16, edges: 96, steps: 900, misses: 8000 },
            Cost::Numerics => Self { cases: 400, compared: 24, edges: 48, steps: 240, misses: 8000 },
            Cost::Solution => Self { cases: 80, compared: 80, edges: 8, steps: 36, misses: 8000 },
            Cost::Sweep => Self { cases: 64, compared: 4, edges: 12, steps: 36, misses: 4000 },
        };
        let Some(cases) = samples else { return usual };
        let scaled = |count: usize| count.saturating_mul(cases).div_ceil(usual.cases);
        Self {
            cases,
            compared: scaled(usual.compared).max(usual.compared.min(cases)),
            edges: scaled(usual.edges),
            steps: scaled(usual.steps),
            misses: scaled(usual.misses).max(usual.misses),
        }
    }

    /// For one of two quantifiers that multiply each other's work.
    pub fn shared(self) -> Self {
        let root = |count: usize| (2 * count.isqrt()).min(count);
        Self {
            cases: root(self.cases),
            compared: self.compared.isqrt(),
            edges: root(self.edges),
            steps: root(self.steps),
            misses: 4 * root(self.misses),
        }
    }

    /// A search for a witness ends at the first, so it can afford to be longer.
    pub fn for_a_witness(self) -> Self {
        let least = if self.steps == 0 { 0 } else { LEAST_FOR_A_WITNESS.min(self.cases.saturating_mul(10)) };
        let longer = |count: usize| count.saturating_mul(2).max(least);
        Self { cases: longer(self.cases), steps: longer(self.steps), ..self }
    }

    /// Each case costs a Newton iteration.
    pub fn with_equalities(self) -> Self {
        Self {
            cases: self.cases.div_ceil(4).max(self.cases.min(16)),
            steps: self.steps / 4,
            misses: self.misses / 16,
            ..self
        }
    }
}
