//! The symbols that a pattern or a drawing names. Those that the item's alphabet lacks are in no
//! word, so they are most likely a mistake.

use proc_macro2::Span;
use regex_syntax::ast::{self, Ast, ClassSetItem, Flag};
use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange, Hir, HirKind};

use super::{Compiled, Origin};
use crate::automata::{Domain, Symbol, SymbolSet, one_symbol};
use crate::collections::CollectVec;

use crate::diagnostic::{Diagnostic, Lint};
use crate::drawing::{Arrow, Drawing, Reading};
use crate::grammar::{Grammar, Pda, Source};
use crate::pattern::{Pattern, Spacing};

impl Compiled {
    /// The alphabet as a textbook would take it: the declared one, or else the symbols that the
    /// source uses.
    #[doc(hidden)]
    pub fn assumed_alphabet(&self) -> SymbolSet {
        let domain = self.language.domain();
        match &self.origin {
            _ if self.alphabet != domain.all() => self.alphabet.clone(),
            Origin::Pattern(_, hir) => symbols_of_pattern(hir, domain),
            Origin::Drawing(drawing) => symbols_of_drawing(drawing),
            Origin::Algebra => self.language.symbols(),
        }
    }
}

fn symbols_of_word(word: &[Symbol]) -> SymbolSet {
    SymbolSet::new(word.iter().map(|&symbol| (symbol, symbol)))
}

/// The symbols of the literals and classes in `pattern`.
pub(super) fn symbols_of_pattern(pattern: &Hir, domain: Domain) -> SymbolSet {
    match pattern.kind() {
        HirKind::Literal(literal) => symbols_of_word(&domain.decode(&literal.0)),
        // In an automaton over bytes, a class of characters has bytes beyond ASCII.
        HirKind::Class(_) => one_symbol(pattern, domain).unwrap_or_else(|| domain.all()),
        kind => SymbolSet::union(&Vec::from_iter(
            kind.subs()
                .iter()
                .map(|part| symbols_of_pattern(part, domain)),
        )),
    }
}

/// The symbols on the arrows of `drawing`.
pub(super) fn symbols_of_drawing(drawing: &Drawing) -> SymbolSet {
    let symbols = |arrow: &Arrow| match &arrow.reads {
        Reading::OneOf(set) => set.clone(),
        Reading::Word(word) => symbols_of_word(word),
        Reading::Pattern(pattern) => symbols_of_pattern(pattern, drawing.domain),
    };
    SymbolSet::union(&Vec::from_iter(drawing.arrows.iter().map(symbols)))
}

/// The warning about a symbol outside the alphabet.
pub(super) fn never_read(span: Span, cause: String) -> Diagnostic {
    Diagnostic::warning(
        Lint::Unreachable,
        span,
        cause,
        "add the symbol to the alphabet or remove it",
    )
}

/// Names a symbol outside `alphabet` that an arrow reads, if there is one.
pub(super) fn foreign_reading(drawing: &Drawing, alphabet: &SymbolSet) -> Option<String> {
    let outside = |reads: &Reading| match reads {
        Reading::OneOf(set) => set.difference(alphabet).example(drawing.domain),
        Reading::Word(word) => word
            .iter()
            .copied()
            .find(|&symbol| !alphabet.contains(symbol)),
        Reading::Pattern(_) => None,
    };
    let (symbol, from) = drawing
        .arrows
        .iter()
        .find_map(|arrow| Some((outside(&arrow.reads)?, arrow.from)))?;
    Some(format!(
        "state `{}` reads {}, which is not in the alphabet",
        drawing.names[from.index()],
        drawing.domain.literal(symbol)
    ))
}

/// Names a symbol outside `alphabet` that a grammar or a pushdown automaton reads, if there is one.
pub(super) fn foreign_terminal(source: &Source, alphabet: &SymbolSet) -> Option<String> {
    let (Source::Grammar(Grammar { terminals, .. }) | Source::Pda(Pda { terminals, .. })) = source;
    let symbol = terminals.ids().find_map(|id| {
        terminals[id]
            .first()
            .difference(alphabet)
            .example(terminals.domain)
    })?;
    Some(format!(
        "{} is not in the alphabet, and is read all the same",
        terminals.domain.literal(symbol)
    ))
}

