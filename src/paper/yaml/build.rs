//! Parser events to a tree, with aliases and `<<` resolved and the limits kept.

use super::{Entry, Node, Scalar, Value, advice, commas};
use crate::paper::limits::{MAX_ALIAS_BYTES, MAX_YAML_NESTING};
use crate::paper::{Mistake, Place};
use granit_parser::{Event, Parser, ScalarKind, Span, StructureStyle};
use rustc_hash::{FxHashMap, FxHashSet};

pub struct Tree {
    pub root: Node,
    /// Those that leave the rest readable, such as a key written twice.
    pub mistakes: Vec<Mistake>,
}

pub fn parse(source: &str) -> Result<Tree, Mistake> {
    refuse_control_characters(source)?;
    let mut builder = Builder { source, ..Builder::default() };
    for step in Parser::new_from_str(source) {
        let (event, span) = step.map_err(|error| advice::explain(&error, source))?;
        builder.take(event, &span)?;
    }
    let root = builder.root.unwrap_or(Node { value: Value::Null, place: Place::default() });
    Ok(Tree { root, mistakes: builder.mistakes })
}

fn refuse_control_characters(source: &str) -> Result<(), Mistake> {
    match source.char_indices().find(|(_, c)| c.is_ascii_control() && !c.is_whitespace()) {
        None => Ok(()),
        Some((start, c)) => {
            let message = format!("the control character U+{:04X} cannot be part of a claim file", u32::from(c));
            Err(Mistake::new(Place { start, end: start + 1 }, message)
                .with_help("save the file as plain text, in UTF-8"))
        }
    }
}

/// How large a node is with its aliases written out.
#[derive(Clone, Copy, Default)]
struct Extent {
    bytes: usize,
    depth: usize,
}

/// A list or a map that has not ended yet.
struct Open {
    is_map: bool,
    is_flow: bool,
    anchor: usize,
    place: Place,
    /// For a map, keys and values in turn.
    nodes: Vec<Node>,
    extent: Extent,
}

#[derive(Default)]
struct Builder<'a> {
    source: &'a str,
    open: Vec<Open>,
    anchors: FxHashMap<usize, (Node, Extent)>,
    aliased_bytes: usize,
    root: Option<Node>,
    mistakes: Vec<Mistake>,
}

impl Builder<'_> {
    fn take(&mut self, event: Event, span: &Span) -> Result<(), Mistake> {
        let place = place_of(span);
        if event.tag().is_some_and(|tag| !tag.is_yaml_core_schema()) {
            let place = span.tag_span().map_or(place, |tag| place_of(&tag));
            let message = "YAML reads `!` at the start of a value as a tag";
            return Err(Mistake::new(place, message).with_help("write `not` to negate a condition"));
        }
        match event {
            Event::Scalar { value, style, anchor_id, .. } => {
                let extent = Extent { bytes: value.len() + 1, depth: 0 };
                self.add(self.scalar(&value, style.kind(), place), extent, anchor_id)
            }
            Event::Alias { anchor_id, .. } => self.alias(anchor_id, place),
            Event::SequenceStart { style, anchor_id, .. } => self.begin(false, style, anchor_id, place),
            Event::MappingStart { style, anchor_id, .. } => self.begin(true, style, anchor_id, place),
            Event::SequenceEnd { .. } | Event::MappingEnd { .. } => self.end(place),
            _ => Ok(()),
        }
    }

    fn scalar(&self, text: &str, style: ScalarKind, place: Place) -> Node {
        if style != ScalarKind::Plain || !matches!(text, "" | "~" | "null" | "Null" | "NULL") {
            return Scalar { text: text.into(), place, style }.into();
        }
        let is_written = self.source.get(place.start..place.end) == Some(text);
        Node { value: Value::Null, place: if is_written { place } else { Place { end: place.start, ..place } } }
    }

    fn alias(&mut self, anchor: usize, place: Place) -> Result<(), Mistake> {
        let Some((node, extent)) = self.anchors.get(&anchor).cloned() else {
            return Err(Mistake::new(place, "this alias is inside the value that it names"));
        };
        self.aliased_bytes += extent.bytes;
        if self.aliased_bytes > MAX_ALIAS_BYTES {
            let message = format!("written out, the aliases pass the limit of {} MiB", MAX_ALIAS_BYTES >> 20);
            return Err(Mistake::new(place, message));
        }
        if self.open.len() + extent.depth > MAX_YAML_NESTING {
            return Err(advice::too_deep(place));
        }
        self.add(node, extent, 0)
    }

    fn begin(&mut self, is_map: bool, style: StructureStyle, anchor: usize, place: Place) -> Result<(), Mistake> {
        if self.open.len() == MAX_YAML_NESTING {
            return Err(advice::too_deep(place));
        }
        let is_flow = style == StructureStyle::Flow;
        self.open.push(Open {
            is_map,
            is_flow,
            anchor,
            place,
            nodes: Vec::new(),
            extent: Extent { bytes: 1, depth: 1 },
        });
        Ok(())
    }

    fn end(&mut self, closing: Place) -> Result<(), Mistake> {
        let Some(open) = self.open.pop() else { return Ok(()) };
        let nodes = if open.is_flow { commas::rejoin(&open.nodes, open.is_map, self.source) } else { open.nodes };
        let value = if open.is_map { Value::Map(self.entries(&nodes).into()) } else { Value::List(nodes.into()) };
        self.add(Node { value, place: open.place.to(closing) }, open.extent, open.anchor)
    }

    fn add(&mut self, node: Node, extent: Extent, anchor: usize) -> Result<(), Mistake> {
        if anchor != 0 {
            self.anchors.insert(anchor, (node.clone(), extent));
        }
        if let Some(parent) = self.open.last_mut() {
            parent.extent.bytes += extent.bytes;
            parent.extent.depth = parent.extent.depth.max(extent.depth + 1);
            parent.nodes.push(node);
        } else if !node.is_null() {
            let place = node.place;
            if self.root.replace(node).is_some() {
                let mistake = Mistake::new(place, "a second YAML document starts here");
                return Err(mistake.with_help("one file is one paper: remove the `---` above, or split the file"));
            }
        }
        Ok(())
    }

    /// Pairs keys with values. What `<<` brings in gives way to the map's own keys.
    fn entries(&mut self, nodes: &[Node]) -> Vec<Entry> {
        let written = self.pairs(nodes);
        let mut taken: FxHashSet<_> = written.iter().map(|entry| entry.key.text.clone()).collect();
        let mut entries = Vec::with_capacity(written.len());
        for entry in written {
            if &*entry.key.text != "<<" || !entry.key.is_plain() {
                entries.push(entry);
                continue;
            }
            for merged in entry.value.items() {
                if !matches!(merged.value, Value::Map(_)) {
                    self.mistakes
                        .push(Mistake::new(entry.key.place, format!("`<<` takes a map, not {}", merged.sort())));
                }
                entries.extend(merged.entries().iter().filter(|entry| taken.insert(entry.key.text.clone())).cloned());
            }
        }
        entries
    }

    fn pairs(&mut self, nodes: &[Node]) -> Vec<Entry> {
        let mut pairs = Vec::new();
        for [key, value] in nodes.as_chunks().0 {
            match key.as_scalar() {
                Some(key) => pairs.push(Entry { key: key.clone(), value: value.clone() }),
                None => self.mistakes.push(Mistake::new(key.place, format!("a key is a name, not {}", key.sort()))),
            }
        }
        pairs
    }
}

fn place_of(span: &Span) -> Place {
    span.byte_range().map_or_else(Place::default, |range| Place { start: range.start, end: range.end })
}
