use automata_macros::{regex, regex_set};
use automata_runtime::Regex;

const WORD: &str = r"\w+";
static OPEN: Regex = regex!("(?<year>[0-9]+");

fn main() {
    // Each use of a faulty pattern raises no other error.
    assert!(OPEN.is_match("2026"));
    assert!(regex!(bytes "(?<=(a+))b").is_match(b"ab"));
    regex!(r"(?=(a))\1");
    regex!("(?&missing)");
    regex!("a++");
    regex!(WORD);
    regex!(concat!("^", WORD));
    regex!("a" "b");
    regex!(r"(?-u)\xFF");
    regex!("(?<a>x)(?<a>y)");
    regex!(include_str!("no such file.txt"));
    regex!("a", bakend = "table");
    regex!("((ab){1000}){1000}");
    regex!("[ab]*a[ab]{20000}");
    regex_set!["fine", "[z-a]", include "no such file.txt"].is_match("");
}
