//! LaTeX to the marks that it prints, without what only lays them out.

use super::commands::{self, Command};
use crate::formula::lexer::{self, Token};
use crate::formula::symbols::{canonical, greek_name};
use crate::formula::syntax::{Relation, Span, SyntaxError};

#[derive(Clone, Debug, PartialEq)]
pub enum Mark {
    Letter(char),
    Digit(char),
    /// A Greek letter.
    Named(String),
    /// Letters set as one word, as by `\mathrm`.
    Word(String),
    Command(Command),
    /// What plain formulas have too.
    Plain(Token),
    Open(Fence),
    Close(Fence),
    /// A `|` that may open or close.
    Bar,
    Subscript,
    Star,
    End,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fence {
    Round,
    Square,
    Curly,
    Bars,
    /// Braces that print nothing.
    Group,
}

/// What stands between a mark and the one before it.
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd)]
pub enum Gap {
    #[default]
    None,
    /// White space, which prints nothing.
    Blank,
    /// A printed space.
    Thin,
    /// A new line or a wide space, which may set two formulas apart.
    Break,
}

#[derive(Clone, Debug)]
pub struct Piece {
    pub mark: Mark,
    pub span: Span,
    pub gap: Gap,
}

/// The marks of `text[span]`, closed by [`Mark::End`].
pub fn scan(text: &str, span: Span) -> Result<Vec<Piece>, SyntaxError> {
    let mut scanner = Scanner { text: &text[..span.end], at: span.start, gap: Gap::None, pieces: Vec::new() };
    while let Some(c) = scanner.rest().chars().next() {
        let start = scanner.at;
        if let Some(mark) = scanner.mark(c)? {
            let gap = std::mem::take(&mut scanner.gap);
            scanner.pieces.push(Piece { mark, span: Span { start, end: scanner.at }, gap });
        }
    }
    let mut pieces = scanner.pieces;
    drop_equation_number(&mut pieces);
    pieces.pop_if(|last| matches!(last.mark, Mark::Plain(Token::Comma | Token::Dot)));
    pieces.push(Piece { mark: Mark::End, span: Span { start: span.end, end: span.end }, gap: Gap::None });
    Ok(pieces)
}

/// `\quad (2.1)` at the end.
fn drop_equation_number(pieces: &mut Vec<Piece>) {
    let Some(start) = pieces.iter().rposition(|piece| piece.gap == Gap::Break) else { return };
    let is_digit = |piece: &Piece| matches!(piece.mark, Mark::Digit(_) | Mark::Plain(Token::Dot));
    if let [open, number @ .., close] = &pieces[start..]
        && (&open.mark, &close.mark) == (&Mark::Open(Fence::Round), &Mark::Close(Fence::Round))
        && number.iter().all(is_digit)
    {
        pieces.truncate(start);
    }
}

struct Scanner<'a> {
    text: &'a str,
    at: usize,
    gap: Gap,
    pieces: Vec<Piece>,
}

type Scanned = Result<Option<Mark>, SyntaxError>;

impl<'a> Scanner<'a> {
    /// The longest argument that is looked for as a whole.
    const LONGEST_WORD: usize = 200;

    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn skip(&mut self, gap: Gap) -> Scanned {
        if gap > self.gap {
            self.gap = gap;
        }
        Ok(None)
    }

    fn mark(&mut self, c: char) -> Scanned {
        let (start, rest) = (self.at, self.rest());
        self.at += c.len_utf8();
        Ok(Some(match c {
            '\\' => return self.command(start),
            '&' => return self.skip(Gap::Break),
            '~' => return self.skip(Gap::Thin),
            _ if c.is_whitespace() => return self.skip(Gap::Blank),
            '0'..='9' => Mark::Digit(c),
            'a'..='z' | 'A'..='Z' => Mark::Letter(c),
            _ if greek_name(c).is_some() => Mark::Named(canonical(&c.to_string())),
            '(' => Mark::Open(Fence::Round),
            ')' => Mark::Close(Fence::Round),
            '[' => Mark::Open(Fence::Square),
            ']' => Mark::Close(Fence::Square),
            '{' => Mark::Open(Fence::Group),
            '}' => Mark::Close(Fence::Group),
            '|' => Mark::Bar,
            '_' => Mark::Subscript,
            '*' | '∗' => Mark::Star,
            ';' => Mark::Plain(Token::Comma),
            _ => {
                let span = Span { start, end: self.at };
                let unknown = || SyntaxError::new(span, format!("`{}` has no meaning in LaTeX here", c.escape_debug()));
                let defines = rest.starts_with(":=").then_some((Token::Assign, 2));
                let (token, length) = defines.or_else(|| lexer::symbol(rest)).ok_or_else(unknown)?;
                self.at = start + length;
                Mark::Plain(if token == Token::Assign { Token::Relation(Relation::Equal) } else { token })
            }
        }))
    }

