//! The first stage: tokens → syntax trees. It builds no automaton and reads no file.

mod assertion;
pub mod attributes;
pub mod context_free;
mod expression;
pub(crate) mod extract;
mod item;
mod label;
mod load;
mod options;
pub(crate) mod regex;
mod table;

pub(crate) use assertion::{Assertion, Claim};
pub use automata_lexgen::syntax::Condition;
use automata_lexgen::syntax::{comma_separated, fragments};
pub(crate) use automata_lexgen::syntax::{fields, lexer};
pub(crate) use expression::{Expression, Function, Operator};
pub(crate) use item::{Body, Item, parse_text};
pub use item::{Definition, Dialect, Role, Spec};
pub(crate) use label::{Label, LabelKind};
pub use load::Load;
pub(crate) use load::Loading;
pub use options::{Options, Runtime, Search};
pub(crate) use table::{StateName, Table};
