//! Replaces each `(?&name)` in a pattern by the syntax tree that it stands for.
//!
//! regex-syntax does not know that form. It parses a class of the same length in its place, and
//! that class is then found by its offset, so no text of the user's can be mistaken for it.

use std::ops::Range;
use std::rc::Rc;

use proc_macro2::{Ident, Span};
use regex_syntax::ast::{self, Ast, ClassSet, ClassSetItem, Flag, GroupKind};
use regex_syntax::hir::{Capture, Hir};

use crate::automata::{Domain, Language};
use crate::collections::{CollectVec, Map};
use crate::diagnostic::{Diagnostic, suggest};
use crate::look_around::Special;
use crate::pattern::extensions::{for_each_node, is_escaped};
use crate::pattern::{Case, MAX_NESTING, Pattern, Spacing};
use crate::syntax::lexer::{Dialect, LexerDefinition};

/// Subpatterns can double a pattern's length with each level.
const MAX_EXPANDED_LENGTH: usize = 1 << 20;

/// What `(?&name)` stands for.
pub enum Named {
    Pattern(Pattern),
    Language(Rc<Language>),
    /// Its words depend on an alphabet that it does not declare.
    Open,
    /// It has an error, which has been reported.
    Broken,
}

/// What the patterns of a library are for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Usage {
    Lexer(Dialect),
    /// `regex!` and its kin, whose groups count.
    Search,
}

/// The subpatterns of one macro, and the items that it includes.
pub struct Library {
    pub domain: Domain,
    pub usage: Usage,
    pub names: Map<String, Named>,
    /// Whether an included file could not be read.
    pub is_missing_names: bool,
}

/// The languages that groups of a pattern stand in for. The parser numbers the user's groups
/// upwards from 1, so these are numbered downwards from the greatest number.
#[derive(Clone, Default)]
pub struct Embedded(Vec<Rc<Language>>);

impl Embedded {
    /// The number of a new group that stands in for `language`.
    fn add(&mut self, language: &Rc<Language>) -> u32 {
        self.0.push(language.clone());
        u32::MAX - (self.0.len() - 1) as u32
    }

    pub fn language_of(&self, group: &Capture) -> Option<Rc<Language>> {
        self.0.get((u32::MAX - group.index) as usize).cloned()
    }
}

/// The error is `None` for a mistake that has been reported elsewhere.
pub type Expanded<T> = Result<T, Option<Diagnostic>>;

/// The place and the name of each `(?&name)` in `source`.
fn references(source: &str) -> Vec<(Range<usize>, &str)> {
    let reference = |(start, opening): (usize, &str)| {
        let rest = &source[start + opening.len()..];
        let name = &rest[..rest.find(|c: char| !c.is_alphanumeric() && c != '_')?];
        let is_whole =
            !is_escaped(source, start) && !name.is_empty() && rest[name.len()..].starts_with(')');
        is_whole.then_some((start..start + opening.len() + name.len() + 1, name))
    };
    source
        .match_indices("(?&")
        .filter_map(reference)
        .collect_vec()
}

/// Whether `pattern` has `(?&name)`.
pub(super) fn refers_to(pattern: &Pattern, name: &str) -> bool {
    references(&pattern.source)
        .iter()
        .any(|reference| reference.1 == name)
}

/// The text of `pattern` with a class in place of each reference.
fn with_classes(pattern: &Pattern) -> String {
    let mut text = pattern.source.clone();
    for (place, _) in references(&pattern.source) {
        text.replace_range(place.clone(), &format!("[{}]", "a".repeat(place.len() - 2)));
    }
    text
}

fn parse(pattern: &Pattern, spacing: Spacing) -> Result<Ast, Diagnostic> {
    pattern.parse_like(&with_classes(pattern), spacing)
}

/// The warning for a repetition like `a*+` that is not possessive, in a pattern that may have references.
pub fn possessive_warning(pattern: &Pattern) -> Option<Diagnostic> {
    pattern.possessive_warning(&with_classes(pattern))
}

/// Numbers the groups of `ast` from the left, those from subpatterns too.
fn number_groups(ast: &mut Ast) {
    let mut count = 0;
    for_each_node(ast, &mut |node| {
        let Ast::Group(group) = node else { return };
        if let GroupKind::CaptureIndex(index)
        | GroupKind::CaptureName {
            name: ast::CaptureName { index, .. },
            ..
        } = &mut group.kind
        {
            if Special::of(*index).is_none() {
                count += 1;
                *index = count;
            }
        }
    });
}

