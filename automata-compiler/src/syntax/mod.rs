//! The first stage: tokens → syntax trees. It builds no automaton and reads no file.

mod assertion;
pub mod attributes;
mod condition;
pub mod context_free;
mod expression;
pub(crate) mod extract;
pub(crate) mod fields;
mod fragments;
mod item;
mod label;
pub mod lexer;
mod load;
mod options;
pub(crate) mod regex;
mod table;

pub(crate) use assertion::{Assertion, Claim};
pub use condition::Condition;
pub(crate) use expression::{Expression, Function, Operator};
pub(crate) use item::{Body, Item, parse_text};
pub use item::{Definition, Dialect, Role, Spec};
pub(crate) use label::{Label, LabelKind};
pub use load::Load;
pub(crate) use load::Loading;
pub use options::{Options, Runtime, Search};
pub(crate) use table::{StateName, Table};
