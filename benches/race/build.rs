//! Writes a call of `regex!` for each line of the file that the variable `PATTERNS` names.

use std::fmt::Write;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-env-changed=PATTERNS");
    let path = std::env::var("PATTERNS").map_err(|_| "set PATTERNS to a file from `collect`")?;
    println!("cargo::rerun-if-changed={path}");
    let (mut modules, mut cases) = (String::new(), String::new());
    for (number, line) in std::fs::read_to_string(path)?.lines().enumerate() {
        let [family, text, pattern] = line.splitn(3, '\t').collect::<Vec<_>>()[..] else {
            return Err(format!("line {} lacks a tab", number + 1).into());
        };
        // Patterns that were written for other engines count if the regex crate takes them.
        if regex::Regex::new(pattern).is_ok_and(|regex| regex.captures_len() <= 17) {
            // With a module each, rustc optimizes them side by side.
            let call = format!("automata_runtime::prelude::regex!({pattern:?})");
            writeln!(
                modules,
                "mod p{number} {{ pub static REGEX: super::Regex = {call}; }}"
            )?;
            writeln!(cases, "({family:?}, {text:?}, &p{number}::REGEX),")?;
        }
    }
    let code = format!("{modules} static CASES: &[(&str, &str, &Regex)] = &[{cases}];");
    Ok(std::fs::write(
        std::env::var("OUT_DIR")? + "/cases.rs",
        code,
    )?)
}
