//! Patterns with look-around, read naively by their definition: a backtracker that tries every path in
//! order. It knows the syntax of the seeded patterns, and asks the regex crate about single characters.
#![allow(dead_code, reason = "each test uses its own part")]

use std::cell::Cell;
use std::iter::Peekable;
use std::ops::Range;
use std::str::Chars;

/// The span of each group of a match.
pub type Spans = Vec<Option<Range<usize>>>;

enum Node {
    /// A character or an assertion.
    Leaf(regex::Regex),
    Sequence(Vec<Node>),
    Choice(Vec<Node>),
    Repeat {
        body: Box<Node>,
        min: usize,
        max: usize,
        is_lazy: bool,
    },
    Group(usize, Box<Node>),
    Atomic(Box<Node>),
    Around {
        body: Box<Node>,
        is_ahead: bool,
        must_match: bool,
    },
}

struct Parser<'a> {
    rest: Peekable<Chars<'a>>,
    groups: usize,
}

impl Parser<'_> {
    fn takes(&mut self, text: &str) -> bool {
        let is_there = self.rest.clone().take(text.len()).eq(text.chars());
        if is_there {
            self.rest.nth(text.len() - 1);
        }
        is_there
    }

    fn up_to(&mut self, end: char) -> String {
        self.rest.by_ref().take_while(|&next| next != end).collect()
    }

    /// It takes the closing parenthesis too.
    fn choice(&mut self) -> Box<Node> {
        let mut branches = vec![Vec::new()];
        while !self.takes(")") && self.rest.peek().is_some() {
            if self.takes("|") {
                branches.push(Vec::new());
            } else {
                let part = self.counted();
                branches.last_mut().unwrap().push(part);
            }
        }
        Box::new(Node::Choice(
            branches.into_iter().map(Node::Sequence).collect(),
        ))
    }

    fn counted(&mut self) -> Node {
        let body = Box::new(self.atom());
        let (min, max) = match self.rest.next_if(|next| "*+?{".contains(*next)) {
            None => return *body,
            Some('*') => (0, usize::MAX),
            Some('+') => (1, usize::MAX),
            Some('?') => (0, 1),
            Some(_) => {
                let counts = self.up_to('}');
                let (min, max) = counts.split_once(',').unwrap_or((&counts, &counts));
                (min.parse().unwrap(), max.parse().unwrap_or(usize::MAX))
            }
        };
        let repeat = Node::Repeat {
            body,
            min,
            max,
            is_lazy: self.takes("?"),
        };
        if self.takes("+") {
            Node::Atomic(Box::new(repeat))
        } else {
            repeat
        }
    }

    fn atom(&mut self) -> Node {
        for (opening, is_ahead, must_match) in [
            ("(?=", true, true),
            ("(?!", true, false),
            ("(?<=", false, true),
            ("(?<!", false, false),
        ] {
            if self.takes(opening) {
                return Node::Around {
                    body: self.choice(),
                    is_ahead,
                    must_match,
                };
            }
        }
        let leaf = match () {
            () if self.takes("(?:") => return *self.choice(),
            () if self.takes("(?>") => return Node::Atomic(self.choice()),
            () if self.takes("(?m:") => format!("(?m:{})", self.up_to(')')),
            () if self.takes("(") => {
                self.groups += 1;
                return Node::Group(self.groups, self.choice());
            }
            () if self.takes("[") => format!("[{}]", self.up_to(']')),
            () if self.takes("\\") => format!("\\{}", self.rest.next().unwrap()),
            () => self.rest.next().unwrap().into(),
        };
        Node::Leaf(regex::Regex::new(&leaf).unwrap())
    }
}

/// What a path goes on with. It says whether that has led to a match.
type Then<'a> = &'a mut dyn FnMut(usize, &Spans) -> bool;

struct Run<'a> {
    text: &'a str,
    steps: &'a Cell<usize>,
}

/// After so many steps, a run gives up.
const MAX_STEPS: usize = 20_000;

