//! JFLAP and DOT files as people save them.

mod support;

use automata_compiler::automata::{Language, Limits, SetOperation};
use automata_compiler::formats::{self, LoadOptions, Loaded};
use automata_compiler::picture::Picture;
use support::language;

fn load(text: &str) -> Result<Language, String> {
    match formats::load(text, &LoadOptions::default())
        .map_err(|error| format!("{}; {}", error.cause, error.fix))?
    {
        (Loaded::Finite(drawing), _) => Ok(drawing
            .to_language(&drawing.domain.all(), Limits::default())
            .unwrap()),
        (Loaded::ContextFree(kind), _) => Err(kind.into()),
    }
}

fn assert_equal(found: &Language, expected: &Language, context: &str) {
    assert_eq!(
        found
            .combine(
                SetOperation::SymmetricDifference,
                expected,
                Limits::default()
            )
            .unwrap()
            .witness(),
        None,
        "{context}"
    );
}

fn assert_loads_as(text: &str, pattern: &str) {
    assert_equal(
        &load(text).unwrap_or_else(|error| panic!("{text}: {error}")),
        &language(&format!("A = {pattern:?};")),
        text,
    );
}

#[test]
fn encodings_and_line_ends_change_nothing() {
    let (jflap, dot) = (
        include_str!("../../files/parity.jff"),
        include_str!("../../files/number.dot"),
    );
    let declared = |name: &str| {
        [
            jflap.replace("UTF-8", name),
            dot.replace("rankdir = LR", &format!("charset = {name:?}")),
        ]
    };
    let latin1 = |text: String| {
        text.chars()
            .map(|c| {
                if c == 'ε' {
                    b"&#949;".to_vec()
                } else {
                    vec![c as u8]
                }
            })
            .collect::<Vec<_>>()
            .concat()
    };
    for (kind, (text, pattern)) in [(jflap, "([0-9]|é<=)*"), (dot, r#"[+-]?[0-9]+["½]?"#)]
        .into_iter()
        .enumerate()
    {
        let utf16 = |mark: &str, unit: fn(u16) -> [u8; 2]| {
            format!("{mark}{text}")
                .encode_utf16()
                .flat_map(unit)
                .collect()
        };
        let variants: [Vec<u8>; 10] = [
            format!("\u{FEFF}{text}").into(),
            format!("\n\n{text}").into(),
            text.replace('\n', "\r\n").into(),
            text.replace('\n', "\r").into(),
            utf16("\u{FEFF}", u16::to_le_bytes),
            utf16("\u{FEFF}", u16::to_be_bytes),
            utf16("", u16::to_le_bytes),
            declared("UTF-16")[kind].clone().into(),
            latin1(declared("ISO-8859-1")[kind].clone()),
            latin1(declared("windows-1254")[kind].clone()),
        ];
        let path = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("variant");
        for bytes in variants {
            std::fs::write(&path, bytes).unwrap();
            assert_loads_as(&formats::read(&path).unwrap(), pattern);
        }
        std::fs::write(&path, latin1(text.into())).unwrap();
        let (place, cause, _) = formats::read(&path).unwrap_err();
        assert!(
            cause.contains("not UTF-8") && place.position.is_some_and(|(line, _)| line > 1),
            "{cause}"
        );
    }
}

#[test]
fn dot_conventions_are_understood() {
    let cases = [
        ("i [style=invis]; i -> a; a -> b [label=0]", "0"),
        (
            "i [shape=none, label=\"\"]; i -> a [label=start]; a -> b [label=\"x, y\"]",
            "[xy]",
        ),
        ("\"\" [shape=plaintext] \"\" -> a -> b [label=\"\"]", ""),
        ("a [root=true]; edge [label=z]; a -> c -> b", "zz"),
        (
            "root=a; a -> c [label=<eps>]; c -> d [label=\"<eps>\"]; d -> e [label=ϵ]; e -> f [label=λ]; f -> b [label=<&epsilon;>]",
            "",
        ),
        (
            "a [root=true]; subgraph s { node [peripheries=2]; c }; a -> c [label=c]; a -> d [label=d]",
            "c",
        ),
        (
            "a [root=true]; a:n -> b:s [label=\"a\" + \"b\"]; a -> b [style=invis]",
            "ab",
        ),
        (
            "a [root=true]; b -> a [dir=back, label=\",\"]; /* a -> b */ a -> b [label=\"\\\\\"] # a -> b\n",
            r"[,\\]",
        ),
        (
            "node [shape=plaintext]; a [root=true]; a -> b [label=x]",
            "x",
        ),
    ];
    for (body, pattern) in cases {
        assert_loads_as(
            &format!("digraph {{ b [shape=doublecircle]; {body} }}"),
            pattern,
        );
    }
}

#[test]
fn doubtful_files_are_errors_that_name_the_cause() {
    let jflap = |kind: &str, read: &str| {
        format!(
            "<structure><type>{kind}</type><state id='0'><initial/></state><transition><from>0</from><to>0</to><read>{read}</read></transition></structure>"
        )
    };
    let dot = |label: &str| format!("digraph {{ a [root=true]; a -> a [label={label}] }}");
    let cases = [
        (jflap("fa", "a,b"), "commas = \"or\""),
        (jflap("fa", "a,b"), "commas = \"literal\""),
        (jflap("fa", "λ"), "lambda = \"epsilon\""),
        (jflap("fa", "[a-zA-Z]"), "not one range"),
        (jflap("fa", "[9-0]"), "not one range"),
        (jflap("turing", "a"), "Turing machine"),
        (jflap("mealy", "a"), "Mealy machine"),
        (jflap("fa", "a").replace("<initial/>", ""), "start = \"q0\""),
        (
            jflap("fa", "a").replace("<to>0", "<to>5"),
            "no state has the id \"5\"",
        ),
        (jflap("fa", "a").replace("</read>", ""), "XML is damaged"),
        (
            "<structure type=\"editor_panel\"><structure type=\"fsa\"/></structure>".into(),
            "JFLAP 8",
        ),
        ("<a>".repeat(100_000), "nesting"),
        ("digraph { a -> b }".into(), "start = \"a\""),
        ("graph { a -- b }".into(), "undirected"),
        (format!("digraph {}", "{".repeat(100_000)), "nested"),
        (dot("\"coin/beep\""), "Mealy"),
        (dot("\"a-z\""), "[a-z]"),
        (dot("eps"), "lambda = \"epsilon\""),
        (dot("\"a"), "does not end"),
        (String::new(), "neither"),
    ];
    for (text, expected) in cases {
        let error = load(&text).unwrap_err();
        assert!(error.contains(expected), "{expected}: {error}");
    }
}

#[test]
fn what_draw_writes_loads_back() {
    let ascii = (0..0x80)
        .map(|code| format!(r#"r"\x{code:02X}[a\x{code:02X}][^\x{code:02X}][\x{code:02X}\],]""#));
    let others = [
        r#"r"ε[λϵ]…&amp;\\n""#,
        r#"r"\w\p{Greek}[\d\s]*.(?s:.)""#,
        r#"br"\xFF[^a\x80].*""#,
        "nothing()",
        r#""""#,
        r#"r"[/a|][-az]\x{301}\x{A0}""#,
    ];
    for text in ascii.chain(others.map(String::from)) {
        let original = language(&format!("A = {text};"));
        let dot = Picture::of_dfa(original.dfa(), |state| format!("\"}}\\{}", state.0)).to_dot();
        assert_equal(
            &load(&dot).unwrap_or_else(|error| panic!("{dot}: {error}")),
            &original,
            &dot,
        );
    }
}

#[test]
fn blank_lines_in_front_of_xml_do_not_move_its_errors() {
    let text = "\n\n\n<structure><type>fa</type>\n<state id=\"0\"><initial/></state>\n<state id=\"0\"/></structure>";
    let Err(error) = formats::load(text, &LoadOptions::default()) else {
        panic!("an id is taken twice")
    };
    assert_eq!(&text[error.offset..], "<state id=\"0\"/></structure>");
}

#[test]
fn a_repeated_edge_is_found_in_a_big_strict_graph() {
    let nodes: String = (0..400).map(|node| format!("{node} ")).collect();
    let error = load(&format!(
        "strict digraph {{ {{{nodes}}} -> {{{nodes}}}; 399 -> 399 }}"
    ))
    .unwrap_err();
    assert!(error.contains("replaces an earlier one"), "{error}");
}
