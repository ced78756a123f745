//! Two edits in one formula. After each likely first edit, the second is looked up by the value that it must give.

use super::edit::{Edit, Shape};
use super::screen::Screen;
use super::slips::{LARGE, SIGN};
use super::suspect::Suspect;
use super::tape::Value;
use super::wanted::Solver;

/// The cheapest edits of a formula that are tried as the first of two.
const MAX_FIRST: usize = 300;
const MAX_SIGNS: usize = 60;
const ACCURACY: f64 = 1e-7;

/// The pairs from `edits` that pass the screen.
pub fn passing(screen: &Screen, suspect: &Suspect, solver: Option<&Solver>, edits: &[Edit]) -> Vec<Vec<Edit>> {
    let mut edits: Vec<&Edit> = edits.iter().filter(|edit| edit.cost <= LARGE).collect();
    edits.sort_by_key(|edit| edit.cost);
    let reach = screen.reach(suspect, &suspect.parts);
    let mut found = Vec::new();
    let mut consider = |first: &Edit, second: &Edit| {
        let pair = [first.clone(), second.clone()];
        if first.part != second.part && !screen.is_spent() && screen.passes(&reach, &pair) {
            found.push(pair.to_vec());
        }
    };
    // Two signs are the commonest pair, and are found even where nothing can be solved for.
    let signs = &edits[..edits.partition_point(|edit| edit.cost <= SIGN + 1).min(MAX_SIGNS)];
    for (at, first) in signs.iter().enumerate() {
        signs[..at].iter().for_each(|second| consider(first, second));
    }
    let Some(solver) = solver else { return found };
    let seconds = Seconds::new(screen, suspect, &edits);
    for first in edits.iter().take(MAX_FIRST).take_while(|_| !screen.is_spent()) {
        let mut matches = Vec::new();
        screen.trying(0, &reach, std::slice::from_ref(first), |values| {
            solver.each(values, &mut |part, slot, wanted| {
                if suspect.printed.inside(part).contains(&first.part) {
                    let is_sign = |edit: &&&Edit| edit.part == part && matches!(edit.shape, Shape::Negated(_));
                    matches.extend(are_close(wanted, -values[slot]).then(|| signs.iter().find(is_sign)).flatten());
                } else {
                    matches.extend(seconds.giving(part, wanted));
                }
            });
        });
        matches.into_iter().for_each(|second: &Edit| consider(first, second));
    }
    found
}

fn are_close(a: Value, b: Value) -> bool {
    (a - b).l1_norm() <= ACCURACY * a.l1_norm()
}

/// For each part, its edits in the order of the values that they give.
struct Seconds<'e>(Vec<Vec<(Value, &'e Edit)>>);

impl<'e> Seconds<'e> {
    fn new(screen: &Screen, suspect: &Suspect, edits: &[&'e Edit]) -> Self {
        let mut by_part = vec![Vec::new(); suspect.printed.parts.len()];
        for edit in edits {
            let value = screen.value_of(suspect, edit);
            by_part[edit.part].extend(value.is_finite().then_some((value, *edit)));
        }
        by_part.iter_mut().for_each(|own| own.sort_by(|a, b| a.0.re.total_cmp(&b.0.re)));
        Self(by_part)
    }

    fn giving(&self, part: usize, wanted: Value) -> impl Iterator<Item = &'e Edit> {
        let (own, error) = (&self.0[part], ACCURACY * wanted.l1_norm());
        let near = own[own.partition_point(|entry| entry.0.re < wanted.re - error)..].iter();
        let near = near.take_while(move |entry| entry.0.re <= wanted.re + error);
        near.filter(move |entry| are_close(wanted, entry.0)).map(|entry| entry.1)
    }
}
