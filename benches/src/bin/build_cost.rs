//! Build times and program sizes, measured on small crates that are written to `target/`.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

use automata_benches::Report;
use automata_benches::inputs::{LOWER, text};

/// A crate with one source file.
struct Scratch(PathBuf);

impl Scratch {
    fn new(name: &str, dependencies: &str) -> Self {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR"))
            .join("target/scratch")
            .join(name);
        std::fs::create_dir_all(folder.join("src")).unwrap();
        // From git or a registry, dependencies are not built incrementally. Ours come by path here.
        let manifest = format!(
            "[package]\nname = \"scratch\"\nedition = \"2024\"\n[workspace]\n[profile.dev.package.'*']\nincremental = false\n[profile.release]\nstrip = true\n[dependencies]\n{dependencies}"
        );
        std::fs::write(folder.join("Cargo.toml"), manifest).unwrap();
        std::fs::write(folder.join("src/main.rs"), "fn main() {}").unwrap();
        let this = Self(folder);
        assert!(this.cargo(&["fetch"]));
        this
    }

    fn cargo(&self, arguments: &[&str]) -> bool {
        let mut cargo = Command::new(env!("CARGO"));
        cargo
            .args(arguments)
            .current_dir(&self.0)
            .env("CARGO_TARGET_DIR", self.0.join("target"))
            .output()
            .unwrap()
            .status
            .success()
    }

    /// The least seconds of `rounds` debug builds of `source`, each after `prepare`.
    fn seconds(&self, rounds: usize, source: &str, succeeds: bool, prepare: &[&str]) -> f64 {
        let round = |number: usize| {
            // An edit elsewhere in the file, as in everyday work.
            std::fs::write(
                self.0.join("src/main.rs"),
                format!("{source}\npub fn edited() -> usize {{ {number} }}"),
            )
            .unwrap();
            assert!(prepare.is_empty() || self.cargo(prepare));
            let start = Instant::now();
            assert_eq!(self.cargo(&["build"]), succeeds, "see {}", self.0.display());
            start.elapsed().as_secs_f64()
        };
        (0..rounds).map(round).fold(f64::INFINITY, f64::min)
    }

    fn stripped_size(&self, source: &str) -> u64 {
        std::fs::write(self.0.join("src/main.rs"), source).unwrap();
        assert!(self.cargo(&["build", "--release"]));
        self.0
            .join("target/release/scratch")
            .with_extension(std::env::consts::EXE_EXTENSION)
            .metadata()
            .unwrap()
            .len()
    }
}

