//! Lexers for real languages against logos: through `#[derive(Lex)]`, and through `automata-logos`.

mod corpus;

use automata_benches::Report;
use callers::{Run, Runs};

/// Picks one of the callers.
type Pick = fn(&Runs) -> Run;

/// Picks the texts that each get a new lexer.
type Texts = fn(&Workload) -> &[String];

/// A language's files, and the lexers of logos, of `Lex` and of `automata-logos` for it.
struct Workload {
    name: String,
    files: Vec<String>,
    lines: Vec<String>,
    logos: Runs,
    ours: [Runs; 2],
}

impl Workload {
    fn new(corpus: &corpus::Corpus) -> Self {
        let [logos, lex, drop_in] = [
            with_logos::language,
            with_lex::language,
            with_drop_in::language,
        ]
        .map(|side| side(corpus.language).expect("each corpus has a lexer"));
        let mark = if corpus.is_held_out { "*" } else { "" };
        let files = corpus.read();
        Self {
            name: format!("{}{mark}", corpus.language),
            lines: files
                .iter()
                .flat_map(|text| text.lines())
                .map(String::from)
                .collect(),
            files,
            logos,
            ours: [lex, drop_in],
        }
    }

    /// Checks that all sides give the same tokens, values and spans, and describes the files.
    fn check(&self) {
        let (mut items, mut errors) = (0, 0);
        for text in &self.files {
            let expected = (self.logos.list)(text);
            for found in self.ours.iter().map(|side| (side.list)(text)) {
                let difference = found
                    .iter()
                    .zip(&expected)
                    .find(|(ours, theirs)| ours != theirs);
                assert_eq!(
                    (difference, found.len()),
                    (None, expected.len()),
                    "in {}",
                    self.name
                );
            }
            items += expected.len();
            errors += expected
                .iter()
                .filter(|item| item.starts_with("None"))
                .count();
        }
        let (name, files, kilobytes) = (
            &self.name,
            self.files.len(),
            corpus::bytes(&self.files) / 1000,
        );
        println!(
            "{name:<12} {files:>5} files {kilobytes:>5} kB {items:>7} items {errors:>5} errors"
        );
    }
}

/// One way to use a lexer.
struct Use {
    name: &'static str,
    pick: Pick,
    texts: Texts,
    needs_one_lexer: bool,
}

impl Use {
    const fn of_any_lexer(name: &'static str, pick: Pick, texts: Texts) -> Self {
        Self {
            name,
            pick,
            texts,
            needs_one_lexer: false,
        }
    }

    const fn of_one_lexer(name: &'static str, pick: Pick) -> Self {
        Self {
            name,
            pick,
            texts: FILES,
            needs_one_lexer: true,
        }
    }
}

const FILES: Texts = |workload| &workload.files;

const USES: [Use; 6] = [
    Use::of_any_lexer("sums", |runs| runs.sum, FILES),
    Use::of_any_lexer("jumps", |runs| runs.branch, FILES),
    Use::of_any_lexer("lines", |runs| runs.sum, |workload| &workload.lines),
    Use::of_one_lexer("collects", |runs| runs.collect),
    Use::of_one_lexer("arrays", |runs| runs.fill),
    Use::of_one_lexer("streams", |runs| runs.stream),
];

fn main() {
    let is_tuning = std::env::var_os("TUNING").is_some();
    let wanted = corpus::ALL
        .iter()
        .filter(|corpus| Report::wants(corpus.language) && !(is_tuning && corpus.is_held_out));
    let workloads: Vec<_> = wanted.map(Workload::new).collect();
    println!("A language with * was kept aside while the code generator was tuned.");
    workloads.iter().for_each(Workload::check);
    for (side, derive) in ["Lex", "automata-logos"].into_iter().enumerate() {
        for Use {
            name,
            pick,
            texts,
            needs_one_lexer,
        } in USES
        {
            if (derive, name) == ("automata-logos", "streams") {
                continue;
            }
            let mut report = Report::new(&format!("{derive}: {name}"));
            for workload in &workloads {
                if needs_one_lexer && !workload.logos.is_one_lexer {
                    continue;
                }
                let (ours, logos) = (pick(&workload.ours[side]), pick(&workload.logos));
                let (name, files) = (&workload.name, texts(workload));
                report.compare(
                    name,
                    corpus::bytes(files),
                    &|| ours(files),
                    &[("logos", &|| logos(files))],
                );
            }
            report.finish();
        }
    }
}
