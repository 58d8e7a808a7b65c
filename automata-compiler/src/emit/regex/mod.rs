//! The code of `regex!`, of `#[derive(Extract)]`, and of the lexer rules that fill named fields.

mod data;
mod direct;
mod extract;
mod records;

pub(crate) use extract::extract;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};
pub(crate) use records::records;
use regex_syntax::hir::Hir;

use self::data::{declare_program, declare_strategy, dfa_value, tiling_value};
use super::prefilter::prefilter_value;
use super::{Emitter, Runtime, chunks, number, option, prefilter};
use crate::collections::{CollectVec, Set};
use crate::plan::Backend;
use crate::plan::regex::{
    AroundPlan, DEFAULT_GROUPS, DEFAULT_PATTERNS, DIRECT_COPIES, Pools, ProgramPlan, RegexPlan,
    SetPlan,
};
use crate::regex::look_around::static_groups;
use crate::regex::{Haystack, groups_of};
use crate::syntax::regex::RegexOptions;

/// The data of a runtime `Groups`.
#[derive(PartialEq, Eq, Hash)]
pub struct GroupNames {
    /// One for each group, the whole match included.
    pub names: Vec<Option<String>>,
    /// How many of them are in a match, if that is the same for all matches.
    pub static_len: Option<usize>,
}

impl GroupNames {
    /// Those of `pattern`.
    pub(crate) fn of(pattern: &Hir) -> Self {
        let groups = groups_of(pattern);
        let mut names = vec![
            None;
            1 + groups
                .iter()
                .map(|group| group.index as usize)
                .max()
                .unwrap_or(0)
        ];
        groups
            .iter()
            .for_each(|group| names[group.index as usize] = group.name.as_deref().map(Into::into));
        Self {
            names,
            static_len: static_groups(pattern).map(|len| len + 1),
        }
    }

