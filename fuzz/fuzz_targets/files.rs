//! No bytes make a reader of files panic. What those for JFLAP and DOT read can be drawn and read back.
#![no_main]

use automata_compiler::automata::{Language, Limits, SetOperation};
use automata_compiler::formats::{Commas, Lambda, LoadOptions, Loaded, decode, load};
use automata_compiler::picture::Picture;
use automata_compiler::{context_free, expand_spec};
use proc_macro2::TokenStream;

fn language(text: &str, options: &LoadOptions) -> Option<Language> {
    let (Loaded::Finite(drawing), _) = load(text, options).ok()? else {
        return None;
    };
    drawing
        .to_language(&drawing.domain.all(), Limits::default())
        .ok()
}

/// Gives `bytes` to the macro `expand` as a file, whose `extension` chooses the reader.
fn load_in_macro(bytes: &[u8], extension: &str, expand: fn(TokenStream) -> TokenStream) {
    let path = std::env::temp_dir().join(format!("automata-{}.{extension}", std::process::id()));
    std::fs::write(&path, bytes).unwrap();
    expand(format!("Loaded = load({path:?});").parse().unwrap());
    proc_macro2::extra::invalidate_current_thread_spans();
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    load_in_macro(bytes, "txt", expand_spec);
    load_in_macro(bytes, "cfg", context_free::expand_grammar);
    let Ok(text) = decode(bytes, None) else {
        return;
    };
    let lenient = LoadOptions {
        commas: Some(Commas::Or),
        lambda: Some(Lambda::Epsilon),
        starts: Vec::new(),
    };
    let Some(read) = language(&text, &LoadOptions::default()).or_else(|| language(&text, &lenient))
    else {
        return;
    };
    let picture = Picture::of_dfa(read.dfa(), |state| state.0.to_string());
    let again = language(&picture.to_dot(), &LoadOptions::default()).expect("what is drawn loads");
    assert!(
        read.combine(SetOperation::SymmetricDifference, &again, Limits::default())
            .unwrap()
            .is_empty()
    );
    if picture.arrows.len() < 16 {
        picture.to_svg().unwrap();
    }
});
