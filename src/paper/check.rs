//! Reads a file and resolves every name in it, so that all of its mistakes come at once.

use super::bind::{bind, mistakes_outside_claims};
use super::diagnostic::is_enough;
use super::document::Document;
use super::{Mistake, Rejected};
use rayon::prelude::*;

/// The document, if every claim of it can be bound. Deep formulas need the large stacks of the audit's threads.
pub fn checked(read: Result<Document, Rejected>) -> Result<Document, Rejected> {
    match read {
        Ok(document) => match mistakes_in(&document) {
            mistakes if mistakes.is_empty() => Ok(document),
            mistakes => Err(Rejected::new(document.source, mistakes)),
        },
        Err(mut rejected) => {
            rejected.mistakes.extend(rejected.salvaged.take().iter().flat_map(|document| mistakes_in(document)));
            Err(rejected)
        }
    }
}

fn mistakes_in(document: &Document) -> Vec<Mistake> {
    /// Claims bound side by side. A fixed number, so that the mistakes found do not depend on the number of threads.
    const BATCH: usize = 8;
    let mut mistakes = mistakes_outside_claims(document);
    for batch in document.claims.chunks(BATCH) {
        if is_enough(&mistakes) {
            break;
        }
        let claims = batch.par_iter().flat_map_iter(|claim| claim.with_correction());
        mistakes.par_extend(claims.filter_map(|claim| bind(document, claim).err()).flatten_iter());
    }
    mistakes.into_iter().collect()
}
