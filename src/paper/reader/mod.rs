//! A YAML tree to a [`Document`]. Reading goes on after a mistake, so that one run finds them all.

mod citation;
mod claim;
mod correction;
mod fields;
mod formula;
mod names;
mod quantifier;
mod query;
mod scope;
mod vocabulary;

pub use query::Query;

use super::document::{Document, Named, Scope};
use super::limits::{FORMAT, MAX_FILE_BYTES};
use super::yaml::{self, Node};
use super::{Mistake, Place, Rejected, Source, encoding, files, keys};
use crate::formula::latex::Vocabulary;
use rustc_hash::FxHashMap;
use sha2::{Digest, Sha256};
use std::fs::File;
use std::io::Read;
use std::path::Path;
use std::sync::Arc;

pub fn read(path: &Path) -> Result<Document, Rejected> {
    let source = Source { path: path.display().to_string(), stem: files::stem_of(path), text: String::new() };
    let mut bytes = Vec::new();
    match File::open(path).and_then(|file| file.take(MAX_FILE_BYTES as u64 + 1).read_to_end(&mut bytes)) {
        Ok(_) => read_decoded(Source { text: encoding::decode(&bytes), ..source }, &bytes),
        Err(error) => Err(refuse(source, format!("cannot read the file: {}", files::cause_of(&error)))),
    }
}

pub fn read_text(source: Source) -> Result<Document, Rejected> {
    let bytes = source.text.clone().into_bytes();
    read_decoded(source, &bytes)
}

fn refuse(source: Source, message: String) -> Rejected {
    Rejected::new(Arc::new(Source { text: String::new(), ..source }), vec![Mistake::new(Place::default(), message)])
}

fn read_decoded(source: Source, bytes: &[u8]) -> Result<Document, Rejected> {
    if let Some(format) = encoding::foreign_format(bytes) {
        return Err(refuse(
            source,
            format!("this file is {format}: a claim file is YAML, saved as plain text in UTF-8"),
        ));
    }
    if bytes.len() > MAX_FILE_BYTES {
        return Err(refuse(source, format!("the file passes the size limit of {} MiB", MAX_FILE_BYTES >> 20)));
    }
    let (text, tree) = parse_as_meant(&source.text);
    let source = Arc::new(Source { text, ..source });
    let tree = tree.map_err(|mistake| Rejected::new(source.clone(), vec![mistake]))?;
    let sha256 = Sha256::digest(bytes).iter().map(|byte| format!("{byte:02x}")).collect();
    let mut reader = Reader::new(&source, tree.mistakes);
    let document = reader.document(&tree.root, sha256);
    let mut mistakes = reader.mistakes;
    mistakes.sort();
    mistakes.dedup();
    match document {
        Some(document) if mistakes.is_empty() => Ok(document),
        salvaged => Err(Rejected { salvaged: salvaged.map(Box::new), ..Rejected::new(source, mistakes) }),
    }
}

/// Curly quotes around a value are taken for YAML's own, unless the file is valid only with them as they are.
fn parse_as_meant(text: &str) -> (String, Result<yaml::Tree, Mistake>) {
    let as_typed = encoding::tidy(text);
    let straightened = encoding::straighten_quotes(&as_typed);
    match yaml::parse(&straightened) {
        Err(mistake) if straightened != as_typed => match yaml::parse(&as_typed) {
            Ok(tree) => (as_typed, Ok(tree)),
            Err(_) => (straightened, Err(mistake)),
        },
        outcome => (straightened, outcome),
    }
}

struct Reader<'a> {
    source: &'a Arc<Source>,
    mistakes: Vec<Mistake>,
    /// How many parts had to be left out. What is around such a part would raise messages about its absence.
    losses: usize,
    /// The names in force.
    vocabulary: Arc<Vocabulary>,
    variant_vocabularies: FxHashMap<String, Arc<Vocabulary>>,
}

impl<'a> Reader<'a> {
    fn new(source: &'a Arc<Source>, mistakes: Vec<Mistake>) -> Self {
        Self { source, mistakes, losses: 0, vocabulary: Arc::default(), variant_vocabularies: FxHashMap::default() }
    }

    /// Records a mistake in place of a part that others may need.
    fn refuse<T>(&mut self, mistake: Mistake) -> Option<T> {
        self.losses += 1;
        self.report(mistake)
    }

    /// Records a mistake in place of a value that nothing else depends on.
    fn report<T>(&mut self, mistake: Mistake) -> Option<T> {
        self.mistakes.push(mistake);
        None
    }

    /// What `read` gives, if it had to leave nothing out.
    fn whole<T>(&mut self, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let before = self.losses;
        read(self).filter(|_| self.losses == before)
    }

    fn document(&mut self, root: &Node, sha256: String) -> Option<Document> {
        if root.is_null() {
            let mistake = Mistake::new(Place::default(), "the file is empty");
            return self.refuse(mistake.with_help("`claimcheck new NAME` writes a file to start from"));
        }
        if let Some(format) = root.get("format").filter(|format| !format.is_null()) {
            self.format(format)?;
        }
        let fields = self.fields(root, &keys::FILE)?;
        let has_all_parts = self.losses == 0;
        self.vocabulary = vocabulary::of_file(&fields);
        let citation = fields.get("paper").and_then(|paper| self.citation(paper)).unwrap_or_default();
        let main = self.whole(|reader| Some(reader.scope(&fields))).filter(|_| has_all_parts);
        let variants = self.whole(|reader| Some(reader.variants(fields.get("variants"))));
        let claims = self.claims(fields.get("claims"), fields.get("variants"));
        let (source, vocabulary) = (self.source.clone(), self.vocabulary.clone());
        Some(Document { source, sha256, citation, main: main?, variants: variants?, claims, vocabulary })
    }

    /// A newer file may have keys that mean nothing here, so nothing more is said about it.
    fn format(&mut self, node: &Node) -> Option<()> {
        let written = node.as_scalar().and_then(|scalar| scalar.text.trim().parse::<f64>().ok());
        match written {
            Some(format) if format == FORMAT as f64 => {}
            Some(format) if format > FORMAT as f64 => {
                let message = format!("format {format} is newer than this release, which reads format {FORMAT}");
                return self.refuse(Mistake::new(node.place, message).with_help("install a newer claimcheck"));
            }
            _ => {
                let mistake = Mistake::new(node.place, "there is no such format");
                self.mistakes.push(mistake.with_help(format!("write `format: {FORMAT}`")));
            }
        }
        Some(())
    }

    fn variants(&mut self, node: Option<&Node>) -> Named<Scope> {
        self.named(node, Self::label, |reader, entry| {
            let fields = reader.fields(&entry.value, &keys::VARIANT)?;
            let names = vocabulary::of_part(&reader.vocabulary, |key| fields.get(key));
            let label = reader.label(&entry.key)?;
            reader.variant_vocabularies.insert(label, names.clone());
            Some(reader.among(names, |reader| reader.scope(&fields)))
        })
    }
}
