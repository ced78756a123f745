//! Any bytes as a claim file: it is refused with a message, or every claim of it can be bound.

#![no_main]

use claimcheck::internal::bind;
use claimcheck::internal::{Source, checked, decode, read_text};
use std::sync::LazyLock;

static WORKER: LazyLock<rayon::ThreadPool> = LazyLock::new(|| claimcheck::internal::workers(1).unwrap());

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let source = Source { path: "fuzz.yaml".into(), stem: "fuzz".into(), text: decode(bytes) };
    WORKER.install(|| match checked(read_text(source)) {
        Ok(document) => assert!(document.claims.iter().all(|claim| bind(&document, claim).is_ok())),
        Err(rejected) => assert!(rejected.to_string().starts_with("error")),
    });
});
