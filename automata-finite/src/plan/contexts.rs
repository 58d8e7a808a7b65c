//! Plans the test of trailing contexts: their table, and the lists of rules that depend on them.

use super::{PackedTable, Scanner, sure_rule};
use crate::automata::{Polarity, Reach, RuleId, index_type};

index_type!(
    /// A trailing context of a lexer.
    ContextId
);

/// Each kept answer takes 32 bytes, in a lexer that usually lives on the stack.
const MAX_ANSWERS: usize = 64;

/// A rule, and the contexts that must or must not match for it to win.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Candidate {
    /// The rule.
    pub rule: RuleId,
    /// All of them must hold.
    pub tests: Vec<(ContextId, Polarity)>,
}

/// The trailing contexts of a lexer.
#[derive(Clone, Debug)]
pub struct Trailing {
    /// Start `i` reads the symbol before context `i`, and then up to that context's first match.
    pub scanner: Scanner,
    /// In each choice, the first candidate whose tests hold wins. The lexer's scanner numbers the
    /// choices on from its last rule.
    pub choices: Vec<Vec<Candidate>>,
}

/// The data of a runtime `Contexts`.
#[derive(Clone, Debug)]
pub struct Contexts {
    /// The automaton of the contexts.
    pub table: PackedTable,
    /// The number that stands for the first choice.
    pub first_choice: RuleId,
    /// Where each choice starts in `lists`.
    pub choices: Vec<u64>,
    /// The candidates of each choice.
    pub lists: Vec<u64>,
    /// Room for the answers of long readings: 0 if no context can be read without bound.
    pub answers: usize,
}

impl Contexts {
    pub(super) fn new(Trailing { scanner, choices }: &Trailing, first_choice: RuleId) -> Self {
        let mut table = PackedTable::new(scanner);
        table.mark_for_resuming(scanner, |state| sure_rule(scanner, state).is_none());
        let (mut starts, mut lists) = (Vec::new(), Vec::new());
        for choice in choices {
            starts.push(lists.len() as u64);
            for Candidate { rule, tests } in choice {
                lists.extend([u64::from(rule.0) + 1, tests.len() as u64]);
                for &(context, polarity) in tests {
                    lists
                        .push(2 * u64::from(context.0) + u64::from(polarity == Polarity::Positive));
                }
            }
            lists.push(0);
        }
        // Each state that can go on for ever gets room for an answer at the present place, and for
        // one further ahead.
        let answers = match scanner
            .reached_from_cycle(Reach::Backward, |_| true)
            .iter()
            .filter(|&&endless| endless)
            .count()
        {
            0 => 0,
            count => (2 * count + 2).min(MAX_ANSWERS),
        };
        Self {
            table,
            first_choice,
            choices: starts,
            lists,
            answers,
        }
    }
}
