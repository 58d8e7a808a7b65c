//! Lines and columns in spec files.
//!
//! In a macro, rustc gives all the tokens of a parsed text the same span. proc-macro2's own tokens,
//! which it uses outside a macro, do know their places. So a macro that has an error in a file runs
//! once more on those, only to learn where the error is.

use std::cell::Cell;

use proc_macro2::{Group, Ident, Punct, Span, TokenStream, TokenTree};

thread_local! {
    /// Whether [`with_positions`] is running.
    static IS_RERUN: Cell<bool> = const { Cell::new(false) };
}

/// Whether tokens that are parsed from a text know their places in it.
pub(super) fn has_positions() -> bool {
    !proc_macro::is_available() || IS_RERUN.get()
}

/// The line and the column, from 1, of a token that was parsed from a text.
pub(crate) fn position(span: Span) -> Option<(usize, usize)> {
    has_positions().then(|| (span.start().line, span.start().column + 1))
}

/// Runs `work` on a copy of a macro's `input`, with tokens that know their places. No token or span
/// may leave `work`, since the two kinds do not mix.
pub(crate) fn with_positions<T: Send>(
    input: TokenStream,
    work: impl FnOnce(TokenStream) -> T,
) -> T {
    /// Switches back even if `work` panics.
    struct Rerun;

    impl Drop for Rerun {
        fn drop(&mut self) {
            IS_RERUN.set(false);
            proc_macro2::fallback::unforce();
        }
    }

    let _rerun = Rerun;
    proc_macro2::fallback::force();
    IS_RERUN.set(true);
    work(copy(input))
}

/// The same tokens, made anew. Going through text would lose the grouping of fragments.
fn copy(tokens: TokenStream) -> TokenStream {
    let copy_one = |token: TokenTree| -> TokenStream {
        match token {
            TokenTree::Group(group) => {
                TokenTree::from(Group::new(group.delimiter(), copy(group.stream()))).into()
            }
            TokenTree::Punct(punct) => {
                TokenTree::from(Punct::new(punct.as_char(), punct.spacing())).into()
            }
            TokenTree::Ident(name) if name == "$crate" => {
                TokenTree::from(Ident::new("crate", Span::call_site())).into()
            }
            word => word.to_string().parse().unwrap_or_default(),
        }
    };
    tokens.into_iter().map(copy_one).collect()
}
