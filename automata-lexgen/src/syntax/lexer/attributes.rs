//! The syntax inside `#[lex(..)]`, `#[token(..)]` and `#[regex(..)]`.

use proc_macro2::{Ident, Span, TokenStream};
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::punctuated::Punctuated;
use syn::{Lifetime, LitBool, LitInt, LitStr, Token, Type, parenthesized, token};

use super::{Callback, Dialect};
use crate::automata::{Limits, Polarity};
use crate::collections::CollectVec;
use crate::diagnostic::{Lint, syntax_error, unknown_option};

use crate::pattern::{Case, Pattern, Text};
use crate::plan::Backend;
use crate::syntax::fragments::{keep_grouping, peek_fragment};
use crate::syntax::options::{
    Runtime, parse_backend, parse_lints, parse_max_states, parse_runtime, set_once,
};

/// What a rule does to the mode.
#[derive(Clone, PartialEq, Eq)]
pub enum ModeChange {
    Push(Ident),
    Switch(Ident),
    Pop,
}

/// The options after a rule's literal.
#[derive(Clone, Default)]
pub struct RuleOptions {
    pub callback: Option<Callback>,
    pub priority: Option<usize>,
    pub case: Case,
    pub modes: Option<Vec<Ident>>,
    pub change: Option<ModeChange>,
    pub ahead: Vec<(Pattern, Polarity)>,
}

/// The first so many of the options are those that logos has.
const RULE_OPTIONS_OF_LOGOS: usize = 4;
const RULE_OPTIONS: [&str; 10] = [
    "callback",
    "priority",
    "ignore",
    "allow_greedy",
    "mode",
    "push",
    "pop",
    "switch",
    "followed_by",
    "not_followed_by",
];

impl RuleOptions {
    /// Reads `, option, ..` to the end of the input.
    pub fn parse(input: ParseStream<'_>, dialect: Dialect) -> syn::Result<Self> {
        let mut options = Self::default();
        while !input.is_empty() {
            input.parse::<Token![,]>()?;
            if !input.is_empty() {
                options.parse_one(input, dialect)?;
            }
        }
        Ok(options)
    }

    fn parse_one(&mut self, input: ParseStream<'_>, dialect: Dialect) -> syn::Result<()> {
        let known = if dialect == Dialect::Logos {
            &RULE_OPTIONS[..RULE_OPTIONS_OF_LOGOS]
        } else {
            &RULE_OPTIONS[..]
        };
        // A fragment is a callback, like `make_callback(3)`, unless it starts with the name of an
        // option.
        let may_be_option = peek_fragment(input).is_none()
            || input
                .cursor()
                .ident()
                .is_some_and(|(name, _)| known.iter().any(|option| name == option));
        let is_named = input.peek(Ident::peek_any)
            && (input.peek2(Token![=]) || may_be_option && input.peek2(token::Paren));
        let is_pop = dialect == Dialect::Lex
            && input.cursor().ident().is_some_and(|(name, rest)| {
                name == "pop" && (rest.eof() || input.peek2(Token![,]))
            });
        if !is_named && !is_pop {
            let callback = Callback::parse(input)?;
            return set_once(
                &mut self.callback,
                &Ident::new("callback", callback.span),
                callback,
            );
        }
        let name = input.call(Ident::parse_any)?;
        let text = name.to_string();
        if !known.contains(&text.as_str()) {
            return unknown(&name, known, &RULE_OPTIONS);
        }
        if !matches!(text.as_str(), "ignore" | "pop") {
            input.parse::<Token![=]>()?;
        }
        let change = match text.as_str() {
            "callback" => return set_once(&mut self.callback, &name, Callback::parse(input)?),
            "priority" => {
                return set_once(
                    &mut self.priority,
                    &name,
                    input.parse::<LitInt>()?.base10_parse()?,
                );
            }
            "allow_greedy" => return input.parse::<LitBool>().map(drop),
            "mode" => {
                let modes = Punctuated::<Ident, Token![|]>::parse_separated_nonempty(input)?;
                return set_once(&mut self.modes, &name, modes.into_iter().collect_vec());
            }
            "followed_by" | "not_followed_by" => {
                let polarity = if text == "followed_by" {
                    Polarity::Positive
                } else {
                    Polarity::Negative
                };
                return input
                    .parse()
                    .map(|context| self.ahead.push((context, polarity)));
            }
            "ignore" => {
                let flags;
                parenthesized!(flags in input);
                for flag in flags.parse_terminated(Ident::parse_any, Token![,])? {
                    if flag != "case" {
                        let fix = "write `ignore(case)`, or `(?i-u:..)` in a pattern for ASCII letters only";
                        return syntax_error(
                            flag.span(),
                            format!("there is no flag `{flag}`"),
                            fix,
                        );
                    }
                    self.case = Case::Ignored;
                }
                return Ok(());
            }
            "push" => ModeChange::Push(input.parse()?),
            "switch" => ModeChange::Switch(input.parse()?),
            _ => ModeChange::Pop,
        };
        match self.change.replace(change) {
            None => Ok(()),
            Some(_) => syntax_error(
                name.span(),
                "the rule changes the mode twice",
                "keep one of `push`, `pop` and `switch`",
            ),
        }
    }
}

