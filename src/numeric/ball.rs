//! Discs in the complex plane, rounded outward (Gargantini and Henrici's circular arithmetic).
//!
//! Unlike rectangles, discs do not grow when they are rotated, so they suit long complex computations.

use super::{Complex, Interval};
use std::ops::{Add, Mul, Neg, Sub};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Ball {
    pub centre: Complex,
    pub radius: f64,
}

const EPSILON: f64 = f64::EPSILON;
/// Covers the rounding of the few operations that compute a radius.
const OUTWARD: f64 = 1.0 + 8.0 * EPSILON;
/// Covers whatever a product loses to underflow.
const UNDERFLOW: f64 = 1e-300;

/// `|z|`, without the cost of `hypot` where the squares are safe.
pub fn modulus(z: Complex) -> f64 {
    let square = z.norm_sqr();
    match (1e-290..1e290).contains(&square) {
        true => square.sqrt(),
        false if z.im == 0.0 => z.re.abs(),
        false => z.norm(),
    }
}

impl Ball {
    pub const ZERO: Self = Self::point(Complex::ZERO);
    pub const ONE: Self = Self::point(Complex::ONE);

    pub const fn point(centre: Complex) -> Self {
        Self { centre, radius: 0.0 }
    }

    pub fn of_parts([re, im]: [Interval; 2]) -> Self {
        let reach = |part: Interval| (part.hi - part.mid()).max(part.mid() - part.lo);
        Self { centre: Complex::new(re.mid(), im.mid()), radius: (reach(re) + reach(im)) * OUTWARD }
    }

    pub fn parts(self) -> [Interval; 2] {
        [self.centre.re, self.centre.im].map(|part| Interval::around(part, self.radius))
    }

    /// No point of the disc has a larger modulus.
    pub fn magnitude(self) -> f64 {
        (modulus(self.centre) + self.radius) * OUTWARD
    }

    /// The radius over the distance from zero: below 1 just if the disc surely excludes zero.
    pub fn blur(self) -> f64 {
        let blur = self.radius * OUTWARD / modulus(self.centre);
        if blur.is_nan() || !self.centre.is_finite() { f64::INFINITY } else { blur }
    }

    pub fn conj(self) -> Self {
        Self { centre: self.centre.conj(), radius: self.radius }
    }

    /// The whole plane if the disc may hold zero.
    pub fn recip(self) -> Self {
        let blur = self.blur();
        if blur >= 1.0 - 1e-9 {
            return Self { centre: Complex::ZERO, radius: f64::INFINITY };
        }
        let (inverse, stretch) = (modulus(self.centre).recip(), ((1.0 - blur) * (1.0 + blur)).recip());
        let rounding = EPSILON * (5.0 + 8.0 * blur * stretch);
        Self {
            centre: self.centre.conj() * inverse * (inverse * stretch),
            radius: (blur + rounding) * inverse * stretch * OUTWARD + UNDERFLOW,
        }
    }

    /// The exponential of every number within `across` of `z` in real part and `along` in imaginary part.
    /// However long `along` is, the result stays within the circle on which those values lie.
    pub fn exp_around(z: Complex, across: f64, along: f64) -> Self {
        let size = pxfm::f_exp(z.re);
        if along >= 1.4 || across >= 1.0 {
            let top = (z.re + across).next_up();
            return Self { centre: Complex::ZERO, radius: pxfm::f_exp(top) * OUTWARD + UNDERFLOW };
        }
        let (sin, cos) = pxfm::f_sincos(z.im);
        // An arc of half-angle h lies within sqrt(1 - c^2) of c times its midpoint, for any c in [0, cos h].
        let (inward, arc) = (1.0 - 0.5 * along * along, along * (1.0 - 0.25 * along * along).sqrt());
        Self {
            centre: Complex::new(cos, sin) * (size * inward),
            radius: size * (arc + across * (1.0 + across) + 6.0 * EPSILON) * OUTWARD + UNDERFLOW,
        }
    }
}

impl From<Interval> for Ball {
    fn from(real: Interval) -> Self {
        Self::of_parts([real, Interval::ZERO])
    }
}

impl Add for Ball {
    type Output = Self;
    #[inline]
    fn add(self, other: Self) -> Self {
        let centre = self.centre + other.centre;
        Self { centre, radius: (self.radius + other.radius + 0.5 * EPSILON * centre.l1_norm()) * OUTWARD }
    }
}

impl Sub for Ball {
    type Output = Self;
    #[inline]
    fn sub(self, other: Self) -> Self {
        self.add(other.neg())
    }
}

impl Neg for Ball {
    type Output = Self;
    #[inline]
    fn neg(self) -> Self {
        Self { centre: -self.centre, radius: self.radius }
    }
}

impl Mul for Ball {
    type Output = Self;
    /// A complex product is off by at most sqrt(5)/2 epsilons (Brent, Percival and Zimmermann, Math. Comp. 76, 2007).
    #[inline]
    fn mul(self, other: Self) -> Self {
        let (a, b) = (modulus(self.centre), modulus(other.centre));
        let radius = a * (other.radius + 1.2 * EPSILON * b) + self.radius * (b + other.radius);
        Self { centre: self.centre * other.centre, radius: radius * OUTWARD + UNDERFLOW }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn results_hold_the_images_of_points_on_the_rim() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut uniform = |reach: f64| reach * (2.0 * random.f64() - 1.0);
        let holds = |ball: Ball, z: Complex| (z - ball.centre).norm() <= ball.radius * (1.0 + 1e-12);
        for _ in 0..2000 {
            let [a, b] = [(); 2].map(|()| Ball { centre: Complex::new(uniform(3.0), uniform(3.0)), radius: 0.7 });
            let [x, y] = [a, b].map(|ball| ball.centre + Complex::from_polar(ball.radius, uniform(4.0)));
            assert!(holds(a * b, x * y) && holds(a - b, x - y) && holds(a.recip(), x.inv()), "{a:?} {b:?}");
            let corner = Complex::new(uniform(1.2), uniform(2.0));
            assert!(holds(Ball::exp_around(x, corner.re.abs(), corner.im.abs()), (x + corner).exp()), "{corner}");
        }
    }

    #[test]
    fn rounding_is_covered() {
        let third = Ball::from(Interval::point(3.0)).recip();
        let [re, _] = third.parts();
        assert!(re.lo < 1.0 / 3.0 && 1.0 / 3.0 < re.hi && re.width() < 2e-15);
    }
}