impl Library {
    /// That of a lexer before it has any names.
    pub fn new(definition: &LexerDefinition) -> Self {
        Self::empty(definition.domain(), Usage::Lexer(definition.dialect))
    }

    pub fn empty(domain: Domain, usage: Usage) -> Self {
        Self {
            domain,
            usage,
            names: Map::default(),
            is_missing_names: false,
        }
    }

    /// Adds `subpatterns`, each of which may name the ones before it. Each fault is added to `errors`.
    pub fn define(&mut self, subpatterns: &[(Ident, Pattern)], errors: &mut Vec<Diagnostic>) {
        for (name, pattern) in subpatterns {
            let expanded = self
                .expand(pattern, Case::Sensitive)
                .map_err(|error| errors.extend(error));
            let named = expanded.map_or(Named::Broken, |_| Named::Pattern(pattern.clone()));
            if self.names.insert(name.to_string(), named).is_some() {
                let cause = format!("the subpattern `{name}` is defined twice");
                errors.push(Diagnostic::error(name.span(), cause, "rename one of them"));
            }
        }
    }

    fn translate(&self, pattern: &Pattern, ast: &Ast, case: Case) -> Result<Hir, Diagnostic> {
        match self.usage {
            Usage::Lexer(_) => pattern.translate(ast, self.domain, case),
            Usage::Search => pattern.translate_with_groups(ast, self.domain),
        }
    }

    /// The tree of `pattern` with all its subpatterns.
    pub fn expand(&self, pattern: &Pattern, case: Case) -> Expanded<(Hir, Embedded)> {
        let mut expander = Expander {
            library: self,
            outermost: pattern,
            embedded: Embedded::default(),
            length: 0,
            unicode_classes: 0,
        };
        let mut ast = expander.tree(pattern, Spacing::Significant, 0)?;
        if expander.length > pattern.source.len() && expander.embedded.0.is_empty() {
            number_groups(&mut ast);
        }
        let hir = self
            .translate(pattern, &ast, case)
            .map_err(|error| self.blame(pattern, case).unwrap_or(error))?;
        Ok((hir, expander.embedded))
    }

    /// The error of `pattern` itself, or else of a subpattern, whose text the message can then
    /// show.
    fn blame(&self, pattern: &Pattern, case: Case) -> Option<Diagnostic> {
        let own_error = |pattern: &Pattern| {
            parse(pattern, Spacing::Significant)
                .and_then(|ast| self.translate(pattern, &ast, case))
                .err()
        };
        let inner_error = |(_, name): (_, &str)| match self.names.get(name)? {
            Named::Pattern(inner) => own_error(&Pattern {
                span: pattern.span,
                ..inner.clone()
            }),
            _ => None,
        };
        own_error(pattern).or_else(|| {
            references(&pattern.source)
                .into_iter()
                .find_map(inner_error)
        })
    }
}

/// The state of one expansion.
struct Expander<'a> {
    library: &'a Library,
    outermost: &'a Pattern,
    embedded: Embedded,
    /// The bytes of all the patterns that have been put in so far.
    length: usize,
    /// The large Unicode classes in those patterns.
    unicode_classes: usize,
}

/// A pattern whose tree is being walked, and its references.
struct Host<'a> {
    pattern: &'a Pattern,
    references: Vec<(Range<usize>, &'a str)>,
}

impl<'a> Host<'a> {
    /// The reference that the class at `span` stands for, if it stands for one.
    fn reference_at(&self, span: &ast::Span) -> Option<(Range<usize>, &'a str)> {
        let found = self
            .references
            .binary_search_by_key(&span.start.offset, |reference| reference.0.start)
            .ok()?;
        Some(self.references[found].clone())
    }
}

fn too_much(span: Span, limit: String) -> Option<Diagnostic> {
    let cause = format!("with its subpatterns, the pattern passes the limit of {limit}");
    Some(Diagnostic::error(
        span,
        cause,
        "repeat a subpattern with a count, like `(?&name){2}`",
    ))
}

fn spacing_after(flags: &ast::Flags, before: Spacing) -> Spacing {
    flags
        .flag_state(Flag::IgnoreWhitespace)
        .map_or(before, |ignores| {
            if ignores {
                Spacing::Ignored
            } else {
                Spacing::Significant
            }
        })
}

