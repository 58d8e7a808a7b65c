//! The syntax of an enum with `#[derive(Lex)]`.

mod attributes;
mod definition;
mod generics;

pub(crate) use attributes::{Callback, ModeChange};
pub(crate) use definition::{Action, LexerDefinition, Notation, Payload, RuleDefinition};
pub(crate) use generics::Generics;
