//! Graphviz's DOT language: text → nodes and edges with their attributes, defaults applied.

use crate::collections::{CollectVec, Map, Set};
use crate::formats::FileError;
use crate::formats::doubts::Doubts;

/// The parser recurses over subgraphs.
const MAX_DEPTH: usize = 64;

/// `{a b} -> {c d}` multiplies, so a small file could ask for very many.
const MAX_EDGES: usize = 500_000;

/// An identifier, a number, a quoted string or an HTML string.
#[derive(Clone, Debug)]
pub struct Value {
    pub text: String,
    pub is_html: bool,
    pub offset: usize,
}

pub type Attributes = Map<String, Value>;

#[derive(Default)]
pub struct Graph {
    pub name: String,
    pub doubts: Doubts,
    pub attributes: Attributes,
    pub nodes: Vec<(Value, Attributes)>,
    pub edges: Vec<Edge>,
}

pub struct Edge {
    pub from: usize,
    pub to: usize,
    pub attributes: Attributes,
    pub offset: usize,
}

#[derive(Clone, Default)]
struct Defaults {
    node: Attributes,
    edge: Attributes,
}

impl Defaults {
    /// These defaults, with `own` in place of those of the same names.
    fn with(&self, own: &Self) -> Self {
        let mut all = self.clone();
        all.node.extend(own.node.clone());
        all.edge.extend(own.edge.clone());
        all
    }
}

/// What a subgraph keeps for when it is opened again. The graph itself is subgraph 0.
#[derive(Default)]
struct Subgraph {
    /// The defaults that were set inside it.
    defaults: Defaults,
    members: Set<usize>,
    /// The numbers of the named subgraphs directly inside it.
    children: Map<String, usize>,
}

/// Where some nodes stand in their statement.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Place {
    First,
    AfterArrow,
}

/// Where a statement stands.
#[derive(Clone, Copy)]
struct Scope<'a> {
    subgraph: usize,
    defaults: &'a Defaults,
    depth: usize,
}

type Parsed<T> = Result<T, FileError>;

pub fn parse(text: &str) -> Parsed<Graph> {
    let mut parser = Parser::new(text);
    parser.graph().map(|()| parser.graph)
}

/// The value of the graph's attribute `charset`, if `text` is DOT as far as that.
pub fn charset(text: &str) -> Option<String> {
    let mut parser = Parser::new(text);
    // The text has not been decoded yet, so an error further on proves nothing.
    let _ = parser.graph();
    parser
        .graph
        .attributes
        .get("charset")
        .map(|value| value.text.clone())
}

struct Parser<'a> {
    text: &'a str,
    at: usize,
    graph: Graph,
    numbers: Map<String, usize>,
    /// In a `strict` graph, the pairs of nodes that have an edge.
    joined: Option<Set<(usize, usize)>>,
    subgraphs: Vec<Subgraph>,
    written_edges: usize,
    /// The number of each edge that has a `key`. Another edge with the same ends and key is the
    /// same edge.
    keyed: Map<(usize, usize, String), usize>,
}

fn is_word(character: char) -> bool {
    character.is_ascii_alphanumeric()
        || character == '_'
        || !character.is_ascii() && !character.is_whitespace()
}

impl<'a> Parser<'a> {
    fn new(text: &'a str) -> Self {
        Self {
            text,
            at: 0,
            graph: Graph::default(),
            numbers: Map::default(),
            joined: None,
            subgraphs: vec![Subgraph::default()],
            written_edges: 0,
            keyed: Map::default(),
        }
    }

    fn graph(&mut self) -> Parsed<()> {
        self.joined = self.keyword("strict")?.then(Set::default);
        if !self.keyword("digraph")? {
            let cause = if self.keyword("graph")? {
                "an undirected graph is not an automaton"
            } else {
                "this is neither a JFLAP file nor a DOT file"
            };
            return FileError::at(
                self.at,
                cause,
                "a DOT file starts with `digraph`, and a JFLAP file with `<`",
            );
        }
        if !self.peek("{")? {
            self.graph.name = self.value()?.text;
        }
        self.block(Scope {
            subgraph: 0,
            defaults: &Defaults::default(),
            depth: 0,
        })?;
        self.skip_blanks()?;
        if self.at < self.text.len() {
            return FileError::at(
                self.at,
                "there is more after the end of the graph",
                "keep one graph in a file",
            );
        }
        Ok(())
    }

    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn unexpected<T>(&self, wanted: &str) -> Parsed<T> {
        let found = self
            .rest()
            .chars()
            .next()
            .map_or("the end of the file".into(), |found| format!("{found:?}"));
        FileError::at(
            self.at,
            format!("expected {wanted}, found {found}"),
            "check the DOT syntax; a label with punctuation needs double quotes",
        )
    }

