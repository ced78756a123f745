//! The `paper` block.

use super::Reader;
use crate::paper::document::Citation;
use crate::paper::keys;
use crate::paper::yaml::{Node, Value};

impl Reader<'_> {
    pub(super) fn citation(&mut self, node: &Node) -> Option<Citation> {
        if node.as_scalar().is_some() {
            return Some(Citation { title: self.text(Some(node))?, ..Citation::default() });
        }
        let fields = self.fields(node, &keys::PAPER)?;
        let items = |key| fields.get(key).map(Node::items).unwrap_or_default();
        Some(Citation {
            title: self.text(fields.get("title")).unwrap_or_default(),
            authors: items("authors").iter().filter_map(|author| self.text(Some(author))).collect(),
            year: self.text(fields.get("year")),
            doi: self.text(fields.get("doi")),
            url: self.text(fields.get("url")),
            note: self.text(fields.get("note")),
            omitted: items("omitted").iter().flat_map(|item| self.omissions(item)).collect(),
        })
    }

    /// A sentence, or a map from what was left out to why.
    fn omissions(&mut self, node: &Node) -> Vec<String> {
        let Value::Map(entries) = &node.value else {
            return self.text(Some(node)).into_iter().collect();
        };
        let mut sentences = Vec::new();
        for entry in entries.iter() {
            sentences.push(match self.text(Some(&entry.value).filter(|why| !why.is_null())) {
                Some(why) => format!("{}: {why}", entry.key.text),
                None => entry.key.text.to_string(),
            });
        }
        sentences
    }
}
