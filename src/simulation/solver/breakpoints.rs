//! The times at which a derivative of the solution may jump, so that no step should cross them.
//!
//! A jump returns after each delay, one derivative higher (Bellen and Zennaro, Numerical Methods for Delay
//! Differential Equations, 2.1). With many delays only the lowest orders are followed; error control sees to the rest.

/// Jumps in higher derivatives than this do not lower the order of the method.
const HIGHEST_ORDER: u8 = 7;
/// No further generation of echoes is added that would bring their number above this.
const MOST_ECHOES: usize = 300;
/// With so many waiting, as when a switch chatters, no more are added.
const MOST_AHEAD: usize = 2000;

/// The distance within which two times near `time` are the same but for rounding.
pub fn resolution(time: f64) -> f64 {
    16.0 * f64::EPSILON * time.abs()
}

/// The derivative of this order jumps at this time; order 0 is the solution itself.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Breakpoint {
    pub time: f64,
    pub order: u8,
}

#[derive(Clone)]
pub struct Breakpoints {
    /// What follows from a jump of order 0 at time 0.
    echoes: Vec<Breakpoint>,
    /// The latest first.
    ahead: Vec<Breakpoint>,
}

impl Breakpoints {
    /// `delays` are positive.
    pub fn new(delays: &[f64]) -> Self {
        let mut echoes = vec![Breakpoint { time: 0.0, order: 0 }];
        for order in 1..=HIGHEST_ORDER {
            let parents = echoes.iter().filter(|echo| echo.order == order - 1);
            let children =
                parents.flat_map(|echo| delays.iter().map(move |delay| Breakpoint { time: echo.time + delay, order }));
            let mut more: Vec<Breakpoint> = children.chain(echoes.iter().copied()).collect();
            merge(&mut more);
            if order > 1 && more.len() > MOST_ECHOES {
                break;
            }
            echoes = more;
        }
        echoes.pop();
        Self { echoes, ahead: Vec::new() }
    }

    /// Expects the echoes of `source` that come after `now`.
    pub fn add(&mut self, source: Breakpoint, now: f64) {
        let highest = match self.ahead.len() {
            ..MOST_ECHOES => HIGHEST_ORDER,
            MOST_ECHOES..MOST_AHEAD => 2,
            _ => return,
        };
        let echoes = self.echoes.iter();
        let echoes = echoes.map(|echo| Breakpoint { time: source.time + echo.time, order: source.order + echo.order });
        let due = now + resolution(source.time);
        self.ahead.extend(echoes.filter(|echo| echo.order <= highest && echo.time > due));
        merge(&mut self.ahead);
    }

    /// Ends a step at each of `times`, though nothing jumps there.
    pub fn mark(&mut self, times: &[f64]) {
        self.ahead.extend(times.iter().map(|&time| Breakpoint { time, order: HIGHEST_ORDER }));
        merge(&mut self.ahead);
    }

    pub fn next_time(&self) -> f64 {
        self.ahead.last().map_or(f64::INFINITY, |next| next.time)
    }

    pub fn pass(&mut self, time: f64) {
        while self.ahead.pop_if(|next| next.time <= time + resolution(time)).is_some() {}
    }
}

/// Sorts the latest first, and makes one of those that differ only by rounding.
fn merge(points: &mut Vec<Breakpoint>) {
    points.sort_unstable_by(|a, b| b.time.total_cmp(&a.time));
    points.dedup_by(|earlier, kept| {
        let is_same = kept.time - earlier.time <= resolution(earlier.time);
        if is_same && earlier.order < kept.order {
            *kept = *earlier;
        }
        is_same
    });
}
