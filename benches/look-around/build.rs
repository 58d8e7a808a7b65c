//! Writes a call of `regex!` for each line of the file that the variable `PATTERNS` names.

use std::fmt::Write;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-env-changed=PATTERNS");
    let path = std::env::var("PATTERNS").map_err(|_| "set PATTERNS to a file from `collect`")?;
    println!("cargo::rerun-if-changed={path}");
    let (mut modules, mut cases, mut refusals) = (String::new(), String::new(), Vec::new());
    for (number, line) in std::fs::read_to_string(path)?.lines().enumerate() {
        let [family, text, pattern] = line.splitn(3, '\t').collect::<Vec<_>>()[..] else {
            return Err(format!("line {} lacks a tab", number + 1).into());
        };
        // Patterns that were written for other engines count if fancy-regex takes them.
        if !fancy_regex::Regex::new(pattern).is_ok_and(|regex| regex.captures_len() <= 17) {
            continue;
        }
        let code = automata_compiler::expand_regex(proc_macro2::TokenStream::from(
            proc_macro2::TokenTree::from(proc_macro2::Literal::string(pattern)),
        ))
        .to_string();
        if let Some((_, message)) = code.split_once("compile_error") {
            refusals.push(format!("{message:.110}\t{pattern:.100}"));
            continue;
        }
        let call = format!("automata_runtime::prelude::regex!({pattern:?})");
        writeln!(
            modules,
            "mod p{number} {{ pub static REGEX: super::Regex = {call}; }}"
        )?;
        writeln!(cases, "({family:?}, {text:?}, &p{number}::REGEX),")?;
    }
    let code = format!(
        "{modules} static CASES: &[(&str, &str, &Regex)] = &[{cases}]; static REFUSALS: &[&str] = &{refusals:?};"
    );
    Ok(std::fs::write(
        std::env::var("OUT_DIR")? + "/cases.rs",
        code,
    )?)
}
