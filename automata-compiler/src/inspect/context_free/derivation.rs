//! Parse trees in a grammar as it was written, ε rules and unit cycles included.
//!
//! For each variable and span, the first way found to derive it is kept. It uses only what was
//! found earlier, so following those ways always ends. A word has two trees exactly if some node of
//! that first tree can be derived in a second way.

use std::collections::{BTreeMap, HashMap};
use std::ops::Range;

use crate::automata::{Symbol, Word};
use crate::grammar::{Grammar, Part, Variable};

/// The chart takes the fourth power of this in the worst case.
const MAX_LENGTH: usize = 120;

/// Trees are built by recursion, and unit rules can make them huge.
const MAX_NODES: usize = 20_000;
const MAX_DEPTH: usize = 1000;

/// A production, and where each part of its body ends.
type Way = (usize, Vec<usize>);

/// A variable over a span of the word.
type Key = (Variable, usize, usize);

/// A node of a parse tree.
pub struct Tree {
    pub(super) variable: Variable,
    pub(super) span: Range<usize>,
    /// The span of each part of the body, and its tree if it is a variable.
    pub(super) children: Vec<(Range<usize>, Option<Tree>)>,
}

/// All that the variables derive within one word.
pub struct Derivations<'a> {
    grammar: &'a Grammar,
    word: &'a [Symbol],
    first_ways: HashMap<Key, Way>,
    /// For each variable and start, the ends.
    ends: HashMap<(Variable, usize), Vec<usize>>,
}

impl<'a> Derivations<'a> {
    /// Fills the chart, unless the word is too long.
    pub fn new(grammar: &'a Grammar, word: &'a [Symbol]) -> Result<Self, String> {
        if word.len() > MAX_LENGTH {
            return Err(format!(
                "derivations are shown for words of up to {MAX_LENGTH} symbols"
            ));
        }
        let mut this = Self {
            grammar,
            word,
            first_ways: HashMap::new(),
            ends: HashMap::new(),
        };
        for start in (0..=word.len()).rev() {
            let mut changed = true;
            while std::mem::take(&mut changed) {
                for (number, rule) in grammar.productions.iter().enumerate().rev() {
                    for (end, mut splits) in this.splits(&rule.body, start) {
                        this.first_ways
                            .entry((rule.head, start, end))
                            .or_insert_with(|| {
                                this.ends.entry((rule.head, start)).or_default().push(end);
                                changed = true;
                                (number, splits.swap_remove(0))
                            });
                    }
                }
            }
        }
        Ok(this)
    }

    /// For each place where `body` can end, up to two ways to split it.
    fn splits(&self, body: &[Part], start: usize) -> BTreeMap<usize, Vec<Vec<usize>>> {
        body.iter().fold(
            BTreeMap::from([(start, vec![Vec::new()])]),
            |before, &part| {
                let mut after = BTreeMap::<_, Vec<_>>::new();
                for (at, splits) in before {
                    let ends = match part {
                        Part::Terminal(id) => self.grammar.terminals[id].ends(self.word, at),
                        Part::Variable(variable) => {
                            self.ends.get(&(variable, at)).cloned().unwrap_or_default()
                        }
                    };
                    for end in ends {
                        let known = after.entry(end).or_default();
                        known.extend(
                            splits
                                .iter()
                                .take(2 - known.len())
                                .map(|split| [&split[..], &[end]].concat()),
                        );
                    }
                }
                after
            },
        )
    }

    /// The tree of `key` by first ways. If `detour` is set, the first node that has a second way
    /// takes it.
    fn build(
        &self,
        key @ (variable, start, end): Key,
        detour: &mut bool,
        budget: &mut usize,
        depth: usize,
    ) -> Option<Tree> {
        *budget = budget.checked_sub(1).filter(|_| depth < MAX_DEPTH)?;
        let mut way = self.first_ways.get(&key)?.clone();
        let rules = self
            .grammar
            .productions
            .iter()
            .enumerate()
            .filter(|(_, rule)| *detour && rule.head == variable);
        let mut ways = rules.flat_map(|(number, rule)| {
            self.splits(&rule.body, start)
                .remove(&end)
                .into_iter()
                .flatten()
                .map(move |split| (number, split))
        });
        if let Some(other) = ways.find(|other| *other != way) {
            (way, *detour) = (other, false);
        }
        let (mut children, mut at) = (Vec::new(), start);
        for (part, end) in self.grammar.productions[way.0].body.iter().zip(way.1) {
            let tree = match part.variable() {
                Some(inner) => Some(self.build((inner, at, end), detour, budget, depth + 1)?),
                None => None,
            };
            children.push((std::mem::replace(&mut at, end)..end, tree));
        }
        Some(Tree {
            variable,
            span: start..end,
            children,
        })
    }

    /// A tree of the whole word.
    pub fn tree(&self) -> Option<Tree> {
        self.build(
            (Variable(0), 0, self.word.len()),
            &mut false,
            &mut MAX_NODES.clone(),
            0,
        )
    }

    /// Two different trees of the whole word, if it has them.
    pub fn two_trees(&self) -> Option<[Tree; 2]> {
        let mut detour = true;
        let second = self
            .build(
                (Variable(0), 0, self.word.len()),
                &mut detour,
                &mut MAX_NODES.clone(),
                0,
            )
            .filter(|_| !detour)?;
        Some([self.tree()?, second])
    }
}

impl Tree {
    /// The leftmost derivation, a sentential form a line.
    pub fn leftmost(&self, grammar: &Grammar, word: &Word) -> String {
        let (mut text, mut form) = (String::new(), vec![(self.span.clone(), Some(self))]);
        loop {
            let show = |group: &[(Range<usize>, Option<&Tree>)]| match group[0].1 {
                Some(tree) => grammar.names[tree.variable.index()].clone(),
                None => Word {
                    domain: word.domain,
                    symbols: word.symbols[group[0].0.start..group[group.len() - 1].0.end].to_vec(),
                }
                .to_string(),
            };
            let shown: Vec<_> = form
                .chunk_by(|a, b| a.1.is_none() && b.1.is_none())
                .map(show)
                .collect();
            text += &format!(
                "  {} {}\n",
                if text.is_empty() { " " } else { "⇒" },
                if shown.is_empty() {
                    "ε".into()
                } else {
                    shown.join(" ")
                }
            );
            let Some((place, tree)) = form
                .iter()
                .enumerate()
                .find_map(|(place, part)| Some((place, part.1?)))
            else {
                return text;
            };
            form.splice(
                place..=place,
                tree.children
                    .iter()
                    .map(|child| (child.0.clone(), child.1.as_ref())),
            );
        }
    }
}
