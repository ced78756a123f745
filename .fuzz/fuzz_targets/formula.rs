//! Any text as a formula, plain or LaTeX: it is refused with a message, or it has a plain form that reads the same.

#![no_main]

use claimcheck::internal::Document;
use claimcheck::internal::bind_value;
use claimcheck::internal::parse;
use claimcheck::internal::{Query, Source, read_text};
use std::sync::LazyLock;

const NAMES: &str = "
paper: Fuzz
model: {x': -a*x(t - tau) + y, y': b*x - y}
parameters: {a: 1, b: [0, 1], d: 2, tau: {value: 1, range: [0, 5]}, tau_star: 2, R0: 1, R01: 2}
definitions: {N: x + y, f(z): z^2}
region: 0 < x < 1 and 0 < y < 1
history: {x: 1, y: 1}
equilibria: {E0: {x: 0, y: 0}, E1: {near: {x: 1, y: 1}}}
";

static DOCUMENT: LazyLock<Document> =
    LazyLock::new(|| read_text(Source { path: "fuzz".into(), stem: "fuzz".into(), text: NAMES.into() }).unwrap());

libfuzzer_sys::fuzz_target!(|text: &str| {
    let query = match Query::new(&DOCUMENT, text, &[], None) {
        Ok(query) => query,
        Err(rejected) => return assert!(rejected.to_string().starts_with("error")),
    };
    let plain = query.claim.assert.expr.to_string();
    match parse(&plain) {
        Ok(again) => assert_eq!(again.to_string(), plain),
        // The plain form may need more brackets than the LaTeX did.
        Err(error) => assert!(error.message.contains("limit"), "{plain}: {error:?}"),
    }
    if let Err(mistakes) = bind_value(&DOCUMENT, &query.claim) {
        assert!(query.rejected(mistakes).to_string().starts_with("error"));
    }
});
