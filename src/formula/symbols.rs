//! One spelling for each name, however it was typed.

/// Greek letters with their names. The first of two letters with one name is the one to print.
pub const GREEK: [(char, &str); 42] = [
    ('α', "alpha"),
    ('β', "beta"),
    ('γ', "gamma"),
    ('δ', "delta"),
    ('ε', "epsilon"),
    ('ζ', "zeta"),
    ('η', "eta"),
    ('θ', "theta"),
    ('ι', "iota"),
    ('κ', "kappa"),
    ('λ', "lambda"),
    ('μ', "mu"),
    ('ν', "nu"),
    ('ξ', "xi"),
    ('π', "pi"),
    ('ρ', "rho"),
    ('σ', "sigma"),
    ('τ', "tau"),
    ('υ', "upsilon"),
    ('φ', "phi"),
    ('χ', "chi"),
    ('ψ', "psi"),
    ('ω', "omega"),
    ('Γ', "Gamma"),
    ('Δ', "Delta"),
    ('Θ', "Theta"),
    ('Λ', "Lambda"),
    ('Ξ', "Xi"),
    ('Π', "Pi"),
    ('Σ', "Sigma"),
    ('Υ', "Upsilon"),
    ('Φ', "Phi"),
    ('Ψ', "Psi"),
    ('Ω', "Omega"),
    ('\u{b5}', "mu"),
    ('ϵ', "epsilon"),
    ('ϕ', "phi"),
    ('ϑ', "theta"),
    ('ϱ', "rho"),
    ('ς', "sigma"),
    ('\u{2126}', "Omega"),
    ('ϰ', "kappa"),
];

pub fn superscript_digit(c: char) -> Option<char> {
    "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().zip('0'..='9').find(|(raised, _)| *raised == c).map(|(_, digit)| digit)
}

fn subscript_digit(c: char) -> Option<char> {
    ('₀'..='₉').zip('0'..='9').find(|(lowered, _)| *lowered == c).map(|(_, digit)| digit)
}

pub fn starts_name(c: char) -> bool {
    c.is_alphabetic() || c == '_'
}

pub fn continues_name(c: char) -> bool {
    starts_name(c) || c.is_ascii_digit() || subscript_digit(c).is_some()
}

/// `τ₁` is `tau1`.
pub fn canonical(name: &str) -> String {
    let mut spelled = String::new();
    for c in name.chars() {
        match GREEK.iter().find(|(letter, _)| *letter == c) {
            Some((_, word)) => spelled.push_str(word),
            None => spelled.push(subscript_digit(c).unwrap_or(c)),
        }
    }
    spelled
}
