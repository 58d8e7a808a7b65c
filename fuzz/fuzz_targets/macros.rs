//! No tokens make a macro panic, and the output for a spec is always Rust.
#![no_main]

use automata_compiler::{context_free, expand_extract, expand_lexer, expand_regex, expand_spec};

libfuzzer_sys::fuzz_target!(|text: &str| {
    // Stay away from the file system.
    if text.contains("load") || text.contains("include") {
        return;
    }
    let Ok(tokens) = text.parse::<proc_macro2::TokenStream>() else {
        return;
    };
    if text.contains("extract") {
        expand_extract(tokens);
    } else if text.contains("enum") {
        expand_lexer(tokens);
    } else {
        let code = [
            expand_regex,
            expand_spec,
            context_free::expand_grammar,
            context_free::expand_pda,
        ][text.len() % 4](tokens);
        assert!(
            syn::parse2::<syn::File>(code.clone()).is_ok()
                || syn::parse2::<syn::Expr>(code).is_ok()
        );
    }
    proc_macro2::extra::invalidate_current_thread_spans();
});
