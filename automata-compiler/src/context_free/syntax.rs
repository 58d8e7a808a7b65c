//! The bodies of `grammar!` and `pda!` items: tokens → a [`Grammar`] or a [`Pda`].

use std::rc::Rc;

use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use syn::parse::{Parse, ParseStream, Parser};
use syn::punctuated::Punctuated;
use syn::{Token, bracketed, parenthesized, token};

use super::item::{Placed, Source};
use super::{Grammar, Move, Part, Pda, Production, Terminal, TerminalId, Terminals, Variable};
use crate::automata::{Domain, Language, SymbolSet};
use crate::collections::Map;
use crate::diagnostic::{Checked, Diagnostic, suggest, syntax_error};
use crate::drawing::Reading;
use crate::spec::{Definition, Label, LabelKind, StateName, States, Table, Value};

/// Whether a body has a row or a `start` or `accept` line first.
pub(super) fn is_table(body: &TokenStream) -> bool {
    !matches!(body.clone().into_iter().nth(1), Some(TokenTree::Punct(punct)) if punct.as_char() != ';')
        && !body.is_empty()
}

/// For each row with an arm, whether that starts with a parenthesis.
fn arm_shapes(body: &TokenStream) -> impl Iterator<Item = bool> {
    body.clone().into_iter().filter_map(|token| match token {
        TokenTree::Group(row) if row.delimiter() == Delimiter::Brace => row
            .stream()
            .into_iter()
            .next()
            .map(|first| matches!(first, TokenTree::Group(group) if group.delimiter() == Delimiter::Parenthesis)),
        _ => None,
    })
}

pub(super) fn has_finite_arm(body: &TokenStream) -> bool {
    arm_shapes(body).next() == Some(false)
}

/// Whether a body in braces is a grammar or a pushdown automaton by its looks.
pub fn claims_any(body: &TokenStream) -> bool {
    !body.is_empty() && !is_table(body) || arm_shapes(body).next() == Some(true)
}

/// A label, or the name of a rule or of an earlier item.
#[derive(Clone)]
enum Atom {
    Label(Label),
    Name(Ident),
}

impl Parse for Atom {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let is_epsilon =
            input.cursor().ident().is_some_and(|(name, _)| matches!(name.to_string().as_str(), "ε" | "ϵ" | "λ"));
        if input.peek(syn::Ident) && !is_epsilon && !input.peek2(token::Paren) {
            input.parse().map(Self::Name)
        } else {
            input.parse().map(Self::Label)
        }
    }
}

/// `S => 'a' S | "";`
struct Rule {
    head: Ident,
    bodies: Vec<Vec<Atom>>,
}

impl Parse for Rule {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let (head, mut bodies, mut body) = (input.parse()?, Vec::new(), Vec::new());
        if input.parse::<Option<Token![=>]>>()?.is_none() {
            return syntax_error(
                input.span(),
                "expected `=>` after the rule's name",
                r#"write a rule like `S => 'a' S | "";`"#,
            );
        }
        while !input.is_empty() && !input.peek(Token![;]) {
            if input.peek2(Token![=>]) {
                return syntax_error(
                    input.span(),
                    format!("the rule for `{head}` does not end before this"),
                    "put `;` after it",
                );
            }
            match input.parse::<Option<Token![|]>>()? {
                Some(_) => bodies.push(std::mem::take(&mut body)),
                None => body.push(input.parse()?),
            }
        }
        bodies.push(body);
        Ok(Self { head, bodies })
    }
}

/// `('a' | 'b', [A]) => (q, [B, A])`, perhaps with more pairs after `|` on either side.
struct Arm {
    span: Span,
    conditions: Vec<(Vec<Atom>, Vec<StateName>)>,
    results: Vec<(StateName, Vec<StateName>)>,
}

fn pairs<T>(
    input: ParseStream<'_>,
    first: fn(ParseStream<'_>) -> syn::Result<T>,
) -> syn::Result<Vec<(T, Vec<StateName>)>> {
    let mut pairs = Vec::new();
    while pairs.is_empty() || input.parse::<Option<Token![|]>>()?.is_some() {
        if !input.peek(token::Paren) {
            return syntax_error(
                input.span(),
                "expected a pair in parentheses",
                "write a move like `('a', [A]) => (q, [B, A])`",
            );
        }
        let (pair, symbols);
        parenthesized!(pair in input);
        let (first, _) = (first(&pair)?, pair.parse::<Token![,]>()?);
        bracketed!(symbols in pair);
        pairs.push((first, symbols.parse_terminated(StateName::parse, Token![,])?.into_iter().collect()));
    }
    Ok(pairs)
}

impl Parse for Arm {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let span = input.span();
        let conditions = pairs(input, |input| {
            Ok(Punctuated::<Atom, Token![|]>::parse_separated_nonempty(input)?.into_iter().collect())
        })?;
        input.parse::<Token![=>]>()?;
        Ok(Self { span, conditions, results: pairs(input, StateName::parse)? })
    }
}

