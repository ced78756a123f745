//! Reads a file and resolves every name in it, so that all of its mistakes come at once.

use super::bind::{bind, mistakes_outside_claims};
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
    let claims = document.claims.par_iter().flat_map_iter(|claim| claim.with_correction());
    let mut mistakes: Vec<Mistake> = claims.filter_map(|claim| bind(document, claim).err()).flatten_iter().collect();
    mistakes.extend(mistakes_outside_claims(document));
    mistakes
}
