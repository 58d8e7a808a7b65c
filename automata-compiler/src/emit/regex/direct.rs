//! A pattern's tree as a function that backtracks over it: straight code for the parts that commit, and a
//! loop around all that follows for each run that may have to try another length.
//!
//! Each step binds `at` anew, so a path that fails leaves a block and finds the old position there.
//! What follows a choice that does not commit is a function, which each branch calls.

use std::collections::BTreeSet;
use std::ops::Range;

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{format_ident, quote};
use syn::Lifetime;

use super::data::{class_number, count, length_value};
use crate::automata::Polarity;
use crate::collections::CollectVec;
use crate::emit::{Emitter, number, option};
use crate::plan::regex::{Dispatch, Extent, RegexPlan, extent_of, inlined_body, leading_run};
use crate::regex::{
    Branch, ByteMask, Choice, Finality, Greed, Look, LookAround, Part, Repeat, Run,
};

/// The items of the type `Pattern`, which is a runtime `Attempt`.
pub(super) fn attempt(plan: &RegexPlan) -> TokenStream {
    let mut writer = Writer {
        emitter: Emitter::default(),
        plan,
        labels: 0,
    };
    let (failure, label) = writer.block("path");
    let scope = Scope {
        failure,
        rest: None,
        success: give_end(),
        nesting: if has_copies_of_a_group(&plan.tree.parts) {
            Nesting::Looping
        } else {
            Nesting::Always
        },
    };
    let Code { tokens, written } = writer.sequence(&plan.tree.parts, &scope);
    let (_, undo) = undoing(&written, &Nesting::Always);
    let attempt = function(
        &quote!(#[cfg_attr(not(debug_assertions), inline(always))]),
        &format_ident!("attempt"),
        &quote!(#label: { #tokens } #undo ::core::option::Option::None),
    );
    writer
        .emitter
        .push(quote!(struct Pattern; impl __m::Attempt for Pattern { #attempt }));
    writer.emitter.items
}

fn function(inline: &TokenStream, name: &Ident, body: &TokenStream) -> TokenStream {
    quote! {
        #[allow(unreachable_code, unused_labels, unused_variables)]
        #inline
        fn #name(backtracker: &mut __m::Backtracker<'_>, groups: &mut [__m::Group], at: ::core::primitive::usize) -> ::core::option::Option<::core::primitive::usize> {
            #body
        }
    }
}

fn give_end() -> TokenStream {
    quote!(return ::core::option::Option::Some(at);)
}

/// Statements that never end normally, and the groups that a failure in them must undo.
struct Code {
    tokens: TokenStream,
    written: Range<usize>,
}

fn hull(a: Range<usize>, b: Range<usize>) -> Range<usize> {
    match (a.is_empty(), b.is_empty()) {
        (true, _) => b,
        (_, true) => a,
        _ => a.start.min(b.start)..a.end.max(b.end),
    }
}

/// How often a match passes some parts.
#[derive(Clone, PartialEq, Eq)]
enum Nesting {
    /// Once, so their groups are always written anew.
    Always,
    /// Once or never.
    Perhaps,
    /// Perhaps in several rounds, so their groups may have bounds from an earlier one.
    Looping,
}

/// What to do before and after code that may fail, so that the `written` groups are as they were.
fn undoing(written: &Range<usize>, nesting: &Nesting) -> (TokenStream, TokenStream) {
    let [first, end, length] = [written.start, written.end, written.len()].map(number);
    match nesting {
        _ if written.is_empty() => Default::default(),
        Nesting::Looping => (
            quote!(let saved = __m::save::<#length>(groups, #first);),
            quote!(__m::restore(groups, #first, saved);),
        ),
        _ => (
            TokenStream::new(),
            quote!(__m::forget(groups, #first..#end);),
        ),
    }
}

/// Where the code of a sequence goes on.
#[derive(Clone)]
struct Scope {
    failure: TokenStream,
    /// The function for the parts between the sequence's end and `success`, and what it writes.
    rest: Option<(Ident, Range<usize>)>,
    success: TokenStream,
    nesting: Nesting,
}

impl Scope {
    /// The scope of a sequence that is left for good at its end.
    fn up_to(&self, success: TokenStream, nesting: Nesting) -> Self {
        let nesting = if self.nesting == Nesting::Looping {
            Nesting::Looping
        } else {
            nesting
        };
        Self {
            failure: self.failure.clone(),
            rest: None,
            success,
            nesting,
        }
    }
}

struct Writer<'a> {
    emitter: Emitter,
    plan: &'a RegexPlan,
    labels: usize,
}

impl Writer<'_> {
    fn label(&mut self, stem: &str) -> Lifetime {
        self.labels += 1;
        Lifetime::new(&format!("'{stem}_{}", self.labels), Span::call_site())
    }

    /// The statement that leaves a new block, and its label.
    fn block(&mut self, stem: &str) -> (TokenStream, Lifetime) {
        let label = self.label(stem);
        (quote!(break #label;), label)
    }

    /// `parts` as statements that end normally if they fail, with the groups as they were.
    fn attempt(&mut self, parts: &[Part], scope: &Scope, stem: &str) -> Code {
        let (failure, label) = self.block(stem);
        let Code { tokens, written } = self.sequence(
            parts,
            &Scope {
                failure,
                ..scope.clone()
            },
        );
        let (save, undo) = undoing(&written, &scope.nesting);
        Code {
            tokens: quote!(#save #label: { #tokens } #undo),
            written,
        }
    }

    fn sequence(&mut self, parts: &[Part], scope: &Scope) -> Code {
        let (failure, success) = (&scope.failure, &scope.success);
        let (mut tokens, mut written) = (TokenStream::new(), 0..0);
        for (place, part) in parts.iter().enumerate() {
            let rest = &parts[place + 1..];
            if self.is_implied(&parts[..place], part) {
                continue;
            }
            let code = if part.commits() {
                self.committing(part, rest, scope)
            } else {
                self.retrying(part, rest, scope)
            };
            tokens.extend(code.tokens);
            written = hull(written, code.written);
            if !part.commits() {
                return Code { tokens, written };
            }
        }
        if let Some((rest, written_later)) = &scope.rest {
            tokens.extend(quote!(let ::core::option::Option::Some(at) = #rest(backtracker, groups, at) else { #failure };));
            written = hull(written, written_later.clone());
        }
        Code {
            tokens: quote!(#tokens #success),
            written,
        }
    }

    /// Whether `part` is the `(?!C)` after a `C+` that has taken all that it can.
    fn is_implied(&self, earlier: &[Part], part: &Part) -> bool {
        let ([.., Part::Run(run)], Part::Look(Look::NoMemberAfter, class)) = (earlier, part) else {
            return false;
        };
        let sees_all = self.plan.tree.scope != crate::regex::Scope::Token;
        sees_all && (Some(run.class), run.max, run.greed) == (*class, None, Greed::Possessive)
    }

    /// An expression for whether the body of `around` matches at `at`.
    fn sees(&mut self, around: &LookAround) -> TokenStream {
        let Some((body, back)) = inlined_body(around, &self.plan.tree) else {
            let oracle = count(self.plan.pools.oracle(&around.question));
            return quote!(backtracker.sees(#oracle, at));
        };
        let scope = Scope {
            failure: TokenStream::new(),
            rest: None,
            success: give_end(),
            nesting: Nesting::Always,
        };
        let (name, _) = self.declare("body", body, &scope);
        let back = length_value(*back);
        quote!(backtracker.step_back(#back, at).and_then(|at| #name(backtracker, groups, at)).is_some())
    }

    /// Declares a function that gives the end of `parts`, and of the rest in `scope`. It gives its
    /// name, and the groups that it writes.
    fn declare(&mut self, stem: &str, parts: &[Part], scope: &Scope) -> (Ident, Range<usize>) {
        let (name, (failure, label)) = (self.emitter.fresh_name(stem), self.block("path"));
        let Code { tokens, written } = self.sequence(
            parts,
            &Scope {
                failure,
                success: give_end(),
                ..scope.clone()
            },
        );
        let body = quote!(#label: { #tokens } ::core::option::Option::None);
        self.emitter
            .push(function(&quote!(#[inline]), &name, &body));
        (name, written)
    }

    /// Statements that pass `part`, and end normally with `at` after it.
    fn committing(&mut self, part: &Part, rest: &[Part], scope: &Scope) -> Code {
        let failure = &scope.failure;

        let (tokens, written) = match *part {
            Part::Literal(ref bytes) => {
                let bytes = Literal::byte_string(bytes);
                (
                    quote!(let ::core::option::Option::Some(at) = backtracker.literal(#bytes, at) else { #failure };),
                    0..0,
                )
            }
            Part::Run(ref run) => {
                let ends = self.ends(run, self.extent(run), failure);
                (quote!(#ends let at = ends.end;), 0..0)
            }
            Part::Look(look, word) => {
                let look = format_ident!("{}", format!("{look:?}"));
                let word = option(word.map(|word| class_number(self.plan.classes[word.index()])));
                (
                    quote!(if !backtracker.holds(__m::Look::#look, #word, at) { #failure }),
                    0..0,
                )
            }
            Part::Around(ref around) => {
                let (sees, not) = (
                    self.sees(around),
                    (around.polarity == Polarity::Positive).then(|| quote!(!)),
                );
                (quote!(if #not #sees { #failure }), 0..0)
            }
            Part::Open(group) => {
                // After a final end, nothing fails. In a loop, the start alone spoils an earlier
                // round.
                let is_final = || {
                    rest.iter().any(|part| matches!(part, Part::Close(closed, Finality::Final) if *closed == group))
                };
                let is_written = scope.nesting == Nesting::Looping
                    || scope.nesting == Nesting::Perhaps && !is_final();
                let place = number(group.index());
                (
                    quote!(__m::open(groups, #place, at);),
                    group.index()..group.index() + usize::from(is_written),
                )
            }
            Part::Close(group, _) => {
                let place = number(group.index());
                (quote!(__m::close(groups, #place, at);), 0..0)
            }
            Part::Choice(ref choice) => {
                let label = self.label("choice");
                let Code { tokens, written } = self.branches(
                    choice,
                    &scope.up_to(quote!(break #label at;), Nesting::Perhaps),
                );
                (quote!(let at = #label: { #tokens };), written)
            }
            Part::Repeat(ref repeat) => return self.rounds(repeat, scope, failure),
        };
        Code { tokens, written }
    }

    /// The code of `part`, and of the `rest` of its sequence for each way through it.
    fn retrying(&mut self, part: &Part, rest: &[Part], scope: &Scope) -> Code {
        let failure = &scope.failure;
        match part {
            Part::Run(run) => self.retried_run(run, rest, scope),
            Part::Choice(choice) => {
                let mut inner = Scope {
                    rest: scope.rest.clone(),
                    ..scope.up_to(scope.success.clone(), Nesting::Perhaps)
                };
                if !rest.is_empty() {
                    inner.rest = Some(self.declare("rest", rest, scope));
                }
                self.branches(choice, &inner)
            }
            Part::Repeat(repeat) => {
                let untried = if repeat.body.iter().all(Part::commits) {
                    count(repeat.min)
                } else {
                    count(0)
                };
                let failure = quote!(if count > #untried { backtracker.give_up(); } #failure);
                let (rounds, rest) = (
                    self.rounds(repeat, scope, &failure),
                    self.attempt(rest, scope, "rest"),
                );
                let (rounds_code, rest_code) = (rounds.tokens, rest.tokens);
                Code {
                    tokens: quote!(#rounds_code #rest_code #failure),
                    written: hull(rounds.written, rest.written),
                }
            }
            _ => self.committing(part, rest, scope),
        }
    }

    fn extent(&self, run: &Run) -> Extent {
        extent_of(run, &self.plan.tree, &self.plan.classes)
    }

    fn extent_value(
        Extent {
            class,
            min,
            max,
            is_wide,
            is_last,
        }: Extent,
    ) -> TokenStream {
        let (class, min) = (class_number(class), count(min));
        let max = if max == Extent::UNBOUNDED {
            quote!(__m::Extent::UNBOUNDED)
        } else {
            quote::ToTokens::to_token_stream(&count(max))
        };
        quote!(__m::Extent { class: #class, min: #min, max: #max, is_wide: #is_wide, is_last: #is_last })
    }

    fn set(&mut self, bytes: ByteMask) -> Ident {
        self.emitter.byte_set(&bytes.to_set())
    }

    fn is_leading(&self, run: &Run) -> bool {
        leading_run(&self.plan.tree).is_some_and(|leading| std::ptr::eq(leading, run))
    }

    /// Statements that bind `ends` to the ends that `run` can have within `extent`.
    fn ends(&mut self, run: &Run, extent: Extent, failure: &TokenStream) -> TokenStream {
        let members = self.plan.tree.classes.get(run.class).narrow;
        let leads = (extent.max == Extent::UNBOUNDED && self.is_leading(run))
            .then(|| quote!(backtracker.leads(ends.end);));
        let first_bytes = self.plan.tree.classes.get(run.class).first_bytes();
        let lead_bytes = first_bytes.bytes().filter(|&byte| byte >= 0xC0);
        let lead_bits = lead_bytes.fold(0_u64, |bits, byte| bits | 1 << (byte % 64));
        let (set, extent) = (self.set(members), Self::extent_value(extent));
        quote!(let ::core::option::Option::Some(ends) = backtracker.run(&#set, #lead_bits, #extent, at) else { #failure }; #leads)
    }

    fn retried_run(&mut self, run: &Run, rest: &[Part], scope: &Scope) -> Code {
        let (failure, extent) = (&scope.failure, self.extent(run));
        let members = self.plan.tree.classes.get(run.class).narrow;
        let Code {
            tokens: rest,
            written,
        } = self.attempt(rest, scope, "length");
        let tokens = if run.greed == Greed::Lazy && run.max.is_none() {
            let min = self.ends(
                run,
                Extent {
                    max: extent.min,
                    ..extent
                },
                failure,
            );
            let (passed, set, extent) = (
                self.set(members & !run.stops),
                self.set(members),
                Self::extent_value(extent),
            );
            let leads = self.is_leading(run).then(|| quote!(backtracker.leads(at);));
            quote! {
                #min
                let mut end = ends.end;
                loop {
                    let at = backtracker.seek(&#passed, end);
                    #leads
                    #rest
                    let ::core::option::Option::Some(at) = backtracker.pass(&#set, #extent, at) else { #failure };
                    end = at;
                }
            }
        } else {
            let (ends, passed) = (self.ends(run, extent, failure), self.set(!run.stops));
            let lengths = match run.greed {
                Greed::Lazy => quote! {
                    let ::core::option::Option::Some(at) = backtracker.lengthen(&mut ends, &#passed) else { #failure };
                    #rest
                },
                _ => quote! {
                    let at = ends.end;
                    #rest
                    if !backtracker.shorten(&mut ends, &#passed) { #failure }
                },
            };
            quote!(#ends let mut ends = ends; loop { #lengths })
        };
        Code { tokens, written }
    }

    /// Tries the viable branches of `choice` in order.
    fn branches(&mut self, choice: &Choice, scope: &Scope) -> Code {
        let (failure, mut written) = (&scope.failure, 0..0);
        // Choices in a row that do not commit multiply their paths.
        let pay = (!choice.commits).then(|| quote!(if !backtracker.may_branch() { #failure }));
        let mut attempt = |Branch { parts, .. }: &Branch| {
            let code = self.attempt(parts, scope, "branch");
            written = hull(written.clone(), code.written);
            code.tokens
        };
        let attempts = choice.branches.iter().map(&mut attempt).collect_vec();
        let tokens = match (Dispatch::new(choice), attempts.split_last()) {
            (Some(dispatch), _) => {
                let first = self.emitter.bytes("FIRST_BRANCH", &dispatch.table());
                let arms = attempts.iter().zip(&dispatch.next).enumerate().map(
                    |(place, (attempt, next))| {
                        let (place, next) = (number(place), next.map(number));
                        let then = next.map_or(failure.clone(), |next| quote!(#pay #next));
                        quote!(#place => { #attempt #then })
                    },
                );
                quote! {
                    let mut branch = backtracker.switch(#first, at);
                    loop { branch = match branch { #(#arms)* _ => { #failure } }; }
                }
            }
            (None, Some((last, earlier))) => quote!(#(#earlier #pay)* #last #failure),
            (None, None) => failure.clone(),
        };
        Code { tokens, written }
    }

    /// Statements that take all the rounds of `repeat` that they can, each by its preferred path.
    /// They bind `count` to their number, and run `too_few` if that is less than it must be.
    fn rounds(&mut self, repeat: &Repeat, scope: &Scope, too_few: &TokenStream) -> Code {
        let (label, round) = (self.label("rounds"), self.label("round"));
        let Code {
            tokens: body,
            written,
        } = self.attempt(
            &repeat.body,
            &scope.up_to(quote!(break #round at;), Nesting::Looping),
            "body",
        );
        let is_enough = (repeat.finality == Finality::Final).then(|| {
            let has_min = (repeat.min > 0).then(|| count(repeat.min)).into_iter();
            quote!(if #(count >= #has_min &&)* backtracker.wants_any() { break; })
        });
        let has_room = repeat.max.map(count).into_iter();
        let (failure, min) = (
            &scope.failure,
            Some(repeat.min)
                .filter(|&min| min > 0)
                .map(count)
                .into_iter(),
        );
        let tokens = quote! {
            let (mut end, mut count) = (at, 0_u32);
            #label: loop {
                let at = end;
                #(if count == #has_room { break; })*
                #is_enough
                if !backtracker.may_repeat(at) { #failure }
                end = #round: { #body break #label; };
                count = count.saturating_add(1);
            }
            #(if count < #min { #too_few })*
            let at = end;
        };
        Code {
            tokens,
            written: hull(written, groups_in(&repeat.body)),
        }
    }
}

/// The groups from the first in `parts` to the last.
fn groups_in(parts: &[Part]) -> Range<usize> {
    let of_part = |part: &Part| match part {
        Part::Open(group) => group.index()..group.index() + 1,
        _ => part.sequences().into_iter().map(groups_in).fold(0..0, hull),
    };
    parts.iter().map(of_part).fold(0..0, hull)
}

/// Whether a group stands in several places. The rounds of a loop in an atomic group are written out.
fn has_copies_of_a_group(parts: &[Part]) -> bool {
    let (mut seen, mut pending) = (BTreeSet::new(), Vec::from_iter(parts));
    while let Some(part) = pending.pop() {
        if matches!(part, Part::Open(group) if !seen.insert(group.index())) {
            return true;
        }
        pending.extend(part.sequences().into_iter().flatten());
    }
    false
}
