//! Finds the macro calls and the lexers in a file of Rust, by its tokens alone.

use std::path::{Path, PathBuf};

use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::{format_ident, quote};

use super::Lexer;
use crate::automata::Domain;
use crate::check::Evaluation;
use crate::diagnostic::{Diagnostic, Place, list, suggest};
use crate::formats;
use crate::pattern::Pattern;
use crate::syntax::context_free::claims_any;
use crate::syntax::lexer::Dialect;
use crate::syntax::regex::RegexCall;
use crate::syntax::{Body, Expression, Item, Role, Spec, parse_text};

/// What a name in a Rust file stands for.
#[doc(hidden)]
pub enum RustItem {
    /// The items of one macro call, and the name of the one that is meant.
    Spec(Box<Evaluation>, String),
    /// An enum of tokens.
    Lexer(Box<Lexer>),
}

/// The arguments of a macro that searches.
#[doc(hidden)]
#[derive(Clone)]
pub enum SearchCall {
    /// Those of `regex!`.
    Regex(TokenStream),
    /// Those of `regex_set!`, and the file that they stand in.
    Set(TokenStream, PathBuf),
}

enum Call {
    Spec(Spec),
    Search(SearchCall),
    Lexer(TokenStream, Dialect),
}

/// The calls in a file of Rust.
#[doc(hidden)]
pub struct RustFile {
    path: PathBuf,
    calls: Vec<Call>,
    /// Each name, and the number of the call that defines it.
    names: Vec<(Ident, usize)>,
    /// The names that are not picked by default: those of sets, and of a `let` in a spec.
    helpers: Vec<Ident>,
}

fn is_word(token: &TokenTree, words: &[&str]) -> bool {
    matches!(token, TokenTree::Ident(name) if words.iter().any(|word| name == word))
}

fn is_sign(token: &TokenTree, sign: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == sign)
}

fn has_braces(token: &TokenTree) -> bool {
    matches!(token, TokenTree::Group(group) if group.delimiter() == Delimiter::Brace)
}

/// The tokens of the item or the statement that `before` ends in.
fn statement(before: &[TokenTree]) -> &[TokenTree] {
    before
        .rsplit(|token| is_sign(token, ';') || has_braces(token))
        .next()
        .unwrap_or(before)
}

/// The name that the value after `before` is bound to. Without one, it is called after its line.
fn binding(before: &[TokenTree], span: Span) -> Ident {
    let tokens = statement(before);
    let mut words = tokens
        .iter()
        .skip_while(|token| !is_word(token, &["let", "static", "const"]))
        .skip(1);
    match words.find(|token| !is_word(token, &["mut"])) {
        Some(TokenTree::Ident(name)) => name.clone(),
        _ => format_ident!("line{}", span.start().line, span = span),
    }
}

/// The derive that `attributes` have, if it is one of a lexer.
fn dialect(attributes: &[TokenTree]) -> Option<Dialect> {
    attributes.iter().find_map(|token| {
        let text = token.to_string();
        let mut words = text
            .split(|next: char| !next.is_alphanumeric() && next != '_')
            .filter(|word| !word.is_empty());
        words
            .next()
            .filter(|&first| first == "derive" || first == "cfg_attr")?;
        words
            .find_map(|word| {
                [("Lex", Dialect::Lex), ("Logos", Dialect::Logos)]
                    .into_iter()
                    .find(|known| known.0 == word)
            })
            .map(|known| known.1)
    })
}