    fn command(&mut self, start: usize) -> Scanned {
        let rest = self.rest();
        let letters = rest.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(rest.len());
        let name = &rest[..if letters > 0 { letters } else { rest.ceil_char_boundary(1) }];
        self.at += name.len();
        match name {
            "\\" | "quad" | "qquad" => self.skip(Gap::Break),
            "," | ";" | ":" | " " | "\n" | "thinspace" | "enspace" => self.skip(Gap::Thin),
            "!" | "displaystyle" | "textstyle" | "nonumber" | "notag" | "limits" | "rm" | "it" | "bf" | "mathop" => {
                self.skip(Gap::Blank)
            }
            "tag" | "label" if self.braced().is_some() => self.skip(Gap::Blank),
            "begin" | "end" => self.environment(start),
            "left" | "bigl" | "Bigl" | "biggl" | "Biggl" => self.sized(Mark::Open(Fence::Bars)),
            "right" | "bigr" | "Bigr" | "biggr" | "Biggr" => self.sized(Mark::Close(Fence::Bars)),
            "big" | "Big" | "bigg" | "Bigg" => self.skip(Gap::Blank),
            "mathrm" | "text" | "textrm" | "textit" | "mbox" | "operatorname" | "mathit" | "mathbf" | "mathsf"
            | "boldsymbol" | "bm" => Ok(self.word()),
            _ => commands::mark(name).map(Some).ok_or_else(|| commands::unknown(name, Span { start, end: self.at })),
        }
    }

    /// Takes the `{...}` ahead, if there is one with no braces inside.
    fn braced(&mut self) -> Option<&'a str> {
        let inner = self.rest().trim_start().strip_prefix('{')?;
        let length = inner[..inner.floor_char_boundary(Self::LONGEST_WORD)].find(['{', '}'])?;
        inner[length..].starts_with('}').then(|| {
            self.at = self.text.len() - inner.len() + length + 1;
            &inner[..length]
        })
    }

    /// If the argument is more than a word, it is left to be read as a group.
    fn word(&mut self) -> Option<Mark> {
        let before = self.at;
        let word = self.braced()?.trim().replace("\\_", "_");
        if word.is_empty() {
            return None;
        }
        let is_word = word.starts_with(|c: char| c.is_ascii_alphabetic())
            && word.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
        if !is_word {
            self.at = before;
            return None;
        }
        Some(match lexer::word(&word) {
            Token::Name(word) => Mark::Word(word),
            connective => Mark::Plain(connective),
        })
    }

    /// After `\left` or the like, which matters only to a bar and to the invisible `.`.
    fn sized(&mut self, bar: Mark) -> Scanned {
        let rest = self.rest().trim_start();
        self.at = self.text.len() - rest.len() + usize::from(rest.starts_with(['|', '.']));
        if rest.starts_with('|') { Ok(Some(bar)) } else { self.skip(Gap::Blank) }
    }

    fn environment(&mut self, start: usize) -> Scanned {
        let name = self.braced().unwrap_or_default().trim_end_matches('*');
        let help = match name {
            "aligned" | "align" | "split" | "equation" | "multline" | "gathered" => return self.skip(Gap::Break),
            "cases" => "write `if(condition, a, b)` outside the `$` signs; give each equation of a system its own key",
            _ if name.ends_with("matrix") => {
                "write a matrix by rows, outside the `$` signs: `[[$a$, $b$], [$c$, $d$]]`"
            }
            _ => "paste one formula, without what is around it",
        };
        let span = Span { start, end: self.at };
        Err(SyntaxError::new(span, format!("the LaTeX environment `{name}` is not supported")).with_help(help))
    }
}
