//! The spec language of `dfa!`, `regex_dfa!` and `.dfa` files: tokens → syntax tree → languages.

mod assertion;
mod evaluate;
mod expression;
mod files;
mod item;
mod label;
mod operations;
mod options;
mod table;
mod table_checks;

pub use evaluate::{Compiled, Evaluation, Foreign, Origin, Value};
pub use files::{File, Load};
pub use item::{Definition, Dialect, Role, Spec};
pub(crate) use label::{Label, LabelKind};
pub use options::{Options, Search};
pub(crate) use options::{parse_backend, parse_lints, parse_max_states, parse_runtime, set_once};
pub(crate) use table::{StateName, Table};
pub(crate) use table_checks::States;
