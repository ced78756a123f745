//! A name as a paper would print it: `mu_h`, `tau1`, `I_star`.

use super::layout::Symbol;
use crate::formula::symbols::GREEK;

/// A name holds only letters, digits and underscores, so none of it needs escaping.
pub fn symbol(name: &str) -> Symbol {
    let Some((letter, suffixes)) = split(name) else { return Symbol::new("mi", name) };
    let is_star = |suffix: &&str| *suffix == "star";
    let starred = suffixes.iter().any(is_star);
    let indices: Vec<String> = suffixes.into_iter().filter(|suffix| !is_star(suffix)).map(index).collect();
    let below = match indices.as_slice() {
        [] => None,
        [only] => Some(only.clone()),
        several => Some(format!("<mrow>{}</mrow>", several.join("<mo>,</mo>"))),
    };
    match (below, starred) {
        (None, false) => Symbol::new("mi", letter),
        (None, true) => Symbol::new("msup", format!("<mi>{letter}</mi><mo>∗</mo>")),
        (Some(below), false) => Symbol::new("msub", format!("<mi>{letter}</mi>{below}")),
        (Some(below), true) => Symbol::new("msubsup", format!("<mi>{letter}</mi>{below}<mo>∗</mo>")),
    }
}

/// It is printed as several letters, and so could be taken for a product.
pub fn is_word(name: &str) -> bool {
    split(name).is_none()
}

/// The letter and its suffixes, for a name that starts with one letter, Latin or Greek.
fn split(name: &str) -> Option<(char, Vec<&str>)> {
    let (stem, rest) = name.split_at(name.find(|c: char| c == '_' || c.is_ascii_digit()).unwrap_or(name.len()));
    let suffixes: Vec<&str> = match rest {
        "" => Vec::new(),
        _ => rest.strip_prefix('_').unwrap_or(rest).split('_').collect(),
    };
    (!suffixes.contains(&"")).then_some((letter(stem)?, suffixes))
}

fn letter(word: &str) -> Option<char> {
    word.parse().ok().or_else(|| GREEK.iter().find(|(_, name)| *name == word).map(|(letter, _)| *letter))
}

fn index(suffix: &str) -> String {
    match letter(suffix) {
        _ if suffix == "plus" => "<mo>+</mo>".to_owned(),
        _ if suffix == "minus" => "<mo>−</mo>".to_owned(),
        _ if suffix.bytes().all(|byte| byte.is_ascii_digit()) => format!("<mn>{suffix}</mn>"),
        Some(letter) => format!("<mi>{letter}</mi>"),
        None => format!("<mi>{suffix}</mi>"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn letters_take_indices_and_words_stay_whole() {
        for (name, tag, content) in [
            ("Lambda", "mi", "Λ"),
            ("mu_h", "msub", "<mi>μ</mi><mi>h</mi>"),
            ("a12_tau", "msub", "<mi>a</mi><mrow><mn>12</mn><mo>,</mo><mi>τ</mi></mrow>"),
            ("tau1_star", "msubsup", "<mi>τ</mi><mn>1</mn><mo>∗</mo>"),
            ("omega_minus", "msub", "<mi>ω</mi><mo>−</mo>"),
            ("has_hopf", "mi", "has_hopf"),
            ("x_", "mi", "x_"),
            ("_1", "mi", "_1"),
        ] {
            assert_eq!(symbol(name), Symbol::new(tag, content));
        }
    }
}
