//! No bytes make the JFLAP and DOT readers panic, and what they read can be drawn and read back.
#![no_main]

use automata_compiler::automata::{Language, Limits, SetOperation};
use automata_compiler::formats::{Commas, Lambda, LoadOptions, Loaded, decode, load};
use automata_compiler::picture::Picture;

fn language(text: &str, options: &LoadOptions) -> Option<Language> {
    let (Loaded::Finite(drawing), _) = load(text, options).ok()? else {
        return None;
    };
    drawing
        .to_language(&drawing.domain.all(), Limits::default())
        .ok()
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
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
