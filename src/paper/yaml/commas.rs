//! Inside `[...]` and `{...}` YAML ends a value at any comma, also at the one in `max(a, b)`. This undoes that.

use super::{Node, Scalar};

/// Joins the pieces of each value that was split inside round brackets. In a map, `nodes` are keys and values in
/// turn, and each later piece is a key without a value.
pub fn rejoin(nodes: &[Node], is_map: bool, source: &str) -> Vec<Node> {
    let mut joined = Vec::with_capacity(nodes.len());
    let mut at = 0;
    while let Some(node) = nodes.get(at) {
        let is_key = is_map && joined.len() % 2 == 0;
        let (length, whole) = split_value(&nodes[at..], source).unwrap_or_else(|| (1, node.clone()));
        joined.push(whole);
        at += length;
        // The last piece of a value was itself a key, and YAML gave it an empty value.
        if is_map && !is_key && length > 1 && nodes.get(at).is_some_and(was_left_out) {
            at += 1;
        }
    }
    joined
}

const MOST_PIECES: usize = 64;

/// The number of nodes that the first one's brackets span, and their text as one.
fn split_value(nodes: &[Node], source: &str) -> Option<(usize, Node)> {
    let first = plain(nodes.first()?)?;
    let mut open = unclosed(&first.text);
    let mut text = first.text.to_string();
    let mut end = first.place.end;
    for (index, node) in nodes.iter().enumerate().take(MOST_PIECES).skip(1).filter(|(_, node)| !was_left_out(node)) {
        let piece = plain(node).filter(|_| open > 0)?;
        let between = source.get(end..piece.place.start).filter(|between| between.trim() == ",")?;
        text.push_str(if between == "," { "," } else { ", " });
        text.push_str(&piece.text);
        end = piece.place.end;
        open += unclosed(&piece.text);
        if open == 0 {
            return Some((
                index + 1,
                Scalar { text: text.into(), place: first.place.to(piece.place), ..*first }.into(),
            ));
        }
    }
    None
}

fn plain(node: &Node) -> Option<&Scalar> {
    node.as_scalar().filter(|scalar| scalar.is_plain())
}

fn was_left_out(node: &Node) -> bool {
    node.is_null() && node.place.start == node.place.end
}

fn unclosed(text: &str) -> isize {
    text.bytes().map(|byte| isize::from(byte == b'(') - isize::from(byte == b')')).sum()
}
