//! What a lexer does once a rule has matched: keyword lookups, callbacks and changes of mode.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};

use super::automaton::{keywords_name, single_bytes_name};
use super::{Purpose, Writer};
use crate::automata::RuleId;
use crate::collections::CollectVec;
use crate::emit::number;
use crate::plan::lexing::{Effect, Lexing, Pieces};
use crate::syntax::lexer::{Action, Callback, Dialect, ModeChange, Payload};

/// A debug build copies a list of tokens each time that it chooses one.
const MAX_LISTED_TOKENS: usize = 256;

/// The most actions in one function. An unoptimized WebAssembly function has about four locals for
/// each, and some engines crash on 12,000 locals.
const MAX_ACTIONS: usize = 1000;

impl Writer<'_> {
    /// The hidden items that the traits of both derives have.
    pub(super) fn actions(&self, plan: &Lexing, purpose: Purpose) -> TokenStream {
        let Self {
            definition,
            runtime,
            lexer,
            ..
        } = self;
        let (source, error_type) = (&definition.generics.source, self.error_type());
        let act = if purpose == Purpose::Stub {
            self.stub_action()
        } else {
            self.act(plan)
        };
        let error = match (&definition.options.error, definition.dialect) {
            (Some((_, Some(callback))), _) => {
                let call = self.call(callback);
                quote_spanned!(Span::call_site().located_at(callback.span)=> ::core::convert::Into::into(#call))
            }
            (None, Dialect::Lex) => quote!(#lexer.cause()),
            _ => quote!({ let _ = #lexer; <#error_type as ::core::default::Default>::default() }),
        };
        let listed = plan.pieces.as_ref().and_then(|pieces| self.listed(pieces));
        let parameter = quote!(#lexer: &mut #runtime::Lexer<#source, Self>);
        quote! {
            type Automaton = __Automaton;

            #listed

            #[cfg_attr(debug_assertions, inline)]
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn act(#parameter, __scan: #runtime::__private::Scan, __lexeme: #runtime::__private::Lexeme<'_>) -> #runtime::__private::Item<#source, Self> {
                #act
            }

            #[inline]
            fn error(#parameter) -> #error_type {
                #error
            }
        }
    }

    /// The function that gives a listed token without a branch, if there are any.
    fn listed(&self, pieces: &Pieces) -> Option<TokenStream> {
        let (runtime, source, source_type) = (
            self.runtime,
            &self.definition.generics.source,
            self.source_type(),
        );
        let (plain, slices) = pieces.listed.split_at(pieces.plain);
        // With an entry for every place, the list needs no test of its bounds.
        let padded = plain
            .iter()
            .cycle()
            .take(pieces.listed.len())
            .copied()
            .collect_vec();
        let tokens = |rules: &[RuleId], first: usize| {
            let variants = rules
                .iter()
                .flat_map(|rule| &self.definition.rules[rule.index()].action.variant);
            let mut tokens = variants
                .map(|variant| self.token(variant, &quote!(__text)))
                .collect_vec();
            let (last, places) = (tokens.pop()?, (first..).map(number));
            let arms = places
                .zip(&tokens)
                .map(|(place, token)| quote!(#place => #token,));
            Some(if tokens.is_empty() {
                last
            } else {
                quote!(match __place { #(#arms)* _ => #last })
            })
        };
        // A list of tokens that need dropping would be copied whole, in widths that stall.
        let plain_token = tokens(plain, 0).map(|by_match| {
            let by_list = self.plain_token(&quote!(__place), &padded);
            quote!(if const { ::core::mem::needs_drop::<Self>() } { #by_match } else { #by_list })
        });
        let token = match (plain_token, tokens(slices, plain.len())) {
            (Some(plain_token), Some(slice_token)) => {
                let plain = number(plain.len());
                quote!(#runtime::__private::choose_below([__place, #plain], #plain_token, #slice_token))
            }
            (plain_token, slice_token) => plain_token.or(slice_token)?,
        };
        Some(quote! {
        #[cfg_attr(debug_assertions, inline)]
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn listed(__place: ::core::primitive::usize, __text: &#source #source_type) -> ::core::option::Option<Self> {
            ::core::option::Option::Some(#token) } })
    }

    /// An expression for a `variant` that holds nothing, or the `text`.
    fn token(&self, (variant, payload): &(Ident, Payload), text: &TokenStream) -> TokenStream {
        let runtime = self.runtime;
        let span = Span::call_site().located_at(variant.span());
        let text = (*payload == Payload::One)
            .then(|| quote_spanned!(span=> (<_ as #runtime::__private::FromSlice<'_, _>>::from_slice(#text))));
        quote!(Self::#variant #text)
    }

    /// An expression for the token of the rule at `place` in `rules`, whose variants hold nothing.
    fn plain_token(&self, place: &TokenStream, rules: &[RuleId]) -> TokenStream {
        let variants = rules
            .iter()
            .flat_map(|rule| &self.definition.rules[rule.index()].action.variant);
        let (runtime, variants) = (self.runtime, variants.map(|variant| &variant.0));
        quote!(#runtime::__private::choose(const { [#(Self::#variants),*] }, #place))
    }

    /// The body of `act`: a `match` on the rule.
    fn act(&self, Lexing { scan: plan, .. }: &Lexing) -> TokenStream {
        let Self {
            definition, lexer, ..
        } = self;
        let mut actions = definition
            .rules
            .iter()
            .map(|rule| Some(&rule.action))
            .collect_vec();
        plan.keywords
            .iter()
            .flat_map(|table| &table.rules)
            .for_each(|rule| actions[rule.index()] = None);
        let mut actions = actions
            .into_iter()
            .map(|action| Some(self.action(action?)))
            .collect_vec();
        for table in &plan.keywords {
            let (name, host) = (keywords_name(table), actions[table.host.index()].take());
            let keyword = self.choose(&quote!(__number), &table.rules);
            actions[table.host.index()] = Some(quote! {
                match __lexeme.keyword(__Automaton::#name, __scan.end) {
                    ::core::option::Option::Some(__number) => #keyword,
                    ::core::option::Option::None => #host,
                }
            });
        }
        for group in &plan.single_bytes {
            let name = single_bytes_name(group);
            // The numbers between the rules and the groups are those of choices.
            actions.resize(group.joined.index(), None);
            actions.push(Some(self.choose(
                &quote!(__lexeme.by_first_byte(__Automaton::#name)),
                &group.rules,
            )));
        }
        let numbered = actions.into_iter().enumerate();
        let arms = self.arms(
            numbered
                .filter_map(|(rule, action)| Some((rule, action?)))
                .collect_vec(),
        );
        let unmatched = definition
            .catch_all
            .as_ref()
            .map_or(quote!(#lexer.__fail()), |action| self.action(action));
        quote! {
            match __scan.rule {
                #arms
                __rule => if #lexer.__unmatched(__rule, __scan.reach) { #unmatched } else { ::core::option::Option::None },
            }
        }
    }

    /// An expression for the item of the rule at `place` in `rules`.
    fn choose(&self, place: &TokenStream, rules: &[RuleId]) -> TokenStream {
        let actions = rules
            .iter()
            .map(|rule| &self.definition.rules[rule.index()].action);
        if rules.len() <= MAX_LISTED_TOKENS
            && actions
                .clone()
                .all(|action| action.effect() == Effect::Plain)
        {
            let token = self.plain_token(place, rules);
            return quote!(::core::option::Option::Some(::core::result::Result::Ok(#token)));
        }
        let mut actions = actions
            .map(|action| self.action(action))
            .enumerate()
            .collect_vec();
        let last = actions.pop().map(|(_, action)| action);
        let arms = self.arms(actions);
        quote!(match #place { #arms _ => #last, })
    }

    /// The arms of a `match` that runs the action of each number. The numbers ascend.
    fn arms(&self, actions: Vec<(usize, TokenStream)>) -> TokenStream {
        let Self { runtime, lexer, .. } = self;
        let list = |actions: &[(usize, TokenStream)]| -> TokenStream {
            let arm = |(key, action): &(usize, TokenStream)| {
                let key = number(*key);
                quote!(#key => #action,)
            };
            actions.iter().map(arm).collect()
        };
        if actions.len() <= MAX_ACTIONS {
            return list(&actions);
        }
        let group = |group: &[(usize, TokenStream)]| {
            let (first, last, arms) = (
                number(group[0].0),
                number(group[group.len() - 1].0),
                list(group),
            );
            let body = quote!(match __key { #arms _ => ::core::option::Option::None });
            quote!(__key @ #first..=#last => #runtime::__private::call(#lexer, |#lexer| { let _ = &#lexer; #body }),)
        };
        actions.chunks(MAX_ACTIONS).map(group).collect()
    }

    /// Mentions the callbacks, so that the functions and imports behind them count as used.
    fn stub_action(&self) -> TokenStream {
        let Self {
            definition, lexer, ..
        } = self;
        let actions = definition
            .rules
            .iter()
            .map(|rule| &rule.action)
            .chain(&definition.catch_all);
        let actions = actions.map(|action| {
            self.action(&Action {
                change: None,
                ..action.clone()
            })
        });
        let runtime = self.runtime;
        quote!(#(let _: #runtime::__private::Item<'_, Self> = #actions;)* #lexer.__fail())
    }

    fn call(&self, callback: &Callback) -> TokenStream {
        let Self {
            definition,
            runtime,
            lexer,
            ..
        } = self;
        let (code, span) = (
            definition.generics.in_code(&callback.tokens),
            Span::call_site().located_at(callback.span),
        );
        // A plain call lets a function take `&Lexer` too.
        if callback.is_closure {
            quote_spanned!(span=> #runtime::__private::call(#lexer, #code))
        } else {
            quote_spanned!(span=> #code(#lexer))
        }
    }

    /// An expression for the item of a rule that has matched.
    pub(super) fn action(&self, action: &Action) -> TokenStream {
        let Self { runtime, lexer, .. } = self;
        let item = match (&action.variant, &action.callback) {
            (None, None) => quote!(::core::option::Option::None),
            (Some((_, Payload::Named(rule))), _) => {
                let item = self.records.items.get(rule).cloned();
                item.unwrap_or_else(|| quote!(#lexer.__fail()))
            }
            (Some(variant), None) => {
                let lexer = Ident::new("__lexer", lexer.span().located_at(variant.0.span()));
                let token = self.token(variant, &quote_spanned!(lexer.span()=> #lexer.slice()));
                quote!(::core::option::Option::Some(::core::result::Result::Ok(#token)))
            }
            (variant, Some(callback)) => {
                let (call, span) = (
                    self.call(callback),
                    Span::call_site().located_at(callback.span),
                );
                let result = Ident::new("__result", span);
                let resolved = match variant {
                    None => {
                        quote_spanned!(span=> <_ as #runtime::__private::SkipOutcome<_>>::resolve(#result))
                    }
                    Some((variant, Payload::None)) => {
                        // The type is there for its name, which the error about a wrong result shows.
                        let mut name = variant.clone();
                        name.set_span(span);
                        quote_spanned!(span=> {
                            #[allow(non_camel_case_types, clippy::all, clippy::pedantic)]
                            struct #name {}
                            <_ as #runtime::__private::Fieldless<#name, Self, _, _>>::item(#result, || Self::#variant, || #lexer.__fail())
                        })
                    }
                    Some((variant, _)) => {
                        quote_spanned!(span=> <_ as #runtime::__private::Outcome<_, _, _, _>>::resolve(Self::#variant, #result, || #lexer.__fail()))
                    }
                };
                match self.definition.dialect {
                    Dialect::Lex => {
                        quote!({ #lexer.__begin(); let #result = #call; let __item = #resolved; #lexer.__checked(__item) })
                    }
                    Dialect::Logos => {
                        quote!(if #lexer.__waits(__scan.reach) { ::core::option::Option::None } else { let #result = #call; #resolved })
                    }
                }
            }
        };
        let mode_type = self.mode_type();
        match &action.change {
            None => item,
            Some(ModeChange::Switch(mode)) => {
                quote!({ #lexer.switch_mode(#mode_type::#mode); #item })
            }
            Some(ModeChange::Push(mode)) => {
                quote!(if #lexer.push_mode(#mode_type::#mode) { #item } else { #lexer.__fail() })
            }
            Some(ModeChange::Pop) => {
                quote!(if #lexer.pop_mode() { #item } else { #lexer.__fail() })
            }
        }
    }
}
