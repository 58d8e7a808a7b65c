//! What the label of a table's edge reads, within the item's alphabet.

use super::alphabet::foreign_symbols;
use crate::automata::{Domain, SymbolSet, one_symbol};
use crate::diagnostic::{Checked, Diagnostic, Lint};
use crate::drawing::Reading;
use crate::pattern::{Case, Text};
use crate::syntax::{Label, LabelKind};

impl Label {
    /// What the label reads, or `None` for `_`. Whatever reads one symbol is a [`Reading::OneOf`].
    pub fn reading(&self, domain: Domain, alphabet: &SymbolSet) -> Checked<Option<Reading>> {
        let check = |written_as: Domain, symbols: SymbolSet| {
            if written_as != domain && symbols.ranges().last().is_some_and(|range| range.1 >= 0x80)
            {
                let cause =
                    "this automaton reads bytes, and the label has a character beyond ASCII";
                return Err(Diagnostic::error(
                    self.span,
                    cause,
                    r#"write its bytes, like b"\xc3\xa9""#,
                ));
            }
            self.check_none_of(&symbols.difference(alphabet), domain, alphabet)
                .map(|()| symbols)
        };
        Ok(Some(match &self.kind {
            LabelKind::Others => return Ok(None),
            &LabelKind::Range(written_as, low, high) => {
                Reading::OneOf(check(written_as, SymbolSet::new([(low, high)]))?)
            }
            LabelKind::Word(Text { word, .. }) => {
                let symbols = check(
                    word.domain,
                    SymbolSet::new(word.symbols.iter().map(|&symbol| (symbol, symbol))),
                )?;
                if word.symbols.len() == 1 {
                    Reading::OneOf(symbols)
                } else {
                    Reading::Word(word.symbols.clone())
                }
            }
            LabelKind::Pattern(pattern) => {
                let hir = pattern.to_hir(domain, Case::Sensitive)?;
                if crate::regex::look_around::has_look_around(&hir) {
                    let fix =
                        "give the pattern a name in `regex_dfa!`, where it is matched as a whole";
                    return Err(Diagnostic::error(
                        pattern.span,
                        "a label has a look-around, which would see past its arrow",
                        fix,
                    ));
                }
                self.check_none_of(&foreign_symbols(&hir, domain, alphabet), domain, alphabet)?;
                one_symbol(&hir, domain).map_or(Reading::Pattern(hir), |set| {
                    Reading::OneOf(set.intersection(alphabet))
                })
            }
        }))
    }

    /// The warning for a label that a textbook would read in another way.
    pub fn textbook_warning(&self) -> Option<Diagnostic> {
        let symbol = match &self.kind {
            LabelKind::Pattern(pattern) => return crate::pattern::textbook_warning(pattern),
            LabelKind::Word(Text { word, .. }) if word.symbols.len() == 1 => word.symbols[0],
            &LabelKind::Range(_, low, high) if low == high => low,
            _ => return None,
        };
        let letter = char::from_u32(symbol).filter(|letter| "εϵ".contains(*letter))?;
        Some(Diagnostic::warning(
            Lint::Words,
            self.span,
            format!("in quotes, `{letter}` is the Greek letter, and not the empty word"),
            r#"for the empty word write `ε` without quotes or `""`"#,
        ))
    }

    fn check_none_of(
        &self,
        outside: &SymbolSet,
        domain: Domain,
        alphabet: &SymbolSet,
    ) -> Checked<()> {
        let Some(symbol) = outside.example(domain) else {
            return Ok(());
        };
        let cause = format!(
            "{} is not in the alphabet {}",
            domain.literal(symbol),
            alphabet.to_pattern(domain)
        );
        Err(Diagnostic::error(
            self.span,
            cause,
            "change the label, or add the symbol to `alphabet`",
        ))
    }
}
