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

fn subscript_letter(c: char) -> Option<char> {
    "ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ".chars().zip("aehijklmnoprstuvx".chars()).find(|(lowered, _)| *lowered == c).map(|(_, c)| c)
}

/// The word for an accent that follows its letter.
fn accent(c: char) -> Option<&'static str> {
    match c {
        '\u{302}' => Some("hat"),
        '\u{303}' => Some("tilde"),
        '\u{304}' | '\u{305}' => Some("bar"),
        _ => None,
    }
}

/// The ordinary letter for an italic or bold one, as copied from a PDF or an equation editor.
fn upright(c: char) -> char {
    const LATIN: &str = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
    const GREEK: &str = "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΘΣΤΥΦΧΨΩ∇αβγδεζηθικλμνξοπρςστυφχψω∂ϵϑϰϕϱϖ";
    let (alphabet, first) = match c {
        'ℎ' => return 'h',
        '\u{1d400}'..='\u{1d49b}' => (LATIN, 0x1d400),
        '\u{1d6a8}'..='\u{1d755}' => (GREEK, 0x1d6a8),
        _ => return c,
    };
    alphabet.chars().cycle().nth(c as usize - first).unwrap_or(c)
}

pub fn greek_name(c: char) -> Option<&'static str> {
    GREEK.iter().find(|(letter, _)| !c.is_ascii() && *letter == upright(c)).map(|(_, word)| *word)
}

pub fn starts_name(c: char) -> bool {
    c.is_alphabetic() || c == '_'
}

pub fn continues_name(c: char) -> bool {
    starts_name(c) || c.is_ascii_digit() || subscript_digit(c).is_some() || accent(c).is_some()
}

/// `τ₁` is `tau1`, `μₕ` is `mu_h` and `ω̂` is `omega_hat`.
pub fn canonical(name: &str) -> String {
    if name.is_ascii() {
        return name.to_owned();
    }
    let mut spelled = String::new();
    let mut is_lowered = false;
    for c in name.chars() {
        let lowered = subscript_letter(c);
        if accent(c).is_some() || (lowered.is_some() && !is_lowered) {
            spelled.push('_');
        }
        is_lowered = lowered.is_some();
        match greek_name(c).or(accent(c)) {
            Some(word) => spelled.push_str(word),
            None => spelled.push(lowered.or(subscript_digit(c)).unwrap_or(upright(c))),
        }
    }
    spelled
}
