//! The syntax of a call of `regex!`, and the options that it shares with `#[extract(..)]`.

use proc_macro2::Ident;
use syn::Token;
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};

use super::Runtime;
use super::options::{parse_backend, parse_runtime, parse_state_count, set_once};
use crate::automata::Domain;
use crate::diagnostic::{syntax_error, unknown_option};
use crate::pattern::{Pattern, starts_call};
use crate::plan::Backend;

/// The options of `regex!` and its kin. `None` stands for the default.
#[derive(Clone, Default)]
pub(crate) struct RegexOptions {
    pub backend: Option<Backend>,
    /// The most states of a finished DFA.
    pub max_states: Option<usize>,
    pub runtime: Option<Runtime>,
    pub subpatterns: Vec<(Ident, Pattern)>,
    /// Spec files, whose items a pattern can name.
    pub includes: Vec<syn::LitStr>,
}

impl RegexOptions {
    /// Reads `option, ..` to the end of the input.
    pub fn parse_more(&mut self, input: ParseStream<'_>) -> syn::Result<()> {
        while !input.is_empty() {
            self.parse_one(input)?;
        }
        Ok(())
    }

    /// Reads the options that stand in front of a pattern.
    fn parse_leading(&mut self, input: ParseStream<'_>) -> syn::Result<()> {
        while starts_option(input) {
            self.parse_one(input)?;
        }
        Ok(())
    }

    /// Reads one option, and the comma after it.
    fn parse_one(&mut self, input: ParseStream<'_>) -> syn::Result<()> {
        let span = input.span();
        let Ok(name) = input.call(Ident::parse_any) else {
            return syntax_error(
                span,
                "expected an option",
                "join the parts of a pattern with `concat!`",
            );
        };
        match name.to_string().as_str() {
            "backend" => set_once(&mut self.backend, &name, parse_backend(input)?)?,
            "max_states" => set_once(&mut self.max_states, &name, parse_state_count(input)?)?,
            "crate" => set_once(&mut self.runtime, &name, parse_runtime(input)?)?,
            "subpattern" => {
                let (Ok(own), Ok(_)) = (input.call(Ident::parse_any), input.parse::<Token![=]>())
                else {
                    return syntax_error(
                        name.span(),
                        "expected a name and a pattern",
                        r#"write it like `subpattern digit = "[0-9]"`"#,
                    );
                };
                self.subpatterns.push((own, parse_pattern(input)?));
            }
            "include" => {
                input.parse::<Option<Token![=]>>()?;
                self.includes.push(input.parse()?);
            }
            _ => {
                return unknown_option(
                    &name,
                    &["backend", "max_states", "crate", "subpattern", "include"],
                );
            }
        }
        comma_or_end(input)
    }
}

/// Whether an option comes next. In a set, `include` without `=` is a file of patterns.
fn starts_option(input: ParseStream<'_>) -> bool {
    input.peek2(Token![=])
        || input
            .cursor()
            .ident()
            .is_some_and(|(word, _)| word == "subpattern")
            && input.peek3(Token![=])
}

pub(super) fn comma_or_end(input: ParseStream<'_>) -> syn::Result<()> {
    if input.is_empty() || input.parse::<Token![,]>().is_ok() {
        return Ok(());
    }
    syntax_error(
        input.span(),
        "expected `,`",
        "a pattern is one literal; join several with `concat!`",
    )
}

/// Whether a pattern comes next.
pub(super) fn starts_pattern(input: ParseStream<'_>) -> bool {
    input.peek(syn::Lit) || starts_call(input)
}

/// `regex!(bytes "pattern", options)`
pub(crate) struct RegexCall {
    /// What the haystack is made of.
    pub domain: Domain,
    pub pattern: Pattern,
    pub options: RegexOptions,
}

impl RegexCall {
    /// Reads the word `bytes`, if it is there.
    pub fn parse_domain(input: ParseStream<'_>) -> syn::Result<Domain> {
        if input
            .cursor()
            .ident()
            .is_some_and(|(word, _)| word == "bytes")
        {
            return input.parse::<Ident>().map(|_| Domain::Bytes);
        }
        Ok(if input.peek(syn::LitByteStr) {
            Domain::Bytes
        } else {
            Domain::Chars
        })
    }
}

impl Parse for RegexCall {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let domain = Self::parse_domain(input)?;
        let mut options = RegexOptions::default();
        options.parse_leading(input)?;
        let pattern = parse_pattern(input)?;
        comma_or_end(input)?;
        options.parse_more(input)?;
        Ok(Self {
            domain,
            pattern,
            options,
        })
    }
}

/// Where some patterns of a set come from.
pub(crate) enum SetItem {
    Pattern(Pattern),
    /// A file with one on each line.
    Include(syn::LitStr),
}

/// `regex_set![bytes "pattern", include "file", options]`
pub(crate) struct SetCall {
    pub domain: Domain,
    pub items: Vec<SetItem>,
    pub options: RegexOptions,
}

impl Parse for SetCall {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let mut call = Self {
            domain: RegexCall::parse_domain(input)?,
            items: Vec::new(),
            options: RegexOptions::default(),
        };
        while !input.is_empty() {
            if starts_option(input) {
                call.options.parse_one(input)?;
                continue;
            }
            if input
                .cursor()
                .ident()
                .is_some_and(|(word, _)| word == "include")
            {
                input.parse::<Ident>()?;
                call.items.push(SetItem::Include(input.parse()?));
            } else {
                call.items.push(SetItem::Pattern(parse_pattern(input)?));
            }
            comma_or_end(input)?;
        }
        Ok(call)
    }
}

fn parse_pattern(input: ParseStream<'_>) -> syn::Result<Pattern> {
    if starts_pattern(input) {
        return input.parse();
    }
    let fix = r#"write a string literal like "[a-z]+", or `concat!` or `include_str!` of literals; a pattern that is only known at run time needs the regex crate"#;
    syntax_error(
        input.span(),
        "expected a pattern that is known at compile time",
        fix,
    )
}
