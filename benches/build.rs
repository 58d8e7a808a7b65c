//! Writes the macro calls for the benchmark `sets`, whose patterns are in the data folder that the
//! variable `DATA` names. Without it, everyday patterns stand in for them.

use std::path::{Path, PathBuf};

fn main() -> std::io::Result<()> {
    println!("cargo::rerun-if-env-changed=DATA");
    let read = |name: &str| {
        let path = std::env::var_os("DATA").map_or("src/everyday-patterns.txt".into(), |folder| {
            Path::new(&folder).join(name)
        });
        println!("cargo::rerun-if-changed={}", path.display());
        std::fs::read_to_string(path)
    };
    let agents = read("patterns/user-agent-patterns.txt")?;
    let agents: Vec<_> = agents.lines().collect();
    // These rules are meant for bytes, with Unicode off.
    let secrets = read("patterns/secret-patterns.txt")?;
    let secrets: Vec<_> = secrets
        .lines()
        .filter(|rule| !rule.contains(r"\p"))
        .map(|rule| format!("(?-u:{rule})"))
        .collect();
    let (listed, alternation) = (format!("{secrets:?}"), secrets.join("|"));
    let code = format!(
        "(regex_set!{agents:?}, regex_set![bytes {}, regex!(bytes {alternation:?}))",
        &listed[1..]
    );
    std::fs::write(
        PathBuf::from(std::env::var_os("OUT_DIR").expect("Cargo sets it")).join("sets.rs"),
        code,
    )
}
