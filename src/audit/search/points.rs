//! The points of the unit cube that are sampled: an Owen-scrambled Sobol sequence, with corners and faces among them.

use fastrand::Rng;

const MAX_CORNERS: usize = 64;
/// What `sobol_burley` offers for one seed.
const SOBOL_POINTS: usize = 1 << 16;

pub struct Points {
    dimensions: usize,
    seed: u32,
    has_edges: bool,
    drawn: usize,
    corners: usize,
    random: Rng,
}

impl Points {
    pub fn new(dimensions: usize, seed: u64, has_edges: bool) -> Self {
        let mut random = Rng::with_seed(seed);
        Self { dimensions, seed: random.u32(..), has_edges, drawn: 0, corners: 0, random }
    }

    fn corner(&mut self) -> Option<Vec<f64>> {
        let (index, all) = (self.corners, 1usize << self.dimensions.min(30));
        if index >= all.min(MAX_CORNERS) {
            return None;
        }
        self.corners += 1;
        let mut is_high = |dimension: usize| match index {
            0 | 1 => index == 1,
            _ if all <= MAX_CORNERS => ((index - 1) >> dimension) & 1 == 1,
            _ => self.random.bool(),
        };
        Some((0..self.dimensions).map(|dimension| f64::from(u8::from(is_high(dimension)))).collect())
    }

    fn sobol(&self, index: usize) -> Vec<f64> {
        let coordinate = |dimension: usize| {
            let width = sobol_burley::NUM_DIMENSIONS as usize;
            let seed = self.seed.wrapping_add((index / SOBOL_POINTS + 7919 * (dimension / width)) as u32);
            f64::from(sobol_burley::sample((index % SOBOL_POINTS) as u32, (dimension % width) as u32, seed))
        };
        (0..self.dimensions).map(coordinate).collect()
    }

    pub fn next(&mut self) -> Vec<f64> {
        self.drawn += 1;
        let is_on_edge = self.has_edges && self.drawn.is_multiple_of(4);
        if let Some(corner) = is_on_edge.then(|| self.corner()).flatten() {
            return corner;
        }
        let mut point = self.sobol(self.drawn - 1 - self.corners);
        if is_on_edge && self.dimensions > 1 {
            point[self.random.usize(..self.dimensions)] = f64::from(u8::from(self.random.bool()));
        }
        point
    }
}

/// `point` with some of its coordinates moved by about `step`, and kept in the cube.
pub fn nudged(point: &[f64], step: f64, random: &mut Rng) -> Vec<f64> {
    let (sure, share) = (random.usize(..point.len().max(1)), if random.bool() { 1.0 } else { 0.25 });
    let mut nudge = |(dimension, unit): (usize, &f64)| match dimension == sure || random.f64() < share {
        true => (unit + step * 2.0 * (random.f64() + random.f64() + random.f64() - 1.5)).clamp(0.0, 1.0),
        false => *unit,
    };
    point.iter().enumerate().map(&mut nudge).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_corner_of_a_small_cube_comes_up() {
        let mut points = Points::new(3, 0, true);
        let mut corners: Vec<_> =
            (0..32).map(|_| points.next()).filter(|p| p.iter().all(|x| x.fract() == 0.0)).collect();
        corners.sort_by(|a, b| a.partial_cmp(b).unwrap());
        corners.dedup();
        assert_eq!(corners.len(), 8);
    }
}