impl Run<'_> {
    fn node(&self, node: &Node, at: usize, spans: &Spans, then: Then<'_>) -> bool {
        self.steps.set(self.steps.get() + 1);
        match node {
            _ if self.steps.get() > MAX_STEPS => false,
            Node::Leaf(leaf) => {
                // Two characters are all that a leaf can see.
                let end = self.text[at..]
                    .char_indices()
                    .nth(2)
                    .map_or(self.text.len(), |next| at + next.0);
                leaf.find_at(&self.text[..end], at)
                    .is_some_and(|found| found.start() == at && then(found.end(), spans))
            }
            Node::Sequence(parts) => self.sequence(parts, at, spans, then),
            Node::Choice(branches) => branches
                .iter()
                .any(|branch| self.node(branch, at, spans, then)),
            Node::Repeat { .. } => self.rounds(node, 0, at, spans, then),
            Node::Group(number, body) => self.node(body, at, spans, &mut |end, spans| {
                let mut spans = spans.clone();
                spans[*number] = Some(at..end);
                then(end, &spans)
            }),
            Node::Atomic(body) => self
                .first(body, at, None, spans)
                .is_some_and(|(end, spans)| then(end, &spans)),
            Node::Around {
                body,
                is_ahead,
                must_match,
            } => {
                let mut starts = (0..=at)
                    .rev()
                    .filter(|&start| self.text.is_char_boundary(start));
                let found = match is_ahead {
                    true => self.first(body, at, None, spans),
                    false => match &**body {
                        Node::Choice(branches) => branches.iter().find_map(|branch| {
                            starts
                                .clone()
                                .find_map(|start| self.first(branch, start, Some(at), spans))
                        }),
                        _ => starts.find_map(|start| self.first(body, start, Some(at), spans)),
                    },
                };
                found.is_some() == *must_match
                    && then(at, found.as_ref().map_or(spans, |found| &found.1))
            }
        }
    }

    fn first(
        &self,
        node: &Node,
        at: usize,
        end: Option<usize>,
        spans: &Spans,
    ) -> Option<(usize, Spans)> {
        let mut found = None;
        self.node(node, at, spans, &mut |own, spans| {
            found = end
                .is_none_or(|end| end == own)
                .then(|| (own, spans.clone()));
            found.is_some()
        });
        found
    }

    fn sequence(&self, parts: &[Node], at: usize, spans: &Spans, then: Then<'_>) -> bool {
        match parts {
            [] => then(at, spans),
            [first, rest @ ..] => self.node(first, at, spans, &mut |at, spans| {
                self.sequence(rest, at, spans, then)
            }),
        }
    }

    fn rounds(&self, node: &Node, done: usize, at: usize, spans: &Spans, then: Then<'_>) -> bool {
        let &Node::Repeat {
            ref body,
            min,
            max,
            is_lazy,
        } = node
        else {
            unreachable!()
        };
        is_lazy && done >= min && then(at, spans)
            || done < max
                && self.node(body, at, spans, &mut |at, spans| {
                    self.rounds(node, done + 1, at, spans, then)
                })
            || !is_lazy && done >= min && then(at, spans)
    }
}

pub struct Definition {
    node: Box<Node>,
    groups: usize,
}

impl Definition {
    pub fn new(pattern: &str) -> Self {
        let mut parser = Parser {
            rest: pattern.chars().peekable(),
            groups: 0,
        };
        Self {
            node: parser.choice(),
            groups: parser.groups,
        }
    }

    /// The groups of each path from `start` that matches, in order, unless there are too many paths.
    pub fn paths(&self, text: &str, start: usize, max_count: usize) -> Option<Vec<Spans>> {
        let (steps, mut found) = (&Cell::new(0), Vec::new());
        Run { text, steps }.node(
            &self.node,
            start,
            &vec![None; self.groups + 1],
            &mut |end, spans| {
                found.push([&[Some(start..end)], &spans[1..]].concat());
                found.len() == max_count
            },
        );
        (steps.get() <= MAX_STEPS).then_some(found)
    }

    /// The ends of all matches that start at `start`, the preferred one first.
    pub fn ends(&self, text: &str, start: usize) -> Option<Vec<usize>> {
        Some(
            self.paths(text, start, usize::MAX)?
                .iter()
                .flat_map(|spans| spans[0].clone())
                .map(|whole| whole.end)
                .collect(),
        )
    }

    /// What `captures_iter` gives.
    pub fn captures(&self, text: &str) -> Option<Vec<Spans>> {
        let (mut all, mut last_end) = (Vec::new(), None);
        for start in (0..=text.len()).filter(|&start| text.is_char_boundary(start)) {
            if last_end.is_some_and(|end| start < end) {
                continue;
            }
            if let Some(spans) = self.paths(text, start, 1)?.pop() {
                let end = spans[0].clone()?.end;
                all.extend((last_end.replace(end) != Some(end)).then_some(spans));
            }
        }
        Some(all)
    }
}