/// Turns atoms into terminals.
struct Reader<'a> {
    definition: &'a Definition,
    earlier: &'a [(Definition, Value)],
    alphabet: SymbolSet,
    terminals: Terminals,
    /// Holds `None` for a mistake that has been reported elsewhere.
    errors: Vec<Option<Diagnostic>>,
    unknown: Vec<Ident>,
}

impl<'a> Reader<'a> {
    fn new<'b>(
        definition: &'a Definition,
        earlier: &'a [(Definition, Value)],
        mut atoms: impl Iterator<Item = &'b Atom>,
    ) -> Checked<Self> {
        let alphabet = definition.options.alphabet.as_ref();
        let is_bytes = alphabet.is_some_and(|alphabet| alphabet.written_as == Domain::Bytes)
            || atoms.any(|atom| match atom {
                Atom::Label(label) => label.is_bytes(),
                Atom::Name(name) => find(earlier, name)
                    .and_then(Value::regular)
                    .is_some_and(|item| item.language.domain() == Domain::Bytes),
            });
        let domain = if is_bytes { Domain::Bytes } else { Domain::Chars };
        let alphabet = alphabet.map_or(Ok(domain.all()), |alphabet| alphabet.to_class(domain, "the alphabet"))?;
        Ok(Self {
            definition,
            earlier,
            alphabet,
            terminals: Terminals::new(domain),
            errors: Vec::new(),
            unknown: Vec::new(),
        })
    }

    /// What `_` reads beside `atoms`.
    fn others<'b>(&self, atoms: impl Iterator<Item = &'b Atom>) -> SymbolSet {
        let labels = atoms.filter_map(|atom| if let Atom::Label(label) = atom { Some(label) } else { None });
        let named = labels.filter_map(|label| {
            if let Ok(Some(Reading::OneOf(set))) = label.reading(self.terminals.domain, &self.alphabet) {
                Some(set)
            } else {
                None
            }
        });
        self.alphabet.difference(&SymbolSet::union(&named.collect::<Vec<_>>()))
    }

    fn read(&mut self, atom: &Atom, others: &SymbolSet, rules: &[String]) -> Vec<TerminalId> {
        let read = match atom {
            Atom::Label(label) => self.label(label, others).map_err(Some),
            Atom::Name(name) => self.named(name, rules).map(|terminal| vec![self.terminals.intern(terminal)]),
        };
        read.map_err(|error| self.errors.push(error)).unwrap_or_default()
    }

    fn label(&mut self, label: &Label, others: &SymbolSet) -> Checked<Vec<TerminalId>> {
        let (domain, limits) = (self.terminals.domain, self.definition.options.limits.unwrap_or_default());
        let terminal = match label.reading(domain, &self.alphabet)? {
            None => Terminal::Set(others.clone()),
            Some(Reading::OneOf(set)) => Terminal::Set(set),
            Some(Reading::Word(word)) => return Ok(self.terminals.spell(&word)),
            Some(Reading::Pattern(hir)) => {
                let language = Language::from_pattern(&hir, domain, &self.alphabet, limits)
                    .map_err(|limit| Diagnostic::too_big(label.span, limit, "dfa"))?;
                let source = if let LabelKind::Pattern(pattern) = &label.kind { &pattern.source } else { "" };
                Terminal::Language(Rc::new(language), format!("regex({source:?})"))
            }
        };
        Ok(vec![self.terminals.intern(terminal)])
    }

    fn named(&mut self, name: &Ident, rules: &[String]) -> Result<Terminal, Option<Diagnostic>> {
        let error = |cause: String, fix: String| Err(Some(Diagnostic::error(name.span(), cause, fix)));
        match find(self.earlier, name) {
            Some(Value::Regular(item)) if item.language.domain() != self.terminals.domain => error(
                format!("`{name}` is over characters, and this item over bytes"),
                "write its patterns as byte strings".into(),
            ),
            Some(Value::Regular(item)) => Ok(Terminal::Language(item.language.clone(), name.to_string())),
            Some(Value::Foreign(_)) => {
                error(format!("`{name}` is not a regular language"), "copy its rules into this item".into())
            }
            None if !self.unknown.contains(name) => {
                self.unknown.push(name.clone());
                let known = rules.iter().cloned().chain(self.earlier.iter().map(|(item, _)| item.name.to_string()));
                let define = if rules.is_empty() {
                    format!("`let {name} = \"..\";` before this item")
                } else {
                    format!("`{name} => ..;`")
                };
                error(format!("`{name}` is not defined"), suggest(&name.to_string(), known, format!("add {define}")))
            }
            Some(Value::Broken) | None => Err(None),
        }
    }

    fn finish(self) -> Result<Terminals, Vec<Diagnostic>> {
        if self.errors.is_empty() { Ok(self.terminals) } else { Err(self.errors.into_iter().flatten().collect()) }
    }
}

