//! Formulas as MathML Core, with Greek letters and subscripts, and with what differs between two of them marked.
//!
//! Browsers do not break a `<math>` element across lines, so a long formula becomes several in a row.

mod compare;
mod layout;
mod name;

use super::parse;
use layout::Piece;

/// In bytes. A longer formula is no easier to read typeset.
const LONGEST: usize = 4000;
/// The fewest symbols worth a `<math>` element of their own.
const SHORTEST_STRETCH: usize = 5;

/// `None` for text that is no formula, or too long.
pub fn mathml(text: &str) -> Option<String> {
    let pieces = laid_out(text)?;
    Some(written(&pieces, &vec![false; pieces.len()]))
}

/// Both formulas, with the class `differs` on the parts of each that the other lacks.
pub fn mathml_compared(a: &str, b: &str) -> Option<[String; 2]> {
    let (a, b) = (laid_out(a)?, laid_out(b)?);
    let [in_a, in_b] = compare::differences(&a, &b);
    Some([written(&a, &in_a), written(&b, &in_b)])
}

fn laid_out(text: &str) -> Option<Vec<Piece>> {
    (text.len() <= LONGEST).then(|| parse(text).ok())?.map(|expr| layout::pieces(&expr))
}

fn written(pieces: &[Piece], marks: &[bool]) -> String {
    let mut out = String::from("<math>");
    let (mut depth, mut stretch) = (0, 0);
    for (piece, marked) in pieces.iter().zip(marks) {
        let class = if *marked { " class=\"differs\"" } else { "" };
        match piece {
            Piece::Symbol(symbol) => {
                out += &format!("<{0}{1}{class}>{2}</{0}>", symbol.tag, symbol.attributes, symbol.content);
                stretch += 1;
            }
            Piece::Open(tag) => {
                out += &format!("<{tag}{class}>");
                depth += 1;
            }
            Piece::Close(tag) => {
                out += &format!("</{tag}>");
                depth -= 1;
            }
            Piece::Space => out += "<mspace width=\".15em\"/>",
            Piece::Break if depth == 0 && stretch >= SHORTEST_STRETCH => {
                out += "</math><math>";
                stretch = 0;
            }
            Piece::Break => {}
        }
    }
    out + "</math>"
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The symbols of `markup`; the marked ones between `«` and `»`.
    fn symbols(markup: &str) -> String {
        let (mut shown, mut open) = (String::new(), Vec::new());
        for (tag, text) in markup.split('<').filter_map(|part| part.split_once('>')) {
            if tag.starts_with('/') {
                shown += open.pop().expect("a closing tag closes something");
            } else if !tag.ends_with('/') {
                open.push(if tag.contains("differs") { "»" } else { "" });
                shown += if tag.contains("differs") { "«" } else { "" };
            }
            shown += text;
        }
        assert!(open.is_empty(), "{markup}");
        shown.replace("»«", "")
    }

    #[test]
    fn brackets_stand_where_the_meaning_needs_them() {
        for (formula, shown) in [
            ("a - (b - c) + (d*f)", "a−(b−c)+df"),
            ("a*-b + -c", "a(−b)+(−c)"),
            ("-(a + b)*2", "−(a+b)·2"),
            ("(-a)^2 + (a^b)^c + exp(a)^2", "(−a)2+(ab)c+(ea)2"),
            ("x^(a/(b*c)) + x^(a/b*c)", "xa/(bc)+x(a/b)c"),
            ("2*3 < 1e-3", "2·3&lt;1×10−3"),
            ("not (p or q) implies hopf(E1, tau, u = 0) ~ 2.70 +- 1", "not(porq)⟹hopf(E1,τ,u=0)≈2.70±1"),
            ("complex(0, omega)^2 + 1e-05", "(iω)2+1×10−5"),
            ("diff(a*b, a)*c", "(∂∂a(ab))c"),
        ] {
            assert_eq!(symbols(&mathml(formula).unwrap()), shown);
        }
    }

    #[test]
    fn only_the_differing_term_is_marked() {
        for (a, b, shown) in [
            ("m + mu - (a + r)", "m + mu + (a + r)", ["m+μ«−»(a+r)", "m+μ«+»(a+r)"]),
            ("r*exp(mu*tau)", "r*exp(-mu*tau)", ["re«μ»τ", "re«−μ»τ"]),
            ("a*b + c", "a*b*k + c", ["ab+c", "ab«k»+c"]),
            ("x < 1/r1", "x < 1/r2", ["x&lt;1«r1»", "x&lt;1«r2»"]),
            ("1 + a*b", "1 + a/b", ["1+ab", "1+«ab»"]),
            ("1 + a*b*c*(x + 2) + d", "1 + q*x", ["1+«abc(x+2)+d»", "1+«qx»"]),
            ("a - b - c", "a + b + c", ["a«−»b«−»c", "a«+»b«+»c"]),
            ("a + b", "a+b", ["a+b", "a+b"]),
        ] {
            assert_eq!(mathml_compared(a, b).unwrap().map(|markup| symbols(&markup)), shown);
        }
    }

    #[test]
    fn a_long_sum_can_wrap_and_what_is_no_formula_is_refused() {
        assert!(mathml(&["a*b"; 900].join("+")).unwrap().matches("<math>").count() > 100);
        assert_eq!(mathml("<script>"), None);
    }
}
