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
        Self::in_edition("2024", name, files)
    }

    fn in_edition(edition: &str, name: &str, files: &[(&str, &str)]) -> Self {
        let (root, folder) = (
            Path::new(env!("CARGO_MANIFEST_DIR")).join("../.."),
            Path::new(env!("CARGO_TARGET_TMPDIR")).join(name),
        );
        _ = fs::remove_dir_all(&folder);
        let manifest = format!(
            "[package]\nname = {name:?}\nedition = {edition:?}\n[workspace]\n[dependencies]\nautomata-runtime.path = {:?}\n",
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
        self.cargo("run", &[])
    }

    fn cargo(&self, command: &str, more: &[&str]) -> String {
        let mut cargo = Command::new(env!("CARGO"));
        cargo
            .args([command, "--offline", "--color=never"])
            .args(more)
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

#[test]
fn generated_code_and_errors_are_the_same_in_every_edition() {
    let main = r##"
        #![deny(warnings)]
        extern crate automata_runtime;
        use automata_runtime::prelude::*;
        dfa! { #[dfa(search)] Date = r"\d{4}-\d\d"; Even { start e; accept e; e { 'a' => o } o { 'a' => e } } }
        grammar! { Sum { E => E '+' E | 'x'; } List { S => '[' S ']' S | ""; } }
        pda! { Nested { start p; accept p; p { ('(', []) => (p, [A]), (')', [A]) => (p, []) } } }
        #[derive(Lex, Debug)]
        #[lex(skip " +", modes(Code, Text), queue = 1)]
        enum Token<'a> {
            #[token("if")] #[token("else")] #[token("while")] #[token("for")] Keyword,
            #[regex(r"\p{L}+")] Name(&'a str),
            #[regex("[0-9]+", |lex| lex.slice().parse().ok())] Number(u8),
            #[token("'", push = Text)] #[token("'", mode = Text, pop)] Quote,
            #[token("(")] Open,
            #[token(")")] Close,
            #[regex("#(?<id>[0-9]+)")] Id { id: u8 },
        }
        static PAIR: Regex = regex!(r"(\w+?)(?:=|:=)(.*);", backend = "match");
        #[derive(Extract)]
        #[extract("(?<key>[a-z]+)(?<number>[0-9]+)?")]
        struct Key<'a> { key: &'a str, number: Option<u8> }
        fn main() {
            let key = Key::extract(PAIR.captures("a7:=1;").unwrap().extract::<2>().1[0]).unwrap();
            assert!((key.key, key.number) == ("a", Some(7)) && matches!(Token::lexer("#1").next(), Some(Ok(Token::Id { id: 1 }))));
            let tokens: Vec<_> = Token::lexer("if é 7 ''()").flatten().collect();
            let pair = if let [_, Token::Name(name), Token::Number(number), ..] = tokens[..] { (name, number) } else { ("", 0) };
            let answers = (Date.is_match("in 2026-12"), Even.accepts("a"), regex_dfa!("a+").accepts("a"));
            println!("{:?} {:?} {:?}", pair, answers, [Sum.accepts("x+x"), List.accepts("[]"), Nested.accepts(")")]);
        }"##;
    let faulty = r#"
        extern crate automata_runtime;
        use automata_runtime::prelude::*;
        dfa! { Open = "("; Nothing = "a" & "b"; }
        #[derive(Lex)]
        enum Token { #[token("a")] A, #[token("a")] B }
        static FAULTY: Regex = regex!("a{2,1}");
        fn main() {}"#;
    for edition in ["2015", "2018", "2021", "2024"] {
        let run = |main| {
            Scratch::in_edition(
                edition,
                &format!("edition{edition}"),
                &[("src/main.rs", main)],
            )
            .run()
        };
        let output = run(main);
        assert!(
            output.starts_with("(\"é\", 7) (true, false, true) [Ok(true), Ok(true), Ok(false)]\n"),
            "{edition}: {output}"
        );
        let output = run(faulty);
        for expected in [
            "unclosed group",
            "`A` and `B` both match",
            "accepts nothing",
            "the smaller count first",
        ] {
            assert!(
                output.contains(expected),
                "{edition}: {expected} in\n{output}"
            );
        }
        assert!(!output.contains("error[E"), "{edition}: {output}");
    }
}

#[test]
fn an_included_pattern_is_found_beside_its_source_file_and_is_watched() {
    let files = [
        (
            "src/main.rs",
            "mod inner; fn main() { println!(\"{}\", inner::WORD); }",
        ),
        (
            "src/inner/mod.rs",
            "use automata_runtime::prelude::*; pub static WORD: Regex = regex!(include_str!(\"word.txt\"));",
        ),
        ("src/inner/word.txt", "a+"),
    ];
    let scratch = Scratch::new("included", &files);
    assert!(scratch.run().starts_with("a+\n"));
    fs::write(scratch.0.join("src/inner/word.txt"), "b+").unwrap();
    assert!(scratch.run().starts_with("b+\n"));
}

#[test]
fn what_only_an_unused_method_needs_is_not_linked() {
    // The group's name is also a part of the pattern's text.
    let links = |expression: &str| {
        let main = format!(
            r#"use automata_runtime::prelude::*;
            static PAIR: Regex = regex!(r"(?<quokka>\w+)=(.*?);");
            fn main() {{ let text: String = std::env::args().collect(); println!("{{:?}}", {expression}); }}"#
        );
        let scratch = Scratch::new("linked", &[("src/main.rs", &main)]);
        let output = scratch.cargo(
            "rustc",
            &[
                "--",
                "-Copt-level=3",
                "-Cdebug-assertions=off",
                "-Cstrip=debuginfo",
                "-Ccodegen-units=1",
            ],
        );
        assert!(output.contains("Finished"), "{output}");
        let program = fs::read(scratch.0.with_file_name("scratch-target/debug/linked")).unwrap();
        ["quokka", "pikevm_groups", "References"].map(|word| {
            program
                .windows(word.len())
                .any(|part| part == word.as_bytes())
        })
    };
    assert_eq!(
        links("(PAIR.is_match(&text), PAIR.find_iter(&text).count())"),
        [false; 3]
    );
    assert_eq!(links("PAIR.captures(&text)"), [true, true, false]);
}
