//! Chooses how one pattern is searched for. The runtime's `regex/strategy.rs` takes the same steps
//! in the same order.

use regex_syntax::hir::Hir;

use super::direct::has_direct_code;
use super::sizes::Sizes;
use super::{
    AroundPlan, ClassNumber, DfaPlan, FirstEngine, Pools, ProgramPlan, TilingPlan, TooBig,
};
use crate::plan::prefilter::{PrefilterPlan, RequiredLiteral, reading_ahead};
use crate::regex::{Dfas, Part, Run, SearchDfa, Summary, Tree, groups_of};

/// A line has several candidates of a prefilter that holds this often, and the DFA is done before
/// the attempts at all of them.
const COMMON_CANDIDATES: f64 = 0.1;

/// Candidates that are this common can spend the budget.
const FREQUENT_CANDIDATES: f64 = 0.01;

/// All that the code of one pattern is made from.
#[derive(Clone, Debug)]
pub struct RegexPlan {
    pub tree: Tree,
    /// The number of groups, without the whole match.
    pub groups: usize,
    pub pools: Pools,
    /// The number in the pools of each class of the tree.
    pub classes: Vec<ClassNumber>,
    pub program: ProgramPlan,
    pub strategy: Strategy,
    pub around: Option<AroundPlan>,
}

/// The data of a runtime `Strategy`.
#[derive(Clone, Debug)]
pub struct Strategy {
    pub min_length: u32,
    pub max_input: Option<u32>,
    /// Whether the search starts with the reverse DFA, from the end of the input.
    pub is_reverse_anchored: bool,
    pub first_engine: FirstEngine,
    pub prefilter: PrefilterPlan,
    pub required: Option<RequiredLiteral>,
    /// Whether the backtracker can be direct code.
    pub has_direct_code: bool,
    pub forward: Option<DfaPlan>,
    pub reverse: Option<DfaPlan>,
    pub tiling: Option<TilingPlan>,
}

impl RegexPlan {
    /// The plan for `pattern`, whose tree is `tree`. A DFA of over `max_states` states is lazy.
    pub fn new(pattern: &Hir, tree: Tree, max_states: Option<usize>) -> Result<Self, TooBig> {
        let mut pools = Pools::default();
        let (program, classes) = ProgramPlan::new(&tree, Sizes::of(&tree)?, &mut pools);
        let max_states = max_states.unwrap_or(Dfas::DEFAULT_MAX_STATES);
        let [forward, reverse] = match Dfas::new(pattern, &tree, max_states, &DfaPlan::fits) {
            Some(dfas) => tables(&dfas, &program, &mut pools),
            None => [None, None],
        };
        let around = AroundPlan::new(&[pattern], tree.haystack, tree.classes.tables, &mut pools)?;
        pools.check()?;
        let groups = groups_of(pattern).iter().map(|group| group.index).max();
        Ok(Self {
            strategy: Strategy::choose(
                &tree,
                forward,
                reverse,
                TilingPlan::new(pattern, &tree, max_states),
            ),
            groups: groups.unwrap_or(0) as usize,
            tree,
            around,
            pools,
            classes,
            program,
        })
    }
}

/// The tables of the forward and the reverse DFA.
fn tables(dfas: &Dfas, program: &ProgramPlan, pools: &mut Pools) -> [Option<DfaPlan>; 2] {
    let mut table = |dfa: &SearchDfa, searches| match dfa {
        SearchDfa::Dense(dfa) => Some(DfaPlan::dense(dfa, &dfas.symbols, searches)),
        SearchDfa::Lazy(None) => DfaPlan::lazy(&dfas.symbols, program, None),
        SearchDfa::Lazy(Some(tree)) => {
            let (reversed, _) = ProgramPlan::new(tree, Sizes::of(tree).ok()?, pools);
            DfaPlan::lazy(&dfas.symbols, program, Some(reversed))
        }
    };
    let forward = table(&dfas.forward, !program.is_anchored);
    let reverse = dfas.reverse.as_ref().and_then(|dfa| table(dfa, false));
    [forward.map(DfaPlan::with_short_columns), reverse]
}

impl Strategy {
    /// The strategy for `tree`, which has these DFAs.
    fn choose(
        tree: &Tree,
        mut forward: Option<DfaPlan>,
        reverse: Option<DfaPlan>,
        tiling: Option<TilingPlan>,
    ) -> Self {
        // A pattern that spans the whole input rules out a long one at once.
        let spans_input = tree.is_anchored == [true; 2];
        let max_input = spans_input.then(|| Summary::of(&tree.parts, &tree.classes).max_bytes());

        // One that ends where the input does is read from there.
        let is_reverse_anchored = tree.is_anchored == [false, true] && reverse.is_some();

        // Any other is tried at the candidates of a prefilter.
        let (chance, prefilter) = PrefilterPlan::for_tree(tree);

        // Where the candidates keep failing, a literal that every match has lets the search leap.
        let required = RequiredLiteral::new(tree)
            .or_else(|| RequiredLiteral::new(&reading_ahead(tree)?))
            .filter(|_| tree.is_anchored == [false; 2]);

        // The backtracker comes first, and the DFA once the budget is spent. But on a line with many
        // candidates, the DFA is quicker from the start. That does not hold for an empty match, which is
        // found at once, or for one long run, whose streaks are rare.
        let is_quick =
            tree.min_length == 0 || matches!(tree.parts[..], [Part::Run(Run { min: 4.., .. })]);
        let chance = if is_quick { 0.0 } else { chance };
        let first_engine = if chance > COMMON_CANDIDATES && forward.is_some() {
            FirstEngine::Dfa
        } else {
            FirstEngine::Backtracker
        };

        // A DFA that is likely to read much of the text gets a bigger and quicker table.
        if let Some(forward) = forward.as_mut().filter(|_| chance > FREQUENT_CANDIDATES) {
            forward.add_pairs();
        }
        Self {
            min_length: u32::try_from(tree.min_length).unwrap_or(u32::MAX),
            max_input: max_input.flatten(),
            is_reverse_anchored,
            first_engine,
            prefilter,
            required,
            has_direct_code: has_direct_code(tree),
            forward,
            reverse,
            tiling,
        }
    }
}
