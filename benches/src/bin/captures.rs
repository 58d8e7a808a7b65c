//! Groups, against the regex crate at its best: `captures_read` with locations that are used again.

use std::hint::black_box;

use automata_benches::inputs::{self, pick};
use automata_benches::{Report, records};
use automata_runtime::prelude::*;

fn mixed(digest: usize, span: Option<(usize, usize)>) -> usize {
    digest.rotate_left(5) ^ span.map_or(1, |(start, end)| start + (end << 12))
}

/// The digest of all groups of the first match in each line.
macro_rules! by_line {
    ($report:ident: $($name:literal, $lines:expr, $pattern:expr;)*) => {$({
        static OURS: Regex = regex!($pattern);
        let (theirs, lines) = (regex::Regex::new($pattern).unwrap(), &$lines);
        let ours = || {
            let found = lines.iter().filter_map(|line| OURS.captures(line));
            found.fold(0, |digest, caps| caps.iter().map(|group| group.map(|group| (group.start(), group.end()))).fold(digest, mixed))
        };
        let theirs = || {
            let mut locations = theirs.capture_locations();
            lines.iter().fold(0, |digest, line| match theirs.captures_read(&mut locations, line) {
                Some(_) => (0..locations.len()).map(|group| locations.get(group)).fold(digest, mixed),
                None => digest,
            })
        };
        $report.compare($name, lines.iter().map(|line| line.len()).sum(), &ours, &[("regex", &theirs)]);
    })*};
}

/// The digest of the whole match and the first group that is in it, for all matches in a text.
macro_rules! in_text {
    ($report:ident: $($name:literal, $text:expr, $pattern:expr;)*) => {$({
        let (ours, theirs, text) = (regex!($pattern), regex::Regex::new($pattern).unwrap(), &$text[..]);
        let ours = || {
            ours.captures_iter(text).fold(0, |digest, caps| {
                let first = (1..caps.len()).find_map(|group| caps.get(group).map(|found| (group, found.end())));
                mixed(digest, first) + caps.get_match().start()
            })
        };
        let theirs = || {
            let (mut locations, mut at, mut digest) = (theirs.capture_locations(), 0, 0);
            while let Some(found) = theirs.captures_read_at(&mut locations, text, at) {
                let first = (1..locations.len()).find_map(|group| locations.get(group).map(|found| (group, found.1)));
                (digest, at) = (mixed(digest, first) + found.start(), found.end());
            }
            digest
        };
        $report.compare($name, text.len(), &ours, &[("regex", &theirs)]);
    })*};
}

macro_rules! replacing {
    ($report:ident: $($name:literal, $text:expr, $pattern:literal, $template:literal;)*) => {$({
        let (ours, theirs, text) = (regex!($pattern), regex::Regex::new($pattern).unwrap(), &$text[..]);
        let template = black_box($template);
        $report.compare($name, text.len(), &|| ours.replace_all(text, template), &[("regex", &|| theirs.replace_all(text, template))]);
    })*};
}

/// `Extract` into integers, against `captures` and `parse`.
macro_rules! extracting {
    ($report:ident: $($name:literal, $lines:expr, $pattern:literal, ($($group:tt: $integer:ty),*);)*) => {$({
        #[derive(Extract)]
        #[extract($pattern)]
        struct Fields($($integer),*);
        let (theirs, lines) = (regex::Regex::new(concat!("^(?:", $pattern, ")$")).unwrap(), &$lines);
        let sum = |fields: Fields| 0 $(+ fields.$group as i64)*;
        let parse = |line: &String| {
            let caps = theirs.captures(line)?;
            Some(Fields($(caps[$group + 1].parse().ok()?),*))
        };
        let ours = || lines.iter().flat_map(|line| Fields::extract(line)).map(sum).sum::<i64>();
        $report.compare($name, lines.iter().map(|line| line.len()).sum(), &ours, &[("regex", &|| lines.iter().filter_map(parse).map(sum).sum())]);
    })*};
}