/// The options in `#[lex(..)]` on the enum. `None` stands for the default.
#[derive(Default)]
pub struct LexerOptions {
    pub skips: Vec<(Text, RuleOptions)>,
    pub extras: Option<TokenStream>,
    pub error: Option<(TokenStream, Option<Callback>)>,
    pub utf8: Option<bool>,
    pub subpatterns: Vec<(Ident, Pattern)>,
    pub includes: Vec<LitStr>,
    pub types: Vec<(Ident, TokenStream)>,
    /// `lifetime = 'a`, or `lifetime = none`.
    pub lifetime: Option<Option<Lifetime>>,
    pub runtime: Option<Runtime>,
    pub strict: Option<Span>,
    pub exhaustive: Option<Span>,
    pub limits: Option<Limits>,
    pub backend: Option<Backend>,
    pub modes: Option<Vec<Ident>>,
    pub mode_depth: Option<usize>,
    pub queue: Option<usize>,
    pub allowed: Vec<Lint>,
}

/// The first so many of the options are those that `#[logos(..)]` takes.
const LEXER_OPTIONS_OF_LOGOS: usize = 10;
const LEXER_OPTIONS: [&str; 17] = [
    "skip",
    "extras",
    "error",
    "utf8",
    "subpattern",
    "type",
    "lifetime",
    "crate",
    "max_states",
    "backend",
    "include",
    "strict",
    "exhaustive",
    "modes",
    "mode_depth",
    "queue",
    "allow",
];

impl LexerOptions {
    /// Reads the contents of one attribute.
    pub fn parse_more(&mut self, input: ParseStream<'_>, dialect: Dialect) -> syn::Result<()> {
        while !input.is_empty() {
            self.parse_one(&input.call(Ident::parse_any)?, input, dialect)?;
            // logos needs no comma after an option with parentheses.
            if !input.is_empty() && (dialect == Dialect::Lex || input.peek(Token![,])) {
                input.parse::<Token![,]>()?;
            }
        }
        Ok(())
    }

