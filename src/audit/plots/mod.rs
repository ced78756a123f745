//! Chooses the plots that suit a claim, and computes their data in the case shown.

mod onset;
mod roots;
mod sides;
mod solution;

use super::case::Case;
use super::decide::Decision;
use super::evaluate::Evaluator;
use super::figure::{Axis, Coordinate, Figure, Meaning, Scale};
use super::plan::Plan;
use crate::formula::Id;
use crate::model::Effort;
use crate::paper::document::Verdict;
use crate::paper::question::{Local, Question};

const MAX_FIGURES: usize = 4;
/// Fewer margins than this make no picture.
const LEAST_MARGINS: usize = 8;

/// What every plot is made from.
struct Scene<'a> {
    plan: &'a Plan,
    decision: &'a Decision,
    case: &'a Case,
    evaluator: Evaluator<'a>,
}

pub fn figures(plan: &Plan, decision: &Decision) -> Vec<Figure> {
    let case = &decision.outcome.case;
    if case.values.len() < plan.statement.variables.len() {
        return Vec::new();
    }
    let scene = Scene { plan, decision, case, evaluator: Evaluator::new(plan, case, Effort::Usual) };
    let mut figures = Vec::from_iter(scene.against_unprinted());
    if decision.verdict != Verdict::Vacuous {
        figures.extend(scene.of_the_model());
    }
    if figures.is_empty() {
        figures.extend(scene.sides());
    }
    figures.extend(scene.margins());
    figures.retain(|figure| figure.series.iter().any(|series| !series.runs.is_empty()));
    figures.truncate(MAX_FIGURES);
    figures
}

impl Scene<'_> {
    /// How the captions speak of the case.
    fn whereabouts(&self) -> &'static str {
        match self.decision.outcome.witness_layers {
            _ if self.plan.statement.layers.is_empty() => "at the claim's values",
            0 => "in the closest case",
            _ => "at the witness",
        }
    }

    /// The assertion's calls, conditions before numbers and the false ones first.
    fn calls(&self) -> Vec<(Id, &Question)> {
        let statement = &self.plan.statement;
        let mut calls: Vec<_> =
            statement.questions_in(&[statement.assert]).filter(|(id, _)| self.plan.calls.contains(id)).collect();
        calls.sort_by_key(|(id, question)| match question.is_condition() {
            true => usize::from(!self.evaluator.judge(*id, super::plan::Route::Lead).level.is_false()),
            false => 2,
        });
        calls
    }

    fn of_the_model(&self) -> Vec<Figure> {
        let calls = self.calls();
        let onset = calls.iter().find_map(|(_, question)| match question {
            Question::Onset(track, _) => Some(self.onset(track)),
            _ => None,
        });
        let along = calls.iter().find_map(|(_, question)| match question {
            Question::Along(solution, along) => self.along(solution, along),
            _ => None,
        });
        let local = || {
            calls.iter().find_map(|(_, question)| match question {
                Question::Local(point, Local::CycleNear { radius }) => self.orbit(point, *radius),
                Question::Local(_, Local::Jacobian | Local::Characteristic { .. } | Local::NextGeneration(_)) => None,
                Question::Local(point, _) => self.roots(point),
                _ => None,
            })
        };
        let figures: Vec<Figure> = onset.into_iter().chain(along).flatten().collect();
        if figures.is_empty() { Vec::from_iter(local()) } else { figures }
    }

    fn margins(&self) -> Option<Figure> {
        let (outcome, margins) = (&self.decision.outcome, &self.decision.outcome.margins);
        let is_telling = margins.len() >= LEAST_MARGINS && margins.iter().any(|margin| *margin != margins[0]);
        if !is_telling || (self.decision.proof.is_some() && outcome.witness_layers == 0) {
            return None;
        }
        let caption = "How comfortably the claim is true in each case, in the order tried. It is false below zero. \
                       Late cases come from a search towards zero.";
        let point = |(index, margin): (usize, &f64)| [index as f64 + 1.0, *margin];
        let figure = Figure::new(caption, Axis::linear("case"), Axis::new("margin", Scale::SignedLog))
            .line("", Meaning::Reference, Coordinate::Y, 0.0)
            .dots("cases tried", Meaning::Other, margins.iter().enumerate().map(point));
        let witness = margins.iter().enumerate().next_back().map(point).filter(|_| outcome.witness_layers > 0);
        Some(if witness.is_some() { figure.dots("witness", Meaning::Witness, witness) } else { figure })
    }
}

fn quoted(formula: &str) -> String {
    format!("`{formula}`")
}