fn lexer(variants: &str) -> String {
    format!(
        "use automata_macros::Lex; #[derive(Lex)] #[lex(skip \" +\")] enum Token {{ {variants} }}
         fn main() {{ println!(\"{{}}\", Token::lexer(&std::env::args().collect::<String>()).count()); }}"
    )
}

fn for_logos(source: &str) -> String {
    source
        .replace("automata_macros::Lex", "logos::Logos")
        .replace("derive(Lex)", "derive(Logos)")
        .replace("#[lex(", "#[logos(")
}

fn recognizer(pattern: &str) -> String {
    format!(
        "fn main() {{ println!(\"{{}}\", automata_macros::regex_dfa!({pattern:?}).accepts(&std::env::args().collect::<String>())); }}"
    )
}

fn against_logos(ours: &Scratch) {
    let logos = Scratch::new("logos", "logos = \"0.16\"");
    let everyday = r#"#[token("let")] Let, #[regex("[a-z]+")] Name, #[regex("[0-9]+")] Number"#;
    let identifiers = r#"#[token("let")] Let, #[token("while")] While, #[regex(r"\p{XID_Start}\p{XID_Continue}*")] Name, #[regex(r"\d+")] Number"#;
    println!(
        "\n{:<34} {:>7} {:>8} {:>7}",
        "debug build", "ours s", "logos s", "of its"
    );
    let drop_in = Scratch::new("drop-in", &dependency("logos", "automata-logos"));
    let runtime = Scratch::new(
        "runtime",
        &dependency("automata-runtime", "automata-runtime"),
    );
    let with_regex = lexer(everyday)
        .replace("automata_macros::Lex", "automata_runtime::prelude::*")
        + r#"pub fn has_address(text: &str) -> bool { regex!(r"(\w+)@\w+").is_match(text) }"#;
    let words = r#"#[regex(r"\p{L}{1,10}")] Word"#;
    let cases = [
        (
            "cold, automata-logos",
            (&drop_in, for_logos(&lexer(everyday))),
            everyday,
            &["clean"][..],
        ),
        (
            "cold, a lexer and a regex!",
            (&runtime, with_regex),
            everyday,
            &["clean"],
        ),
        (
            "rebuild, ASCII lexer",
            (ours, lexer(everyday)),
            everyday,
            &[],
        ),
        (
            "rebuild, Unicode identifiers",
            (ours, lexer(identifiers)),
            identifiers,
            &[],
        ),
        (r"rebuild, \p{L}{1,10}", (ours, lexer(words)), words, &[]),
    ];
    for (name, our_side, variants, prepare) in cases {
        // The sides take turns, so that a slow minute of the machine costs both alike.
        let sides = [our_side, (&logos, for_logos(&lexer(variants)))];
        let mut best = [f64::INFINITY; 2];
        for round in 0..3 {
            for (best, (side, source)) in best.iter_mut().zip(&sides) {
                let edited = format!("{source}\npub fn round() -> usize {{ {round} }}");
                *best = best.min(side.seconds(1, &edited, true, prepare));
            }
        }
        let [ours, theirs] = best;
        println!(
            "{name:<34} {ours:>7.2} {theirs:>8.2} {:>6.2}x",
            ours / theirs
        );
    }
}

fn growth(ours: &Scratch) {
    let mut rng = fastrand::Rng::with_seed(3);
    let words: Vec<_> = std::iter::repeat_with(|| text(&mut rng, LOWER, 5..=11))
        .take(31_000)
        .collect::<std::collections::BTreeSet<_>>()
        .into_iter()
        .collect();
    let words = |count: usize| {
        words
            .iter()
            .step_by(30_000 / count)
            .take(count)
            .map(String::as_str)
    };
    let tokens = |count| {
        words(count)
            .map(|word| format!("#[token({word:?})] K{word},"))
            .collect::<String>()
    };
    let cases = [
        (
            "words in a pattern",
            &(|count| recognizer(&words(count).collect::<Vec<_>>().join("|")))
                as &dyn Fn(usize) -> String,
        ),
        ("keywords beside identifiers", &|count| {
            lexer(&(tokens(count) + "#[regex(\"[a-z]+\")] Name"))
        }),
        ("token rules alone", &|count| lexer(&tokens(count))),
    ];
    println!(
        "\n{:<34} {:>7} {:>8} {:>7}",
        "debug rebuild", "3,000", "30,000", "growth"
    );
    for (name, source) in cases {
        let [small, large] = [3000, 30_000].map(|count| ours.seconds(2, &source(count), true, &[]));
        println!(
            "{name:<34} {small:>7.2} {large:>8.2} {:>6.1}x",
            large / small
        );
    }
    for pattern in ["[ab]*a[ab]{40}", "((a{1000}){1000}){1000}"] {
        println!(
            "refusing {pattern:<25} {:>7.2}",
            ours.seconds(1, &recognizer(pattern), false, &[])
        );
    }
}

fn sizes(ours: &Scratch) {
    let regex = Scratch::new("regex", "regex = \"1.13\"");
    let program = |count: &str| {
        format!(
            "fn main() {{ let text = std::io::read_to_string(std::io::stdin()).unwrap(); println!(\"{{}}\", {count}); }}"
        )
    };
    let pattern = r"\b[\w.+-]+@\w+(\.\w+)+";
    let bare = ours.stripped_size(&program("text.len()"));
    let with_ours = ours.stripped_size(&program(&format!(
        "automata_macros::regex_dfa!(#[dfa(search)] {pattern:?}).find_iter(&text).count()"
    ))) - bare;
    let with_regex = regex.stripped_size(&program(&format!(
        "regex::Regex::new({pattern:?}).unwrap().find_iter(&text).count()"
    ))) - bare;
    println!(
        "\nbytes that a search adds to a stripped program of {bare}: ours {with_ours}, regex {with_regex}, {:.0}x",
        with_regex as f64 / with_ours as f64
    );
}

/// A program that prints the groups of so many everyday patterns. `call` writes one's expression.
fn with_patterns(count: usize, call: fn(&str) -> String) -> String {
    let patterns = include_str!("../everyday-patterns.txt").lines().take(count);
    let uses: String = patterns.map(|pattern| format!("show({}.captures(&text).and_then(|caps| caps.get(1)).map(|found| found.as_str()));\n", call(pattern))).collect();
    format!(
        "#[inline(never)] fn show(group: Option<&str>) {{ println!(\"{{group:?}}\"); }}
         fn main() {{ let text = std::io::read_to_string(std::io::stdin()).unwrap(); show(text.get(1..)); {uses} }}"
    )
}

fn regexes(ours: &Scratch) {
    let regex = Scratch::new("regex", "regex = \"1.13\"");
    let our_call = |pattern: &str| format!("automata_macros::regex!({pattern:?})");
    let their_call = |pattern: &str| format!("regex::Regex::new({pattern:?}).unwrap()");
    println!(
        "\ndebug rebuild of 50 patterns: {:.2} s",
        ours.seconds(4, &with_patterns(50, our_call), true, &[])
    );
    let bare = ours.stripped_size(&with_patterns(0, our_call));
    for count in [1, 50] {
        let start = Instant::now();
        let with_ours = ours.stripped_size(&with_patterns(count, our_call)) - bare;
        let seconds = start.elapsed().as_secs_f64();
        let with_regex = regex.stripped_size(&with_patterns(count, their_call)) - bare;
        println!(
            "bytes that {count} add to a stripped program of {bare}: ours {with_ours} (built in {seconds:.1} s), regex {with_regex}"
        );
    }
}

/// The line of a manifest that has our `package` under this `name`.
fn dependency(name: &str, package: &str) -> String {
    let path = Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("..")
        .join(package);
    format!("{name} = {{ package = {package:?}, path = {path:?} }}\n")
}

fn main() {
    let packages = ["automata-macros", "automata-runtime"];
    let ours = Scratch::new(
        "ours",
        &packages.map(|name| dependency(name, name)).concat(),
    );
    let parts = [
        ("logos", against_logos as fn(&Scratch)),
        ("growth", growth),
        ("size", sizes),
        ("regexes", regexes),
    ];
    parts
        .iter()
        .filter(|part| Report::wants(part.0))
        .for_each(|part| part.1(&ours));
}
