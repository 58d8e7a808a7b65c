//! `cfg` predicates. A macro cannot ask whether one holds, so it generates code for each case, and
//! lets rustc keep the one that applies.

use std::fmt;

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::quote;

use crate::collections::CollectVec;

/// A predicate that is not looked into, and whether it is to hold or to fail.
#[derive(Clone, Debug)]
struct Test {
    predicate: TokenStream,
    /// The predicate as text, by which two tests are compared.
    text: String,
    holds: bool,
}

/// Some predicates that must all hold or fail as listed. The default has none, and so always holds.
#[derive(Clone, Debug, Default)]
pub struct Condition(Vec<Test>);

/// The parts of `tokens` between commas, with fragments opened.
pub fn comma_separated(tokens: TokenStream) -> Vec<TokenStream> {
    let tokens = tokens.into_iter().collect_vec();
    let parts =
        tokens.split(|token| matches!(token, TokenTree::Punct(punct) if punct.as_char() == ','));
    let open = |part: &[TokenTree]| match part {
        [] => Vec::new(),
        [TokenTree::Group(group)] if group.delimiter() == Delimiter::None => {
            comma_separated(group.stream())
        }
        _ => vec![part.iter().cloned().collect()],
    };
    parts.flat_map(open).collect_vec()
}

/// The name and the arguments of a predicate like `all(a, b)`.
fn as_call(predicate: &TokenStream) -> Option<(String, Vec<TokenStream>)> {
    match &predicate.clone().into_iter().collect_vec()[..] {
        [TokenTree::Ident(name), TokenTree::Group(arguments)] => {
            Some((name.to_string(), comma_separated(arguments.stream())))
        }
        _ => None,
    }
}

/// Whether `predicate` holds if exactly the `options` are set.
fn evaluate(predicate: &TokenStream, options: &[TokenStream]) -> bool {
    let Some((name, arguments)) = as_call(predicate) else {
        let text = predicate.to_string();
        return text == "true" || options.iter().any(|option| option.to_string() == text);
    };
    let mut values = arguments.iter().map(|argument| evaluate(argument, options));
    match name.as_str() {
        "all" => values.all(|value| value),
        "any" => values.any(|value| value),
        _ => !values.any(|value| value),
    }
}

impl Condition {
    /// The condition that the `predicates` in a `cfg` hold.
    #[doc(hidden)]
    pub fn new(predicates: TokenStream) -> Self {
        let mut condition = Self::default();
        comma_separated(predicates)
            .into_iter()
            .for_each(|predicate| condition.require(predicate, true));
        condition
    }

    fn require(&mut self, predicate: TokenStream, holds: bool) {
        let call = as_call(&predicate);
        match (
            call.as_ref().map(|call| (call.0.as_str(), &call.1[..])),
            holds,
        ) {
            (Some(("not", [inner])), _) => self.require(inner.clone(), !holds),
            (Some(("all", parts)), true) | (Some(("any", parts)), false) => {
                parts
                    .iter()
                    .for_each(|part| self.require(part.clone(), holds));
            }
            _ => self.0.push(Test {
                text: predicate.to_string(),
                predicate,
                holds,
            }),
        }
    }

    /// Whether there is nothing to test.
    pub fn is_always(&self) -> bool {
        self.0.is_empty()
    }

    /// Whether it holds if exactly the `options`, like `unix` and `feature = "a"`, are set.
    pub fn holds_with(&self, options: &[TokenStream]) -> bool {
        self.0
            .iter()
            .all(|test| evaluate(&test.predicate, options) == test.holds)
    }

    fn has(&self, test: &Test, holds: bool) -> bool {
        self.0
            .iter()
            .any(|own| own.text == test.text && own.holds == holds)
    }

    /// Whether `other` holds wherever this does.
    pub fn implies(&self, other: &Self) -> bool {
        other.0.iter().all(|test| self.has(test, test.holds))
    }

    /// The condition that both hold.
    #[doc(hidden)]
    pub fn and(&self, other: &Self) -> Self {
        let more = other.0.iter().filter(|test| !self.has(test, test.holds));
        Self(self.0.iter().chain(more).cloned().collect_vec())
    }

    /// The case of this condition in which `other` holds, and those in which it fails. They do not
    /// overlap.
    #[doc(hidden)]
    pub fn split(&self, other: &Self) -> (Option<Self>, Vec<Self>) {
        if !self.implies(other) && other.0.iter().any(|test| self.has(test, !test.holds)) {
            return (None, vec![self.clone()]);
        }
        let (mut inside, mut outside) = (self.clone(), Vec::new());
        for test in other.0.iter().filter(|test| !self.has(test, test.holds)) {
            let mut failing = inside.clone();
            failing.0.push(Test {
                holds: !test.holds,
                ..test.clone()
            });
            outside.push(failing);
            inside.0.push(test.clone());
        }
        (Some(inside), outside)
    }

    /// The condition as one predicate.
    #[doc(hidden)]
    pub fn predicate(&self) -> TokenStream {
        let spell = |Test {
                         predicate, holds, ..
                     }: &Test| {
            if *holds {
                predicate.clone()
            } else {
                quote!(not(#predicate))
            }
        };
        let tests = self.0.iter().map(spell);
        if let [only] = &self.0[..] {
            spell(only)
        } else {
            quote!(all(#(#tests),*))
        }
    }

    /// The `cfg` attribute, unless the condition always holds.
    #[doc(hidden)]
    pub fn attribute(&self) -> Option<TokenStream> {
        let predicate = self.predicate();
        (!self.is_always()).then(|| quote!(#[cfg(#predicate)]))
    }
}

impl fmt::Display for Condition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let spell =
            |test: &Test| format!("{}`{}`", if test.holds { "" } else { "not " }, test.text);
        f.write_str(&self.0.iter().map(spell).collect_vec().join(" and "))
    }
}
