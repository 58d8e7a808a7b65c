//! The code of a predictive parser for an LL(1) grammar: a `match` over a stack of places to return
//! to.

use proc_macro2::{Literal, Span, TokenStream};
use quote::quote;

use super::terminals::Reader;
use crate::collections::{CollectVec, Map};
use crate::emit::{Emitter, number};
use crate::grammar::{Part, Variable};
use crate::plan::context_free::{MAX_INLINE_DEPTH, ParserPlan, VariablePlan};

fn reject() -> TokenStream {
    quote!(return ::core::result::Result::Ok(false);)
}

/// What follows the code of a variable's body.
#[derive(Clone, Copy, PartialEq, Eq)]
enum After {
    /// The place on top of the stack.
    Return,
    /// The next statement. The code is that of this variable, and repeats where it names itself.
    FallThrough(Variable),
}

struct Parser<'a> {
    reader: Reader<'a>,
    variables: &'a [VariablePlan<'a>],
    /// The code of each place that control can go to through the outer `match`.
    places: Vec<TokenStream>,
    entries: Map<Variable, usize>,
    pending: Vec<Variable>,
}

/// The body of `fn(input, scratch)`.
pub(super) fn parser(emitter: &mut Emitter, plan: &ParserPlan<'_>) -> TokenStream {
    let mut parser = Parser {
        reader: Reader::new(emitter, &plan.terminals),
        variables: &plan.variables,
        places: Vec::new(),
        entries: Map::default(),
        pending: Vec::new(),
    };
    parser.entry(Variable(0));
    while let Some(variable) = parser.pending.pop() {
        parser.places[parser.entries[&variable]] = parser.variable(variable, After::Return, 0);
    }
    let (places, numbers) = (&parser.places, (0..parser.places.len()).map(number));
    quote! {
        #![allow(unused_mut, unused_labels)]
        let (mut stack, mut at, mut state) = (__rt::Stack::new(scratch), 0, 0);
        'next: loop {
            match state {
                #(#numbers => { #places })*
                _ => return ::core::result::Result::Ok(false),
            }
            match stack.pop() {
                ::core::option::Option::Some(entry) => state = entry,
                ::core::option::Option::None => return ::core::result::Result::Ok(at == input.len()),
            }
        }
    }
}

impl Parser<'_> {
    /// The place where `variable` starts.
    fn entry(&mut self, variable: Variable) -> Literal {
        number(*self.entries.entry(variable).or_insert_with(|| {
            self.pending.push(variable);
            self.places.push(TokenStream::new());
            self.places.len() - 1
        }))
    }

    fn variable(&mut self, variable: Variable, after: After, depth: usize) -> TokenStream {
        let VariablePlan { bodies, choice, .. } = &self.variables[variable.index()];
        if let [(only, _)] = bodies[..] {
            return self.body(only, after, depth);
        }
        let (mut arms, mut otherwise) = (Vec::new(), reject());
        for (body, first) in bodies {
            match (first, self.body(body, after, depth)) {
                (None, code) => otherwise = code,
                (Some(first), code) => arms.push((first, code)),
            }
        }
        self.reader.choose(choice.as_ref(), &arms, &otherwise)
    }

    fn body(&mut self, mut parts: &[Part], after: After, depth: usize) -> TokenStream {
        let (mut code, mut first_code, mut place) = (TokenStream::new(), None, None);
        let label = |variable: Variable| {
            syn::Lifetime::new(&format!("'variable_{}", variable.0), Span::call_site())
        };
        while let Some((&part, rest)) = parts.split_first() {
            let is_single = |part: &&Part| matches!(part, Part::Terminal(id) if self.reader.terminals.scan(*id).is_none());
            let length = parts.iter().take_while(is_single).count().max(1);
            match part {
                Part::Terminal(_) => {
                    let reads: Vec<_> = parts[..length]
                        .iter()
                        .filter_map(|part| {
                            if let Part::Terminal(id) = part {
                                Some(*id)
                            } else {
                                None
                            }
                        })
                        .collect_vec();
                    let (end, reject) = (self.reader.end_of(&reads), reject());
                    code.extend(quote!(match #end { ::core::option::Option::Some(last) => at = last, ::core::option::Option::None => { #reject } }));
                }
                Part::Variable(inner) if after == After::FallThrough(inner) => {
                    let label = label(inner);
                    code.extend(quote!(continue #label;));
                }
                Part::Variable(inner) if self.variables[inner.index()].is_inlined => {
                    let (label, inlined) = (
                        label(inner),
                        self.variable(inner, After::FallThrough(inner), depth),
                    );
                    let repeats = self.variables[inner.index()]
                        .bodies
                        .iter()
                        .any(|body| body.0.last() == Some(&part));
                    code.extend(if repeats {
                        quote!(#label: loop { #inlined break; })
                    } else {
                        inlined
                    });
                }
                Part::Variable(inner)
                    if rest.is_empty()
                        && self.variables[inner.index()].uses == 1
                        && depth < MAX_INLINE_DEPTH =>
                {
                    code.extend(self.variable(inner, after, depth + 1));
                }
                Part::Variable(inner) => {
                    let entry = self.entry(inner);
                    let resume = (!rest.is_empty()).then_some(self.places.len());
                    let push = resume.map(number).into_iter();
                    code.extend(quote!(#(stack.push(#push)?;)* state = #entry; continue 'next;));
                    if resume.is_some() {
                        self.places.push(TokenStream::new());
                        match std::mem::replace(&mut place, resume) {
                            Some(place) => self.places[place] = std::mem::take(&mut code),
                            None => first_code = Some(std::mem::take(&mut code)),
                        }
                    }
                }
            }
            parts = &parts[length..];
        }
        if let Some(place) = place {
            self.places[place] = std::mem::take(&mut code);
        }
        first_code.unwrap_or(code)
    }
}
