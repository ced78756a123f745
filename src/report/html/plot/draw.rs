//! The SVG of a plot. Each layer is drawn on its own, in a group whose classes the style sheet colours.

use super::Style;
use super::ruler::{Ruler, Tick};
use crate::audit::figure::{Coordinate, Guide, Mark, Point, Scale, Series};
use plotters::coord::types::RangedCoordf64;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

/// Four units to a pixel, since plotters rounds to whole units. The style sheet's widths are in these units.
const SIZE: (u32, u32) = (1840, 1120);
const CHARACTER_WIDTH: i32 = 36;
const GAP: i32 = 24;
const BOTTOM_MARGIN: i32 = 82;
const MOST_TICKS: usize = 7;

type Area<'a> = DrawingArea<SVGBackend<'a>, Cartesian2d<RangedCoordf64, RangedCoordf64>>;
type Drawn = Result<(), DrawingAreaErrorKind<std::io::Error>>;

struct Canvas {
    rulers: [Ruler; 2],
    /// Room for the ticks' labels, to the left and to the right.
    margins: [i32; 2],
}

pub fn is_line(guide: &Guide) -> bool {
    guide.span[0].is_some() && guide.span[0] == guide.span[1]
}

/// `None` only if plotters fails to write to a string.
pub fn svg(scales: [Scale; 2], series: &[(Series, Style)], guides: &[(&Guide, Style)]) -> Option<String> {
    let rulers = [(0, Coordinate::X), (1, Coordinate::Y)].map(|(k, coordinate)| {
        let points = series.iter().flat_map(|(series, _)| series.runs.iter().flatten());
        let spans = guides.iter().filter(|(guide, _)| guide.of == coordinate).flat_map(|(guide, _)| guide.span);
        Ruler::around(points.map(|point| point[k]).chain(spans.flatten()), scales[k])
    });
    let y_ticks = rulers[1].ticks(MOST_TICKS);
    let room = SIZE.0 as i32 - width(&y_ticks);
    let fitting = room / (width(&rulers[0].ticks(MOST_TICKS)) + 2 * CHARACTER_WIDTH);
    let x_ticks = rulers[0].ticks((fitting as usize).clamp(3, MOST_TICKS + 1));
    let overhang = width(&x_ticks) / 2;
    let canvas = Canvas { rulers, margins: [(width(&y_ticks) + GAP).max(overhang), overhang.max(GAP)] };

    let mut layers = canvas.layer("grid", |area| grid(area, &x_ticks, &y_ticks))?;
    let classes = |style: &Style| format!("{} {}", style.shape, style.look);
    for (guide, style) in guides {
        layers += &canvas.layer(&classes(style), |area| canvas.guide(area, guide))?;
    }
    for (series, style) in series {
        // A curve's point between two gaps has no line to be seen by.
        let (dots, curves): (Vec<_>, Vec<_>) =
            series.runs.iter().partition(|run| series.mark == Mark::Dots || run.iter().all(|point| *point == run[0]));
        if !curves.is_empty() {
            layers +=
                &canvas.layer(&classes(style), |area| curves.iter().try_for_each(|run| canvas.path(area, run)))?;
        }
        if !dots.is_empty() {
            let dots: Vec<Point> = dots.into_iter().flatten().copied().collect();
            layers += &canvas.layer(&format!("dots {}", style.look), |area| canvas.dots(area, &dots))?;
        }
    }
    Some(format!("<svg viewBox=\"0 0 {} {}\" aria-hidden=\"true\">{layers}</svg>", SIZE.0, SIZE.1))
}

fn width(ticks: &[Tick]) -> i32 {
    CHARACTER_WIDTH * ticks.iter().map(|tick| tick.label.chars().count() as i32).max().unwrap_or(0)
}

fn grid(area: &Area, x_ticks: &[Tick], y_ticks: &[Tick]) -> Drawn {
    let label = |tick: &Tick, at: (f64, f64), offset: (i32, i32), anchor: Pos| {
        let style = TextStyle::from(("sans-serif", 68).into_font()).pos(anchor);
        area.draw(&(EmptyElement::at(at) + Text::new(tick.label.clone(), offset, style)))
    };
    for tick in x_ticks {
        area.draw(&PathElement::new([(tick.place, 0.0), (tick.place, 1.0)], BLACK))?;
        label(tick, (tick.place, 0.0), (0, GAP), Pos::new(HPos::Center, VPos::Top))?;
    }
    for tick in y_ticks {
        area.draw(&PathElement::new([(0.0, tick.place), (1.0, tick.place)], BLACK))?;
        label(tick, (0.0, tick.place), (-GAP, 0), Pos::new(HPos::Right, VPos::Center))?;
    }
    area.draw(&Rectangle::new([(0.0, 1.0), (1.0, 0.0)], BLACK))
}

impl Canvas {
    fn layer(&self, classes: &str, draw: impl FnOnce(&Area) -> Drawn) -> Option<String> {
        let mut svg = String::new();
        {
            let [left, right] = self.margins;
            let pixels = (left..SIZE.0 as i32 - right, SIZE.1 as i32 - BOTTOM_MARGIN..GAP);
            let sheet = SVGBackend::with_string(&mut svg, SIZE).into_drawing_area();
            let area = sheet.apply_coord_spec(Cartesian2d::new(0.0..1.0, 0.0..1.0, pixels));
            draw(&area).and_then(|()| area.present()).ok()?;
        }
        Some(format!("<g class=\"{classes}\">{svg}</g>"))
    }

    fn path(&self, area: &Area, points: &[Point]) -> Drawn {
        let placed = points.iter().map(|[x, y]| (self.rulers[0].place(*x), self.rulers[1].place(*y)));
        area.draw(&PathElement::new(placed.collect::<Vec<_>>(), BLACK))
    }

    /// A path with a marker at each vertex and no line: a tenth of the bytes of a circle for each.
    fn dots(&self, area: &Area, points: &[Point]) -> Drawn {
        if let [only] = points { self.path(area, &[*only; 2]) } else { self.path(area, points) }
    }

    fn guide(&self, area: &Area, guide: &Guide) -> Drawn {
        let is_upright = guide.of == Coordinate::X;
        let ruler = &self.rulers[usize::from(!is_upright)];
        let [low, high] = [(0, 0.0), (1, 1.0)].map(|(k, edge)| guide.span[k].map_or(edge, |end| ruler.place(end)));
        let corners = if is_upright { [(low, 1.0), (high, 0.0)] } else { [(0.0, high), (1.0, low)] };
        // A band too narrow to fill is still seen, as its two edges.
        let edges = [low, high].map(|at| if is_upright { [(at, 0.0), (at, 1.0)] } else { [(0.0, at), (1.0, at)] });
        if is_line(guide) {
            return area.draw(&PathElement::new(edges[0], BLACK));
        }
        area.draw(&Rectangle::new(corners, BLACK.filled()))?;
        let mut closed = edges.into_iter().zip(guide.span).filter(|(_, end)| end.is_some());
        closed.try_for_each(|(edge, _)| area.draw(&PathElement::new(edge, BLACK)))
    }
}
