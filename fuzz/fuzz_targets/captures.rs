//! The first line is a pattern. On each part of the rest, every method of a search for it finds the
//! groups that the regex crate does, in text and in bytes.
//!
//! A regex needs `'static` tables, which are leaked: run it with `-- -detect_leaks=0 -fork=1`.
#![no_main]

#[path = "../../tests/suite/tests/support/engines.rs"]
mod engines;

use automata_compiler::automata::Domain;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let mut lines = data.splitn(2, |&byte| byte == b'\n');
    let (Some(Ok(pattern)), Some(rest)) = (lines.next().map(std::str::from_utf8), lines.next())
    else {
        return;
    };
    if regex::bytes::RegexBuilder::new(pattern)
        .size_limit(200_000)
        .build()
        .is_err()
    {
        return;
    }
    let haystacks: Vec<_> = rest.split(|&byte| byte == b'~').map(Vec::from).collect();
    for domain in [Domain::Chars, Domain::Bytes] {
        engines::agrees(pattern, domain, &haystacks);
    }
});
