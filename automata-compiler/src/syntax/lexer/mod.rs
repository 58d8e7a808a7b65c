//! The syntax of an enum with `#[derive(Lex)]` or `#[derive(Logos)]`.

mod attributes;
mod callback;
mod definition;
mod dialect;
mod generics;

pub(crate) use attributes::ModeChange;
pub(crate) use callback::Callback;
pub(crate) use definition::{
    Action, LexerDefinition, Notation, Payload, RuleDefinition, STRAY_ERROR,
};
pub(crate) use dialect::Dialect;
pub(crate) use generics::Generics;