impl<'a> Expander<'a> {
    /// The tree of `pattern` with its references replaced, for a place `depth` levels down.
    fn tree(&mut self, pattern: &Pattern, mut spacing: Spacing, depth: u32) -> Expanded<Ast> {
        let pattern = &Pattern {
            span: self.outermost.span,
            ..pattern.clone()
        };
        self.length += pattern.source.len();
        if depth > 0 && self.length > MAX_EXPANDED_LENGTH {
            return Err(too_much(
                pattern.span,
                format!("{MAX_EXPANDED_LENGTH} bytes"),
            ));
        }
        self.unicode_classes += pattern.unicode_classes();
        pattern.check_unicode_classes(self.unicode_classes)?;
        let (mut ast, references) = (parse(pattern, spacing)?, references(&pattern.source));
        if depth > 0 || !references.is_empty() {
            self.replace(
                &mut ast,
                &Host {
                    pattern,
                    references,
                },
                &mut spacing,
                depth,
            )?;
        }
        Ok(ast)
    }

    fn deeper(&self, depth: u32) -> Expanded<u32> {
        if depth < MAX_NESTING {
            Ok(depth + 1)
        } else {
            Err(too_much(
                self.outermost.span,
                format!("{MAX_NESTING} levels of nesting"),
            ))
        }
    }

    /// `spacing` follows the flag `x`, which reaches into subpatterns as all flags do.
    fn replace(
        &mut self,
        ast: &mut Ast,
        host: &Host<'_>,
        spacing: &mut Spacing,
        depth: u32,
    ) -> Expanded<()> {
        let parts = match ast {
            Ast::Flags(set) => {
                *spacing = spacing_after(&set.flags, *spacing);
                return Ok(());
            }
            Ast::Group(group) => {
                let mut inner = group
                    .flags()
                    .map_or(*spacing, |flags| spacing_after(flags, *spacing));
                return self.replace(&mut group.ast, host, &mut inner, self.deeper(depth)?);
            }
            Ast::ClassBracketed(class) => {
                let Some(reference) = host.reference_at(&class.span) else {
                    return self.replace_in_class(
                        &mut class.kind,
                        host,
                        *spacing,
                        self.deeper(depth)?,
                    );
                };
                *ast = self.group_for(
                    self.look_up(host, reference)?,
                    class.span,
                    *spacing,
                    self.deeper(depth)?,
                )?;
                return Ok(());
            }
            Ast::Repetition(repetition) => std::slice::from_mut(&mut *repetition.ast),
            Ast::Alternation(alternation) => &mut alternation.asts,
            Ast::Concat(concat) => &mut concat.asts,
            _ => return Ok(()),
        };
        parts
            .iter_mut()
            .try_for_each(|part| self.replace(part, host, spacing, self.deeper(depth)?))
    }

    fn replace_in_class(
        &mut self,
        set: &mut ClassSet,
        host: &Host<'_>,
        spacing: Spacing,
        depth: u32,
    ) -> Expanded<()> {
        let items = match set {
            ClassSet::Item(ClassSetItem::Union(union)) => &mut union.items,
            ClassSet::Item(item) => std::slice::from_mut(item),
            ClassSet::BinaryOp(operation) => {
                self.replace_in_class(&mut operation.lhs, host, spacing, self.deeper(depth)?)?;
                return self.replace_in_class(
                    &mut operation.rhs,
                    host,
                    spacing,
                    self.deeper(depth)?,
                );
            }
        };
        for item in items {
            let ClassSetItem::Bracketed(class) = item else {
                continue;
            };
            match host.reference_at(&class.span) {
                Some(reference) => {
                    **class = self.class_for(host, reference, spacing, self.deeper(depth)?)?
                }
                None => {
                    self.replace_in_class(&mut class.kind, host, spacing, self.deeper(depth)?)?
                }
            }
        }
        Ok(())
    }

