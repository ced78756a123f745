//! The constants of Radau IIA collocation with seven stages (Hairer and Wanner, J. Comput. Appl. Math. 111, 1999).

use super::past::Interpolation;
use crate::formula::Lanes;
use crate::numeric::Complex;
use crate::numeric::linalg::Lu;
use std::sync::LazyLock;

pub const STAGES: usize = 7;

const NODES: [f64; STAGES] = [
    0.029316427159784893,
    0.1480785996684843,
    0.3369846902811543,
    0.5586715187715501,
    0.7692338620300545,
    0.9269456713197411,
    1.0,
];

/// Where a finished step's defect is measured, and its weight there. The polynomial's error is largest at 0.67, and
/// only the start shows what happened before the first node.
pub const CHECKS: [(f64, f64); 2] = [(0.67, 1.5), (0.0, 0.3)];

/// Shares of a step, and the slopes there that follow from a rise of 1 at each node. Spare lanes repeat the last.
pub struct Points {
    pub shares: Lanes<8>,
    pub slopes: [Lanes<8>; STAGES],
}

impl Points {
    fn new(interpolation: &Interpolation, shares: &[f64]) -> Self {
        let shares = Lanes::from_fn(|lane| shares[lane.min(shares.len() - 1)]);
        let slopes = std::array::from_fn(|node| {
            let rises: [f64; STAGES] = std::array::from_fn(|other| f64::from(other == node));
            let polynomial = interpolation.through(0.0, &rises);
            Lanes::from_fn(|lane| polynomial.slope(shares.0[lane]))
        });
        Self { shares, slopes }
    }
}

/// The eigenvalues of differentiation on the nodes: the real one, and one of each conjugate pair.
pub const EIGENVALUES: [Complex; 4] = [
    Complex::new(8.936832788405216, 0.0),
    Complex::new(8.511834825102946, 3.281013624325059),
    Complex::new(7.14105521918764, 6.623045922639276),
    Complex::new(4.378693561506806, 10.169693283795011),
];

/// Newton's equations fall into one system for each mode. A vector of modes holds their four real parts, and then
/// their four imaginary parts.
pub struct Radau {
    pub interpolation: Interpolation,
    pub nodes: Points,
    pub checks: Points,
    /// The modes of a 1 at each node.
    pub to_modes: [Lanes<8>; STAGES],
    /// The values at the nodes of a 1 in each part of a mode.
    pub from_modes: [Lanes<8>; 8],
}

pub static RADAU: LazyLock<Radau> = LazyLock::new(|| {
    let interpolation = Interpolation::new(&NODES);
    let (nodes, checks) =
        (Points::new(&interpolation, &NODES), Points::new(&interpolation, &CHECKS.map(|check| check.0)));
    let slopes = nodes.slopes;
    let (mut to_modes, mut from_modes) = ([Lanes::ZERO; STAGES], [Lanes::ZERO; 8]);
    for (mode, eigenvalue) in EIGENVALUES.into_iter().enumerate() {
        let right = eigenvector(eigenvalue, |row, column| slopes[column].0[row]);
        let left = eigenvector(eigenvalue, |row, column| slopes[row].0[column]);
        let copies = if eigenvalue.im == 0.0 { 1.0 } else { 2.0 };
        let product: Complex = left.iter().zip(&right).map(|(a, b)| a * b).sum();
        for node in 0..STAGES {
            let back = right[node] * copies / product;
            (to_modes[node].0[mode], to_modes[node].0[4 + mode]) = (left[node].re, left[node].im);
            (from_modes[mode].0[node], from_modes[4 + mode].0[node]) = (back.re, -back.im);
        }
    }
    Radau { interpolation, nodes, checks, to_modes, from_modes }
});

/// By inverse iteration.
fn eigenvector(eigenvalue: Complex, entry: impl Fn(usize, usize) -> f64) -> [Complex; STAGES] {
    const MISS: f64 = 1e-6;
    let shifted = |row, column| entry(row, column) - (eigenvalue + MISS) * f64::from(row == column);
    let factors = Lu::new(STAGES, shifted).expect("the shift misses the eigenvalue");
    let mut vector = [Complex::ONE; STAGES];
    for _ in 0..4 {
        factors.solve_in_place(&mut vector);
        vector = vector.map(|entry| entry * MISS);
    }
    vector
}