fn main() {
    let agents = records::user_agents();
    let (requests, events) = (
        records::lines(|rng| records::request(rng, &agents)),
        records::lines(records::event),
    );
    let (dates, versions) = (
        records::lines(records::date),
        records::lines(records::version),
    );
    let (source, english, russian) = (inputs::rust_source(), inputs::english(), inputs::russian());
    let source_lines: Vec<_> = source.lines().collect();
    let log = events.join("\n");

    let mut report = Report::new("Captures");
    by_line! { report:
        "web server's log", requests, r#"^(\S+) (\S+) (\S+) \[([^\]]+)\] "(\S+) (\S+) ([^"]*)" (\d{3}) (\d+|-) "([^"]*)" "([^"]*)"$"#;
        "syslog", records::lines(records::syslog), r"^(\w{3})\s+(\d{1,2}) (\d\d:\d\d:\d\d) (\S+) ([^\s\[:]+)(?:\[(\d+)\])?: (.*)$";
        "date", dates, r"^(\d{4})-(\d{2})-(\d{2})$";
        "date in a line", events, r"(?<year>\d{4})-(?<month>\d{2})-(?<day>\d{2})";
        "version", versions, r"^(0|[1-9][0-9]*)\.(0|[1-9][0-9]*)\.(0|[1-9][0-9]*)(?:-([0-9A-Za-z.-]+))?(?:\+([0-9A-Za-z.-]+))?$";
        "URL", records::lines(records::url), r"^(?:([^:/?#]+):)?(?://([^/?#]*))?([^?#]*)(?:\?([^#]*))?(?:#(.*))?";
        "key = value", records::lines(records::setting), r"^\s*(\w+)\s*=\s*(.*?)\s*$";
        "15 fields", records::lines(records::record), concat!(
            "^([^,]*),([^,]*),([^,]*),([^,]*),([^,]*),([^,]*),([^,]*),([^,]*),",
            "([^,]*),([^,]*),([^,]*),([^,]*),([^,]*),([^,]*),([^,]*)$"
        );
        "lazy fields", events, r"^(.*?) \[(.*?)\] (.*?) - user=(.*?) took (.*?)ms: (.*)$";
        "rare match, by line", source_lines, r"impl(?:<[^>]*>)? (\w+) for (\w+)";
    }
    in_text! { report:
        "key=value pairs", log, r"(\w+)=(\w+)";
        "tokenizer of 80 groups", source, concat!(
            r#"(\s+)|(//.*)|("(?:[^"\\]|\\.)*")|([0-9][0-9a-fx_]*)|(\bas\b)|(\basync\b)|(\bawait\b)|(\bbreak\b)|"#,
            r#"(\bconst\b)|(\bcontinue\b)|(\bcrate\b)|(\bdyn\b)|(\belse\b)|(\benum\b)|(\bextern\b)|(\bfalse\b)|"#,
            r#"(\bfn\b)|(\bfor\b)|(\bif\b)|(\bimpl\b)|(\bin\b)|(\blet\b)|(\bloop\b)|(\bmatch\b)|"#,
            r#"(\bmod\b)|(\bmove\b)|(\bmut\b)|(\bpub\b)|(\bref\b)|(\breturn\b)|(\bself\b)|(\bSelf\b)|"#,
            r#"(\bstatic\b)|(\bstruct\b)|(\bsuper\b)|(\btrait\b)|(\btrue\b)|(\btype\b)|(\bunsafe\b)|(\buse\b)|"#,
            r#"(\bwhere\b)|(\bwhile\b)|([A-Za-z_][A-Za-z0-9_]*)|(<<=)|(>>=)|(\.\.=)|(\.\.\.)|(::)|"#,
            r#"(->)|(=>)|(==)|(!=)|(<=)|(>=)|(&&)|(\|\|)|"#,
            r#"(\+=)|(-=)|(\*=)|(\.\.)|(\()|(\))|(\{)|(\})|"#,
            r#"(\[)|(\])|(;)|(,)|(\.)|(:)|(=)|(<)|"#,
            r#"(>)|(\+)|(-)|(\*)|(&)|(!)|('[a-z]+\b)|(.)"#
        );
    }
    replacing! { report:
        "replace_all, dates", log, r"(?<y>\d{4})-(?<m>\d{2})-(?<d>\d{2})", "$d/$m/${y}";
    }
    report.finish();

    let mut report = Report::new("Captures: kept aside while tuning");
    by_line! { report:
        "log with greedy fields", requests, r#"(.*) - (.*) \[(.*)\] "(.*)" (\d+) (\d+) "(.*)" "(.*)""#;
        "browser's version", agents, r"(Firefox|Chrome|Safari|Opera)/(\d+)\.(\d+)(?:\.(\d+))?";
        "host of a URL", records::lines(records::url), r"^https?://((?:[a-z0-9-]+\.)+[a-z]{2,})(?::(\d+))?(/\S*)?$";
        "let in source code", source_lines, r"^\s*let\s+(mut\s+)?(\w+)(?:\s*:\s*([^=]+?))?\s*=\s*(.+);$";
    }
    in_text! { report:
        "pairs of names", english, r"\b([A-Z][a-z]+)\s+([A-Z][a-z]+)\b";
        "Russian words", russian, r"(\w+), (\w+)";
    }
    replacing! { report:
    "replace_all, snake case", source, r"([a-z0-9])([A-Z])", "${1}_$2"; }
    report.finish();

    let points = records::lines(|rng| {
        format!(
            "{}{},{} -> {}",
            pick(rng, &["", "-"]),
            rng.u16(..1000),
            rng.u16(..),
            rng.u32(..) >> rng.u8(..32)
        )
    });
    let mut report = Report::new("Extract");
    extracting! { report:
        "date", dates, r"([0-9]{4})-([0-9]{2})-([0-9]{2})", (0: u16, 1: u8, 2: u8);
        "time", records::lines(records::time), r"(\d\d):(\d\d):(\d\d)", (0: u8, 1: u8, 2: u8);
        "address", records::lines(records::address), r"(\d{1,3})\.(\d{1,3})\.(\d{1,3})\.(\d{1,3})", (0: u8, 1: u8, 2: u8, 3: u8);
        "version", versions, r"(\d+)\.(\d+)\.(\d+)(?:[-+].*)?", (0: u32, 1: u32, 2: u32);
        "points", points, r"(-?[0-9]+),([0-9]+) -> ([0-9]+)", (0: i32, 1: u32, 2: u64);
    }
    report.finish();
}
