//! Formulas as rows of tokens. The measurement shares no code with what it measures.

pub fn tokens(text: &str) -> Vec<String> {
    let mut found: Vec<String> = Vec::new();
    let mut is_apart = true;
    for c in text.chars() {
        let is_word = |c: char| c.is_alphanumeric() || "_.'".contains(c);
        let goes_on = found.last().filter(|_| !is_apart).is_some_and(|last| match c {
            '=' => ["<", ">", "=", "!"].contains(&last.as_str()),
            '-' => last == "+" || (is_number(last) && last.ends_with('e')),
            _ => is_word(c) && last.starts_with(is_word),
        });
        is_apart = c.is_whitespace();
        match found.last_mut() {
            _ if is_apart => {}
            Some(last) if goes_on => last.push(c),
            _ => found.push(c.into()),
        }
    }
    found
}

pub fn is_number(token: &str) -> bool {
    token.starts_with(|c: char| c.is_ascii_digit())
}

pub fn is_name(token: &str) -> bool {
    token.starts_with(char::is_alphabetic) && !["and", "or", "not", "implies", "iff"].contains(&token)
}

/// The position of the bracket that closes the one at `open`.
pub fn closing(tokens: &[String], open: usize) -> Option<usize> {
    let mut depth = 0;
    (open..tokens.len()).find(|at| {
        depth += i32::from(tokens[*at] == "(") - i32::from(tokens[*at] == ")");
        depth == 0
    })
}
