//! Bytes, as editors and word processors save them, to the text that was meant.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// How far a closing quote is looked for, in characters.
const LONGEST_QUOTATION: usize = 2000;

/// A byte-order mark decides. Without one: UTF-16 if it starts like it, else UTF-8 if it is valid, else Windows-1252.
pub fn decode(bytes: &[u8]) -> String {
    let guess = match bytes {
        [0, 1..=255, ..] => UTF_16BE,
        [1..=255, 0, ..] => UTF_16LE,
        _ if is_mostly_utf8(bytes) => UTF_8,
        _ => WINDOWS_1252,
    };
    let encoding = Encoding::for_bom(bytes).map_or(guess, |(marked, _)| marked);
    let text = encoding.decode_with_bom_removal(bytes).0.into_owned();
    if encoding == WINDOWS_1252 { text } else { encoded_once(&text).unwrap_or(text) }
}

/// UTF-8 that was opened as Windows-1252 and saved again has `Ï„` for `τ`. No other text survives the way back.
fn encoded_once(text: &str) -> Option<String> {
    let (bytes, _, is_lossy) = WINDOWS_1252.encode(text);
    String::from_utf8(bytes.into_owned()).ok().filter(|_| !is_lossy)
}

/// What the file is instead, if it starts like something that is not plain text.
pub fn foreign_format(bytes: &[u8]) -> Option<&'static str> {
    const SIGNATURES: [(&[u8], &str); 6] = [
        (b"%PDF", "a PDF"),
        (b"PK\x03\x04", "an archive, or a word processor's document"),
        (b"\xd0\xcf\x11\xe0", "a word processor's document"),
        (br"{\rtf", "a word processor's rich text"),
        (b"\xff\xfe\0\0", "in UTF-32"),
        (b"\0\0\xfe\xff", "in UTF-32"),
    ];
    SIGNATURES.iter().find(|(start, _)| bytes.starts_with(start)).map(|(_, format)| *format)
}

/// One stray byte must not turn every `τ` of a UTF-8 file into two other letters.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let stray = bytes.utf8_chunks().filter(|chunk| !chunk.invalid().is_empty()).count();
    let wide = bytes.utf8_chunks().flat_map(|chunk| chunk.valid().chars()).filter(|c| !c.is_ascii()).count();
    stray <= wide
}

/// One kind of line ending and of space, and nothing invisible. Lines keep their numbers.
pub fn tidy(text: &str) -> String {
    let tidied = |c| match c {
        '\r' => Some('\n'),
        '\u{a0}' | '\u{2000}'..='\u{200a}' | '\u{202f}' | '\u{205f}' | '\u{3000}' => Some(' '),
        '\u{feff}' | '\u{ad}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{2060}' => None,
        _ => Some(c),
    };
    // Old Windows tools end a file with Ctrl-Z.
    text.trim_end_matches('\u{1a}').replace("\r\n", "\n").chars().filter_map(tidied).collect()
}

/// Straightens the curly quotes that stand where YAML's own would: around a whole key or value.
pub fn straighten_quotes(text: &str) -> String {
    let mut chars: Vec<char> = text.chars().collect();
    let mut at = 0;
    let mut may_open = true;
    while let Some(&c) = chars.get(at) {
        if let Some((straight, length)) = may_open.then(|| quotation(&chars[at..])).flatten() {
            chars[at] = straight;
            at += length;
            chars[at] = straight;
        }
        let before_space = chars.get(at + 1).is_none_or(|next| next.is_whitespace());
        may_open = match c {
            '\n' | '[' | '{' | ',' => true,
            ':' => before_space,
            '-' => may_open && before_space,
            _ => may_open && c.is_whitespace(),
        };
        at += 1;
    }
    chars.into_iter().collect()
}

/// If a whole quoted value starts here, its straight quote and the distance to its closing quote.
fn quotation(chars: &[char]) -> Option<(char, usize)> {
    let (straight, closers): (char, &[char]) = match chars.first()? {
        '"' => ('"', &['"']),
        '\'' => ('\'', &['\'']),
        '“' | '”' | '„' => ('"', &['”', '“', '"']),
        '‘' | '’' | '‚' => ('\'', &['’', '‘', '\'']),
        _ => return None,
    };
    let ends_value = |at: &usize| {
        let next = chars[at + 1..].iter().take(LONGEST_QUOTATION).find(|c| **c != ' ');
        next.is_none_or(|c| matches!(c, '\n' | ',' | ']' | '}' | ':' | '#'))
    };
    let mut candidates = (1..chars.len().min(LONGEST_QUOTATION)).filter(|at| closers.contains(&chars[*at]));
    let first = candidates.next()?;
    // An apostrophe or an inner quotation may come first, but only on the same line.
    let line_end = first + chars[first..].iter().take(LONGEST_QUOTATION).take_while(|c| **c != '\n').count();
    let closing = std::iter::once(first).chain(candidates.take_while(|at| *at < line_end)).find(ends_value)?;
    Some((straight, closing))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_encoding_gives_the_same_text() {
        let text = "a: 2·µ ± ½\n";
        let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>();
        let marked = format!("\u{feff}{text}");
        for bytes in [
            marked.clone().into_bytes(),
            utf16(&marked, u16::to_le_bytes),
            utf16(&marked, u16::to_be_bytes),
            utf16(text, u16::to_le_bytes),
            utf16(text, u16::to_be_bytes),
            WINDOWS_1252.encode(text).0.into_owned(),
        ] {
            assert_eq!(decode(&bytes), text);
        }
    }

    #[test]
    fn a_stray_byte_spoils_only_itself() {
        assert_eq!(decode(b"\xcf\x84 \xe9 \xcf\x84"), "τ \u{fffd} τ");
    }

    #[test]
    fn only_quotes_around_a_whole_value_are_straightened() {
        for (typed, meant) in [
            ("a: “b: c” # d", "a: \"b: c\" # d"),
            ("- {‘x’: ‘it’s so’, y: [“z”]}", "- {'x': 'it’s so', y: [\"z\"]}"),
            ("a: “b\n  c”\n", "a: \"b\n  c\"\n"),
        ] {
            assert_eq!(straighten_quotes(typed), meant);
        }
        for prose in ["a: “Stable” is meant\nb: c”", "a: \"so, “b”, c\"", "N’: x’ + y’"] {
            assert_eq!(straighten_quotes(prose), prose);
        }
    }
}
