//! Chomsky normal form. Bodies are made short before ε rules are removed, which keeps that step
//! linear; only the removal of unit rules can square the size.

use super::{Grammar, Part, Production, Terminal, TooBig, Variable};
use crate::collections::{CollectVec, Map, Set};

type Step = fn(Grammar) -> Result<Grammar, TooBig>;

const STEPS: [(&str, Step); 8] = [
    ("Remove useless symbols", |grammar| {
        Ok(grammar.without_useless_symbols())
    }),
    (
        "Write patterns as rules, one for each state",
        Grammar::without_patterns,
    ),
    ("Add a start symbol that no body has", |grammar| {
        Ok(grammar.with_new_start())
    }),
    ("Give each terminal in a long body a variable", |grammar| {
        Ok(grammar.with_terminals_apart())
    }),
    ("Split long bodies", |grammar| {
        Ok(grammar.with_short_bodies())
    }),
    ("Remove ε rules", |grammar| {
        Ok(grammar.without_epsilon_rules())
    }),
    ("Remove unit rules", Grammar::without_unit_rules),
    ("Remove the symbols that are now useless", |grammar| {
        Ok(grammar.without_useless_symbols())
    }),
];

impl Grammar {
    /// An equivalent grammar whose rules are `A → B C`, `A → a`, and perhaps `S → ε` for the start.
    pub fn to_chomsky_normal_form(&self) -> Result<Self, TooBig> {
        self.normalize(|_, _| {})
    }

    /// The same, with the title and the result of each step shown to `observe`.
    pub fn normalize(&self, mut observe: impl FnMut(&str, &Self)) -> Result<Self, TooBig> {
        STEPS
            .iter()
            .try_fold(self.clone(), |grammar, (title, step)| {
                let grammar = step(grammar)?;
                observe(title, &grammar);
                TooBig::check(grammar.productions.len()).map(|()| grammar)
            })
    }

    /// An equivalent grammar whose terminals are all single symbols.
    pub fn without_patterns(mut self) -> Result<Self, TooBig> {
        let used: Set<_> = self
            .productions
            .iter()
            .flat_map(|production| production.body.clone())
            .collect();
        let mut replacements = Map::default();
        for &part in used.iter() {
            let Part::Terminal(id) = part else { continue };
            let Terminal::Language(language, name) = self.terminals[id].clone() else {
                continue;
            };
            let (dfa, first) = (language.dfa(), self.names.len());
            let stem = if name.starts_with("regex(") {
                format!("P{}", replacements.len() + 1)
            } else {
                name
            };
            self.names
                .extend((0..dfa.states.len().max(1)).map(|state| format!("{stem}_{state}")));
            replacements.insert(part, Part::Variable(Variable::new(first)));
            for state in dfa.ids() {
                let head = Variable::new(first + state.index());
                for (set, target) in dfa.labelled_edges(state) {
                    let body = vec![
                        Part::Terminal(self.terminals.intern(Terminal::Set(set))),
                        Part::Variable(Variable::new(first + target.index())),
                    ];
                    self.productions.push(Production { head, body });
                }
                self.productions
                    .extend(dfa.state(state).output.then(|| Production {
                        head,
                        body: Vec::new(),
                    }));
                TooBig::check(self.productions.len())?;
            }
        }
        for part in self
            .productions
            .iter_mut()
            .flat_map(|production| &mut production.body)
        {
            *part = replacements.get(part).copied().unwrap_or(*part);
        }
        Ok(self)
    }

    fn with_new_start(mut self) -> Self {
        let old = Part::Variable(Variable(0));
        if self
            .productions
            .iter()
            .all(|production| !production.body.contains(&old))
        {
            return self;
        }
        let head = self.add_variable(format!("{}′", self.names[0]));
        self.productions.push(Production {
            head,
            body: vec![old],
        });
        let order = [head]
            .into_iter()
            .chain((0..head.index()).map(Variable::new))
            .collect_vec();
        self.renumbered(&order)
    }

    /// The variable whose only body is `body`, which is made if `known` lacks it.
    fn stand_in(
        &mut self,
        known: &mut Map<Vec<Part>, Variable>,
        body: Vec<Part>,
        name: String,
    ) -> Part {
        Part::Variable(*known.entry(body).or_insert_with_key(|body| {
            let head = self.add_variable(name);
            self.productions.push(Production {
                head,
                body: body.clone(),
            });
            head
        }))
    }

    fn with_terminals_apart(mut self) -> Self {
        let mut known = Map::default();
        for number in 0..self.productions.len() {
            let length = self.productions[number].body.len();
            for place in (0..length).filter(|_| length > 1) {
                if let part @ Part::Terminal(id) = self.productions[number].body[place] {
                    self.productions[number].body[place] = self.stand_in(
                        &mut known,
                        vec![part],
                        format!("⟨{}⟩", self.terminals.name(id)),
                    );
                }
            }
        }
        self
    }

    fn with_short_bodies(mut self) -> Self {
        let mut known = Map::default();
        for number in 0..self.productions.len() {
            while let length @ 3.. = self.productions[number].body.len() {
                let (pair, name) = (
                    self.productions[number].body.split_off(length - 2),
                    format!("⟨{}⟩", known.len() + 1),
                );
                let joined = self.stand_in(&mut known, pair, name);
                self.productions[number].body.push(joined);
            }
        }
        self
    }

    fn without_epsilon_rules(mut self) -> Self {
        let nullable = self.nullable();
        let vanishes = |part: Part| {
            part.variable()
                .is_some_and(|variable| nullable[variable.index()])
        };
        for Production { head, body } in std::mem::take(&mut self.productions) {
            let shorter = if let [a, b] = body[..] {
                [vanishes(b).then_some(a), vanishes(a).then_some(b)]
            } else {
                [None; 2]
            };
            let bodies = [body]
                .into_iter()
                .filter(|body| !body.is_empty())
                .chain(shorter.into_iter().flatten().map(|part| vec![part]));
            self.productions
                .extend(bodies.map(|body| Production { head, body }));
        }
        self.productions.extend(nullable[0].then(|| Production {
            head: Variable(0),
            body: Vec::new(),
        }));
        self
    }

    /// Only the variables that stay reachable get their rules.
    fn without_unit_rules(mut self) -> Result<Self, TooBig> {
        let (bodies, mut productions, mut steps) = (self.bodies(), Vec::new(), 0);
        let (mut heads, mut wanted) = (vec![Variable(0)], Set::from_iter([Variable(0)]));
        while let Some(head) = heads.pop() {
            let (mut pending, mut seen, mut own) =
                (vec![head], Set::from_iter([head]), Set::default());
            while let Some(variable) = pending.pop() {
                for &body in &bodies[variable.index()] {
                    match *body {
                        [Part::Variable(next)] => pending.extend(seen.insert(next).then_some(next)),
                        _ if own.insert(body) => {
                            heads.extend(
                                body.iter()
                                    .filter_map(|part| part.variable())
                                    .filter(|&used| wanted.insert(used)),
                            );
                            productions.push(Production {
                                head,
                                body: body.to_vec(),
                            });
                        }
                        _ => {}
                    }
                    steps += 1;
                }
            }
            TooBig::check(productions.len().max(steps / 16))?;
        }
        self.productions = productions;
        Ok(self)
    }
}
