//! The first Lyapunov coefficient at a Hopf point, by the normal form for delay equations (Diekmann, van Gils,
//! Verduyn Lunel and Walther, Delay Equations, 1995, chapter X).

use super::block::{Block, Patch};
use super::elimination::{null_vector, solve};
use crate::formula::{Id, Program, Var};
use crate::model::{Answer, Rest, Undecided};
use crate::numeric::{Ball, Complex, Enclosure, Interval, Unary, modulus};

/// `Re(c1)/omega`, with `|q| = 1` and `p Δ'(iω) q = 1`. Negative is supercritical.
pub fn first_lyapunov(rest: &Rest, frequency: Interval) -> Answer<Interval> {
    let block = Block::whole(rest)?;
    let harmonic = |k: f64| Patch::covering(Interval::ZERO, frequency * Interval::point(k));
    let [q, p] =
        critical_vectors(&block, harmonic(1.0)).ok_or(Undecided::because("the crossing pair is not a simple root"))?;
    let forms =
        Forms::new(rest).ok_or(Undecided::because("the right-hand side has no third derivative at the equilibrium"))?;
    let response = |k: f64, forcing: Vec<Ball>| {
        let matrix = block.matrix(harmonic(k));
        let amplitudes = solve(|i, j| matrix[i * block.size + j], &forcing);
        let resonance =
            Undecided::because("zero or twice the frequency is a root too, so the coefficient is undefined");
        amplitudes.map(|amplitudes| forms.wave(&amplitudes, harmonic(k))).ok_or(resonance)
    };
    let mode = forms.wave(&q, harmonic(1.0));
    let mirrored: Vec<Ball> = mode.iter().map(|entry| entry.conj()).collect();
    let overtone = response(2.0, forms.apply(&[&mode, &mode]))?;
    let drift = response(0.0, forms.apply(&[&mode, &mirrored]))?;
    let along = |directions: &[&[Ball]]| dot(&p, &forms.apply(directions));
    let by_drift = along(&[&mode, &drift]);
    let twice_c1 = along(&[&mirrored, &overtone]) + by_drift + by_drift + along(&[&mode, &mode, &mirrored]);
    let coefficient = twice_c1.parts()[0].divide(frequency + frequency).ok().filter(|value| value.width().is_finite());
    coefficient.ok_or(Undecided::because("the Lyapunov coefficient is not finite"))
}

fn dot(a: &[Ball], b: &[Ball]) -> Ball {
    a.iter().zip(b).fold(Ball::ZERO, |sum, (a, b)| sum + *a * *b)
}

/// The right and left null vectors, normalised. `None` unless the patch may hold a simple root.
fn critical_vectors(block: &Block, root: Patch) -> Option<[Vec<Ball>; 2]> {
    let (size, matrix, [right, left]) = (block.size, block.matrix(root), block.null_vectors(root.centre)?);
    if block.is_regular(root) {
        return None;
    }
    let largest = |weight: &dyn Fn(usize) -> Complex| {
        (0..size).max_by(|a, b| modulus(weight(*a)).total_cmp(&modulus(weight(*b))))
    };
    // The products do not depend on the states' units.
    let central = largest(&|i| left[i] * right[i])?;
    let pinned_at = |(row, column): (usize, usize)| {
        let q = null_vector(size, |i, j| matrix[i * size + j], row, column)?;
        Some([q, null_vector(size, |i, j| matrix[j * size + i], column, row)?])
    };
    let [q, p] =
        [(central, central), (largest(&|i| left[i])?, largest(&|i| right[i])?)].into_iter().find_map(pinned_at)?;
    let scaled = |vector: Vec<Ball>, by: Ball| vector.into_iter().map(|entry| entry * by.recip()).collect::<Vec<_>>();
    let square = q.iter().fold(Ball::ZERO, |sum, entry| sum + *entry * entry.conj()).parts()[0];
    let q = scaled(q, square.unary(Unary::Sqrt).ok()?.into());
    let image: Vec<Ball> = block.slopes(root).chunks_exact(size).map(|row| dot(row, &q)).collect();
    let slope = dot(&p, &image);
    (slope.blur() < 1.0).then(|| [q, scaled(p, slope)])
}

/// The second and third derivatives of the right-hand side, as functions of directions in the states and the lags.
struct Forms<'a> {
    rest: &'a Rest<'a>,
    delays: Vec<Interval>,
    fixed: Vec<Enclosure>,
    programs: Vec<Program>,
}

