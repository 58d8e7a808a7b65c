//! A language in another form, as the text of a file that loads back.

mod linear;
mod names;
mod pushdown;
mod rules;
mod table;

pub(super) use pushdown::pda_text;
pub(super) use rules::grammar_text;

use super::construction::Construction;
use super::context_free::right_linear;
use super::explain::DeadState;
use super::notation::Notation;
use super::state_elimination::to_expression;
use crate::automata::{Domain, Limits, SymbolSet, class_pattern};
use crate::check::Compiled;
use crate::grammar::{Grammar, Source, TooBig};

/// The subset construction is followed up to this size. Beyond it, the minimal DFA is written.
const MAX_SUBSETS: usize = 5000;

/// Rules and moves have no classes, and list at most so many symbols for one.
const MAX_LISTED: usize = 256;

/// What a language is written as.
#[doc(hidden)]
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    Dfa,
    Minimal,
    Nfa,
    Expression(Notation),
    Grammar,
    NormalForm,
    Pushdown,
}

const NARROW: &str = "help: narrow the symbols with `--alphabet`, or choose another form";

/// Refuses bytes that would load as other characters.
fn check_domain(symbols: &SymbolSet, domain: Domain) -> Result<(), String> {
    if domain == Domain::Bytes && symbols.ranges().last().is_some_and(|range| range.1 > 0x7F) {
        return Err("these files hold characters, and the language has bytes beyond ASCII\nhelp: write DOT with `draw`, which keeps bytes".into());
    }
    Ok(())
}

/// Each symbol of `set`, as rules and moves spell it.
fn listed(set: &SymbolSet, domain: Domain) -> Result<Vec<String>, String> {
    check_domain(set, domain)?;
    let spell = |symbol| match char::from_u32(symbol)
        .filter(|_| domain.is_printable(symbol) || symbol == u32::from('\t'))?
    {
        letter
            if letter.is_ascii_lowercase()
                || letter.is_ascii_digit()
                || "+*()".contains(letter) =>
        {
            Some(letter.into())
        }
        '"' => Some("'\"'".into()),
        letter => Some(format!("\"{letter}\"")),
    };
    let spelled = (set.len() <= MAX_LISTED)
        .then(|| set.symbols().map(spell).collect())
        .flatten();
    spelled.ok_or_else(|| format!("rules and moves list up to {MAX_LISTED} printable symbols, and cannot have {}\n{NARROW}", class_pattern(set, domain)))
}

/// The rules of `grammar`, or of its normal form. A file with useless symbols would not load.
fn of_grammar(grammar: Grammar, form: Form) -> Result<String, String> {
    let converted = match form {
        Form::NormalForm => grammar.to_chomsky_normal_form(),
        _ => grammar
            .without_patterns()
            .map(|grammar| grammar.without_useless_symbols()),
    };
    let grammar = converted.map_err(|limit: TooBig| limit.to_string())?;
    if grammar.productions.is_empty() {
        return Err("the language is empty, and a grammar needs a rule that derives a word\nhelp: choose `--to dfa`".into());
    }
    if form == Form::Pushdown {
        pda_text(&grammar.to_pda())
    } else {
        grammar_text(&grammar)
    }
}

/// The regular language of `compiled` in this `form`, or the reason why it has none.
#[doc(hidden)]
pub fn convert_regular(compiled: &Compiled, form: Form, limits: Limits) -> Result<String, String> {
    let (language, alphabet) = (&compiled.language, compiled.assumed_alphabet());
    let construction = || Construction::new(compiled, limits).map_err(|limit| limit.to_string());
    let minimal = || compiled.diagram(DeadState::Hidden);
    let diagram = match form {
        Form::Grammar | Form::NormalForm => return of_grammar(right_linear(language), form),
        Form::Pushdown if language.is_empty() => return of_grammar(right_linear(language), form),
        Form::Pushdown => return pda_text(&pushdown::without_stack(language)),
        Form::Expression(notation) => {
            let expression = to_expression(language, notation)?;
            check_domain(&language.symbols(), language.domain())?;
            return Ok(match notation {
                // The pattern of a language of bytes may count on their ASCII classes.
                Notation::Pattern if language.domain() == Domain::Bytes => {
                    format!("Language = {:?};\n", format!("(?-u:{expression})"))
                }
                Notation::Pattern => format!("Language = {expression:?};\n"),
                Notation::Textbook => format!("Language = textbook({expression:?});\n"),
            });
        }
        Form::Minimal => minimal(),
        Form::Nfa | Form::Dfa => match construction()? {
            nfa if form == Form::Nfa && !nfa.has_assertions() => nfa.nfa_diagram(),
            nfa => nfa
                .subsets(MAX_SUBSETS)
                .map_or_else(minimal, |subsets| subsets.diagram()),
        },
    };
    table::table_text(&diagram, &alphabet)
}

/// The same for a grammar or a pushdown automaton.
#[doc(hidden)]
pub fn convert_context_free(source: &Source, form: Form, limits: Limits) -> Result<String, String> {
    if let (Source::Pda(pda), Form::Pushdown) = (source, form) {
        if let Ok(text) = pda_text(pda) {
            return Ok(text);
        }
    }
    let grammar = source.to_grammar().map_err(|limit| limit.to_string())?;
    if matches!(form, Form::Grammar | Form::NormalForm | Form::Pushdown) {
        return of_grammar(grammar, form);
    }
    convert_regular(&linear::compile(grammar, limits)?, form, limits)
}