    fn value(&self) -> TokenStream {
        let (names, static_len) = (
            self.names.iter().map(|name| option(name.as_ref())),
            option(self.static_len.map(number)),
        );
        quote!(__m::Groups { names: &[#(#names),*], static_len: #static_len })
    }
}

fn haystack_type(haystack: Haystack) -> TokenStream {
    match haystack {
        Haystack::Text => quote!(::core::primitive::str),
        Haystack::Bytes => quote!([::core::primitive::u8]),
    }
}

/// Declares the constant `FIND`, after `STRATEGY`.
fn declare_find(emitter: &mut Emitter, plan: &RegexPlan, backend: Backend) {
    let declaration = match &plan.strategy.tiling {
        Some(tiling) => {
            let tiling = tiling_value(tiling, &plan.pools);
            emitter.push(quote! {
                static TILING: __m::Tiling = #tiling;
                const FIND: __m::Find = |input, at, cursor, groups| TILING.find(FIND_ONE, input, at, cursor, groups);
            });
            quote!(const FIND_ONE: __m::Find)
        }
        None => quote!(const FIND: __m::Find),
    };
    let mix = |hash: usize, &byte: &u8| (hash * 31 + usize::from(byte)) % 1021;
    let hash = plan
        .program
        .instructions
        .iter()
        .chain(&plan.pools.literals)
        .fold(0, mix);
    let module = format_ident!("copy_{}", hash % DIRECT_COPIES);
    let count = number(plan.groups);
    let direct = |attempt| {
        quote! {
            #declaration = {
                #attempt
                impl __m::direct::Direct for Pattern {
                    const STRATEGY: &'static __m::Strategy<'static> = &STRATEGY;
                }
                __m::direct::#module::for_this_build::<Pattern, #count>()
            };
        }
    };
    either_form(
        emitter,
        plan,
        backend,
        quote!(#declaration = __m::find_by_interpreter;),
        direct,
    );
}

/// An emitter whose block has the runtime's engines as `__m`, and the static `PROGRAM`.
fn with_program(
    runtime: &Runtime,
    program: &ProgramPlan,
    pools: &Pools,
    around: Option<&AroundPlan>,
    haystack: Haystack,
) -> Emitter {
    let mut emitter = Emitter::new(runtime);
    emitter.push(quote! {
            use #runtime::__private::regex as __m;
            #[allow(unused_imports)]
            use #runtime::__private::locals::{backtracker, branch, count, cursor, end, ends, groups, saved};
        });
    declare_program(&mut emitter, program, pools, around, haystack);
    emitter
}

fn for_regex(runtime: &Runtime, plan: &RegexPlan) -> Emitter {
    with_program(
        runtime,
        &plan.program,
        &plan.pools,
        plan.around.as_ref(),
        plan.tree.haystack,
    )
}

/// Declares one item in two forms. `interpreted` makes it from nothing, and `direct` from the
/// items of the type `Pattern`.
///
/// Unoptimized, direct code is hardly faster than the interpreter, and takes rustc most of its
/// time. So a build with debug assertions goes without it, unless the backend asks for it.
fn either_form(
    emitter: &mut Emitter,
    plan: &RegexPlan,
    backend: Backend,
    interpreted: TokenStream,
    direct: impl FnOnce(TokenStream) -> TokenStream,
) {
    if backend == Backend::Table || !plan.strategy.has_direct_code {
        return emitter.push(interpreted);
    }
    let direct = direct(direct::attempt(plan));
    emitter.push(match backend {
        Backend::Match => direct,
        _ => {
            quote!(#[cfg(debug_assertions)] #interpreted #[cfg(not(debug_assertions))] #direct)
        }
    });
}

/// Statements that end in the constant `value` of the type `kind`, which has `count` of `what`. If
/// that is more than the `default`, a declared type with too little room gets an error that says
/// what to write.
fn with_room(
    value: &TokenStream,
    kind: &TokenStream,
    haystack: Haystack,
    [count, default]: [usize; 2],
    what: &str,
) -> TokenStream {
    if count <= default {
        return value.clone();
    }
    let name = kind
        .to_string()
        .rsplit([' ', ':'])
        .next()
        .unwrap_or_default()
        .to_owned();
    let message = format!("this has {count} {what}, and its type has room for {{N}}");
    let note = match haystack {
        Haystack::Text => format!("write the type as `{name}<str, {count}>`"),
        Haystack::Bytes => format!("write the type as `bytes::{name}<{count}>`"),
    };
    let (haystack, count) = (haystack_type(haystack), number(count));
    // With only one impl, rustc would choose `N` before it looks at the declared type. If nothing
    // is declared, the literal becomes an `i32`.
    quote! {
        #[diagnostic::on_unimplemented(message = #message, label = "the type needs a parameter for that number", note = #note)]
        trait Room<const N: ::core::primitive::usize> {
            const VALUE: #kind<#haystack, N>;
        }
        #[diagnostic::do_not_recommend]
        impl Room<#count> for ::core::primitive::i32 {
            const VALUE: #kind<#haystack, #count> = #value;
        }
        #[diagnostic::do_not_recommend]
        impl Room<0> for ::core::primitive::u8 {
            const VALUE: #kind<#haystack, 0> = ::core::unreachable!();
        }
        const fn value<R: Room<N>, const N: ::core::primitive::usize>(_: &R) -> #kind<#haystack, N> {
            R::VALUE
        }
        const { value(&0) }
    }
}

/// The statements of a block whose value is a `Regex`.
pub(crate) fn regex(
    plan: &RegexPlan,
    groups: &GroupNames,
    source: &str,
    options: &RegexOptions,
) -> TokenStream {
    let runtime = options.runtime.clone().unwrap_or_default();
    let mut emitter = for_regex(&runtime, plan);
    let (count, room) = (number(plan.groups), number(plan.groups.max(DEFAULT_GROUPS)));
    let haystack = haystack_type(plan.tree.haystack);
    declare_find(&mut emitter, plan, options.backend.unwrap_or_default());
    let reverse = declare_strategy(&mut emitter, plan);
    let (groups, items) = (groups.value(), emitter.items);
    let value = with_room(
        &quote!(REGEX),
        &quote!(#runtime::Regex),
        plan.tree.haystack,
        [plan.groups, DEFAULT_GROUPS],
        "groups",
    );
    quote! {
        const REGEX: #runtime::Regex<#haystack, #room> = {
            #items
            #runtime::Regex::__new(&STRATEGY, #reverse, FIND, __m::capture::<_, #room, #count>, &#groups, #source)
        };
        #value
    }
}

/// An expression for the runtime `Finder` of a recognizer's search.
pub(super) fn finder(runtime: &Runtime, plan: &RegexPlan, backend: Backend) -> TokenStream {
    let mut emitter = for_regex(runtime, plan);
    declare_find(&mut emitter, plan, backend);
    let reverse = declare_strategy(&mut emitter, plan);
    let items = emitter.items;
    quote!({ #items __m::Finder { strategy: &STRATEGY, reverse: #reverse, find: FIND } })
}

/// The statements of a block whose value is a `RegexSet`.
pub(crate) fn set(
    plan: &SetPlan,
    sources: &[&str],
    groups: &[GroupNames],
    runtime: &Runtime,
) -> TokenStream {
    let mut emitter = with_program(
        runtime,
        &plan.program,
        &plan.pools,
        plan.around.as_ref(),
        plan.haystack,
    );
    let mut unfiltered = Vec::new();
    for (pattern, own) in &plan.unfiltered {
        let (pattern, prefilter) = (number(*pattern), prefilter_value(&mut emitter, own));
        unfiltered.push(quote!(__m::Unfiltered { pattern: #pattern, prefilter: #prefilter }));
    }
    let lazy = option(
        plan.lazy
            .as_ref()
            .map(|lazy| dfa_value(&mut emitter, lazy, &plan.pools).1),
    );
    let [members, members_with_groups] =
        [&plan.members, &plan.members_with_groups].map(|members| {
            chunks(Vec::from_iter(members.iter().flat_map(|member| member.encode())).as_flattened())
        });
    let with_groups = chunks(&plan.with_groups);
    // Most patterns of a big set have the same groups.
    let mut distinct = Set::default();
    let groups = groups
        .iter()
        .map(|names| format_ident!("GROUPS_{}", distinct.insert_full(names).0))
        .collect_vec();
    for (number, names) in distinct.iter().enumerate() {
        let (name, value) = (format_ident!("GROUPS_{number}"), names.value());
        emitter.push(quote!(const #name: &__m::Groups = &#value;));
    }
    let (atoms, items) = (prefilter::atoms(&plan.atoms), emitter.items);
    let (haystack, room) = (
        haystack_type(plan.haystack),
        number(sources.len().max(DEFAULT_PATTERNS)),
    );
    let value = with_room(
        &quote!(SET),
        &quote!(#runtime::RegexSet),
        plan.haystack,
        [sources.len(), DEFAULT_PATTERNS],
        "patterns",
    );
    quote! {
        const SET: #runtime::RegexSet<#haystack, #room> = {
            #items
            static ALL: __m::Set = __m::Set { program: &PROGRAM, members: __rt::chunks(#members), atoms: #atoms, unfiltered: &[#(#unfiltered),*], lazy: #lazy }.for_this_build();
            static WITH_GROUPS: __m::SetGroups = __m::SetGroups { instructions: #with_groups, members: __rt::chunks(#members_with_groups) };
            #runtime::RegexSet::__new(&ALL, &[#(#sources),*], &WITH_GROUPS, &[#(#groups),*])
        };
        #value
    }
}
