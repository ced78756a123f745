//! Random numbers of three digits, and the coordinates in which a system is disguised.

use fastrand::Rng;

pub struct Draw(Rng);

fn three_digits(value: f64) -> f64 {
    format!("{value:.2e}").parse().unwrap()
}

impl Draw {
    pub fn new(seed: u64) -> Self {
        Self(Rng::with_seed(seed))
    }

    pub fn below(&mut self, count: usize) -> usize {
        self.0.usize(..count)
    }

    pub fn chance(&mut self, probability: f64) -> bool {
        self.0.f64() < probability
    }

    pub fn between(&mut self, low: f64, high: f64) -> f64 {
        three_digits(low + (high - low) * self.0.f64())
    }

    /// Even in the logarithm.
    pub fn size(&mut self, low: f64, high: f64) -> f64 {
        three_digits(low * (high / low).powf(self.0.f64()))
    }

    pub fn sign(&mut self) -> f64 {
        if self.0.bool() { 1.0 } else { -1.0 }
    }

    /// None to three of them. Some are zero, and some far shorter than any time scale.
    pub fn delays(&mut self) -> Vec<f64> {
        let count = self.below(4);
        let delay = |_| match self.below(10) {
            0 => 0.0,
            1 => self.size(1e-5, 1e-2),
            _ => self.size(0.1, 5.0),
        };
        (0..count).map(delay).collect()
    }

    /// A factor for each equation. One system in five is stiff.
    pub fn speeds(&mut self, states: usize) -> Vec<f64> {
        let fast = self.chance(0.2).then(|| self.below(states));
        (0..states).map(|state| if fast == Some(state) { self.size(1e2, 1e4) } else { self.size(0.5, 2.0) }).collect()
    }

    /// A function of `y` that is 0 at 0, has slope 1 there, and is nowhere larger than |y|.
    pub fn response(&mut self, y: &str) -> String {
        match self.below(5) {
            0 => y.to_owned(),
            1 => format!("tanh({y})"),
            2 => format!("sin({y})"),
            3 => format!("atan({y})"),
            _ => format!("{y}/(1 + {y}^2)"),
        }
    }
}

/// A system is made in coordinates `y`, where it rests at 0, and written in states `x` that are shifted, scaled and
/// perhaps mixed. Mixing couples the equations of a triangular system and leaves its roots alone.
pub struct Frame {
    pub delays: Vec<f64>,
    units: Vec<f64>,
    offsets: Vec<f64>,
    /// The share of the last state in the first `y`.
    mixing: f64,
}

impl Frame {
    pub fn new(draw: &mut Draw, delays: Vec<f64>) -> Self {
        let (states, spread) = (1 + draw.below(5), if draw.chance(0.25) { 1e6 } else { 2.0 });
        Self {
            delays,
            units: (0..states).map(|_| draw.size(1.0 / spread, spread)).collect(),
            offsets: (0..states).map(|_| if draw.chance(0.3) { 0.0 } else { draw.between(0.1, 3.0) }).collect(),
            mixing: if states > 1 && draw.chance(0.3) { draw.between(0.2, 1.0) } else { 0.0 },
        }
    }

    pub fn states(&self) -> usize {
        self.units.len()
    }

    pub fn unit(&self, state: usize) -> f64 {
        self.units[state]
    }

    /// One of the delays, or the present.
    pub fn any_delay(&self, draw: &mut Draw) -> Option<usize> {
        (!self.delays.is_empty() && draw.chance(0.75)).then(|| draw.below(self.delays.len()))
    }

    pub fn y(&self, state: usize, delay: Option<usize>) -> String {
        let time = delay.map_or(String::new(), |delay| format!("(t - tau{delay})"));
        let plain = |state: usize| format!("(x{state}{time}/{} - {})", self.units[state], self.offsets[state]);
        match self.is_mixed(state) {
            true => format!("({} + {}*{})", plain(0), self.mixing, plain(self.states() - 1)),
            false => plain(state),
        }
    }

    pub fn x(&self, state: usize, y: &[f64]) -> f64 {
        let mixed = if self.is_mixed(state) { self.mixing * y[self.states() - 1] } else { 0.0 };
        self.units[state] * (y[state] - mixed + self.offsets[state])
    }

    fn is_mixed(&self, state: usize) -> bool {
        state == 0 && self.mixing != 0.0
    }

    /// A claim file up to its claims, from the rates of `y` and its constant history. The equilibrium is `E`.
    pub fn file(&self, rates: &[String], history: &[f64]) -> String {
        let mut text = String::from("format: 1\npaper: {title: A random system}\nmodel:\n");
        for (state, rate) in rates.iter().enumerate() {
            let last = &rates[rates.len() - 1];
            let mixed = if self.is_mixed(state) { format!(" - {}*({last})", self.mixing) } else { String::new() };
            text += &format!("  x{state}': {}*({rate}{mixed})\n", self.units[state]);
        }
        let map = |count: usize, entry: &dyn Fn(usize) -> String| (0..count).map(entry).collect::<Vec<_>>().join(", ");
        let delays = map(self.delays.len(), &|k| format!("tau{k}: {}", self.delays[k]));
        let rest = map(self.states(), &|i| format!("x{i}: {}*{}", self.units[i], self.offsets[i]));
        let history = map(self.states(), &|i| format!("x{i}: {:e}", self.x(i, history)));
        text + &format!("parameters: {{{delays}}}\nequilibria: {{E: {{{rest}}}}}\nhistory: {{{history}}}\n")
    }
}