    fn look_up(&self, host: &Host<'_>, (place, name): (Range<usize>, &str)) -> Expanded<&'a Named> {
        let library = self.library;
        let (cause, fix) = match library.names.get(name) {
            Some(Named::Language(_) | Named::Open) if library.usage == Usage::Search => (
                format!("`{name}` is an automaton, which has no groups and prefers no match"),
                "define it as one pattern, without operators or an alphabet".into(),
            ),
            Some(Named::Language(language)) if language.domain() != library.domain => (
                format!("`{name}` and the lexer must both be over characters, or both over bytes"),
                "a lexer with `utf8 = false` takes languages written with byte strings".into(),
            ),
            Some(Named::Open) => (
                format!("`{name}` has no alphabet of its own, and its words depend on one"),
                r#"give its definition one, like `#[dfa(alphabet = "[ab]")]`"#.into(),
            ),
            Some(named) => return Ok(named),
            None if library.is_missing_names => return Err(None),
            None => {
                let define = match library.usage {
                    Usage::Lexer(dialect) => format!(
                        "define it first, with `#[{}(subpattern {name} = \"..\")]`",
                        dialect.attribute()
                    ),
                    Usage::Search => {
                        format!("define it first, with the option `subpattern {name} = \"..\"`")
                    }
                };
                (
                    format!("there is no subpattern `{name}`"),
                    suggest(name, library.names.keys(), define),
                )
            }
        };
        Err(Some(host.pattern.error_at(place, &cause, &fix)))
    }

    /// The group that a reference to `named` becomes.
    fn group_for(
        &mut self,
        named: &Named,
        span: ast::Span,
        spacing: Spacing,
        depth: u32,
    ) -> Expanded<Ast> {
        let (kind, inner) = match named {
            Named::Open | Named::Broken => return Err(None),
            // A subpattern keeps its own Unicode mode.
            Named::Pattern(pattern) => {
                let negation =
                    (pattern.written_as == Domain::Bytes).then_some(ast::FlagsItemKind::Negation);
                let kinds = negation
                    .into_iter()
                    .chain([ast::FlagsItemKind::Flag(Flag::Unicode)]);
                let items = kinds
                    .map(|kind| ast::FlagsItem { span, kind })
                    .collect_vec();
                (
                    GroupKind::NonCapturing(ast::Flags { span, items }),
                    self.tree(pattern, spacing, depth)?,
                )
            }
            // The stand-in has the language's least length, which gives the right priority. It has
            // no greatest length, so that regex-syntax does not simplify a repetition around it.
            Named::Language(language) => {
                let shortest = language.witness().map_or(1, |word| word.symbols.len());
                let stand_in = Pattern {
                    source: format!("[ab]{{{shortest},}}"),
                    ..self.outermost.clone()
                };
                (
                    GroupKind::CaptureIndex(self.embedded.add(language)),
                    stand_in.to_ast(Spacing::Significant)?,
                )
            }
        };
        Ok(Ast::group(ast::Group {
            span,
            kind,
            ast: Box::new(inner),
        }))
    }

    /// The class that a reference between brackets becomes: the subpattern, read as the inside of a
    /// class.
    fn class_for(
        &mut self,
        host: &Host<'_>,
        reference: (Range<usize>, &str),
        spacing: Spacing,
        depth: u32,
    ) -> Expanded<ast::ClassBracketed> {
        let is_member = |ast: &Ast| {
            matches!(
                ast,
                Ast::Literal(_) | Ast::ClassBracketed(_) | Ast::ClassPerl(_) | Ast::ClassUnicode(_)
            )
        };
        let lists_members = |ast: &Ast| {
            matches!(ast, Ast::Concat(concat) if concat.asts.iter().all(is_member))
                || is_member(ast)
        };
        // logos pastes a group as text, whose parentheses and flags then become members.
        let is_pasted = self.library.usage == Usage::Lexer(Dialect::Logos);
        match self.look_up(host, reference.clone())? {
            Named::Open | Named::Broken => return Err(None),
            Named::Pattern(pattern)
                if is_pasted || parse(pattern, spacing).is_ok_and(|ast| lists_members(&ast)) =>
            {
                let members = if is_pasted {
                    pattern.as_group()
                } else {
                    pattern.source.clone()
                };
                let bracketed = Pattern {
                    source: format!("[{members}]"),
                    ..pattern.clone()
                };
                if let Ast::ClassBracketed(class) = &self.tree(&bracketed, spacing, depth)? {
                    return Ok(ast::ClassBracketed::clone(class));
                }
            }
            Named::Pattern(_) | Named::Language(_) => {}
        }
        let (place, name) = reference;
        let cause = format!("`{name}` is not a class, so it cannot stand between brackets");
        Err(Some(host.pattern.error_at(
            place,
            &cause,
            &format!("join the two with `|`, like `(?:[ab]|(?&{name}))`"),
        )))
    }
}