/// A spec whose one item, `name`, has the words that the pattern of a `regex!` matches as a whole.
fn spec_of_regex(name: &Ident, arguments: TokenStream) -> Spec {
    let mut spec = Spec::parse(quote!(#[dfa(allow(words, empty))] pub #name = "";), None);
    match (syn::parse2::<RegexCall>(arguments), &mut spec.items[..]) {
        (
            Ok(RegexCall {
                domain,
                mut pattern,
                ..
            }),
            [(_, Item::Definition(_, _, body))],
        ) => {
            if domain == Domain::Bytes && pattern.to_hir(Domain::Chars, Default::default()).is_err()
            {
                pattern = Pattern {
                    source: pattern.as_group(),
                    written_as: domain,
                    ..pattern
                };
            }
            **body = Body::Expression(Expression::Pattern(pattern));
        }
        (call, _) => spec.errors.extend(call.err().map(Into::into)),
    }
    spec
}

impl RustFile {
    /// Reads the file at `path`.
    pub fn read(path: &Path) -> Result<Self, Diagnostic> {
        let text = formats::read(path).map_err(|(place, cause, _)| {
            Diagnostic::error(Span::call_site(), cause, "name a file of Rust").in_file(place)
        })?;
        let mut this = Self {
            path: path.into(),
            calls: Vec::new(),
            names: Vec::new(),
            helpers: Vec::new(),
        };
        let mut pending = vec![parse_text(&text).map_err(|error| this.locate(error))?];
        while let Some(stream) = pending.pop() {
            let tokens: Vec<_> = stream.into_iter().collect();
            for (place, token) in tokens.iter().enumerate() {
                match (&tokens[..place], token) {
                    ([.., rules, bang, _], TokenTree::Group(_))
                        if is_word(rules, &["macro_rules"]) && is_sign(bang, '!') => {}
                    ([before @ .., name, bang], TokenTree::Group(group))
                        if is_sign(bang, '!')
                            && is_word(name, &["dfa", "regex_dfa", "grammar", "pda"]) =>
                    {
                        let spec = Spec::parse(group.stream(), Some(claims_any));
                        this.add_spec(spec, &binding(before, name.span()));
                    }
                    ([before @ .., name, bang], TokenTree::Group(group))
                        if is_sign(bang, '!') && is_word(name, &["regex", "regex_set"]) =>
                    {
                        let bound = binding(before, name.span());
                        let call = if is_word(name, &["regex"]) {
                            SearchCall::Regex(group.stream())
                        } else {
                            this.helpers.push(bound.clone());
                            SearchCall::Set(group.stream(), path.into())
                        };
                        this.names.push((bound, this.calls.len()));
                        this.calls.push(Call::Search(call));
                    }
                    (_, TokenTree::Group(group)) => pending.push(group.stream()),
                    (before, _) if is_word(token, &["enum"]) => {
                        this.add_enum(statement(before), &tokens[place..])
                    }
                    _ => {}
                }
            }
        }
        this.names.sort_by_key(|name| name.0.span().start().line);
        Ok(this)
    }

    fn add_spec(&mut self, mut spec: Spec, bound: &Ident) {
        for (_, item) in &mut spec.items {
            if let Item::Definition(role, name, _) = item {
                if matches!(role, Role::Value) {
                    name.clone_from(bound);
                }
                self.helpers
                    .extend(matches!(role, Role::Let).then(|| name.clone()));
                let entry = (name.clone(), self.calls.len());
                self.names
                    .extend((!self.names.contains(&entry)).then_some(entry));
            }
        }
        self.calls.push(Call::Spec(spec));
    }

    /// Adds the enum that `rest` starts with, if the tokens in front of it derive a lexer.
    fn add_enum(&mut self, mut front: &[TokenTree], rest: &[TokenTree]) {
        // An inner attribute belongs to the module.
        while matches!(front, [_, bang, _, ..] if is_sign(bang, '!')) {
            front = &front[3..];
        }
        if let (Some(dialect), Some(TokenTree::Ident(name)), Some(end)) = (
            dialect(front),
            rest.get(1),
            rest.iter().position(has_braces),
        ) {
            self.names.push((name.clone(), self.calls.len()));
            self.calls.push(Call::Lexer(
                front.iter().chain(&rest[..=end]).cloned().collect(),
                dialect,
            ));
        }
    }

    /// Says of a diagnostic that has no place yet that it is in this file.
    pub fn locate(&self, diagnostic: Diagnostic) -> Diagnostic {
        let start = diagnostic.span.start();
        let place = Place {
            file: self.path.clone(),
            position: Some((start.line, start.column + 1)),
        };
        if diagnostic.place.is_some() {
            diagnostic
        } else {
            diagnostic.in_file(place)
        }
    }

    /// The item that has this `name` or stands in the line of this number, or else the only one.
    pub fn pick(&self, name: Option<&str>) -> Result<RustItem, Vec<Diagnostic>> {
        let (name, call) = self.find(name)?;
        self.item(name, call)
    }

    /// That item, if it is a `regex!` or a `regex_set!`.
    pub fn pick_search(&self, name: Option<&str>) -> Result<Option<&SearchCall>, Vec<Diagnostic>> {
        Ok(match self.find(name)?.1 {
            Call::Search(call) => Some(call),
            _ => None,
        })
    }

    fn find(&self, name: Option<&str>) -> Result<(&Ident, &Call), Vec<Diagnostic>> {
        let (file, line) = (self.path.display(), |own: &Ident| own.span().start().line);
        let is_meant = |own: &Ident| {
            name.map_or(
                self.names.len() == 1 || !self.helpers.contains(own),
                |name| own == name || name.parse() == Ok(line(own)),
            )
        };
        let (all, meant): (Vec<_>, Vec<_>) = (
            self.names.iter().map(|entry| entry.0.to_string()).collect(),
            self.names
                .iter()
                .filter(|entry| is_meant(&entry.0))
                .collect(),
        );
        let (cause, fix) = match (&meant[..], name) {
            ([(name, call)], _) => return Ok((name, &self.calls[*call])),
            _ if all.is_empty() => (format!("{file} defines no automaton"), "name a file with `#[derive(Lex)]`, `dfa!`, `regex_dfa!`, `regex!`, `grammar!` or `pda!`".into()),
            ([], Some(name)) => (format!("{file} has no item `{name}`"), suggest(name, &all, format!("pick one of {}", all.join(", ")))),
            ([first, ..], Some(name)) => (format!("{file} has `{name}` in the lines {}", list(meant.iter().map(|entry| line(&entry.0)))), format!("pick one, like `{file}:{}`", line(&first.0))),
            (_, None) => (format!("{file} has several items: {}", all.join(", ")), format!("pick one, like `{file}:{}`", all[all.len() - 1])),
        };
        Err(vec![Diagnostic::error(Span::call_site(), cause, fix)])
    }

    fn item(&self, name: &Ident, call: &Call) -> Result<RustItem, Vec<Diagnostic>> {
        let evaluated = |spec| {
            let evaluation = Evaluation::in_source_file(spec, &self.path);
            Ok(RustItem::Spec(evaluation.into(), name.to_string()))
        };
        match call {
            Call::Spec(spec) => evaluated(spec.clone()),
            Call::Search(SearchCall::Regex(arguments)) => {
                evaluated(spec_of_regex(name, arguments.clone()))
            }
            Call::Search(SearchCall::Set(..)) => {
                let cause = format!("`{name}` is a set of patterns, and no automaton");
                let error = Diagnostic::error(
                    name.span(),
                    cause,
                    "use `explain`, which shows its strategy",
                );
                Err(vec![self.locate(error)])
            }
            Call::Lexer(tokens, dialect) => Lexer::new(tokens.clone(), *dialect, &self.path)
                .map(|lexer| RustItem::Lexer(lexer.into()))
                .map_err(|errors| errors.into_iter().map(|error| self.locate(error)).collect()),
        }
    }
}