    fn skip_blanks(&mut self) -> Parsed<()> {
        loop {
            self.at = self.text.len() - self.rest().trim_start().len();
            let rest = self.rest();
            if rest.starts_with("//") || rest.starts_with('#') {
                self.at += rest.find('\n').unwrap_or(rest.len());
            } else if let Some(comment) = rest.strip_prefix("/*") {
                let Some(end) = comment.find("*/") else {
                    return FileError::at(
                        self.at,
                        "the comment does not end",
                        "close it with `*/`",
                    );
                };
                self.at += end + 4;
            } else {
                return Ok(());
            }
        }
    }

    fn peek(&mut self, symbol: &str) -> Parsed<bool> {
        self.skip_blanks().map(|()| self.rest().starts_with(symbol))
    }

    fn eat(&mut self, symbol: &str) -> Parsed<bool> {
        let found = self.peek(symbol)?;
        self.at += if found { symbol.len() } else { 0 };
        Ok(found)
    }

    fn expect(&mut self, symbol: &str) -> Parsed<()> {
        if self.eat(symbol)? {
            Ok(())
        } else {
            self.unexpected(&format!("`{symbol}`"))
        }
    }

    fn keyword(&mut self, keyword: &str) -> Parsed<bool> {
        self.skip_blanks()?;
        let found = self
            .rest()
            .split(|c| !is_word(c))
            .next()
            .is_some_and(|word| word.eq_ignore_ascii_case(keyword));
        self.at += if found { keyword.len() } else { 0 };
        Ok(found)
    }

    fn value(&mut self) -> Parsed<Value> {
        self.skip_blanks()?;
        let (offset, rest) = (self.at, self.rest());
        let mut value = Value {
            text: String::new(),
            is_html: rest.starts_with('<'),
            offset,
        };
        if value.is_html {
            let mut depth = 0;
            let end = rest.find(|c| {
                depth += i64::from(c == '<') - i64::from(c == '>');
                depth == 0
            });
            let Some(end) = end else {
                return FileError::at(offset, "the HTML string does not end", "close it with `>`");
            };
            (value.text, self.at) = (rest[1..end].into(), offset + end + 1);
        } else if rest.starts_with('"') {
            self.quoted(&mut value.text)?;
            while self.eat("+")? {
                self.quoted(&mut value.text)?;
            }
        } else {
            let sign = usize::from(rest.starts_with('-'));
            let length = rest[sign..]
                .find(|c| !is_word(c) && c != '.')
                .unwrap_or(rest.len() - sign);
            if length == 0 {
                return self.unexpected("a name or a string");
            }
            (value.text, self.at) = (rest[..sign + length].into(), offset + sign + length);
        }
        Ok(value)
    }

    /// Resolves `\"` and continued lines. Other escapes belong to the label's own syntax.
    fn quoted(&mut self, text: &mut String) -> Parsed<()> {
        self.expect("\"")?;
        let mut characters = self.rest().chars();
        while let Some(character) = characters.next() {
            match character {
                '"' => {
                    self.at = self.text.len() - characters.as_str().len();
                    return Ok(());
                }
                '\\' => match characters.next() {
                    Some('"') => text.push('"'),
                    Some('\n') | None => {}
                    Some(other) => text.extend(['\\', other]),
                },
                other => text.push(other),
            }
        }
        FileError::at(self.at - 1, "the string does not end", "close it with `\"`")
    }

    fn attributes(&mut self, attributes: &mut Attributes) -> Parsed<()> {
        while self.eat("[")? {
            while !self.eat("]")? {
                let name = self.value()?;
                let value = if self.eat("=")? {
                    self.value()?
                } else {
                    Value {
                        text: "true".into(),
                        ..name.clone()
                    }
                };
                attributes.insert(name.text, value);
                let _ = self.eat(",")? || self.eat(";")?;
            }
        }
        Ok(())
    }

    /// Reads `{ .. }` as a part of the subgraph of `outer`, which has the defaults from outside it.
    fn block(&mut self, outer: Scope<'_>) -> Parsed<()> {
        if outer.depth > MAX_DEPTH {
            return FileError::at(
                self.at,
                format!("the graph passes the limit of {MAX_DEPTH} nested subgraphs"),
                "flatten it",
            );
        }
        self.expect("{")?;
        let mut own = std::mem::take(&mut self.subgraphs[outer.subgraph].defaults);
        let mut defaults = outer.defaults.with(&own);
        while !self.eat("}")? {
            let mut graph_attributes = Attributes::default();
            if self.keyword("node")? {
                self.attributes(&mut own.node)?;
                defaults = outer.defaults.with(&own);
            } else if self.keyword("edge")? {
                self.attributes(&mut own.edge)?;
                defaults = outer.defaults.with(&own);
            } else if self.keyword("graph")? {
                self.attributes(&mut graph_attributes)?;
            } else if !self.eat(";")? && !self.assignment(&mut graph_attributes)? {
                let nodes = self.statement(Scope {
                    defaults: &defaults,
                    ..outer
                })?;
                self.subgraphs[outer.subgraph].members.extend(nodes);
            }
            if outer.depth == 0 {
                self.graph.attributes.extend(graph_attributes);
            }
        }
        self.subgraphs[outer.subgraph].defaults = own;
        Ok(())
    }