    fn parse_one(
        &mut self,
        name: &Ident,
        input: ParseStream<'_>,
        dialect: Dialect,
    ) -> syn::Result<()> {
        let equals = || input.parse::<Token![=]>().map(|_| input);
        let a_type = |input: ParseStream<'_>| {
            input
                .parse::<Type>()
                .map(|written| keep_grouping(written.into_token_stream()))
        };
        let known = if dialect == Dialect::Logos {
            &LEXER_OPTIONS[..LEXER_OPTIONS_OF_LOGOS]
        } else {
            &LEXER_OPTIONS[..]
        };
        let inner;
        match name.to_string().as_str() {
            option if LEXER_OPTIONS[known.len()..].contains(&option) => {
                return unknown(name, known, &LEXER_OPTIONS);
            }
            "skip" if input.peek(token::Paren) => {
                parenthesized!(inner in input);
                self.skips
                    .push((inner.parse()?, RuleOptions::parse(&inner, dialect)?));
            }
            "skip" => {
                input.parse::<Option<Token![=]>>()?;
                self.skips.push((input.parse()?, RuleOptions::default()));
            }
            "extras" => set_once(&mut self.extras, name, a_type(equals()?)?)?,
            "error" if input.peek(token::Paren) => {
                parenthesized!(inner in input);
                set_once(
                    &mut self.error,
                    name,
                    (
                        a_type(&inner)?,
                        RuleOptions::parse(&inner, dialect)?.only_callback(name)?,
                    ),
                )?;
            }
            "error" => set_once(&mut self.error, name, (a_type(equals()?)?, None))?,
            "utf8" => set_once(&mut self.utf8, name, equals()?.parse::<LitBool>()?.value)?,
            "subpattern" => self
                .subpatterns
                .push((input.call(Ident::parse_any)?, equals()?.parse()?)),
            "include" => {
                input.parse::<Option<Token![=]>>()?;
                self.includes.push(input.parse()?);
            }
            "type" => self.types.push((input.parse()?, a_type(equals()?)?)),
            "lifetime" if equals()?.peek(Lifetime) => {
                set_once(&mut self.lifetime, name, Some(input.parse()?))?
            }
            "lifetime" => match input.parse::<Ident>() {
                Ok(word) if word == "none" => set_once(&mut self.lifetime, name, None)?,
                _ => {
                    return syntax_error(
                        name.span(),
                        "expected a lifetime",
                        "write `lifetime = 'a` or `lifetime = none`",
                    );
                }
            },
            "crate" => set_once(&mut self.runtime, name, parse_runtime(input)?)?,
            "strict" => set_once(&mut self.strict, name, name.span())?,
            "exhaustive" => set_once(&mut self.exhaustive, name, name.span())?,
            "max_states" => set_once(&mut self.limits, name, parse_max_states(input)?)?,
            "backend" => set_once(&mut self.backend, name, parse_backend(input)?)?,
            "modes" => {
                parenthesized!(inner in input);
                let modes = Punctuated::<Ident, Token![,]>::parse_terminated(&inner)?
                    .into_iter()
                    .collect_vec();
                if modes.is_empty() {
                    return syntax_error(
                        name.span(),
                        "no mode is listed",
                        "write it like `modes(Code, Text)`",
                    );
                }
                set_once(&mut self.modes, name, modes)?;
            }
            "mode_depth" => set_once(&mut self.mode_depth, name, parse_capacity(name, equals()?)?)?,
            "queue" => set_once(&mut self.queue, name, parse_capacity(name, equals()?)?)?,
            "allow" => self.allowed.extend(parse_lints(input)?),
            // logos's option for its debugging graphs has no effect on tokens.
            "export_dir" => drop(equals()?.parse::<LitStr>()?),
            "source" => {
                return syntax_error(
                    name.span(),
                    "there is no option `source`",
                    "write `utf8 = false` to lex bytes",
                );
            }
            _ => return unknown(name, known, &LEXER_OPTIONS),
        }
        Ok(())
    }
}

impl RuleOptions {
    /// The callback, where `owner` takes no other option.
    pub fn only_callback(self, owner: &Ident) -> syn::Result<Option<Callback>> {
        match self {
            Self {
                priority: None,
                case: Case::Sensitive,
                modes: None,
                change: None,
                ahead,
                callback,
            } if ahead.is_empty() => Ok(callback),
            _ => syntax_error(
                owner.span(),
                format!("`{owner}` takes no option but a callback"),
                "remove the others",
            ),
        }
    }
}

/// The error for an option that is none of the `known` ones. `#[derive(Lex)]` takes `all`.
fn unknown<T>(name: &Ident, known: &[&str], all: &[&str]) -> syn::Result<T> {
    if !all.iter().any(|option| name == option) {
        return unknown_option(name, known);
    }
    syntax_error(
        name.span(),
        format!("`#[derive(Logos)]` has no option `{name}`"),
        "remove it, or use `#[derive(Lex)]` from automata-runtime, which has it",
    )
}

/// The runtime counts the entries of its arrays in 16 bits.
fn parse_capacity(name: &Ident, input: ParseStream<'_>) -> syn::Result<usize> {
    let span = input.span();
    match input
        .parse::<LitInt>()
        .and_then(|number| number.base10_parse::<u16>())
    {
        Ok(capacity @ 1..) => Ok(capacity.into()),
        _ => syntax_error(
            span,
            format!("`{name}` is not a number in range"),
            "give one from 1 to 65535",
        ),
    }
}