/// Names a symbol outside `alphabet` that `pattern`, whose tree is `hir`, asks for, if there is
/// one.
pub(super) fn foreign_symbol(
    pattern: &Pattern,
    hir: &Hir,
    domain: Domain,
    alphabet: &SymbolSet,
) -> Option<String> {
    if *alphabet == domain.all() {
        return None;
    }
    // `hir` has `a|b|c` as one class, and only the text tells that from `[a-c]`.
    let Ok(written) = ast::visit(
        &pattern.to_ast(Spacing::Significant).ok()?,
        Letters::default(),
    );
    let is_foreign = |&letter: &char| {
        let mut spellings = ClassUnicode::new([ClassUnicodeRange::new(letter, letter)]);
        if written.ignores_case {
            spellings.case_fold_simple();
        }
        // In an automaton over bytes, only the tree says which bytes a letter beyond ASCII stands
        // for.
        (domain == Domain::Chars || letter.is_ascii())
            && !spellings
                .iter()
                .flat_map(|range| range.start()..=range.end())
                .any(|spelling| alphabet.contains(spelling.into()))
    };
    let letter = written
        .letters
        .iter()
        .copied()
        .find(is_foreign)
        .map(u32::from);
    let symbol = letter.or_else(|| foreign_symbols(hir, domain, alphabet).example(domain))?;
    Some(format!(
        "{} is not in the alphabet {}, so the pattern never matches it",
        domain.literal(symbol),
        alphabet.to_pattern(domain)
    ))
}

/// The symbols of the literals and classes in `pattern` that the alphabet leaves nothing of. A
/// class that it only narrows, such as `.`, is no mistake.
pub(super) fn foreign_symbols(pattern: &Hir, domain: Domain, alphabet: &SymbolSet) -> SymbolSet {
    match pattern.kind() {
        HirKind::Literal(_) => symbols_of_pattern(pattern, domain).difference(alphabet),
        HirKind::Class(_) => one_symbol(pattern, domain)
            .filter(|set| set.intersection(alphabet).is_empty())
            .unwrap_or_default(),
        kind => SymbolSet::union(
            &kind
                .subs()
                .iter()
                .map(|part| foreign_symbols(part, domain, alphabet))
                .collect_vec(),
        ),
    }
}

/// Collects the letters that a pattern names one by one, apart from those that it excludes.
#[derive(Default)]
struct Letters {
    letters: Vec<char>,
    /// Whether any part of the pattern ignores case.
    ignores_case: bool,
    /// Whether the current class has had a negation or a set operation.
    is_excluding: bool,
}

impl ast::Visitor for Letters {
    type Output = Self;
    type Err = std::convert::Infallible;

    fn finish(self) -> Result<Self, Self::Err> {
        Ok(self)
    }

    fn visit_pre(&mut self, ast: &Ast) -> Result<(), Self::Err> {
        let ignores_case =
            |flags: &ast::Flags| flags.flag_state(Flag::CaseInsensitive) == Some(true);
        match ast {
            Ast::Literal(literal) => self.letters.push(literal.c),
            Ast::Flags(set) => self.ignores_case |= ignores_case(&set.flags),
            Ast::Group(group) => self.ignores_case |= group.flags().is_some_and(ignores_case),
            Ast::ClassBracketed(class) => self.is_excluding = class.negated,
            _ => {}
        }
        Ok(())
    }

    fn visit_class_set_item_pre(&mut self, item: &ClassSetItem) -> Result<(), Self::Err> {
        match item {
            ClassSetItem::Literal(literal) if !self.is_excluding => self.letters.push(literal.c),
            ClassSetItem::Bracketed(class) => self.is_excluding |= class.negated,
            _ => {}
        }
        Ok(())
    }

    fn visit_class_set_binary_op_pre(
        &mut self,
        _: &ast::ClassSetBinaryOp,
    ) -> Result<(), Self::Err> {
        self.is_excluding = true;
        Ok(())
    }
}
