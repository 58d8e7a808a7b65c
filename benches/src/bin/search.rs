//! Finding all matches, against the regex crate.

use std::ops::Range;

use automata_benches::{Report, inputs};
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
    }
    report.finish();
}
