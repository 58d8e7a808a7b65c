//! The two derives that share this syntax.

use quote::quote;

use crate::syntax::Runtime;

/// Which derive an enum has.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Dialect {
    /// `#[derive(Lex)]`.
    #[default]
    Lex,
    /// The `#[derive(Logos)]` of `automata-logos`. It takes all that logos 0.16 takes, and gives
    /// the same tokens.
    Logos,
}

impl Dialect {
    /// The name of the derive.
    pub fn derive(self) -> &'static str {
        match self {
            Self::Lex => "Lex",
            Self::Logos => "Logos",
        }
    }

    /// The attribute for the enum's options.
    pub fn attribute(self) -> &'static str {
        match self {
            Self::Lex => "lex",
            Self::Logos => "logos",
        }
    }

    /// The crate that generated code uses, unless the enum names another path.
    pub fn runtime(self) -> Runtime {
        match self {
            Self::Lex => Runtime::default(),
            Self::Logos => Runtime::at(quote!(::logos)),
        }
    }
}
