//! Finding all matches, against the regex crate.

use std::ops::Range;

use automata_benches::{Report, inputs, records};
use automata_macros::regex_dfa;

#[inline(never)]
fn digest(spans: impl Iterator<Item = Range<usize>>) -> u64 {
    spans.fold(0, |digest, span| {
        digest.rotate_left(5) ^ (span.start as u64 + ((span.end as u64) << 32))
    })
}

macro_rules! workloads {
    ($report:ident: $($name:literal, $text:ident, $pattern:literal;)*) => {$({
        regex_dfa! { #[dfa(search)] Ours = $pattern; }
        let theirs = regex::Regex::new($pattern).unwrap();
        let (ours, theirs) = (|| Ours.find_iter(&$text).map(|found| found.range()), || theirs.find_iter(&$text).map(|found| found.range()));
        assert!(ours().eq(theirs()), $name);
        $report.compare($name, $text.len(), &|| digest(ours()), &[("regex", &|| digest(theirs()))]);
    })*};
}

macro_rules! by_line {
    ($report:ident: $($name:literal, $lines:ident, $pattern:literal;)*) => {$({
        let (ours, theirs) = (automata_macros::regex!($pattern), regex::Regex::new($pattern).unwrap());
        let ours = || $lines.iter().filter(|line| ours.is_match(line)).count();
        let theirs = || $lines.iter().filter(|line| theirs.is_match(line)).count();
        $report.compare($name, $lines.iter().map(|line| line.len()).sum(), &ours, &[("regex", &theirs)]);
    })*};
}

fn short_lines(text: &str) -> Vec<&str> {
    text.lines()
        .filter(|line| (10..=120).contains(&line.len()))
        .collect()
}

fn main() {
    let (english, russian) = (inputs::english(), inputs::russian());
    let mut report = Report::new("Search: common patterns");
    workloads! { report:
        "literal, English", english, "Sherlock Holmes";
        "literal, Russian", russian, "Шерлок Холмс";
        "any case, English", english, "(?i)Sherlock Holmes";
        "any case, Russian", russian, "(?i)Шерлок Холмс";
        "five names, English", english, "Sherlock Holmes|John Watson|Irene Adler|Inspector Lestrade|Professor Moriarty";
        "five names, Russian", russian, "Шерлок Холмс|Джон Уотсон|Ирен Адлер|инспектор Лестрейд|профессор Мориарти";
        "words, English", english, r"\b\w+\b";
        "words, Russian", russian, r"\b\w+\b";
        "long words, English", english, r"\b\w{12,}\b";
        "long words, Russian", russian, r"\b\w{12,}\b";
        "8-13 letters, English", english, r"\p{L}{8,13}";
        "8-13 letters, Russian", russian, r"\p{L}{8,13}";
        "numbers, English", english, r"[0-9]+(\.[0-9]+)?";
        "numbers, Russian", russian, r"[0-9]+(\.[0-9]+)?";
    }
    report.finish();

    let false_starts = "Sherlock Holmez ".repeat(1 << 16);
    let mut report = Report::new("Search: other shapes");
    workloads! { report:
        "common literal", english, "the";
        "common literal, Russian", russian, "что";
        "suffix", english, "[a-z]+ing";
        "word before a name", english, r"\w+\s+Holmes";
        "e-mail", english, r"[\w.+-]+@[\w.-]+\.\w+";
        "capitalized pair", english, "[A-Z][a-z]+ [A-Z][a-z]+";
        "lines with a word", english, "(?m)^.*money.*$";
        "start of line", english, "(?m)^[A-Z]{2,}";
        "gap of 13", english, "[a-q][^u-z]{13}x";
        "quoted", english, r#""[^"]*""#;
        "three vowels", english, "[aeiou]{3}";
        "false starts", false_starts, "Sherlock Holmes";
        "false starts, inner letter", false_starts, r"Sherlack Holme[sz]";
    }
    report.finish();

    let source = inputs::rust_source();
    let (unclosed, ends_well) = (
        format!("<b>{}", english.replace('<', " ")),
        format!("{source}main.rs"),
    );
    let base64 = inputs::long(|rng| {
        inputs::text(
            rng,
            "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+",
            64..=64,
        )
    });
    let false_hit = format!("{base64}@ a@b.c");
    let agents = records::user_agents();
    let all_agents = agents.join("\n");
    let mut report = Report::new("Search: long texts that have been cliffs");
    workloads! { report:
        "at the end", ends_well, r"\.rs$";
        "word at the end", ends_well, r"\w+\.(rs|toml)$";
        "wide class, then literal", source, "[^;]{1,100} Build";
        "the same, with matches", all_agents, "[^;]{1,100} Build";
        "opener that never closes", unclosed, r"(?s)<b>.*?</b>|\[\[[a-z]+\]\]";
        "long run, false hit", false_hit, r"[\w.+-]+@[\w.-]+\.\w+";
        "absent first byte", russian, "#([0-9a-fA-F]{6}|[0-9a-fA-F]{3})";
        "letters, then digits", english, "[a-z]+[0-9]+";
        "40 keywords", source, "abstract|assert|boolean|break|catch|class|continue|default|double|extends|final|float|goto|implements|import|instanceof|interface|long|native|package|private|protected|public|short|strictfp|super|switch|synchronized|throw|transient|void|volatile|yield|lambda|except|raise|global|nonlocal|elif|unsigned";
    }
    report.finish();

    let (source_lines, english_lines) = (short_lines(&source), short_lines(&english));
    let (agents, russian_lines) = (short_lines(&all_agents), short_lines(&russian));
    let mut report = Report::new("Search: `is_match` on lines of 10 to 120 bytes");
    by_line! { report:
        "two names, any case", source_lines, "(?i)amd64|x86_64";
        "literal", source_lines, "unsafe";
        "marker", source_lines, r"\b(TODO|FIXME)\b";
        "extension", source_lines, r"\.(rs|toml)$";
        "comment", source_lines, r"^\s*//";
        "function", source_lines, r"\bfn\s+\w+\s*\(";
        "number", english_lines, r"\d+";
        "e-mail", english_lines, r"[\w.+-]+@[\w.-]+\.\w+";
        "name, Russian", russian_lines, "Шерлок";
        "mobile", agents, "(?i)mobile|android|iphone";
        "version", agents, r"Chrome/\d+\.\d+";
    }
    report.finish();
}
