//! Replacing matches into a new `String` or `Vec<u8>`.

use core::marker::PhantomData;

use super::DEFAULT_GROUPS;

/// A replacement in which `$` means nothing.
///
/// ```
/// # use automata_runtime::prelude::*;
/// assert_eq!(regex!("USD").replace("5 USD", NoExpand("$1")), "5 $1");
/// ```
#[derive(Debug)]
pub struct NoExpand<'s, T: ?Sized = str>(pub &'s T);

impl<T: ?Sized> Clone for NoExpand<'_, T> {
    fn clone(&self) -> Self {
        Self(self.0)
    }
}

/// A replacer by reference, from `Replacer::by_ref`.
#[derive(Debug)]
pub struct ReplacerRef<'a, R: ?Sized, const N: usize = DEFAULT_GROUPS>(
    &'a mut R,
    PhantomData<[(); N]>,
);

/// Declares the trait `Replacer` and the methods that take one, for one kind of haystack. The kinds
/// need a trait each, so that a program can implement either without naming a parameter.
macro_rules! replacing {
    ($haystack:ty, $owned:ty, $append:ident, $prefix:literal, $literal:literal, [$($generics:tt $template:ty),*]) => {
        use alloc::borrow::Cow;
        use core::convert::Infallible;
        use core::marker::PhantomData;

        use super::{NoExpand, ReplacerRef};
        use crate::source::Source;
        use crate::regexes::replace::most_of;
        use crate::regexes::template::References;
        use crate::regexes::{Captures, DEFAULT_GROUPS, Regex};

        /// What can stand in place of a match: a template, a [`NoExpand`], or a closure that takes
        /// the match's [`Captures`].
        pub trait Replacer<const N: usize = DEFAULT_GROUPS> {
            /// Appends the replacement for `caps` to `dst`.
            fn replace_append(&mut self, caps: &Captures<'_, $haystack, N>, dst: &mut $owned);

            /// The replacement, if it is the same for all matches. No groups are then looked for.
            fn no_expansion(&mut self) -> Option<Cow<'_, $haystack>> {
                None
            }

            /// The template that it is, which is then read once for all matches.
            #[doc(hidden)]
            fn __template(&self) -> Option<&$haystack> {
                None
            }

            /// A replacer that uses this one without consuming it.
            fn by_ref(&mut self) -> ReplacerRef<'_, Self, N> {
                ReplacerRef(self, PhantomData)
            }
        }

        $(replacing!(@template $haystack, $owned, $generics $template);)*

        impl<F: FnMut(&Captures<'_, $haystack, N>) -> T, T: AsRef<$haystack>, const N: usize> Replacer<N> for F {
            #[inline]
            fn replace_append(&mut self, caps: &Captures<'_, $haystack, N>, dst: &mut $owned) {
                dst.$append(self(caps).as_ref());
            }
        }

        impl<T: AsRef<$haystack> + ?Sized, const N: usize> Replacer<N> for NoExpand<'_, T> {
            fn replace_append(&mut self, _: &Captures<'_, $haystack, N>, dst: &mut $owned) {
                dst.$append(self.0.as_ref());
            }

            #[inline]
            fn no_expansion(&mut self) -> Option<Cow<'_, $haystack>> {
                Some(Cow::Borrowed(self.0.as_ref()))
            }
        }

        impl<R: Replacer<N> + ?Sized, const N: usize> Replacer<N> for ReplacerRef<'_, R, N> {
            #[inline]
            fn replace_append(&mut self, caps: &Captures<'_, $haystack, N>, dst: &mut $owned) {
                self.0.replace_append(caps, dst);
            }

            #[inline]
            fn no_expansion(&mut self) -> Option<Cow<'_, $haystack>> {
                self.0.no_expansion()
            }
        }

        impl<const N: usize> Captures<'_, $haystack, N> {
            /// Appends `template` to `dst`, with each `$1`, `$name` or `${name}` replaced by that
            /// group's text, or by nothing if the match lacks it. `$$` is a dollar sign.
            ///
            /// ```
            /// # use automata_runtime::prelude::*;
            #[doc = concat!("let caps = regex!(", $prefix, r#""(?<first>.)(.)").captures("#, $literal, r#""ab").unwrap();"#)]
            /// let mut swapped = Default::default();
            #[doc = concat!("caps.expand(", $literal, r#""$2${first}$$", &mut swapped);"#)]
            #[doc = concat!("assert_eq!(swapped, ", $literal, r#""ba$");"#)]
            /// ```
            #[inline]
            pub fn expand(&self, template: &$haystack, dst: &mut $owned) {
                let references = References::new(template, self.names());
                let Ok(()) = references.expand(template, self, |part| Ok::<_, Infallible>(dst.$append(part)));
            }
        }

        impl<const N: usize> Regex<$haystack, N> {
            /// The haystack with its first match replaced. It is borrowed if there is none.
            ///
            /// ```
            /// # use automata_runtime::prelude::*;
            #[doc = concat!("let replaced = regex!(", $prefix, r#""[0-9]+").replace("#, $literal, r#""7 of 12", "#, $literal, r#""<$0>");"#)]
            #[doc = concat!("assert_eq!(&*replaced, ", $literal, r#""<7> of 12");"#)]
            /// ```
            #[inline(always)]
            pub fn replace<'h, R: Replacer<N>>(&self, haystack: &'h $haystack, replacer: R) -> Cow<'h, $haystack> {
                self.replacen(haystack, 1, replacer)
            }

            /// The haystack with all its matches replaced. It is borrowed if there is none.
            ///
            /// ```
            /// # use automata_runtime::prelude::*;
            #[doc = concat!("let replaced = regex!(", $prefix, r#""(.)=(.)").replace_all("#, $literal, r#""a=1 b=2", "#, $literal, r#""$2=$1");"#)]
            #[doc = concat!("assert_eq!(&*replaced, ", $literal, r#""1=a 2=b");"#)]
            /// ```
            #[inline(always)]
            pub fn replace_all<'h, R: Replacer<N>>(&self, haystack: &'h $haystack, replacer: R) -> Cow<'h, $haystack> {
                self.replacen(haystack, 0, replacer)
            }

            /// The haystack with its first `limit` matches replaced. A limit of 0 stands for all.
            ///
            /// ```
            /// # use automata_runtime::prelude::*;
            #[doc = concat!("let replaced = regex!(", $prefix, r#""a").replacen("#, $literal, r#""banana", 2, "#, $literal, r#""o");"#)]
            #[doc = concat!("assert_eq!(&*replaced, ", $literal, r#""bonona");"#)]
            /// ```
            #[inline(always)]
            pub fn replacen<'h, R: Replacer<N>>(&self, haystack: &'h $haystack, limit: usize, mut replacer: R) -> Cow<'h, $haystack> {
                let (mut replaced, mut copied) = (None, 0);
                let start = || <$owned>::with_capacity(haystack.len());
                if let Some(replacement) = replacer.no_expansion() {
                    let mut matches = self.find_iter(haystack);
                    for found in matches.by_ref().take(most_of(limit)) {
                        let replaced = replaced.get_or_insert_with(start);
                        replaced.$append(haystack.part(copied..found.start()));
                        replaced.$append(&replacement);
                        copied = found.end();
                    }
                } else {
                    let mut matches = self.captures_iter(haystack);
                    let mut template = None;
                    for _ in 0..most_of(limit) {
                        let Some(caps) = &matches.next() else { break };
                        let (replaced, found) = (replaced.get_or_insert_with(start), caps.get_match());
                        replaced.$append(haystack.part(copied..found.start()));
                        match replacer.__template() {
                            Some(text) => {
                                let references = template.get_or_insert_with(|| References::new(text, caps.names()));
                                let Ok(()) = references.expand(text, caps, |part| Ok::<_, Infallible>(replaced.$append(part)));
                            }
                            None => replacer.replace_append(caps, replaced),
                        }
                        copied = found.end();
                    }
                }
                replaced.map_or(Cow::Borrowed(haystack), |mut replaced| {
                    replaced.$append(haystack.tail(copied));
                    Cow::Owned(replaced)
                })
            }
        }
    };
    (@template $haystack:ty, $owned:ty, [$($generics:tt)*] $template:ty) => {
        impl<const N: usize, $($generics)*> Replacer<N> for $template {
            #[inline]
            fn replace_append(&mut self, caps: &Captures<'_, $haystack, N>, dst: &mut $owned) {
                caps.expand(&self[..], dst);
            }

            #[inline]
            fn __template(&self) -> Option<&$haystack> {
                Some(&self[..])
            }

            #[inline]
            fn no_expansion(&mut self) -> Option<Cow<'_, $haystack>> {
                (!Source::bytes(&self[..]).contains(&b'$')).then(|| Cow::Borrowed(&self[..]))
            }
        }
    };
}

pub(super) mod text {
    use alloc::string::String;

    replacing!(str, String, push_str, "", "", [[] &str, [] String, [] &String, [] Cow<'_, str>, [] &Cow<'_, str>]);
}

pub(super) mod bytes {
    use alloc::vec::Vec;

    replacing!(
        [u8], Vec<u8>, extend_from_slice, "bytes ", "b",
        [[] &[u8], [const M: usize] [u8; M], [const M: usize] &[u8; M], [] Vec<u8>, [] &Vec<u8>, [] Cow<'_, [u8]>, [] &Cow<'_, [u8]>]
    );
}