    /// Reads a subgraph if one comes next, and returns all its nodes, also those from where it was
    /// open before.
    fn subgraph(&mut self, scope: Scope<'_>, place: Place) -> Parsed<Option<Vec<usize>>> {
        let mut subgraph = self.subgraphs.len();
        if self.keyword("subgraph")? && !self.peek("{")? {
            let name = self.value()?.text;
            subgraph = *self.subgraphs[scope.subgraph]
                .children
                .entry(name)
                .or_insert(subgraph);
        } else if !self.peek("{")? {
            return Ok(None);
        }
        if subgraph == self.subgraphs.len() {
            self.subgraphs.push(Subgraph::default());
        }
        let known = self.subgraphs[subgraph].members.len();
        self.block(Scope {
            subgraph,
            depth: scope.depth + 1,
            ..scope
        })?;
        // Only an edge needs the earlier members, and listing them each time would take quadratic
        // time.
        let is_end_of_edge = place == Place::AfterArrow || self.peek("->")?;
        let members = &self.subgraphs[subgraph].members;
        let mut nodes: Vec<_> = members[if is_end_of_edge { 0 } else { known }..]
            .iter()
            .copied()
            .collect_vec();
        nodes.sort_unstable();
        Ok(Some(nodes))
    }

    fn assignment(&mut self, attributes: &mut Attributes) -> Parsed<bool> {
        let start = self.at;
        if let (Ok(name), true) = (self.value(), self.eat("=")?) {
            attributes.insert(name.text, self.value()?);
            let _ = self.eat(",")?;
            return Ok(true);
        }
        self.at = start;
        Ok(false)
    }

    /// Reads nodes or a chain of edges, and returns the nodes.
    fn statement(&mut self, scope: Scope<'_>) -> Parsed<Vec<usize>> {
        let (offset, subgraph) = (self.at, self.subgraph(scope, Place::First)?);
        let starts_with_subgraph = subgraph.is_some();
        let mut ends = vec![subgraph.map_or_else(|| self.nodes(scope), Ok)?];
        while self.eat("->")? {
            let subgraph = self.subgraph(scope, Place::AfterArrow)?;
            ends.push(subgraph.map_or_else(|| self.nodes(scope), Ok)?);
        }
        let mut attributes = Attributes::default();
        self.attributes(&mut attributes)?;
        if ends.len() > 1 {
            self.add_edges(&ends, attributes, scope, offset)?;
        } else if !starts_with_subgraph {
            ends[0]
                .iter()
                .for_each(|&node| self.graph.nodes[node].1.extend(attributes.clone()));
        } else if !attributes.is_empty() {
            let cause =
                "Graphviz ignores the attributes after a subgraph, so they are ignored here too";
            self.graph.doubts.add(
                offset,
                cause,
                "put `node [..];` inside the braces, or list the nodes with commas and no braces",
            );
        }
        Ok(ends.concat())
    }

    /// Adds an edge from each node of each of `ends` to each node of the next.
    fn add_edges(
        &mut self,
        ends: &[Vec<usize>],
        own: Attributes,
        scope: Scope<'_>,
        offset: usize,
    ) -> Parsed<()> {
        let mut attributes = scope.defaults.edge.clone();
        attributes.extend(own.clone());

        for (from, to) in ends.windows(2).flat_map(|pair| {
            pair[0]
                .iter()
                .flat_map(|&from| pair[1].iter().map(move |&to| (from, to)))
        }) {
            self.written_edges += 1;
            if self.written_edges > MAX_EDGES {
                return FileError::at(
                    offset,
                    format!("the graph passes the limit of {MAX_EDGES} edges"),
                    "load a smaller automaton",
                );
            }
            let next = self.graph.edges.len();
            let number = own.get("key").map_or(next, |key| {
                *self
                    .keyed
                    .entry((from, to, key.text.clone()))
                    .or_insert(next)
            });
            if let Some(same) = self.graph.edges.get_mut(number) {
                same.attributes.extend(own.clone());
                continue;
            }
            if self
                .joined
                .as_mut()
                .is_some_and(|joined| !joined.insert((from, to)))
            {
                return FileError::at(
                    offset,
                    "in a `strict` graph, this edge replaces an earlier one",
                    "remove `strict`, or join the labels with a comma",
                );
            }
            self.graph.edges.push(Edge {
                from,
                to,
                attributes: attributes.clone(),
                offset,
            });
        }
        Ok(())
    }

    /// Reads nodes with commas between them.
    fn nodes(&mut self, scope: Scope<'_>) -> Parsed<Vec<usize>> {
        let mut nodes = Vec::new();
        loop {
            let id = self.value()?;
            nodes.push(*self.numbers.entry(id.text.clone()).or_insert_with(|| {
                self.graph.nodes.push((id, scope.defaults.node.clone()));
                self.graph.nodes.len() - 1
            }));
            // A port only says where an edge touches the node.
            while self.eat(":")? {
                self.value()?;
            }
            if !self.eat(",")? {
                return Ok(nodes);
            }
        }
    }
}
