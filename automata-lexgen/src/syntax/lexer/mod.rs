//! The syntax of an enum with `#[derive(Lex)]` or `#[derive(Logos)]`.

mod attributes;
mod callback;
mod definition;
mod dialect;
mod generics;

pub use attributes::ModeChange;
pub use callback::Callback;
pub use definition::{Action, LexerDefinition, Notation, Payload, RuleDefinition, STRAY_ERROR};
pub use dialect::Dialect;
pub use generics::Generics;
