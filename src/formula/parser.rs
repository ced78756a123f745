//! Tokens to a syntax tree.
//!
//! ```text
//! formula  = implied { "iff" implied }
//! implied  = either [ "implies" implied ]
//! either   = both { "or" both }
//! both     = negation { "and" negation }
//! negation = "not" negation | sum { relation sum [ "+-" sum ] }
//! sum      = product { ("+" | "-") product }
//! product  = signed { ("*" | "/") signed }
//! signed   = ("-" | "+") signed | atom [ "^" signed ]
//! atom     = number | name [ "." name | "'" | "(" arguments ")" ] | "(" formula ")" | "[" formula { "," formula } "]"
//!          | "$" latex "$"
//! ```

use super::depth::Depth;
use super::latex::Setting;
use super::lexer::{Bracket, Lexeme, Token, literal, tokenize};
use super::syntax::{Call, Connective, Expr, Kind, Link, Name, NamedArgument, Operator, Relation, Span, SyntaxError};

type Parsed = Result<Expr, SyntaxError>;

/// A formula that needs no declared names to be read, as any without LaTeX.
pub fn parse(text: &str) -> Parsed {
    parse_in(text, &Setting::default())
}

pub fn parse_in(text: &str, setting: &Setting) -> Parsed {
    let mut parser = Parser { lexemes: tokenize(text, setting)?, at: 0, depth: Depth::default(), after_about: false };
    let formula = parser.formula()?;
    match parser.peek() {
        Token::End => Ok(formula),
        _ => Err(parser.unexpected("an operator")),
    }
}

struct Parser {
    lexemes: Vec<Lexeme>,
    at: usize,
    depth: Depth,
    /// `+-` is a tolerance only here; elsewhere `a+-b` is a sum.
    after_about: bool,
}

impl Parser {
    fn ahead(&self, by: usize) -> &Lexeme {
        &self.lexemes[(self.at + by).min(self.lexemes.len() - 1)]
    }

    fn peek(&self) -> &Token {
        &self.ahead(0).token
    }

    fn span(&self) -> Span {
        self.ahead(0).span
    }

    fn since(&self, start: Span) -> Span {
        start.to(self.lexemes[self.at.saturating_sub(1)].span)
    }

    fn eat(&mut self, token: &Token) -> bool {
        let found = self.peek() == token;
        self.at += usize::from(found);
        found
    }

    fn unexpected(&self, wanted: &str) -> SyntaxError {
        let follows_number = self.at > 0 && matches!(self.lexemes[self.at - 1].token, Token::Number(_));
        let message = match self.peek() {
            Token::Assign => "a single `=` only names an argument: write `==` for equality".to_owned(),
            Token::Comma if follows_number && matches!(self.ahead(1).token, Token::Number(_)) => {
                return SyntaxError::decimal_comma(self.span());
            }
            Token::Number(_) if follows_number => {
                "two numbers in a row: write a decimal point or an operator, and no thousands separator".to_owned()
            }
            Token::Name(_) | Token::Number(_) | Token::Operand(_) | Token::Open(_) if wanted == "an operator" => {
                "an operator is missing before this: write `*` for a product".to_owned()
            }
            Token::PlusMinus => "a tolerance goes only with `~`, as in `a ~ b +- 0.2`".to_owned(),
            Token::Prime => return SyntaxError::higher_derivative(self.span()),
            Token::Close(_) if self.depth.nesting == 0 => "this bracket closes nothing".to_owned(),
            Token::End => format!("the formula ends where {wanted} should follow"),
            _ => format!("expected {wanted} here"),
        };
        SyntaxError::new(self.span(), message)
    }

    fn nested(&mut self, rule: fn(&mut Self) -> Parsed) -> Parsed {
        self.depth.enter(self.span())?;
        let inner = rule(self)?;
        self.depth.leave();
        Ok(inner)
    }

    /// Operands joined from the left by whatever `joiner` finds ahead.
    fn series<J>(
        &mut self,
        operand: fn(&mut Self) -> Parsed,
        joiner: impl Fn(&Self) -> Option<J>,
        join: fn(J, Box<Expr>, Box<Expr>) -> Kind,
    ) -> Parsed {
        let (start, outer) = (self.span(), self.depth.begin_series());
        let mut left = operand(self)?;
        while let Some(found) = joiner(self) {
            let sign = self.span();
            self.at += 1;
            let right = operand(self)?;
            self.depth.join(sign)?;
            left = Expr { kind: join(found, Box::new(left), Box::new(right)), span: self.since(start) };
        }
        self.depth.end_series(outer);
        Ok(left)
    }

    fn connected(&mut self, connective: Connective, operand: fn(&mut Self) -> Parsed) -> Parsed {
        self.series(
            operand,
            |parser| (parser.peek() == &Token::Connective(connective)).then_some(connective),
            Kind::Logic,
        )
    }

