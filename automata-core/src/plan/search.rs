//! Plans a search: the code that tries one place, and the prefilter that says which places to try.

use regex_syntax::hir::Hir;

use super::prefilter::{PrefilterPlan, Repertoire, Starts};
use super::{
    Backend, Encoding, PackedTable, Prefilter, Program, Scanner, reads_wide, wide_classes,
};
use crate::automata::{Ahead, ClassId, StateId};
use crate::collections::{CollectVec, Set};
use crate::regex::{Haystack, Scope, Tables, Tree};

/// The proof that failures can be skipped is given up after this many steps.
const MAX_PROOF_STEPS: usize = 200_000;

/// All that the code of a search is made from.
#[derive(Clone, Debug)]
pub struct SearchPlan {
    /// Start 0 is for the start of the haystack. Start 1 reads the symbol before any other place.
    pub table: PackedTable,
    /// Whether start 1 is needed.
    pub looks_behind: bool,
    /// The function that tries one place in valid UTF-8.
    pub program: Option<Program>,
    /// The one for any bytes, where that must differ.
    pub checked_program: Option<Program>,
    /// Room for doomed states.
    pub doomed: usize,
    /// Whether no match can start inside the text that a failed attempt has read.
    pub skips_failures: bool,
    /// Which places are tried.
    pub prefilter: Prefilter,
}

impl SearchPlan {
    /// Whether attempts have little to lose on any text: they are direct code, start where matches
    /// do, and read no long way again.
    #[doc(hidden)]
    pub fn has_cheap_attempts(&self) -> bool {
        let is_at_start = matches!(self.prefilter, Prefilter::Probes(_) | Prefilter::Streak(..));
        self.program.is_some() && is_at_start && (self.doomed == 0 || self.skips_failures)
    }

    /// Plans the search with a minimal `scanner`. The `pattern` that it was made from, if there is
    /// one, may offer a rare piece to look for.
    pub fn for_scanner(scanner: &Scanner, pattern: Option<&Hir>, backend: Backend) -> Self {
        // Plain code for so many states would keep rustc busy for minutes.
        let backend = if backend == Backend::Match
            && Backend::check_match_size(scanner.states.len()).is_err()
        {
            Backend::Table
        } else {
            backend
        };
        let entry_after = |class| {
            scanner
                .starts
                .get(1)
                .map_or(scanner.start(), |reader| scanner.next((*reader)?, class))
        };
        let later: Set<_> = scanner.classes.ids().map(entry_after).collect();
        let entries: Set<_> = later
            .iter()
            .copied()
            .chain([scanner.start()])
            .flatten()
            .collect();

        let (later, entries) = (Vec::from_iter(later), Vec::from_iter(entries));
        let program = |encoding| {
            Program::for_starts(
                scanner,
                entries.iter().copied().map(Some),
                backend,
                encoding,
            )
        };
        let looks_ahead = |state| matches!(scanner.state(state).output, Ahead::Depends { .. });
        let minds_wide = reads_wide(scanner)
            || !wide_classes(&scanner.classes).is_empty() && scanner.ids().any(looks_ahead);
        let (checked_program, program) = match minds_wide.then(|| program(Encoding::Unknown)) {
            Some(None) => (None, None),
            checked => (checked.flatten(), program(Encoding::Valid)),
        };
        let prefilter = match backend {
            _ if later == [None] => Prefilter::Anchored,
            Backend::Match | Backend::Table => Prefilter::Everywhere,
            Backend::Auto => {
                let tree =
                    |pattern| Tree::new(pattern, Haystack::Bytes, Scope::Search, Tables::Shared);
                let (starts, tree) = (Starts::of_scanner(scanner, &entries), pattern.map(tree));
                Prefilter::of(PrefilterPlan::choose(starts, tree.as_ref(), Repertoire::Public).1)
            }
        };
        let mut table = PackedTable::new(scanner);
        let doomed =
            table.mark_for_resuming(scanner, |state| super::sure_rule(scanner, state).is_none());
        // To skip a failed attempt needs the exact place where its chain failed. Where attempts are
        // rare and short, finding that place costs more than it saves.
        let has_few_attempts = doomed == 0 && matches!(prefilter, Prefilter::Probes(_));
        Self {
            doomed,
            table,
            looks_behind: later != [scanner.start()],
            program,
            checked_program,
            skips_failures: !has_few_attempts
                && later_attempts_fail_too(scanner, &entries, entry_after),
            prefilter,
        }
    }
}

/// Runs an attempt beside each attempt that starts later, and checks that the later one never
/// accepts before the first does, and never outlives it.
fn later_attempts_fail_too(
    scanner: &Scanner,
    entries: &[StateId],
    entry_after: impl Fn(ClassId) -> Option<StateId>,
) -> bool {
    let output = |state: StateId| &scanner.state(state).output;
    if entries
        .iter()
        .any(|&entry| *output(entry) != Ahead::Always(None))
    {
        return false;
    }
    // A triple holds the state of the first attempt, that of a later attempt that has read nothing
    // yet, and that of a later attempt that has read something. The one that has read nothing may
    // outlive the first attempt, since the search goes on exactly there.
    let mut seen: Set<(StateId, Option<StateId>, Option<StateId>)> =
        entries.iter().map(|&entry| (entry, None, None)).collect();
    let (mut pending, mut steps) = (seen.iter().copied().collect_vec(), 0);
    while let Some((first, fresh, later)) = pending.pop() {
        steps += scanner.classes.count();
        if steps > MAX_PROOF_STEPS
            || later.is_some_and(|later| output(later).at_end() > output(first).at_end())
        {
            return false;
        }
        for class in scanner
            .classes
            .ids()
            .filter(|&class| output(first).before(class).is_none())
        {
            let (next, later_next) = (
                scanner.next(first, class),
                later.and_then(|later| scanner.next(later, class)),
            );
            if later.is_some_and(|later| output(later).before(class).is_some())
                || next.is_none() && later_next.is_some()
            {
                return false;
            }
            let Some(next) = next else { continue };
            let begun = fresh.and_then(|fresh| scanner.next(fresh, class));
            let triples = [
                (next, entry_after(class), None),
                (next, None, begun),
                (next, None, later_next),
            ];
            pending.extend(triples.into_iter().filter(|&triple| seen.insert(triple)));
        }
    }
    true
}
