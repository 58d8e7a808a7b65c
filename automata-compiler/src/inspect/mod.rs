//! Accounts of an automaton for people: each step of its construction, and facts about its
//! language.

mod all_subsets;
mod construction;
pub(crate) mod context_free;
mod convert;
mod elimination_steps;
mod explain;
mod facts;
mod grid;
mod lexer;
mod marking;
mod notation;
mod page;
mod product;
mod run_tree;
mod runs;
mod rust_file;
mod section;
mod simplify;
mod state_elimination;

pub use construction::Construction;
pub use explain::explain;
pub use facts::{facts, pumping, shortest_words};
pub(crate) use section::indented;
pub use state_elimination::to_pattern;
#[doc(hidden)]
pub use {
    context_free::{Comparison, compare, parse_trees, right_linear},
    convert::{Form, convert_context_free, convert_regular},
    elimination_steps::elimination_steps,
    explain::{DeadState, Extras, Marking},
    facts::alphabet_in_words,
    lexer::{Detail, Lexer},
    notation::Notation,
    page::{Simulation, page},
    product::{Product, product},
    rust_file::{RustFile, RustItem, SearchCall},
    section::Section,
    state_elimination::to_expression,
};
