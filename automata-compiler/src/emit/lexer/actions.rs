//! What a lexer does once a rule has matched: keyword lookups, callbacks and changes of mode.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};

use super::{Writer, keywords_name, single_bytes_name};
use crate::automata::RuleId;
use crate::emit::number;
use crate::plan::LexerPlan;
use crate::syntax::lexer::{Action, Callback, ModeChange, Payload};

/// A debug build copies a list of tokens each time that it chooses one.
const MAX_LISTED_TOKENS: usize = 256;

/// The most actions in one function. An unoptimized WebAssembly function has about four locals for
/// each, and some engines crash on 12,000 locals.
const MAX_ACTIONS: usize = 1000;

impl Writer<'_> {
    /// The body of `act`: a `match` on the rule.
    pub(super) fn act(&self, plan: &LexerPlan) -> TokenStream {
        let Self {
            definition, lexer, ..
        } = self;
        let mut actions: Vec<_> = definition
            .rules
            .iter()
            .map(|rule| Some(&rule.action))
            .collect();
        plan.keywords
            .iter()
            .flat_map(|table| &table.rules)
            .for_each(|rule| actions[rule.index()] = None);
        let mut actions: Vec<_> = actions
            .into_iter()
            .map(|action| Some(self.action(action?)))
            .collect();
        for table in &plan.keywords {
            let (name, host) = (keywords_name(table), actions[table.host.index()].take());
            let keyword = self.choose(&quote!(__number), &table.rules);
            actions[table.host.index()] = Some(quote! {
                match #lexer.__keyword(__Automaton::#name) {
                    ::core::option::Option::Some(__number) => #keyword,
                    ::core::option::Option::None => #host,
                }
            });
        }
        for group in &plan.single_bytes {
            let name = single_bytes_name(group);
            actions.push(Some(self.choose(
                &quote!(#lexer.__by_first_byte(__Automaton::#name)),
                &group.rules,
            )));
        }
        let numbered = actions.into_iter().enumerate();
        let arms = self.arms(
            numbered
                .filter_map(|(rule, action)| Some((rule, action?)))
                .collect(),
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
        if rules.len() <= MAX_LISTED_TOKENS && actions.clone().all(Action::is_plain) {
            let (runtime, variants) = (
                self.runtime,
                actions
                    .flat_map(|action| &action.variant)
                    .map(|variant| &variant.0),
            );
            let token =
                quote!(#runtime::__private::choose(const { [#(Self::#variants),*] }, #place));
            return quote!(::core::option::Option::Some(::core::result::Result::Ok(#token)));
        }
        let mut actions: Vec<_> = actions
            .map(|action| self.action(action))
            .enumerate()
            .collect();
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
    pub(super) fn stub_action(&self) -> TokenStream {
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

    pub(super) fn call(&self, callback: &Callback) -> TokenStream {
        let Self {
            definition,
            runtime,
            lexer,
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
            (Some((variant, payload)), None) => {
                let span = Span::call_site().located_at(variant.span());
                let text = (*payload == Payload::One).then(|| {
                    let lexer = Ident::new("__lexer", lexer.span().located_at(span));
                    quote_spanned!(span=> (#runtime::__private::FromSlice::from_slice(#lexer.slice())))
                });
                quote!(::core::option::Option::Some(::core::result::Result::Ok(Self::#variant #text)))
            }
            (variant, Some(callback)) => {
                let (call, span) = (
                    self.call(callback),
                    Span::call_site().located_at(callback.span),
                );
                let result = Ident::new("__result", span);
                let resolved = match variant {
                    None => {
                        quote_spanned!(span=> <_ as #runtime::__private::SkipOutcome<'_, Self>>::resolve(#result))
                    }
                    Some((variant, Payload::None)) => {
                        quote_spanned!(span=> <_ as #runtime::__private::Outcome<'_, (), Self>>::resolve(|()| Self::#variant, #result, #lexer))
                    }
                    Some((variant, Payload::One)) => {
                        quote_spanned!(span=> <_ as #runtime::__private::Outcome<'_, _, Self>>::resolve(Self::#variant, #result, #lexer))
                    }
                };
                quote!({ #lexer.__begin(); let #result = #call; let __item = #resolved; #lexer.__checked(__item) })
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