    fn formula(&mut self) -> Parsed {
        let after_about = std::mem::take(&mut self.after_about);
        let formula = self.connected(Connective::Iff, Self::implied)?;
        self.after_about = after_about;
        Ok(formula)
    }

    fn implied(&mut self) -> Parsed {
        let start = self.span();
        let premise = self.connected(Connective::Or, |parser| parser.connected(Connective::And, Self::negation))?;
        if !self.eat(&Token::Connective(Connective::Implies)) {
            return Ok(premise);
        }
        let conclusion = self.nested(Self::implied)?;
        Ok(Expr {
            kind: Kind::Logic(Connective::Implies, Box::new(premise), Box::new(conclusion)),
            span: self.since(start),
        })
    }

    fn negation(&mut self) -> Parsed {
        let start = self.span();
        if self.eat(&Token::Not) {
            let inner = self.nested(Self::negation)?;
            return Ok(Expr { kind: Kind::Not(Box::new(inner)), span: self.since(start) });
        }
        let first = self.sum()?;
        let first = if self.peek() == &Token::Relation(Relation::About) { scientific(first) } else { first };
        let mut links = Vec::new();
        while let Token::Relation(relation) = *self.peek() {
            self.at += 1;
            self.after_about = relation == Relation::About;
            let right = self.sum()?;
            let right = if self.after_about { scientific(right) } else { right };
            let sign_length = self.tolerance_sign();
            self.after_about = false;
            self.at += sign_length.unwrap_or(0);
            let tolerance = sign_length.map(|_| self.sum()).transpose()?;
            links.push(Link { relation, right, tolerance });
        }
        Ok(if links.is_empty() {
            first
        } else {
            Expr { kind: Kind::Chain(Box::new(first), links), span: self.since(start) }
        })
    }

    /// The number of tokens in the `+-` ahead, if there is one.
    fn tolerance_sign(&self) -> Option<usize> {
        let (first, second) = (self.ahead(0), self.ahead(1));
        match (&first.token, &second.token) {
            _ if !self.after_about => None,
            (Token::PlusMinus, _) => Some(1),
            (Token::Operator(Operator::Add), Token::Operator(Operator::Subtract))
                if first.span.end == second.span.start =>
            {
                Some(2)
            }
            _ => None,
        }
    }

    fn operator_among(&self, wanted: [Operator; 2]) -> Option<Operator> {
        wanted
            .into_iter()
            .find(|operator| self.peek() == &Token::Operator(*operator) && self.tolerance_sign().is_none())
    }

    fn sum(&mut self) -> Parsed {
        self.series(
            Self::product,
            |parser| parser.operator_among([Operator::Add, Operator::Subtract]),
            Kind::Arithmetic,
        )
    }

    fn product(&mut self) -> Parsed {
        self.series(
            Self::signed,
            |parser| parser.operator_among([Operator::Multiply, Operator::Divide]),
            Kind::Arithmetic,
        )
    }

    fn signed(&mut self) -> Parsed {
        let start = self.span();
        if self.eat(&Token::Operator(Operator::Add)) {
            return self.nested(Self::signed);
        }
        if self.eat(&Token::Operator(Operator::Subtract)) {
            let inner = self.nested(Self::signed)?;
            return Ok(Expr { kind: Kind::Negate(Box::new(inner)), span: self.since(start) });
        }
        let base = self.atom()?;
        if !self.eat(&Token::Operator(Operator::Power)) {
            return Ok(base);
        }
        let exponent = self.nested(Self::signed)?;
        Ok(Expr {
            kind: Kind::Arithmetic(Operator::Power, Box::new(base), Box::new(exponent)),
            span: self.since(start),
        })
    }

    fn atom(&mut self) -> Parsed {
        let start = self.span();
        let kind = match self.peek().clone() {
            Token::Number(literal) => {
                self.at += 1;
                Kind::Number(literal)
            }
            Token::Operand(operand) => {
                self.at += 1;
                return Ok(*operand);
            }
            Token::Name(_) => self.named()?,
            Token::Open(bracket) => {
                self.at += 1;
                let first = self.nested(Self::formula)?;
                let mut rest = Vec::new();
                while bracket == Bracket::Square && self.eat(&Token::Comma) {
                    rest.push(self.nested(Self::formula)?);
                }
                self.close(bracket, start)?;
                if rest.is_empty() {
                    return Ok(first);
                }
                rest.insert(0, first);
                Kind::List(rest)
            }
            _ => return Err(self.unexpected("a number, a name or a bracket")),
        };
        Ok(Expr { kind, span: self.since(start) })
    }

