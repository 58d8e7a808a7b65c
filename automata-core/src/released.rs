//! Released functions that join two stages, and so belong to neither.

use crate::automata::{Language, LimitExceeded, Limits, Sought};
use crate::plan::{Backend, SearchPlan};

impl SearchPlan {
    /// Builds the scanner for an item with this `language`, and plans the search with it.
    pub fn new(
        language: &Language,
        sought: Sought<'_>,
        backend: Backend,
        limits: Limits,
    ) -> Result<Self, LimitExceeded> {
        Ok(Self::for_scanner(
            &sought.scanner(language, limits)?,
            sought.pattern(),
            backend,
        ))
    }
}
