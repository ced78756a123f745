//! Where two laid-out formulas differ.

use super::layout::{Piece, Symbol};
use similar::{Algorithm, DiffOp, capture_diff_slices};

/// For each piece of each formula, whether to mark it.
pub fn differences(a: &[Piece], b: &[Piece]) -> [Vec<bool>; 2] {
    let by_symbols = unmatched([a, b], |piece| matches!(piece, Piece::Symbol(_)));
    if by_symbols.iter().flatten().any(|marked| *marked) {
        return by_symbols;
    }
    // The same symbols, differently arranged: a fraction for a product, a longer root.
    let by_shape = unmatched([a, b], |piece| matches!(piece, Piece::Symbol(_) | Piece::Open(_) | Piece::Close(_)));
    let [in_a, in_b] = by_shape;
    [whole_elements(a, in_a), whole_elements(b, in_b)]
}

/// Marks the pieces that `count` and have no partner in a longest common subsequence (Myers 1986).
fn unmatched(formulas: [&[Piece]; 2], count: fn(&Piece) -> bool) -> [Vec<bool>; 2] {
    let places = formulas.map(|pieces| (0..pieces.len()).filter(|at| count(&pieces[*at])).collect::<Vec<_>>());
    let [a, b] = [0, 1].map(|side| places[side].iter().map(|at| &formulas[side][*at]).collect::<Vec<_>>());
    let mut marks = formulas.map(|pieces| vec![false; pieces.len()]);
    let mut cursor = [0, 0];
    let steps = capture_diff_slices(Algorithm::Myers, &a, &b);
    for (at, step) in steps.iter().enumerate() {
        let lengths = [step.old_range().len(), step.new_range().len()];
        if !matches!(step, DiffOp::Equal { .. }) || is_coincidence(&steps, at) {
            // A lost sign has nothing to mark on the other side, so its operand is marked on both.
            let is_lone_sign = |side: usize, pieces: &[&Piece]| {
                lengths[side] == 1 && lengths[1 - side] == 0 && *pieces[cursor[side]] == Piece::Symbol(Symbol::sign())
            };
            let operand = usize::from(is_lone_sign(0, &a) || is_lone_sign(1, &b));
            for side in [0, 1] {
                let changed = places[side].iter().skip(cursor[side]).take(lengths[side] + operand);
                changed.for_each(|at| marks[side][*at] = true);
            }
        }
        cursor = [0, 1].map(|side| cursor[side] + lengths[side]);
    }
    marks
}

/// A symbol or two that match in the middle of a rewritten stretch. Leaving them unmarked would only distract.
fn is_coincidence(steps: &[DiffOp], at: usize) -> bool {
    let size = |step: &DiffOp| step.old_range().len().max(step.new_range().len());
    match at.checked_sub(1).and_then(|before| steps.get(before..=at + 1)) {
        Some([before, matching, after]) => size(matching) <= 2 && size(before).max(size(after)) > 2,
        _ => false,
    }
}

/// Moves the mark of a closing tag to its opening tag, which is where a class can stand.
fn whole_elements(pieces: &[Piece], mut marks: Vec<bool>) -> Vec<bool> {
    let mut open = Vec::new();
    for (at, piece) in pieces.iter().enumerate() {
        match piece {
            Piece::Open(_) => open.push(at),
            Piece::Close(_) => {
                let start = open.pop().unwrap_or(at);
                if marks[start] || marks[at] {
                    marks[start..=at].fill(false);
                    marks[start] = true;
                }
            }
            _ => {}
        }
    }
    marks
}
