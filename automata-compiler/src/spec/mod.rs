//! The spec language of `dfa!`, `regex_dfa!` and `.dfa` files: tokens → syntax tree → languages.

mod assertion;
mod evaluate;
mod expression;
mod item;
mod label;
mod options;
mod table;
mod table_checks;

pub use evaluate::{Compiled, Evaluation, Origin};
pub use item::{Definition, Role, Spec};
pub use options::Options;
pub(crate) use options::{parse_backend, parse_lints, parse_max_states, parse_runtime, set_once};
