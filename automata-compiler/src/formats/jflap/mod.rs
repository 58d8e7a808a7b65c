//! The XML files of JFLAP 4 to 7.

mod context_free;
mod expression;
mod labels;

pub(crate) use context_free::load as load_context_free;
use roxmltree::{Document, Node};

use self::labels::Machine;
use super::doubts::Doubts;
use super::labels::{LoadOptions, distinct_names};
use super::{FileError, Finite, Held};
use crate::automata::{Domain, StateId};
use crate::collections::{CollectVec, Map};
use crate::drawing::{Arrow, Drawing};

/// The XML parser recurses. JFLAP's own files nest five deep.
const MAX_DEPTH: usize = 64;

/// A parsed JFLAP file.
pub struct Jflap<'a>(Document<'a>);

/// A `<transition>` or a `<production>`.
#[derive(Clone, Copy)]
pub(crate) struct Entry<'a>(Node<'a, 'a>);

/// A transition with its two states.
pub(crate) type Transition<'a> = (StateId, Entry<'a>, StateId);

fn children<'a>(parent: Node<'a, 'a>, name: &'static str) -> impl Iterator<Item = Node<'a, 'a>> {
    parent
        .children()
        .filter(move |node| node.has_tag_name(name))
}

impl<'a> Jflap<'a> {
    /// What `interpret` makes of the file, and its doubts.
    pub fn read<T>(
        text: &'a str,
        interpret: impl FnOnce(&Self) -> Result<(T, Vec<FileError>), FileError>,
    ) -> Result<(T, Vec<FileError>), FileError> {
        // XML allows nothing in front of its declaration, but editors put blank lines there.
        let xml = text.trim_start();
        let shift = |error: FileError| FileError {
            offset: error.offset + text.len() - xml.len(),
            ..error
        };
        let (value, doubts) = Self::parse(xml)
            .and_then(|file| interpret(&file))
            .map_err(shift)?;
        Ok((value, doubts.into_iter().map(shift).collect_vec()))
    }

    /// Parses the XML, and refuses what is not from JFLAP 4 to 7.
    fn parse(text: &'a str) -> Result<Self, FileError> {
        check_depth(text)?;
        let document = Document::parse(text).or_else(|error| {
            let place = error.pos();
            let line_start: usize = text
                .split_inclusive('\n')
                .take(place.row as usize - 1)
                .map(str::len)
                .sum();
            let column: usize = text[line_start..]
                .chars()
                .take(place.col as usize - 1)
                .map(char::len_utf8)
                .sum();
            let cause = error.to_string().replace(&format!(" at {place}"), "");
            FileError::at(
                line_start + column,
                format!("the XML is damaged: {cause}"),
                "save the file again from JFLAP",
            )
        })?;
        let root = document.root_element();
        if !root.has_tag_name("structure") {
            let cause = format!(
                "this is not a JFLAP file: it starts with <{}>, not <structure>",
                root.tag_name().name()
            );
            return FileError::at(root.range().start, cause, "load a .jff file or a DOT file");
        }
        if root.has_attribute("type") {
            return FileError::at(
                root.range().start,
                "this file has JFLAP 8's schema",
                "draw the automaton in JFLAP 7 or earlier",
            );
        }
        Ok(Self(document))
    }

    /// The contents of `<type>`.
    pub(crate) fn kind(&self) -> String {
        Entry(self.0.root_element())
            .field("type")
            .trim()
            .to_lowercase()
    }

