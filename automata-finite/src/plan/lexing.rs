//! The whole plan of a lexer: its scan, its pieces and its trailing contexts.

pub use super::contexts::{Candidate, ContextId, Contexts, Trailing};
pub use super::pieces::{Effect, PieceTables, Pieces};
use super::{Backend, LexerPlan, Lookup, PackedTable, Scanner};
use crate::automata::{Classes, Domain, RuleId, SymbolSet};
use crate::collections::CollectVec;

/// A lexer that has passed its checks.
pub struct Built {
    /// The minimal automaton.
    pub scanner: Scanner,
    /// The keywords that are looked up after a scan.
    pub keywords: Vec<Lookup>,
    /// Present if a rule has a context of more than one symbol.
    pub trailing: Option<Trailing>,
    /// Present if a rule sees the text before its token.
    pub leading: Option<Leading>,
}

/// What a lexer must know of the text before a token. Its scanner has the starts of all modes once for
/// each kind of such text.
#[derive(Clone, Debug)]
pub struct Leading {
    /// It reads that text. Its rule is the number of the start for the first mode.
    pub scanner: Scanner,
    /// So many bytes of the text are enough, unless there is no such bound.
    pub reach: Option<usize>,
}

/// All that the code of a lexer is made from.
#[derive(Clone, Debug)]
pub struct Lexing {
    /// The scan for the longest match.
    pub scan: LexerPlan,
    /// The tables that find most tokens without a scan.
    pub pieces: Option<Pieces>,
    /// The test of trailing contexts.
    pub contexts: Option<Contexts>,
    /// The table and the reach of a [`Leading`].
    pub leading: Option<(PackedTable, Option<usize>)>,
    /// For each column of the table, a bit for each byte from 0xC0 on that starts one of its
    /// characters.
    pub leads: Vec<u64>,
}

impl Lexing {
    /// Plans a lexer whose rules have these `effects`.
    pub fn new(
        Built {
            scanner,
            keywords,
            trailing,
            leading,
        }: Built,
        mut effects: Vec<Effect>,
        backend: Backend,
    ) -> Self {
        let first_choice = RuleId::new(effects.len());
        let contexts = trailing.map(|trailing| Contexts::new(&trailing, first_choice));
        effects.resize(
            effects.len()
                + contexts
                    .as_ref()
                    .map_or(0, |contexts| contexts.choices.len()),
            Effect::Other,
        );
        let pieces = if backend == Backend::Auto && leading.is_none() {
            Pieces::new(&scanner, &keywords, &effects)
        } else {
            None
        };
        let is_plain = effects
            .iter()
            .map(|&effect| effect == Effect::Plain)
            .collect_vec();
        let (scan, classes) =
            LexerPlan::with_choices(scanner, keywords, is_plain, first_choice, backend);
        Self {
            scan,
            leads: leads(&classes),
            pieces,
            leading: leading.map(|leading| (PackedTable::new(&leading.scanner), leading.reach)),
            contexts,
        }
    }
}

fn leads(classes: &Classes) -> Vec<u64> {
    let lead = |code: u32| match code {
        ..0x800 => code >> 6,
        0x800..0x1_0000 => 0x20 | code >> 12,
        _ => 0x30 | code >> 18,
    };
    let wide = SymbolSet::new([(0x80, Domain::Chars.max())]);
    let mut leads = vec![0];
    for class in classes.ids().filter(|_| classes.domain() == Domain::Chars) {
        let mut bits = 0;
        for &(low, high) in classes.members(class).intersection(&wide).ranges() {
            bits |= (2 << lead(high)) - (1 << lead(low));
        }
        leads.push(bits);
    }
    leads
}
