//! Says which format each line of a file has, and fails if a line has none.
//!
//! `cargo run --example validate [FILE]` reads a sample without a file, and standard input for `-`.

mod common;

use std::io::Write;
use std::process::ExitCode;

use automata_runtime::prelude::*;

regex_dfa! {
    let octet = "25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9]";
    let number = "0|[1-9][0-9]*";
    let date = "[0-9]{4}-(0[1-9]|1[0-2])-(0[1-9]|[12][0-9]|3[01])";
    let clock = "([01][0-9]|2[0-3]):[0-5][0-9]";

    Uuid = "(?i)[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}";
    Ipv4 = octet + repeat(r"\." + octet, 3);
    DateTime = date + "[Tt]" + clock + r":([0-5][0-9]|60)(\.[0-9]+)?" + ("[Zz]" | "[+-]" + clock);
    Version = number + repeat(r"\." + number, 2) + r"(-[0-9A-Za-z.-]+)?(\+[0-9A-Za-z.-]+)?";
    Email = r"[\w.%+-]+@[\w-]+(\.[\w-]+)+";
}

const FORMATS: [(&str, &dyn Recognizer); 5] = [
    ("UUID", &Uuid),
    ("IPv4", &Ipv4),
    ("date-time", &DateTime),
    ("version", &Version),
    ("e-mail", &Email),
];

fn main() -> ExitCode {
    common::run(
        std::env::args_os().nth(1),
        include_str!("samples/lines.txt"),
        |text, out| {
            let (mut valid, mut invalid) = (0, 0);
            for (number, line) in (1..)
                .zip(text.lines().map(str::trim))
                .filter(|(_, line)| !line.is_empty())
            {
                let format = FORMATS.iter().find(|format| format.1.accepts(line));
                *if format.is_some() {
                    &mut valid
                } else {
                    &mut invalid
                } += 1;
                writeln!(
                    out,
                    "{number:>4}  {:<9}  {line}",
                    format.map_or("INVALID", |format| format.0)
                )?;
            }
            writeln!(out, "{valid} valid, {invalid} invalid")?;
            Ok(invalid == 0)
        },
    )
}
