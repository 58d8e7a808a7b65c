//! Writes macro calls for the tests to include, so that seeded cases go through the real compiler.

mod cases;
mod context_free;
mod lexers;
mod patterns;

use std::path::PathBuf;

fn main() -> std::io::Result<()> {
    println!("cargo::rerun-if-changed=tests/generate");
    println!("cargo::rerun-if-changed=tests/cases");
    let folder = PathBuf::from(std::env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR"));
    let files = [
        ("classroom.rs", cases::classroom()),
        ("recognizers.rs", patterns::recognizers()),
        ("searches.rs", patterns::searches()),
        ("context_free.rs", context_free::seeded()),
        ("pitfalls.rs", cases::pitfalls()),
        ("lexers.rs", lexers::seeded()),
    ];
    files.iter().try_for_each(|(name, code)| std::fs::write(folder.join(name), code))
}

/// The backends, as `backend = ".."` names them.
const BACKENDS: [&str; 3] = ["auto", "match", "table"];
