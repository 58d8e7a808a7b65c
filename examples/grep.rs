//! Prints the e-mail addresses and links in a file: `cargo run --example grep [FILE]`.

mod common;

use std::io::Write;
use std::process::ExitCode;

use automata_runtime::Locator;
use automata_runtime::prelude::*;

regex_dfa! {
    #[dfa(search)]
    Contact = r"\b[\w.+-]+@\w+([.-]\w+)+|https?://[^\s<>]*[\w/]";
}

fn main() -> ExitCode {
    const SAMPLE: &str = "Write to zoë@example.org,\nor see <https://example.org/help>.\n";
    common::run(std::env::args_os().nth(1), SAMPLE, |text, out| {
        let (mut locator, mut found_any) = (Locator::new(text), false);
        for found in Contact.find_iter(text) {
            writeln!(out, "{}: {}", locator.locate(found.start()), found.as_str())?;
            found_any = true;
        }
        Ok(found_any)
    })
}
