//! The shared table of Unicode is the one that regex-syntax's data gives.

use std::fmt::Write;
use std::path::Path;

use automata_layout::unicode::{BLOCK, END, FIRST_LETTER};
use regex_syntax::hir::{Class, HirKind};

const CATEGORIES: &str =
    "Lu Ll Lt Lm Lo Mn Mc Me Nd Nl No Pc Pd Ps Pe Pi Pf Po Sm Sc Sk So Zs Cc Cf Co";

/// For each character, a bit for each class that has it.
fn signatures() -> Vec<u32> {
    let mut signatures = vec![0; END as usize];
    let categories = CATEGORIES.split(' ').map(|name| format!(r"\p{{{name}}}"));
    for (bit, class) in categories.chain([r"\w".into(), r"\s".into()]).enumerate() {
        let HirKind::Class(Class::Unicode(class)) =
            regex_syntax::parse(&class).unwrap().into_kind()
        else {
            panic!("{class} is not a class");
        };
        for range in class.ranges() {
            for code in u32::from(range.start()).max(0x80)..=u32::from(range.end()).min(END - 1) {
                signatures[code as usize] |= 1 << bit;
            }
        }
    }
    signatures
}

fn place_in<T: PartialEq>(list: &mut Vec<T>, value: T) -> usize {
    list.iter()
        .position(|known| *known == value)
        .unwrap_or_else(|| {
            list.push(value);
            list.len() - 1
        })
}

#[test]
fn the_table_is_up_to_date() {
    let (mut kinds, mut blocks) = (vec![0], Vec::new());
    let mut index = Vec::new();
    for block in signatures().chunks(BLOCK) {
        let letter = |&signature| char::from(FIRST_LETTER + place_in(&mut kinds, signature) as u8);
        index.push(place_in(
            &mut blocks,
            block.iter().map(letter).collect::<String>(),
        ));
    }
    // The next letter would be a backslash.
    assert!(kinds.len() <= usize::from(b'\\' - FIRST_LETTER));

    let mut text = String::from(
        "//! Written by `SNAPSHOTS=overwrite cargo test -p automata-core --test unicode_table`, from the\n\
         //! Unicode Character Database as regex-syntax has it.\n\n\
         pub static KINDS: super::Kinds = super::Kinds {\n    index: [\n",
    );
    for line in index.chunks(16) {
        let numbers: Vec<_> = line.iter().map(|block| format!("{block},")).collect();
        writeln!(text, "        {}", numbers.join(" ")).unwrap();
    }
    text += "    ],\n    blocks: b\"\\\n";
    for block in blocks {
        writeln!(text, "        {block}\\").unwrap();
    }
    text += "    \",\n};\n";

    let path =
        Path::new(env!("CARGO_MANIFEST_DIR")).join("../automata-layout/src/unicode/table.rs");
    if std::env::var_os("SNAPSHOTS").is_some_and(|value| value == "overwrite") {
        std::fs::write(&path, &text).unwrap();
    }
    let stored = std::fs::read_to_string(path).unwrap();
    assert!(
        stored.lines().eq(text.lines()),
        "the table differs; its first line says how to rewrite it"
    );
}
