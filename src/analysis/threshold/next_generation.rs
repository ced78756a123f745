//! The basic reproduction number (van den Driessche and Watmough, Math. Biosci. 180, 2002).

use super::{Square, UNUSABLE, are_usable};
use crate::analysis::block::Block;
use crate::analysis::elimination::solve;
use crate::analysis::survey::Survey;
use crate::model::{Answer, Coupling, Effort, Undecided};
use crate::numeric::{Ball, Interval, modulus};

/// The spectral radius of `F V^-1`, for new infections `F` and transitions `V`.
pub fn next_generation(f: &Square, v: &Square) -> Answer<Interval> {
    if !are_usable(&[f, v]) {
        return Err(Undecided::because(UNUSABLE));
    }
    let mut entries = Vec::new();
    for (row, births) in f.iter().enumerate() {
        let births: Vec<Ball> = births.iter().map(|birth| (*birth).into()).collect();
        let offspring =
            solve(|i, j| v[j][i].into(), &births).ok_or(Undecided::because("the matrix of transitions is singular"))?;
        let entry =
            |(column, value): (usize, &Ball)| Coupling { row, column, delay: Interval::ZERO, value: value.parts()[0] };
        entries.extend(offspring.iter().enumerate().filter(|(_, value)| **value != Ball::ZERO).map(entry));
    }
    let mut radius = Interval::ZERO;
    for block in Block::all_of(f.len(), &entries) {
        let survey = Survey::new(&block, -2.0 * block.fastest_rate(), Effort::Usual);
        if survey.roots.iter().map(|root| root.count()).sum::<usize>() != block.size {
            return Err(Undecided::because("the eigenvalues of the next-generation matrix could not be enclosed"));
        }
        for root in &survey.roots {
            let size = Interval::around(modulus(root.value), root.error + 2.0 * f64::EPSILON * modulus(root.value));
            radius = Interval::new(radius.lo.max(size.lo), radius.hi.max(size.hi));
        }
    }
    Ok(radius)
}

#[cfg(test)]
mod tests {
    use super::super::{square, written};
    use super::*;

    #[track_caller]
    fn assert_radius(f: &Square, v: &Square, exact: f64) {
        let radius = next_generation(f, v).unwrap();
        assert!(radius.contains(exact) && radius.width() <= 1e-12 * exact, "{radius:?} for {exact}");
    }

    #[test]
    fn textbook_numbers() {
        let stages = written([[0.3, 0.0], [-0.2, 0.5]]);
        assert_radius(&written([[0.0, 0.9], [0.0, 0.0]]), &stages, 1.2);
        assert_radius(&written([[0.0; 2]; 2]), &stages, 0.0);
        let apart = written([[0.5, 0.0], [0.0, 0.1]]);
        assert_radius(&written([[0.0, 2e11], [4e-12, 0.0]]), &apart, 4.0);
        assert_radius(&written([[1.0, 0.0], [0.3, 0.2]]), &apart, 2.0);
        assert!(next_generation(&apart, &written([[0.1, -0.1], [-0.1, 0.1]])).is_err());
    }

    #[test]
    fn proportionate_mixing_gives_the_trace() {
        for size in [2, 5, 20] {
            let mixing = square(size, |i, j| Interval::as_written(0.1) * Interval::point(((i + 1) * (j + 2)) as f64));
            let recovery = square(size, |i, j| Interval::point(if i == j { (j + 2) as f64 } else { 0.0 }));
            assert_radius(&mixing, &recovery, (size * (size + 1)) as f64 / 20.0);
        }
    }
}
