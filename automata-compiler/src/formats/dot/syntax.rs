//! Graphviz's DOT language: text → nodes and edges with their attributes, defaults applied.

use crate::collections::{Map, Set};
use crate::formats::FileError;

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

type Parsed<T> = Result<T, FileError>;

pub fn parse(text: &str) -> Parsed<Graph> {
    let mut parser = Parser { text, at: 0, graph: Graph::default(), numbers: Map::default(), joined: None };
    parser.joined = parser.keyword("strict")?.then(Set::default);
    if !parser.keyword("digraph")? {
        let cause = if parser.keyword("graph")? {
            "an undirected graph is not an automaton"
        } else {
            "this is neither a JFLAP file nor a DOT file"
        };
        return FileError::at(parser.at, cause, "a DOT file starts with `digraph`, and a JFLAP file with `<`");
    }
    if !parser.peek("{")? {
        parser.value()?;
    }
    parser.block(Defaults::default(), 0)?;
    parser.skip_blanks()?;
    if parser.at < text.len() {
        return FileError::at(parser.at, "there is more after the end of the graph", "keep one graph in a file");
    }
    Ok(parser.graph)
}

struct Parser<'a> {
    text: &'a str,
    at: usize,
    graph: Graph,
    numbers: Map<String, usize>,
    /// In a `strict` graph, the pairs of nodes that have an edge.
    joined: Option<Set<(usize, usize)>>,
}

fn is_word(character: char) -> bool {
    character.is_ascii_alphanumeric() || character == '_' || !character.is_ascii() && !character.is_whitespace()
}

impl<'a> Parser<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn unexpected<T>(&self, wanted: &str) -> Parsed<T> {
        let found = self.rest().chars().next().map_or("the end of the file".into(), |found| format!("{found:?}"));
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
                    return FileError::at(self.at, "the comment does not end", "close it with `*/`");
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
        if self.eat(symbol)? { Ok(()) } else { self.unexpected(&format!("`{symbol}`")) }
    }

    fn keyword(&mut self, keyword: &str) -> Parsed<bool> {
        self.skip_blanks()?;
        let found = self.rest().split(|c| !is_word(c)).next().is_some_and(|word| word.eq_ignore_ascii_case(keyword));
        self.at += if found { keyword.len() } else { 0 };
        Ok(found)
    }

    fn value(&mut self) -> Parsed<Value> {
        self.skip_blanks()?;
        let (offset, rest) = (self.at, self.rest());
        let mut value = Value { text: String::new(), is_html: rest.starts_with('<'), offset };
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
            let length = rest[sign..].find(|c| !is_word(c) && c != '.').unwrap_or(rest.len() - sign);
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
                let value = if self.eat("=")? { self.value()? } else { Value { text: "true".into(), ..name.clone() } };
                attributes.insert(name.text, value);
                let _ = self.eat(",")? || self.eat(";")?;
            }
        }
        Ok(())
    }

    /// Reads `{ .. }`, and returns the nodes that it mentions.
    fn block(&mut self, mut defaults: Defaults, depth: usize) -> Parsed<Vec<usize>> {
        if depth > MAX_DEPTH {
            return FileError::at(
                self.at,
                format!("the graph passes the limit of {MAX_DEPTH} nested subgraphs"),
                "flatten it",
            );
        }
        self.expect("{")?;
        let (mut members, mut own) = (Vec::new(), Attributes::default());
        while !self.eat("}")? {
            if self.keyword("node")? {
                self.attributes(&mut defaults.node)?;
            } else if self.keyword("edge")? {
                self.attributes(&mut defaults.edge)?;
            } else if self.keyword("graph")? {
                self.attributes(&mut own)?;
            } else if !self.eat(";")? && !self.assignment(&mut own)? {
                members.extend(self.statement(&defaults, depth)?);
            }
        }
        self.graph.attributes = own;
        members.sort_unstable();
        members.dedup();
        Ok(members)
    }

    fn assignment(&mut self, attributes: &mut Attributes) -> Parsed<bool> {
        let start = self.at;
        if let Ok(name) = self.value()
            && self.eat("=")?
        {
            attributes.insert(name.text, self.value()?);
            let _ = self.eat(",")?;
            return Ok(true);
        }
        self.at = start;
        Ok(false)
    }

    /// Reads nodes or a chain of edges, and returns the nodes.
    fn statement(&mut self, defaults: &Defaults, depth: usize) -> Parsed<Vec<usize>> {
        let (offset, mut ends) = (self.at, vec![self.end(defaults, depth)?]);
        while self.eat("->")? {
            ends.push(self.end(defaults, depth)?);
        }
        let mut attributes = if ends.len() > 1 { defaults.edge.clone() } else { Attributes::default() };
        self.attributes(&mut attributes)?;
        if let [nodes] = &ends[..] {
            for (&node, (name, value)) in
                nodes.iter().flat_map(|node| attributes.iter().map(move |entry| (node, entry)))
            {
                self.graph.nodes[node].1.insert(name.clone(), value.clone());
            }
        }
        for (from, to) in
            ends.windows(2).flat_map(|pair| pair[0].iter().flat_map(|&from| pair[1].iter().map(move |&to| (from, to))))
        {
            if self.graph.edges.len() == MAX_EDGES {
                return FileError::at(
                    offset,
                    format!("the graph passes the limit of {MAX_EDGES} edges"),
                    "load a smaller automaton",
                );
            }
            if self.joined.as_mut().is_some_and(|joined| !joined.insert((from, to))) {
                return FileError::at(
                    offset,
                    "in a `strict` graph, this edge replaces an earlier one",
                    "remove `strict`, or join the labels with a comma",
                );
            }
            self.graph.edges.push(Edge { from, to, attributes: attributes.clone(), offset });
        }
        Ok(ends.concat())
    }

    /// Reads a subgraph, or nodes with commas between them.
    fn end(&mut self, defaults: &Defaults, depth: usize) -> Parsed<Vec<usize>> {
        if self.keyword("subgraph")? && !self.peek("{")? {
            self.value()?;
        }
        if self.peek("{")? {
            return self.block(defaults.clone(), depth + 1);
        }
        let mut nodes = Vec::new();
        loop {
            let id = self.value()?;
            nodes.push(*self.numbers.entry(id.text.clone()).or_insert_with(|| {
                self.graph.nodes.push((id, defaults.node.clone()));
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