    fn close(&mut self, bracket: Bracket, opened: Span) -> Result<(), SyntaxError> {
        match self.peek() {
            Token::Close(found) if *found == bracket => {
                self.at += 1;
                Ok(())
            }
            Token::Close(_) => Err(SyntaxError::new(self.span(), "this bracket does not match the one that is open")),
            Token::End => Err(SyntaxError::new(opened, "this bracket is never closed")),
            _ => Err(self.unexpected("an operator")),
        }
    }

    fn name(&mut self) -> Result<Name, SyntaxError> {
        let Lexeme { token: Token::Name(text), span } = self.ahead(0).clone() else {
            return Err(self.unexpected("a name"));
        };
        self.at += 1;
        Ok(Name { text, span })
    }

    fn named(&mut self) -> Result<Kind, SyntaxError> {
        let name = self.name()?;
        if self.eat(&Token::Dot) {
            return Ok(Kind::Coordinate { equilibrium: name, state: self.name()? });
        }
        let is_rate = self.eat(&Token::Prime);
        let opened = self.span();
        if !self.eat(&Token::Open(Bracket::Round)) {
            return Ok(if is_rate { Kind::Rate(name) } else { Kind::Name(name.text) });
        }
        let call = self.arguments(name)?;
        self.close(Bracket::Round, opened)?;
        match call.arguments.as_slice() {
            _ if !is_rate => Ok(Kind::Call(call)),
            [time] if time.as_name() == Some("t") && call.named.is_empty() => Ok(Kind::Rate(call.function)),
            _ => Err(SyntaxError::neutral(self.since(call.function.span))),
        }
    }

    fn arguments(&mut self, function: Name) -> Result<Call, SyntaxError> {
        let mut call = Call { function, arguments: Vec::new(), named: Vec::new() };
        if matches!(self.peek(), Token::Close(_)) {
            return Ok(call);
        }
        loop {
            if matches!(self.peek(), Token::Name(_)) && self.ahead(1).token == Token::Assign {
                let name = self.name()?;
                self.at += 1;
                call.named.push(NamedArgument { name, value: self.nested(Self::formula)? });
            } else {
                call.arguments.push(self.nested(Self::formula)?);
            }
            if !self.eat(&Token::Comma) {
                // These take any number of arguments, so nothing else would notice `max(x, 0,5)`.
                let is_long = call.arguments.len() > 2 && matches!(&*call.function.text, "min" | "max");
                let comma = call.decimal_comma().filter(|_| is_long);
                return comma.map_or(Ok(call), |comma| Err(SyntaxError::decimal_comma(comma)));
            }
        }
    }
}

/// Makes one number of `4.57×10⁻⁵`, so that `~` sees its last written digit.
fn scientific(expr: Expr) -> Expr {
    let folded = || {
        let Kind::Arithmetic(Operator::Multiply, mantissa, power) = &expr.kind else { return None };
        let Kind::Arithmetic(Operator::Power, ten, exponent) = &power.kind else { return None };
        let digits = mantissa.as_literal().filter(|_| exponent.as_literal().is_some() && ten.to_string() == "10")?;
        let number =
            Expr { kind: Kind::Number(literal(&format!("{}e{exponent}", digits.text), expr.span).ok()?), ..expr };
        match &mantissa.kind {
            Kind::Number(_) => Some(number),
            Kind::Negate(inner) if matches!(inner.kind, Kind::Number(_)) => {
                Some(Expr { kind: Kind::Negate(Box::new(number)), ..expr })
            }
            _ => None,
        }
    };
    folded().unwrap_or(expr)
}

#[cfg(test)]
mod tests {
    use super::parse;

    #[test]
    fn typed_forms_read_as_plain_ones() {
        for (typed, plain) in [
            ("τ₁·x² − 2×y ≤ 1", "tau1*x^2 - 2*y <= 1"),
            ("[a + b]**2", "(a + b)^2"),
            ("x′(t) ≈ 2.70 ± 0.1", "x' ~ 2.70 +- 0.1"),
            ("x⁻¹", "x^(-1)"),
            ("a+-b", "a + (-b)"),
            ("-x^2^3", "-x^(2^3)"),
            ("a/(b*c) - (d - e)", "a/(b*c) - (d - e)"),
            ("(a < b implies c < d) implies not p", "(a < b implies c < d) implies not p"),
        ] {
            assert_eq!(parse(typed).unwrap().to_string(), plain);
        }
    }

    #[test]
    fn an_error_points_at_its_cause() {
        for (text, at, cause) in
            [("2 x", 2, "missing"), ("(a + b", 0, "never closed"), ("0,5", 1, "decimal point"), ("a = b", 2, "==")]
        {
            let error = parse(text).unwrap_err();
            assert!(error.span.start == at && error.message.contains(cause), "{text}: {error:?}");
        }
    }
}