    /// Version 4 has the entries directly in `<structure>`, and later ones in `<automaton>`.
    pub(crate) fn entries(&self, name: &'static str) -> Vec<Entry<'_>> {
        let root = self.0.root_element();
        children(root, "automaton")
            .chain([root])
            .flat_map(|parent| children(parent, name))
            .map(Entry)
            .collect_vec()
    }

    pub(super) fn load(&self, options: &LoadOptions) -> Result<(Held, Vec<FileError>), FileError> {
        let holds = match self.kind().as_str() {
            "fa" => return self.finite(options),
            "pda" => return Ok((Held::ContextFree("a pushdown automaton"), Vec::new())),
            "grammar" => return Ok((Held::ContextFree("a grammar"), Vec::new())),
            "re" => {
                let mut doubts = Doubts::default();
                return Ok((
                    Held::Finite(expression::load(
                        Entry(self.0.root_element()),
                        options,
                        &mut doubts,
                    )?),
                    doubts.0,
                ));
            }
            "turing" | "turingbb" => "a Turing machine".into(),
            "mealy" => "a Mealy machine".into(),
            "moore" => "a Moore machine".into(),

            other => format!("a structure of type {other:?}"),
        };
        let offset = Entry(self.0.root_element()).offset_of("type");
        FileError::at(
            offset,
            format!("this JFLAP file holds {holds}"),
            "load a finite automaton, a regular expression, a pushdown automaton or a grammar",
        )
    }

    /// A drawing with the states, and the transitions between them.
    pub(crate) fn graph(
        &self,
        options: &LoadOptions,
    ) -> Result<(Drawing, Vec<Transition<'_>>), FileError> {
        let (mut drawing, mut ids, mut by_id) =
            (Drawing::new(Domain::Chars), Vec::new(), Map::default());
        for Entry(node) in self.entries("state") {
            let id = node.attribute("id").unwrap_or_default().trim();
            let name = node
                .attribute("name")
                .filter(|name| !name.trim().is_empty());
            let state = drawing.add_state(name.map_or_else(|| format!("q{id}"), Into::into));
            if id.is_empty() || by_id.insert(id, state).is_some() {
                return FileError::at(
                    node.range().start,
                    format!("the state's id {id:?} is missing or taken"),
                    "give each state an id of its own",
                );
            }
            ids.push(id);
            drawing
                .starts
                .extend(children(node, "initial").next().map(|_| state));
            drawing
                .accepting
                .extend(children(node, "final").next().map(|_| state));
        }
        distinct_names(&mut drawing.names, &ids);
        options.settle_starts(
            &mut drawing,
            &ids,
            self.0.root_element().range().start,
            "make one initial in JFLAP",
        )?;
        let end = |entry: Entry<'_>, name| {
            let id = entry.field(name);
            let unknown = || {
                FileError::at(
                    entry.offset_of(name),
                    format!("no state has the id {:?} in <{name}>", id.trim()),
                    "correct or remove the transition",
                )
            };
            by_id
                .get(id.trim())
                .map_or_else(unknown, |&state| Ok(state))
        };
        let transitions = self
            .entries("transition")
            .into_iter()
            .map(|entry| Ok((end(entry, "from")?, entry, end(entry, "to")?)));
        Ok((drawing, transitions.collect::<Result<_, _>>()?))
    }

    fn finite(&self, options: &LoadOptions) -> Result<(Held, Vec<FileError>), FileError> {
        let ((mut drawing, transitions), mut doubts) = (self.graph(options)?, Doubts::default());
        for (from, entry, to) in transitions {
            let readings = entry.readings(Machine::Finite, options, &mut doubts)?;
            drawing
                .arrows
                .extend(readings.into_iter().map(|reads| Arrow { from, reads, to }));
        }
        Ok((
            Held::Finite(Finite {
                drawing,
                letters: None,
            }),
            doubts.0,
        ))
    }
}

impl Entry<'_> {
    /// The text of a child, which is empty if there is none.
    pub fn field(self, name: &'static str) -> String {
        children(self.0, name)
            .take(1)
            .flat_map(|node| node.children())
            .filter(Node::is_text)
            .filter_map(|node| node.text())
            .collect()
    }

    pub fn offset_of(self, name: &'static str) -> usize {
        children(self.0, name)
            .next()
            .unwrap_or(self.0)
            .range()
            .start
    }
}

/// Refuses deep nesting before the parser recurses into it.
fn check_depth(text: &str) -> Result<(), FileError> {
    let (mut depth, mut at) = (0_usize, 0);
    while let Some(start) = text[at..].find('<').map(|start| at + start) {
        let rest = &text[start..];
        let closer = [("<!--", "-->"), ("<![CDATA[", "]]>"), ("<?", "?>")]
            .into_iter()
            .find(|pair| rest.starts_with(pair.0));
        let mut quote = None;
        let length = match closer {
            Some((_, closer)) => rest.find(closer),
            None => rest.find(|c| {
                quote = if quote == Some(c) {
                    None
                } else {
                    quote.or(Some(c).filter(|c| matches!(c, '"' | '\'')))
                };
                c == '>' && quote.is_none()
            }),
        };
        let Some(length) = length else { break };
        if rest.starts_with("</") {
            depth = depth.saturating_sub(1);
        } else if closer.is_none() && !rest[..length].ends_with('/') {
            depth += 1;
        }
        if depth > MAX_DEPTH {
            return FileError::at(
                start,
                format!("the XML passes the limit of {MAX_DEPTH} levels of nesting"),
                "load a file that JFLAP saved",
            );
        }
        at = start + length;
    }
    Ok(())
}
