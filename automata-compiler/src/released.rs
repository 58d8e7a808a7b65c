//! The paths under which the first release made the stages public.

pub mod spec {
    //! The spec language of `dfa!`, `regex_dfa!` and `.dfa` files: tokens → syntax tree →
    //! languages.

    pub use crate::check::{Compiled, Evaluation, File, Foreign, Origin, Value};
    #[doc(hidden)]
    pub use crate::syntax::Condition;
    pub use crate::syntax::{Definition, Dialect, Load, Options, Role, Search, Spec};
}

pub mod context_free {
    //! Context-free languages: `grammar!` and `pda!`.

    pub use crate::check::context_free::Item;
    pub use crate::driver::{expand_grammar, expand_item, expand_pda};
    pub use crate::grammar::{
        EpsilonRuns, FirstSets, Grammar, Method, Move, Part, Pda, Production, Source, StackSymbol,
        Terminal, TerminalId, Terminals, TooBig, Variable,
    };
    pub use crate::syntax::context_free::claims_any;

    #[cfg(feature = "inspect")]
    pub mod inspect {
        //! Accounts of a grammar or a pushdown automaton for people.

        pub use crate::inspect::context_free::{
            Derivations, Earley, Tree, accepting_run, pumping, words_by_length,
        };
    }
}
