//! Maps with fixed keys, and the plain values in them.

use super::Reader;
use crate::paper::diagnostic::{closest, listed};
use crate::paper::keys::{self, Section};
use crate::paper::yaml::{Entry, Node, Scalar, Value};
use crate::paper::{Mistake, Place};
use indexmap::IndexMap;
use serde::de::DeserializeOwned;
use serde::de::value::{Error, StrDeserializer};

/// The known keys of a map, in the order written.
#[derive(Clone)]
pub struct Fields(pub IndexMap<&'static str, Node>);

impl Fields {
    /// A key with no value counts as left out.
    pub fn get(&self, key: &str) -> Option<&Node> {
        self.0.get(key).filter(|node| !node.is_null())
    }
}

impl Reader<'_> {
    pub(super) fn fields(&mut self, node: &Node, section: &Section) -> Option<Fields> {
        let fields = self.some_fields(node, section)?;
        self.require(&fields, section, node);
        Some(fields)
    }

    /// A misspelt key is reported and then read as the one that was meant, so that it causes no further mistakes.
    pub(super) fn some_fields(&mut self, node: &Node, section: &Section) -> Option<Fields> {
        let mut fields = IndexMap::new();
        let mut first_places = IndexMap::new();
        for entry in self.entries(node, section.noun)? {
            let written = entry.key.text.trim();
            let key = section.names().find(|name| *name == written).or_else(|| self.unknown_key(entry, node, section));
            let Some(key) = key else {
                self.losses += 1;
                continue;
            };
            match *first_places.entry(key).or_insert(entry.key.place) {
                first if fields.contains_key(key) => self.repeated(&format!("the key `{key}`"), entry.key.place, first),
                _ => _ = fields.insert(key, entry.value.clone()),
            }
        }
        Some(Fields(fields))
    }

    pub(super) fn require(&mut self, fields: &Fields, section: &Section, node: &Node) {
        let place = node.entries().first().map_or(node.place, |entry| entry.key.place);
        for key in section.keys.iter().filter(|key| key.is_required && fields.get(key.name).is_none()) {
            let mistake = Mistake::new(place, format!("{} needs `{}`", section.noun, key.name));
            self.mistakes.push(mistake.with_help(format!("`{}`: {}", key.name, key.about)));
        }
    }

    /// The key that was probably meant, if the map does not have it already.
    fn unknown_key(&mut self, entry: &Entry, map: &Node, section: &Section) -> Option<&'static str> {
        let written = entry.key.text.trim();
        let meant = closest(written, section.names());
        let mistake = Mistake::new(entry.key.place, format!("unknown key `{written}` in {}", section.noun));
        let owner =
            [keys::CLAIM, keys::FILE, keys::PAPER].into_iter().find(|other| other.names().any(|n| n == written));
        self.mistakes.push(match (meant, owner) {
            (Some(meant), _) => mistake.with_help(format!("did you mean `{meant}`?")),
            (None, Some(owner)) => mistake.with_help(format!("it is a key of {}: check its indentation", owner.noun)),
            (None, None) => mistake.with_help(format!("the keys are {}", listed(section.names(), "and"))),
        });
        meant.filter(|meant| map.entries().iter().take(2 * section.keys.len()).all(|other| &*other.key.text != *meant))
    }

    pub(super) fn repeated(&mut self, what: &str, place: Place, first: Place) {
        let mistake = Mistake::new(place, format!("duplicate: {what} is written twice"));
        // Finding a line takes a pass over the file, which is wasted on mistakes too many to show.
        if self.mistakes.len() > 10 * crate::paper::limits::MAX_MISTAKES_SHOWN {
            return self.mistakes.push(mistake);
        }
        self.mistakes.push(mistake.with_help(format!("the first is on line {}", self.source.line_of(first))));
    }

    /// The entries of a map, without those that are only the wreck of a typing slip.
    pub(super) fn entries<'n>(&mut self, node: &'n Node, noun: &str) -> Option<Vec<&'n Entry>> {
        let Value::Map(entries) = &node.value else {
            let mistake =
                Mistake::new(node.place, format!("expected {noun} here, as `key: value`, but this is {}", node.sort()));
            return self.refuse(match &node.value {
                Value::Text(scalar) if scalar.text.contains(':') => mistake.with_help("put a space after the colon"),
                Value::Text(scalar) if scalar.text.contains('=') => mistake.with_help("write `: ` in place of `=`"),
                Value::List(_) => mistake.with_help("write the entries without dashes or square brackets"),
                _ => mistake,
            });
        };
        let mut sound = Vec::new();
        for (index, entry) in entries.iter().enumerate() {
            let previous = index.checked_sub(1).and_then(|index| entries[index].value.as_scalar());
            match slip(&self.source.text, entry, previous) {
                Some(mistake) => _ = self.refuse::<()>(mistake),
                None => sound.push(entry),
            }
        }
        Some(sound)
    }

    pub(super) fn scalar<'n>(&mut self, node: &'n Node) -> Option<&'n Scalar> {
        node.as_scalar().or_else(|| {
            let mistake = Mistake::new(node.place, format!("expected text here, but this is {}", node.sort()));
            self.refuse(mistake.with_help("put quotes around text that has a colon or starts with a bracket"))
        })
    }

    pub(super) fn text(&mut self, node: Option<&Node>) -> Option<String> {
        Some(self.scalar(node?)?.text.trim().to_owned())
    }

    /// One of a few `words`, as the variant of `T` with that name.
    pub(super) fn word<T: DeserializeOwned>(&mut self, fields: &Fields, key: &str, words: &[&str]) -> Option<T> {
        let node = fields.get(key)?;
        let written = self.text(Some(node))?;
        T::deserialize(StrDeserializer::<Error>::new(&written)).ok().or_else(|| {
            let message = format!("`{key}` is {}, not `{written}`", listed(words.iter().copied(), "or"));
            self.report(Mistake::new(node.place, message).suggesting(&written, words.iter().copied()))
        })
    }
}

/// Why there is a key without a colon in `{...}`, if this is one.
fn slip(source: &str, entry: &Entry, previous: Option<&Scalar>) -> Option<Mistake> {
    let key = &entry.key;
    if !entry.value.is_null() || source.get(key.place.end..)?.trim_start().starts_with(':') {
        return None;
    }
    if key.text.contains(':') {
        return Some(Mistake::new(key.place, "YAML needs a space after this colon"));
    }
    let previous = previous.filter(|previous| previous.is_plain())?;
    Some(decimal_comma(previous, key).unwrap_or_else(|| {
        Mistake::new(key.place, "inside `{...}` YAML ends a value at a comma, so this was cut off")
            .with_help("put the whole value in quotes, or give this key a value")
    }))
}

/// Whether YAML made two values of `0,5`.
pub fn decimal_comma(before: &Scalar, after: &Scalar) -> Option<Mistake> {
    let is_split = before.text.ends_with(|c: char| c.is_ascii_digit())
        && after.text.starts_with(|c: char| c.is_ascii_digit())
        && before.place.end + 1 == after.place.start;
    is_split.then(|| {
        Mistake::new(before.place.to(after.place), "a decimal comma splits this number in two").with_help(format!(
            "write a decimal point, as in `{}.{}`, and no thousands separator",
            before.text, after.text
        ))
    })
}
