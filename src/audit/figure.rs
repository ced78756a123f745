//! The data of a plot: two axes, curves and dots, and lines and bands across them.
//!
//! Give the builder raw values, as many as there are. It leaves a gap wherever a value is not finite or cannot lie on
//! its axis, and thins the rest. Captions and labels are plain text, in which a formula between backticks is typeset.
//! The report chooses the ranges, colours, dashes and markers; a [`Meaning`] looks the same in every plot.
//!
//! | plot | how to build it |
//! |---|---|
//! | roots in the complex plane | `dots` of `[re, im]`, and a `Reference` guide at x = 0 |
//! | growth rate against a parameter | an `Analysis` curve, `Simulation` dots, y = 0, a `Printed` band of x |
//! | solutions over time | a curve for each; `Other` gives each a look of its own |
//! | phase portrait | a curve in the order of time, and the equilibrium as a dot |
//! | bifurcation diagram | the branch as a curve; the cycle's maxima and minima as dots under one label |
//! | decay envelope | a `Log` y axis, the distance as a `Simulation` curve, the bound as a `Printed` one |
//! | margins over samples | a `SignedLog` y axis, dots, y = 0, and one `Witness` dot |
//! | value against an unprinted parameter | a curve, the printed value as a guide of y, an `Agreeing` band of x |
//! | printed against true formula | a `Printed` and an `Analysis` curve |

mod thin;

use serde::{Deserialize, Serialize};

/// `[x, y]`
pub type Point = [f64; 2];

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Figure {
    /// What is drawn, and what the reader should see in it.
    pub caption: String,
    pub x: Axis,
    pub y: Axis,
    /// Later ones are drawn over earlier ones.
    pub series: Vec<Series>,
    pub guides: Vec<Guide>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Axis {
    pub label: String,
    pub scale: Scale,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Scale {
    Linear,
    /// For positive values; any other is a gap.
    Log,
    /// Logarithmic on both sides of zero and linear close to it, for values of either sign and any size.
    SignedLog,
}

/// What a series or a guide stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Meaning {
    Analysis,
    Simulation,
    /// What the paper says: its formula, number, bound or interval.
    Printed,
    /// The case that decides the claim.
    Witness,
    /// Where the claim is true.
    Agreeing,
    /// A zero line, an equilibrium, the edge of a region.
    Reference,
    /// One of several alike, such as the states of a solution.
    Other,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Series {
    /// For the legend, which leaves out an empty one.
    pub label: String,
    pub meaning: Meaning,
    pub mark: Mark,
    /// The stretches between gaps.
    pub runs: Vec<Vec<Point>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Mark {
    Curve,
    Dots,
}

/// A line or a shaded band across the whole plot. The axis grows to show it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Guide {
    /// For the legend, which leaves out an empty one and shows a repeated one once.
    pub label: String,
    pub meaning: Meaning,
    /// The coordinate that `span` is a range of: `X` makes an upright guide.
    pub of: Coordinate,
    /// Equal ends make a line. `None` is the edge of the plot.
    pub span: [Option<f64>; 2],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Coordinate {
    X,
    Y,
}

impl Axis {
    pub fn new(label: impl Into<String>, scale: Scale) -> Self {
        Self { label: label.into(), scale }
    }

    pub fn linear(label: impl Into<String>) -> Self {
        Self::new(label, Scale::Linear)
    }
}

impl Scale {
    pub fn can_show(self, value: f64) -> bool {
        value.is_finite() && (self != Self::Log || value > 0.0)
    }
}

impl Figure {
    pub fn new(caption: impl Into<String>, x: Axis, y: Axis) -> Self {
        Self { caption: caption.into(), x, y, series: Vec::new(), guides: Vec::new() }
    }

    /// Adds points joined in the order given. Put a NaN between two branches that must not be joined.
    pub fn curve(self, label: impl Into<String>, meaning: Meaning, points: impl IntoIterator<Item = Point>) -> Self {
        self.with(label.into(), meaning, Mark::Curve, points.into_iter().collect())
    }

    /// Adds separate points. Of those that would overlap, one is kept.
    pub fn dots(self, label: impl Into<String>, meaning: Meaning, points: impl IntoIterator<Item = Point>) -> Self {
        self.with(label.into(), meaning, Mark::Dots, points.into_iter().collect())
    }

    /// Adds the line on which the coordinate `of` equals `value`, if that is finite.
    pub fn line(self, label: impl Into<String>, meaning: Meaning, of: Coordinate, value: f64) -> Self {
        if value.is_finite() { self.band(label, meaning, of, [value, value]) } else { self }
    }

    /// Shades where the coordinate `of` lies in `[low, high]`, if anywhere. Either end may be infinite.
    pub fn band(mut self, label: impl Into<String>, meaning: Meaning, of: Coordinate, [low, high]: [f64; 2]) -> Self {
        if low <= high && low < f64::INFINITY && high > f64::NEG_INFINITY {
            let span = [low, high].map(|end| end.is_finite().then_some(end));
            self.guides.push(Guide { label: label.into(), meaning, of, span });
        }
        self
    }

    /// The series with only what the axes can show, and no more points than a plot can resolve.
    pub fn drawable(&self, series: &Series) -> Series {
        let scales = [self.x.scale, self.y.scale];
        let is_gap = |point: &Point| !(scales[0].can_show(point[0]) && scales[1].can_show(point[1]));
        let runs: Vec<&[Point]> =
            series.runs.iter().flat_map(|run| run.split(is_gap)).filter(|run| !run.is_empty()).collect();
        let runs = match series.mark {
            _ if runs.is_empty() => Vec::new(),
            Mark::Curve => thin::curve(&runs, scales),
            Mark::Dots => vec![thin::dots(&runs.concat(), scales)],
        };
        Series { label: series.label.clone(), runs, ..*series }
    }

    fn with(mut self, label: String, meaning: Meaning, mark: Mark, points: Vec<Point>) -> Self {
        let series = self.drawable(&Series { label, meaning, mark, runs: vec![points] });
        self.series.push(series);
        self
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn figure(y: Scale) -> Figure {
        Figure::new("", Axis::linear("x"), Axis::new("y", y))
    }

    #[test]
    fn what_an_axis_cannot_show_is_a_gap_and_the_rest_survives_json() {
        let points = [[0.0, 1.0], [1.0, f64::NAN], [2.0, 3.0], [3.0, 1.0], [4.0, 0.0], [5.0, f64::INFINITY]];
        let figure = figure(Scale::Log)
            .curve("", Meaning::Analysis, points)
            .line("", Meaning::Printed, Coordinate::X, f64::NAN)
            .band("", Meaning::Printed, Coordinate::X, [2.0, f64::INFINITY]);
        assert_eq!(figure.series[0].runs, [vec![[0.0, 1.0]], vec![[2.0, 3.0], [3.0, 1.0]]]);
        assert_eq!(figure.guides.iter().map(|guide| guide.span).collect::<Vec<_>>(), [[Some(2.0), None]]);
        assert_eq!(serde_json::from_str::<Figure>(&serde_json::to_string(&figure).unwrap()).unwrap(), figure);
    }
}
