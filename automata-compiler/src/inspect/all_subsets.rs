//! The subset construction with a row for every subset, also those that no word leads to.

use super::construction::{Construction, natural};
use super::grid::{column_title, grid, marked};
use super::section::Section;
use crate::automata::{StateId, epsilon_closure};

/// So many states have 256 subsets.
const MAX_STATES: usize = 8;

impl Construction<'_> {
    /// The table, or the reason why it cannot be shown.
    #[doc(hidden)]
    pub fn all_subsets(&self) -> Result<Section, String> {
        let mut states = Vec::from_iter(self.nfa.ids());
        let reachable = self
            .subsets(1 << MAX_STATES)
            .filter(|_| states.len() <= MAX_STATES && !self.has_assertions());
        let reachable = reachable.ok_or_else(|| {
            format!(
                "all subsets are shown for an NFA of at most {MAX_STATES} states and no assertion, and this has {}\n\
                 help: leave out `--all-subsets`, to see the reachable ones",
                states.len()
            )
        })?;
        states.sort_by_cached_key(|state| natural(&self.names[state.index()]));
        let places =
            |bits: usize| Vec::from_iter((0..states.len()).filter(|place| bits >> place & 1 != 0));
        let mut subsets = Vec::from_iter((0..1 << states.len()).map(places));
        subsets.sort_by_key(|places| (places.len(), places.clone()));

        let classes = &reachable.dfa.classes;
        let titles = reachable
            .columns
            .iter()
            .map(|&class| column_title(classes.members(class), classes.domain()));
        let mut rows = vec![Vec::from_iter(
            ["state".into()]
                .into_iter()
                .chain(titles)
                .chain(["remarks".into()]),
        )];
        let start = self.set(&epsilon_closure(&self.nfa, &self.starts));
        let reached = Vec::from_iter(reachable.members.iter().map(|members| self.set(members)));
        for subset in &subsets {
            let members: Vec<StateId> = subset.iter().map(|&place| states[place]).collect();
            let name = self.set(&members);
            let mut row = vec![marked(
                &name,
                name == start,
                members.iter().any(|&state| self.nfa.is_accepting(state)),
            )];
            row.extend(reachable.columns.iter().map(|&class| {
                self.set(
                    &self
                        .successors(&members, classes.representative(class))
                        .concat(),
                )
            }));
            row.push(
                if reached.contains(&name) {
                    "-"
                } else {
                    "unreachable"
                }
                .into(),
            );
            rows.push(row);
        }
        let title = format!(
            "All {} subsets, of which {} are unreachable",
            subsets.len(),
            subsets.len() - reached.len()
        );
        Ok(Section::new(title, grid(&rows)))
    }
}
