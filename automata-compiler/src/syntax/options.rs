//! The options in `#[dfa(..)]`.

pub use automata_lexgen::syntax::Runtime;
pub(crate) use automata_lexgen::syntax::options::{
    parse_backend, parse_lints, parse_max_states, parse_runtime, parse_state_count, set_once,
};
use proc_macro2::{Ident, Span};
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{LitInt, Token, parenthesized};

use crate::automata::Limits;
use crate::diagnostic::{Lint, syntax_error, unknown_option};

use crate::pattern::Pattern;
use crate::plan::Backend;

const NAMES: [&str; 9] = [
    "alphabet",
    "deterministic",
    "max_states",
    "max_stack",
    "backend",
    "search",
    "diagram",
    "allow",
    "crate",
];

/// Which match a search finds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Search {
    /// The regex crate's for a single pattern, and otherwise the longest.
    Usual,
    /// The longest of the leftmost.
    Longest,
}

/// The options of one item. `None` stands for the default.
#[derive(Clone, Debug, Default)]
pub struct Options {
    /// `alphabet = "[ab]"`
    pub alphabet: Option<Pattern>,
    /// `deterministic`
    pub deterministic: Option<Span>,
    /// `max_states = N`
    pub limits: Option<Limits>,
    /// `backend = "match"`
    pub backend: Option<Backend>,
    /// `search` or `search(longest)`
    pub search: Option<Search>,
    /// `diagram`
    pub diagram: Option<Span>,
    /// `crate = path`
    pub runtime: Option<Runtime>,
    /// `allow(empty, unreachable)`
    pub allowed: Vec<Lint>,
}

/// `max_stack = N`: the most bytes of scratch space that `accepts` of a grammar keeps on the stack.
#[derive(Clone, Copy, Debug)]
pub(crate) struct MaxStack {
    pub bytes: usize,
    pub span: Span,
}

impl MaxStack {
    /// A thread's whole stack is often not much bigger than this.
    const GREATEST: usize = 1 << 20;

    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        input.parse::<Token![=]>()?;
        let span = input.span();
        match input
            .parse::<LitInt>()
            .and_then(|number| number.base10_parse())
        {
            Ok(bytes @ ..=Self::GREATEST) => Ok(Self { bytes, span }),
            _ => syntax_error(
                span,
                "`max_stack` is not a number in range",
                format!(
                    "give at most {} bytes; `accepts_with` takes any memory",
                    Self::GREATEST
                ),
            ),
        }
    }
}

/// All the options of one item. The released [`Options`] has only public fields, and so cannot gain
/// one.
#[derive(Clone, Debug, Default)]
pub(crate) struct AllOptions {
    pub released: Options,
    pub max_stack: Option<MaxStack>,
}

impl AllOptions {
    /// Adds the options in one `#[dfa(..)]`.
    pub(crate) fn add(&mut self, attribute: &syn::Attribute) -> syn::Result<()> {
        attribute.parse_args_with(|input: ParseStream<'_>| self.parse_more(input))
    }

    fn parse_more(&mut self, input: ParseStream<'_>) -> syn::Result<()> {
        let Self {
            released: options,
            max_stack,
        } = self;
        while !input.is_empty() {
            let name = input.call(Ident::parse_any)?;
            match name.to_string().as_str() {
                "alphabet" => {
                    input.parse::<Token![=]>()?;
                    set_once(&mut options.alphabet, &name, input.parse()?)?;
                }
                "deterministic" => set_once(&mut options.deterministic, &name, name.span())?,
                "max_states" => set_once(&mut options.limits, &name, parse_max_states(input)?)?,
                "max_stack" => set_once(max_stack, &name, MaxStack::parse(input)?)?,
                "backend" => set_once(&mut options.backend, &name, parse_backend(input)?)?,
                "search" => set_once(&mut options.search, &name, parse_search(input)?)?,
                "diagram" => set_once(&mut options.diagram, &name, name.span())?,
                "crate" => set_once(&mut options.runtime, &name, parse_runtime(input)?)?,
                "allow" => options.allowed.extend(parse_lints(input)?),
                _ => return unknown_option(&name, &NAMES),
            }
            if !input.is_empty() {
                input.parse::<Token![,]>()?;
            }
        }
        Ok(())
    }
}

fn parse_search(input: ParseStream<'_>) -> syn::Result<Search> {
    if !input.peek(syn::token::Paren) {
        return Ok(Search::Usual);
    }
    let inner;
    parenthesized!(inner in input);
    let name: Ident = inner.parse()?;
    if name == "longest" {
        Ok(Search::Longest)
    } else {
        unknown_option(&name, &["longest"])
    }
}
