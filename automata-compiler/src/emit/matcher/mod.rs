//! The code of `regex!`, of `#[derive(Extract)]`, and of the lexer rules that fill named fields.

mod data;
mod direct;
mod extract;

pub(crate) use extract::extract;
pub(super) use extract::{field_value, groups_function};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::{Emitter, Runtime, number};
use crate::paths::Haystack;
use crate::plan::Backend;
use crate::plan::matcher::{DEFAULT_GROUPS, DEFAULT_PATTERNS, Matching, SetPlan};
use crate::syntax::regex::MatcherOptions;

/// The data of a runtime `Groups`.
pub struct GroupNames {
    /// One for each group, the whole match included.
    pub names: Vec<Option<String>>,
    /// How many of them are in a match, if that is the same for all matches.
    pub static_len: Option<usize>,
}

pub(super) fn option(value: Option<impl quote::ToTokens>) -> TokenStream {
    value.map_or(
        quote!(::core::option::Option::None),
        |value| quote!(::core::option::Option::Some(#value)),
    )
}

fn haystack_type(haystack: Haystack) -> TokenStream {
    match haystack {
        Haystack::Text => quote!(::core::primitive::str),
        Haystack::Bytes => quote!([::core::primitive::u8]),
    }
}

fn find_function() -> TokenStream {
    quote! {
        fn find(input: &[::core::primitive::u8], cursor: &mut __m::Cursor) -> __m::Group {
            __m::find(&MATCHER, input, cursor, attempt::<0>)
        }
    }
}

impl Emitter {
    /// An emitter whose block has the matcher's part of the runtime as `__m`.
    fn for_matchers(runtime: &Runtime) -> Self {
        let mut emitter = Self::new(runtime);
        emitter.push(quote! {
            use #runtime::__private::matcher as __m;
            #[allow(unused_imports)]
            use #runtime::__private::locals::{branch, count, cursor, end, ends, groups, saved, walk};
        });
        emitter
    }

    /// The same with the matcher as `MATCHER`.
    fn for_matcher(
        runtime: &Runtime,
        Matching {
            tree, plan, pools, ..
        }: &Matching,
    ) -> Self {
        let mut emitter = Self::for_matchers(runtime);
        emitter.pools(pools, tree.haystack, &[], [0; 2]);
        emitter.matcher(&format_ident!("MATCHER"), plan, pools);
        emitter
    }

    /// Declares one item in two forms. `interpreted` makes it from nothing, and `direct` from the
    /// items of the function `attempt`.
    ///
    /// Unoptimized, direct code is hardly faster than the interpreter, and takes rustc most of its
    /// time. So a build with debug assertions goes without it, unless the backend asks for it.
    fn either_form(
        &mut self,
        matching: &Matching,
        backend: Backend,
        interpreted: TokenStream,
        direct: impl FnOnce(TokenStream) -> TokenStream,
    ) {
        if backend == Backend::Table || !matching.plan.has_direct_code {
            return self.push(interpreted);
        }
        let direct = direct(direct::attempt(matching));
        self.push(match backend {
            Backend::Match => direct,
            _ => {
                quote!(#[cfg(debug_assertions)] #interpreted #[cfg(not(debug_assertions))] #direct)
            }
        });
    }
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
    matching: &Matching,
    groups: &GroupNames,
    source: &str,
    options: &MatcherOptions,
) -> TokenStream {
    let runtime = options.runtime.clone().unwrap_or_default();
    let mut emitter = Emitter::for_matcher(&runtime, matching);
    let (count, room) = (
        number(matching.groups),
        number(matching.groups.max(DEFAULT_GROUPS)),
    );
    let haystack = haystack_type(matching.tree.haystack);
    let declaration = quote!(const CODE: __m::Code<#haystack, #room>);
    emitter.either_form(
        matching,
        options.backend.unwrap_or_default(),
        quote!(#declaration = __m::Code::INTERPRETED;),
        |attempt| {
            let find = find_function();
            let capture = match matching.groups {
                0 => quote!(__m::capture_whole(
                    input,
                    groups,
                    find(::core::convert::AsRef::as_ref(input), cursor)
                )),
                _ => quote!(__m::capture(&MATCHER, input, cursor, groups, attempt::<#count>)),
            };
            quote! {
                #declaration = {
                    #attempt
                    #find
                    __m::Code::direct(find, |input, cursor, groups| #capture)
                };
            }
        },
    );
    let backward = emitter.backward(&matching.plan, &matching.pools);
    let names = groups.names.iter().map(|name| option(name.as_ref()));
    let static_len = option(groups.static_len.map(number));
    let items = emitter.items;
    let value = with_room(
        &quote!(REGEX),
        &quote!(#runtime::Regex),
        matching.tree.haystack,
        [matching.groups, DEFAULT_GROUPS],
        "groups",
    );
    quote! {
        const REGEX: #runtime::Regex<#haystack, #room> = {
            #items
            #runtime::Regex::__new(&MATCHER, #backward, CODE, &__m::Groups { names: &[#(#names),*], static_len: #static_len }, #source)
        };
        #value
    }
}

/// An expression for the runtime `Finder` of a recognizer's search.
pub(super) fn finder(runtime: &Runtime, matching: &Matching, backend: Backend) -> TokenStream {
    let (mut emitter, find) = (Emitter::for_matcher(runtime, matching), find_function());
    let declaration = quote!(const FIND: __m::Find);
    emitter.either_form(
        matching,
        backend,
        quote!(#declaration = __m::find_by_interpreter;),
        |attempt| quote!(#declaration = { #attempt #find find };),
    );
    let backward = emitter.backward(&matching.plan, &matching.pools);
    let items = emitter.items;
    quote!({ #items __rt::Finder { matcher: &MATCHER, backward: #backward, find: FIND } })
}

/// The statements of a block whose value is a `RegexSet`.
pub(crate) fn set(plan: &SetPlan, sources: &[&str], runtime: &Runtime) -> TokenStream {
    let mut emitter = Emitter::for_matchers(runtime);
    emitter.pools(&plan.pools, plan.haystack, &plan.instructions, plan.room);
    let mut loose = Vec::new();
    for (pattern, own) in &plan.loose {
        let (name, pattern, backward) = (
            emitter.fresh_name("MATCHER"),
            number(*pattern),
            emitter.backward(own, &plan.pools),
        );
        emitter.matcher(&name, own, &plan.pools);
        loose.push(quote!(__m::Loose { pattern: #pattern, matcher: &#name, backward: #backward }));
    }
    let (members, keys, items) = (
        data::chunks(&plan.members),
        data::keys(&plan.keys),
        emitter.items,
    );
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
            static ALL: __m::Set = __m::Set { pools: &POOLS, members: __rt::chunks(#members), keys: #keys, loose: &[#(#loose),*] };
            #runtime::RegexSet::__new(&ALL, &[#(#sources),*])
        };
        #value
    }
}