fn find<'a>(earlier: &'a [(Definition, Value)], name: &Ident) -> Option<&'a Value> {
    earlier.iter().rev().find(|(item, _)| item.name == *name).map(|(_, value)| value)
}

fn alone(error: impl Into<Diagnostic>) -> Vec<Diagnostic> {
    vec![error.into()]
}

/// Reads the `body` of `definition`, which may name the `earlier` items.
pub(super) fn read(
    definition: &Definition,
    body: &TokenStream,
    earlier: &[(Definition, Value)],
) -> Result<Placed, Vec<Diagnostic>> {
    if is_table(body) { pda(definition, body, earlier) } else { grammar(definition, body, earlier) }
}

fn grammar(
    definition: &Definition,
    body: &TokenStream,
    earlier: &[(Definition, Value)],
) -> Result<Placed, Vec<Diagnostic>> {
    let rules = Punctuated::<Rule, Token![;]>::parse_terminated.parse2(body.clone()).map_err(alone)?;
    let (mut names, mut spans, mut numbers) = (Vec::new(), Vec::new(), Map::new());
    for Rule { head, .. } in &rules {
        numbers.get_or(head.to_string(), |name| {
            names.push(name.clone());
            spans.push(head.span());
            Variable::new(names.len() - 1)
        });
    }
    if names.is_empty() {
        let name = &definition.name;
        return Err(alone(Diagnostic::error(
            name.span(),
            format!("`{name}` has no rule"),
            r#"add one like `S => 'a' S | "";`"#,
        )));
    }
    let variable =
        |atom: &Atom| if let Atom::Name(name) = atom { numbers.get(&name.to_string()).copied() } else { None };
    let atoms = rules.iter().flat_map(|rule| rule.bodies.iter().flatten()).filter(|atom| variable(atom).is_none());
    let (mut reader, mut productions) = (Reader::new(definition, earlier, atoms).map_err(alone)?, Vec::new());
    for Rule { head, bodies } in &rules {
        let others = reader.others(bodies.iter().flatten());
        let mut parts = |atom: &Atom| match variable(atom) {
            Some(variable) => vec![Part::Variable(variable)],
            None => reader.read(atom, &others, &names).into_iter().map(Part::Terminal).collect(),
        };
        productions.extend(bodies.iter().map(|body| Production {
            head: numbers[&head.to_string()],
            body: body.iter().flat_map(&mut parts).collect(),
        }));
    }
    Ok(Placed {
        source: Source::Grammar(Grammar { terminals: reader.finish()?, names, productions }),
        spans,
        warnings: Vec::new(),
    })
}

fn pda(
    definition: &Definition,
    body: &TokenStream,
    earlier: &[(Definition, Value)],
) -> Result<Placed, Vec<Diagnostic>> {
    let table: Table<Arm> = syn::parse2(body.clone()).map_err(alone)?;
    let arms = || table.rows.iter().flat_map(|row| &row.arms);
    let states = States::new(&definition.name, &table, arms().flat_map(|arm| &arm.results).map(|result| &result.0))?;
    let mut reader =
        Reader::new(definition, earlier, arms().flat_map(|arm| &arm.conditions).flat_map(|condition| &condition.0))
            .map_err(alone)?;
    let [starts, accepting] =
        [&table.starts, &table.accepting].map(|names| names.iter().map(|name| states.id(name)).collect());
    let names = states.declared.iter().map(|state| state.text.clone()).collect();
    let mut pda = Pda {
        terminals: reader.terminals.clone(),
        states: names,
        symbols: Vec::new(),
        starts,
        accepting,
        moves: Vec::new(),
    };
    let mut spans = Vec::new();
    for row in &table.rows {
        let others = reader.others(row.arms.iter().flat_map(|arm| &arm.conditions).flat_map(|condition| &condition.0));
        for (arm, (atoms, popped)) in
            row.arms.iter().flat_map(|arm| arm.conditions.iter().map(move |condition| (arm, condition)))
        {
            for reads in atoms.iter().map(|atom| reader.read(atom, &others, &[])) {
                for (target, pushed) in &arm.results {
                    let [pops, pushes] =
                        [popped, pushed].map(|names| names.iter().map(|name| pda.symbol(name.text.clone())).collect());
                    pda.moves.push(Move {
                        from: states.id(&row.state),
                        reads: reads.clone(),
                        pops,
                        to: states.id(target),
                        pushes,
                    });
                    spans.push(arm.span);
                }
            }
        }
    }
    pda.terminals = reader.finish()?;
    let arcs: Vec<_> = pda.moves.iter().map(|step| (step.from.index(), step.to.index())).collect();
    let reached =
        crate::automata::flood(pda.states.len(), &arcs, pda.starts.iter().map(|state| state.index()).collect());
    let unreachable = reached
        .iter()
        .position(|reached| !reached)
        .map(|state| states.unreachable_warning(crate::automata::StateId::new(state)));
    Ok(Placed { source: Source::Pda(pda), spans, warnings: unreachable.into_iter().collect() })
}
