//! Plans a lexer: direct code unless it is very big, and room for doomed states if it needs them.

use super::{
    Backend, Encoding, Flow, Folding, KeywordTable, PackedTable, Program, Scanner, SingleBytes,
    deferral, single_bytes, sure_rule,
};
use crate::automata::{Ahead, Classes, Reach, RuleId, StateId};
use crate::collections::{CollectVec, sort_by};

/// The keywords among the matches of one rule.
#[derive(Clone, Debug)]
pub struct Lookup {
    /// The rule that matches the keywords too.
    pub host: RuleId,
    /// The rule of each keyword, by its number.
    pub rules: Vec<RuleId>,
    /// Finds that number.
    pub table: KeywordTable,
    /// Whether the host's rule also stands for spellings of keywords that it would not match
    /// itself.
    pub is_extended: bool,
}

impl Lookup {
    /// The lookup of `keywords`, each with its own rule.
    pub fn new(host: RuleId, keywords: &[(&[u8], RuleId)], folding: Folding) -> Self {
        let (words, rules): (Vec<_>, _) = keywords.iter().copied().unzip();
        Self {
            host,
            rules,
            table: KeywordTable::new(&words, folding),
            is_extended: false,
        }
    }
}

/// All that the code of a lexer is made from.
#[derive(Clone, Debug)]
pub struct LexerPlan {
    /// For streams and long overruns, and for everything if there is no program.
    pub table: PackedTable,
    /// The function that finds the longest match.
    pub program: Option<Program>,
    /// Whether it can answer [`DEFERRED`](super::DEFERRED).
    pub defers: bool,
    /// The keywords that are looked up after a scan.
    pub keywords: Vec<Lookup>,
    /// The one-byte tokens that share a branch, and are told apart after the scan.
    pub single_bytes: Vec<SingleBytes>,
    /// Room for doomed states: 0 if no scan can run on without bound after an accept.
    pub doomed: usize,
}

impl LexerPlan {
    /// Plans the lexer for a minimal `scanner`, and the keywords of some of its rules. `is_plain`
    /// says of each rule whether it gives a token and does nothing else.
    pub fn new(
        scanner: Scanner,
        keywords: Vec<Lookup>,
        is_plain: Vec<bool>,
        backend: Backend,
    ) -> Self {
        let rules = RuleId::new(is_plain.len());
        Self::with_choices(scanner, keywords, is_plain, rules, backend).0
    }

    /// As [`new`](Self::new), where the rules from `first_choice` on depend on trailing contexts,
    /// and so may fail. It also gives the classes of the table.
    pub(super) fn with_choices(
        scanner: Scanner,
        keywords: Vec<Lookup>,
        mut is_plain: Vec<bool>,
        first_choice: RuleId,
        backend: Backend,
    ) -> (Self, Classes) {
        keywords
            .iter()
            .for_each(|lookup| is_plain[lookup.host.index()] = false);
        let (scanner, single_bytes) = if backend == Backend::Auto {
            single_bytes::join(scanner, &is_plain)
        } else {
            (scanner, Vec::new())
        };
        let accepting = scanner
            .ids()
            .filter(|&state| scanner.state(state).output != Ahead::Always(None));
        let after_accept = scanner.reachable(Reach::Forward, accepting);
        let mut table = PackedTable::new(&scanner);
        let is_choice =
            |rule: RuleId| (first_choice.index()..is_plain.len()).contains(&rule.index());
        let doomed = table.mark_for_resuming(&scanner, |state| {
            after_accept[state.index()] && sure_rule(&scanner, state).is_none_or(is_choice)
        });

        let classes = scanner.classes.clone();
        let extended = keywords
            .iter()
            .filter(|lookup| lookup.is_extended)
            .map(|lookup| lookup.host)
            .collect_vec();
        let can_defer = backend == Backend::Auto && scanner.starts.len() == 1;
        let mut defers = can_defer && !extended.is_empty();
        let direct = if defers {
            deferral::rare_spellings(scanner, &extended)
        } else {
            scanner
        };
        let code = |scanner: &Scanner| {
            Program::for_starts(
                scanner,
                scanner.starts.iter().copied(),
                backend,
                Encoding::Valid,
            )
        };
        let mut program = code(&direct);
        if program.is_none() && can_defer {
            (program, defers) = (deferral::big_parts(&direct).as_ref().and_then(code), true);
        }
        (
            Self {
                table,
                defers: defers && program.is_some(),
                program,
                keywords,
                single_bytes,
                doomed,
            },
            classes,
        )
    }
}

impl Program {
    /// The direct code for a scan from any of `starts`, unless a table is the better choice.
    pub fn for_starts(
        scanner: &Scanner,
        starts: impl Iterator<Item = Option<StateId>>,
        backend: Backend,
        encoding: Encoding,
    ) -> Option<Self> {
        /// rustc takes several seconds to optimize code of this weight.
        const MAX_WEIGHT: usize = 1000;
        let mut starts: Vec<_> = starts.collect::<Option<_>>()?;
        sort_by(&mut starts, Clone::clone);
        starts.dedup();
        let flow = || Flow::new(scanner, &starts, backend, encoding);
        match backend {
            _ if starts.is_empty() => None,
            Backend::Match => Some(Self::structured_or_flat(flow())),
            Backend::Auto if scanner.states.len() <= MAX_WEIGHT => Some(flow())
                .filter(|flow| flow.weight() <= MAX_WEIGHT)
                .and_then(Self::structured),
            Backend::Auto | Backend::Table => None,
        }
    }
}
