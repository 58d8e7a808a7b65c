//! Writes macro calls for the tests to include, so that seeded cases go through the real compiler.

mod cases;
mod context_free;
mod contexts;
mod languages;
mod lexers;
mod look_around;
mod patterns;
mod regexes;

use std::path::PathBuf;

fn main() -> std::io::Result<()> {
    println!("cargo::rerun-if-changed=generate");
    println!("cargo::rerun-if-changed=cases");
    let folder = PathBuf::from(std::env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR"));
    let mut discarded = lexers::Discarded::default();
    let files = [
        ("classroom.rs", cases::classroom()),
        ("recognizers.rs", patterns::recognizers()),
        ("searches.rs", patterns::searches()),
        ("regexes.rs", regexes::compiled()),
        ("regexes_of_files.rs", regexes::of_files()?),
        ("regex_sets.rs", regexes::sets()),
        ("regex_patterns.rs", regexes::listed()),
        ("look_around_patterns.rs", look_around::listed()),
        ("look_around_regexes.rs", look_around::compiled()),
        ("tokenizers.rs", look_around::tokenizers()),
        ("look_around_lexers.rs", look_around::lexers()),
        ("context_free.rs", context_free::seeded()),
        ("pitfalls.rs", cases::pitfalls()),
        ("lexers.rs", lexers::seeded(&mut discarded)),
        ("languages.rs", languages::seeded()),
        ("contexts.rs", contexts::seeded()),
        ("many_actions.rs", lexers::many_actions()),
        ("discarded_lexers.rs", discarded.to_code()),
    ];
    files
        .iter()
        .try_for_each(|(name, code)| std::fs::write(folder.join(name), code))
}

/// The backends, as `backend = ".."` names them.
const BACKENDS: [&str; 3] = ["auto", "match", "table"];

/// An array of `cases`. Compiling them all takes minutes, so Clippy sees one in 25, and a build
/// with the feature `sample` one in 5.
fn array(cases: impl Iterator<Item = String>) -> String {
    let element = |(index, case): (usize, String)| match (index % 25, index % 5) {
        (0, _) => format!("{case},\n"),
        (_, 0) => format!("#[cfg(not(clippy))] {case},\n"),
        _ => format!("#[cfg(not(any(clippy, feature = \"sample\")))] {case},\n"),
    };
    format!("[{}]", cases.enumerate().map(element).collect::<String>())
}
