//! Says whether a file is JSON: `cargo run --example json_validator [FILE]`.

#[path = "../common/mod.rs"]
mod common;
mod grammar;

use std::io::{self, Write};
use std::process::ExitCode;

use grammar::Json;

fn main() -> ExitCode {
    common::run(
        std::env::args_os().nth(1),
        include_str!("../samples/order.json"),
        |text, out| {
            // Only a very deep document needs more room than `accepts` has.
            let verdict = Json
                .accepts(text)
                .or_else(|_| Json.accepts_with(text, &mut vec![0; Json.scratch_size(text.len())]));
            let is_valid = verdict.map_err(io::Error::other)?;
            writeln!(out, "{}", if is_valid { "valid JSON" } else { "not JSON" })?;
            Ok(is_valid)
        },
    )
}