impl<'a> Forms<'a> {
    fn new(rest: &'a Rest<'a>) -> Option<Self> {
        let equations = &rest.setting.system.equations;
        let (mut graph, inputs) = (equations.graph.clone(), equations.inputs());
        let (mut rates, mut directions, mut programs) = (equations.rates.clone(), Vec::<Var>::new(), Vec::new());
        for order in 1..=3 {
            let direction = graph.variables(inputs.len() - 1);
            let along: Vec<(Id, Id)> = inputs[1..].iter().copied().zip(direction.iter().copied()).collect();
            rates = rates.iter().map(|rate| graph.derivative_along(*rate, &along)).collect::<Option<_>>()?;
            directions.extend(direction);
            if order > 1 {
                programs.push(Program::compile(
                    &graph,
                    &rates,
                    &[&equations.parameters[..], &inputs].concat(),
                    &directions,
                )?);
            }
        }
        let values = [rest.setting.parameters.clone(), equations.inputs_at_rest(Interval::ZERO, &rest.point)].concat();
        let fixed: Vec<Enclosure> = values.into_iter().map(Ok).collect();
        let is_defined =
            programs[1].evaluate(&fixed, &vec![Ok(Interval::ONE); directions.len()]).iter().all(Result::is_ok);
        is_defined.then_some(Self { rest, delays: rest.setting.delays().ok()?, fixed, programs })
    }

    /// The states and lags of the solution `amplitudes * exp(s t)` at time zero.
    fn wave(&self, amplitudes: &[Ball], s: Patch) -> Vec<Ball> {
        let lags = self.rest.setting.system.equations.lags.iter();
        amplitudes
            .iter()
            .copied()
            .chain(lags.map(|lag| amplitudes[lag.state] * s.lag_factor(self.delays[lag.delay].into())))
            .collect()
    }

    /// A form is linear in each of its two or three directions, so it is a sum over their real and imaginary parts.
    fn apply(&self, directions: &[&[Ball]]) -> Vec<Ball> {
        let mut sums = vec![Ball::ZERO; self.rest.point.len()];
        for choice in 0..1usize << directions.len() {
            let parts = directions.iter().enumerate();
            let parts =
                parts.flat_map(|(k, direction)| direction.iter().map(move |entry| Ok(entry.parts()[choice >> k & 1])));
            let values = self.programs[directions.len() - 2].evaluate(&self.fixed, &parts.collect::<Vec<Enclosure>>());
            let turn = Ball::point(Complex::I.powu(choice.count_ones()));
            for (sum, value) in sums.iter_mut().zip(values) {
                *sum = *sum + turn * value.unwrap_or(Interval::ENTIRE).into();
            }
        }
        sums
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::analysis::crossings;
    use crate::analysis::testing::{MACKEY_GLASS, NEURONS, with_sweep};
    use crate::model::Effort;

    fn coefficient(equations: &[&str], point: &[&str], range: [f64; 2]) -> Answer<Interval> {
        with_sweep(equations, point, range, |sweep| {
            let crossing = crossings(sweep, 1, Effort::Usual).found[0];
            first_lyapunov(&(sweep.rest_at)(crossing.at)?, crossing.frequency)
        })
    }

    #[track_caller]
    fn assert_value(found: Answer<Interval>, value: f64, digits: f64) {
        let found = found.unwrap();
        assert!(found.widen(digits).contains(value) && found.width() < 1e-8 * value.abs(), "{found:?}");
    }

    #[test]
    fn reference_coefficients() {
        assert_value(coefficient(&NEURONS, &["0"; 2], [0.0, 2.0]), -0.396_16, 5e-6);
        assert_value(coefficient(&MACKEY_GLASS, &["1"], [0.0, 1.0]), -13.342_516_6, 5e-8);
    }

    #[test]
    fn the_normal_form_gives_its_own_coefficient() {
        // With |q| = 1 the radius is sqrt(2)|z|, so Re(c1) is twice the cubic coefficient.
        let form = ["x' = p*x - 4*y + 3*x*(x^2 + y^2)", "y' = 4*x + p*y + 3*y*(x^2 + y^2)", "z' = -z"];
        assert_value(coefficient(&form, &["0"; 3], [-1.0, 1.0]), 1.5, 0.0);
    }

    #[test]
    fn degenerate_points_are_not_given_a_sign() {
        assert!(coefficient(&["x' = -x(t - p)"], &["0"], [0.0, 2.0]).unwrap().contains(0.0));
        assert!(coefficient(&["x' = -x(t - p) + z^2", "z' = x^2"], &["0"; 2], [0.0, 2.0]).is_err());
        assert!(coefficient(&["x' = -x(t - p) + x^3", "y' = -y(t - p)"], &["0"; 2], [0.0, 2.0]).is_err());
    }
}
