//! What only a real Cargo build shows: places in spec files, and rebuilds.
#![cfg(unix)]

use std::fs;
use std::os::unix::fs::symlink;
use std::path::{Path, PathBuf};
use std::process::Command;

/// A crate whose one dependency is the runtime. All of them share a target folder.
struct Scratch(PathBuf);

impl Scratch {
    fn new(name: &str, files: &[(&str, &str)]) -> Self {
        let (root, folder) = (
            Path::new(env!("CARGO_MANIFEST_DIR")).join("../.."),
            Path::new(env!("CARGO_TARGET_TMPDIR")).join(name),
        );
        _ = fs::remove_dir_all(&folder);
        let manifest = format!(
            "[package]\nname = {name:?}\nedition = \"2024\"\n[workspace]\n[dependencies]\nautomata-runtime.path = {:?}\n",
            root.join("automata-runtime")
        );
        let lock = fs::read_to_string(root.join("Cargo.lock")).unwrap();
        for (path, text) in files
            .iter()
            .chain(&[("Cargo.toml", &*manifest), ("Cargo.lock", &lock)])
        {
            fs::create_dir_all(folder.join(path).parent().unwrap()).unwrap();
            fs::write(folder.join(path), text).unwrap();
        }
        Self(folder)
    }

    /// The program's output, followed by Cargo's.
    fn run(&self) -> String {
        let mut cargo = Command::new(env!("CARGO"));
        cargo
            .args(["run", "--offline", "--color=never"])
            .current_dir(&self.0)
            .env("CARGO_TARGET_DIR", self.0.with_file_name("scratch-target"));
        let output = cargo.output().unwrap();
        String::from_utf8([output.stdout, output.stderr].concat()).unwrap()
    }

    fn link(&self, name: &str, target: &str) {
        _ = fs::remove_file(self.0.join(name));
        symlink(target, self.0.join(name)).unwrap();
    }
}

#[test]
fn a_mistake_in_a_spec_file_has_its_line_and_column_in_every_macro() {
    let main = r#"
        use automata_runtime::prelude::*;
        macro_rules! items { ($e:expr) => { dfa! { let r#first = $e + "c"; include "table.dfa"; } } }
        items!("a" | "b");
        grammar! { include "rules.dfa"; }
        #[derive(Lex)]
        #[lex(include = "open.dfa")]
        enum Token { #[token("a")] A }
        fn main() {}"#;
    let files = [
        ("src/main.rs", main),
        (
            "table.dfa",
            "A {\n  start q;\n  q { 'é' => r }\n}\nassert_subset!(r#first, \"a.\");\n\nB = \"a\" & \"b\";\n",
        ),
        ("rules.dfa", "G {\n  S => 'a' T;\n}\n"),
        ("open.dfa", "A = \"a\";\nB = \"b;\n"),
    ];
    let output = Scratch::new("places", &files).run();
    for expected in [
        "table.dfa:3:14: state `r`",
        "table.dfa:5:1: `assert_subset!` failed: the left side, `r#first`, accepts \"bc\"",
        "table.dfa:7:1: `B` accepts nothing",
        "rules.dfa:2:12: `T` is not",
        "open.dfa:2:5: this is not",
    ] {
        assert!(output.contains(expected), "{expected} in\n{output}");
    }
}

#[test]
fn a_link_that_is_pointed_at_an_older_file_causes_a_rebuild() {
    let main = |path: &str| {
        format!(
            "automata_runtime::prelude::dfa! {{ include {path:?}; }} fn main() {{ println!(\"{{}}\", A::STATES); }}"
        )
    };
    let scratch = Scratch::new(
        "links",
        &[
            ("src/main.rs", &main("one/a.dfa")),
            ("one/a.dfa", "A = \"a\";"),
            ("two/a.dfa", "A = \"ab\";"),
        ],
    );
    assert!(scratch.run().starts_with("2\n"));
    assert!(
        !scratch.run().contains("Compiling"),
        "without a link, nothing is rebuilt"
    );
    for (link, path, targets) in [
        ("file.dfa", "file.dfa", ["one/a.dfa", "two/a.dfa"]),
        ("folder", "folder/a.dfa", ["one", "two"]),
    ] {
        fs::write(scratch.0.join("src/main.rs"), main(path)).unwrap();
        for (target, states) in targets.into_iter().zip(["2\n", "3\n"]) {
            scratch.link(link, target);
            let output = scratch.run();
            assert!(output.starts_with(states), "{link} -> {target}: {output}");
        }
    }
}
