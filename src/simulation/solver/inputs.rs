//! The varying inputs of a system's programs, at several points of a step at once.

use super::breakpoints::resolution;
use super::past::{Past, Polynomial, Span};
use crate::formula::{Arrival, Lanes};
use crate::model::System;

/// A step reads no more lively pieces than this through one delay, so it cannot pass over the echo of a short event.
const MOST_PIECES: usize = 8;

/// An input that holds the value of a state.
#[derive(Clone, Copy)]
struct Feed {
    state: usize,
    input: usize,
}

/// The inputs that are read at one positive delay.
#[derive(Clone)]
struct Tap {
    delay: f64,
    feeds: Vec<Feed>,
    /// The piece in which the current step starts to read.
    piece: usize,
}

#[derive(Clone)]
pub struct Inputs {
    /// The states themselves, and their lags of length zero.
    present: Vec<Feed>,
    taps: Vec<Tap>,
    count: usize,
    has_switches: bool,
}

impl Inputs {
    pub fn new(system: &System, delays: &[f64]) -> Self {
        let (size, lags) = (system.size(), &system.equations.lags);
        let mut present: Vec<Feed> = (0..size).map(|state| Feed { state, input: 1 + state }).collect();
        let mut taps: Vec<Tap> = Vec::new();
        for (index, lag) in lags.iter().enumerate() {
            let (feed, delay) = (Feed { state: lag.state, input: 1 + size + index }, delays[lag.delay]);
            match taps.iter_mut().find(|tap| tap.delay == delay) {
                Some(tap) => tap.feeds.push(feed),
                None if delay == 0.0 => present.push(feed),
                None => taps.push(Tap { delay, feeds: vec![feed], piece: 0 }),
            }
        }
        Self { present, taps, count: 1 + size + lags.len(), has_switches: system.switches.output_count() > 0 }
    }

    /// The distinct positive delays.
    pub fn delays(&self) -> impl Iterator<Item = f64> + '_ {
        self.taps.iter().map(|tap| tap.delay)
    }

    pub fn arrivals(&self) -> Vec<Arrival> {
        let mut arrivals = vec![Arrival::Early; self.count];
        self.present.iter().for_each(|feed| arrivals[feed.input] = Arrival::Late(feed.state));
        arrivals
    }

    /// Each input that holds a state, now or earlier, with that state.
    pub fn states(&self) -> impl Iterator<Item = (usize, usize)> + '_ {
        self.present.iter().chain(self.taps.iter().flat_map(|tap| &tap.feeds)).map(|feed| (feed.input, feed.state))
    }

    /// Prepares for a step from `now`.
    #[inline]
    pub fn seek(&mut self, past: &Past, now: f64) {
        let last = past.pieces().end - 1;
        for tap in &mut self.taps {
            let from = now - tap.delay + margin(now, tap.delay);
            while tap.piece < last && past.span(tap.piece).end <= from {
                tap.piece += 1;
            }
        }
    }

    /// The time before `end` at which the step would have read too many pieces that `count`, or else `end`.
    #[inline]
    pub fn limit(&self, past: &Past, mut end: f64, counts: impl Fn(&Polynomial) -> bool) -> f64 {
        for tap in &self.taps {
            let arrival = |piece: usize| past.span(piece).start + tap.delay;
            if tap.piece + MOST_PIECES < past.pieces().end && arrival(tap.piece + MOST_PIECES) < end {
                let read = (tap.piece..past.pieces().end).take_while(|piece| arrival(*piece) < end);
                let mut lively =
                    read.filter(|piece| tap.feeds.iter().any(|feed| counts(&past.polynomials(*piece)[feed.state])));
                end = lively.nth(MOST_PIECES).map_or(end, arrival);
            }
        }
        end
    }

    /// Writes the time and the delayed states. Where they jump at an end of `span`, they are taken from inside it.
    #[inline(always)]
    pub fn write_known<const N: usize>(&self, past: &Past, span: Span, shares: Lanes<N>, inputs: &mut [Lanes<N>]) {
        let elapsed = shares * span.width;
        inputs[0] = elapsed + span.start;
        if self.has_switches {
            let (times, inset) = (inputs[0], resolution(span.end).min(0.25 * span.width));
            inputs[0] = Lanes::from_fn(|lane| clamp(times.0[lane], span.start + inset, span.end - inset));
        }
        for tap in &self.taps {
            let (from, to) = (span.start - tap.delay, span.end - tap.delay - margin(span.end, tap.delay));
            for piece in tap.piece..past.pieces().end {
                let (source, is_first) = (past.span(piece), piece == tap.piece);
                if !is_first && source.start >= to {
                    break;
                }
                let within = (elapsed + (from - source.start)) * source.inverse_width;
                // A piece that is narrower than the rounding of time must not be extrapolated far.
                let held = Lanes::<N>::from_fn(|lane| clamp(within.0[lane], -0.02, 1.02));
                let polynomials = past.polynomials(piece);
                for feed in &tap.feeds {
                    let (values, earlier) = (polynomials[feed.state].at_each(held), inputs[feed.input]);
                    inputs[feed.input] = match is_first {
                        true => values,
                        false => Lanes::from_fn(|i| if within.0[i] >= 0.0 { values.0[i] } else { earlier.0[i] }),
                    };
                }
            }
        }
    }

    /// Writes every input, taking the present states from the last piece, which is the step over `span`.
    #[inline(always)]
    pub fn write_all<const N: usize>(&self, past: &Past, span: Span, shares: Lanes<N>, inputs: &mut [Lanes<N>]) {
        self.write_known(past, span, shares, inputs);
        for feed in &self.present {
            inputs[feed.input] = past.last()[feed.state].at_each(shares);
        }
    }

    /// Writes every input for the start of `span`.
    pub fn write_start(&self, past: &Past, span: Span, state: &[f64], inputs: &mut [Lanes<1>]) {
        self.write_known(past, span, Lanes::ZERO, inputs);
        self.present.iter().for_each(|feed| inputs[feed.input] = Lanes([state[feed.state]]));
    }
}

/// How far a delayed time may be from a breakpoint that it should equal.
#[inline(always)]
fn margin(time: f64, delay: f64) -> f64 {
    4.0 * resolution(time + delay)
}

#[inline(always)]
fn clamp(x: f64, low: f64, high: f64) -> f64 {
    let x = if x > low { x } else { low };
    if x < high { x } else { high }
}
