//! The labels of JFLAP and DOT files mean what those programs show, or get a warning or an error.

mod support;

use std::io::Write;
use std::process::{Command, Stdio};

use automata_compiler::automata::{Limits, SetOperation};
use automata_compiler::drawing::{Drawing, Reading};
use automata_compiler::formats::{self, Commas, LoadOptions, Loaded};
use serde_json::Value;

/// The drawing, and the causes of the warnings.
fn load(text: &str, commas: Option<Commas>) -> Result<(Drawing, String), String> {
    let (loaded, doubts) = formats::load(
        text,
        &LoadOptions {
            commas,
            ..LoadOptions::default()
        },
    )
    .map_err(|error| error.cause)?;
    let Loaded::Finite(drawing) = loaded else {
        panic!("{text}")
    };
    Ok((
        drawing,
        doubts.into_iter().map(|doubt| doubt.cause).collect(),
    ))
}

#[track_caller]
fn assert_language(drawing: &Drawing, pattern: &str) {
    let found = drawing
        .to_language(&drawing.domain.all(), Limits::default())
        .unwrap();
    let expected = support::language(&format!("A = {pattern:?};"));
    assert_eq!(
        found
            .combine(
                SetOperation::SymmetricDifference,
                &expected,
                Limits::default()
            )
            .unwrap()
            .witness(),
        None,
        "{pattern}"
    );
}

fn jflap(kind: &str, read: &str) -> String {
    format!(
        "<structure><type>{kind}</type><state id='0'><initial/></state><state id='1'><final/></state>\
         <transition><from>0</from><to>1</to><read>{read}</read></transition></structure>"
    )
}

fn dot(label: &str) -> String {
    format!("digraph G {{ p [root=true]; q [shape=doublecircle]; p -> q [label={label}] }}")
}

#[test]
fn a_jflap_label_with_brackets_is_read_where_jflap_agrees_with_its_looks() {
    for (label, commas, pattern) in [
        ("[0-9]", None, "[0-9]"),
        ("[abc]", None, "[abc]"),
        ("[a,b]", None, "[ab]"),
        ("[+-,]", None, "[+,]"),
        ("[", None, r"\["),
        ("[]", None, r"\[\]"),
        ("[a,z]", Some(Commas::Or), "[az]"),
        ("[0-3],[a-c],x", Some(Commas::Or), "[0-3a-cx]"),
        ("[,]", Some(Commas::Or), r"[\[\]]"),
    ] {
        let (drawing, warnings) = load(&jflap("fa", label), commas).unwrap();
        assert_language(&drawing, pattern);
        assert_eq!(warnings, "");
    }
}

#[test]
fn any_other_jflap_label_with_brackets_is_refused_with_what_jflap_does() {
    for (label, account) in [
        ("[0-9]+", "one symbol from '0' to '9'"),
        ("x[0-9]", "one symbol from '0' to '9'"),
        ("[a,z]", "one symbol from 'a' to 'z'"),
        ("[aeiou]", "one symbol from 'a' to 'i'"),
        ("[^a]", "the empty range from '^' to ']'"),
        ("[a]", "fails to find its ends"),
        ("[0-3],x", "one symbol from '0' to '3'"),
    ] {
        let error = load(&jflap("fa", label), None).unwrap_err();
        assert!(error.contains(account), "{label}: {error}");
    }
}

fn compile_file(name: &str, text: &str, options: &str) -> Result<Vec<String>, String> {
    let path = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    std::fs::write(&path, text).unwrap();
    let generated = automata_compiler::compile(&format!("A = load({path:?}, {options});"))
        .map_err(|errors| errors.to_string())?;
    Ok(generated
        .warnings()
        .iter()
        .map(ToString::to_string)
        .collect())
}

#[test]
fn a_jflap_pushdown_automaton_has_no_ranges() {
    let text = jflap("pda", "[0-9]");
    assert!(
        compile_file("range.jff", &text, "")
            .unwrap_err()
            .contains("no ranges in a pushdown automaton")
    );
    assert_eq!(
        compile_file("range.jff", &text, "commas = \"literal\""),
        Ok(vec![])
    );
    assert_eq!(
        compile_file("range.jff", &jflap("pda", "["), ""),
        Ok(vec![])
    );
}

#[test]
fn a_lambda_that_an_option_settles_gets_no_warning() {
    let grammar = |right| {
        format!(
            "<structure><type>grammar</type><production><left>S</left><right>{right}</right></production></structure>"
        )
    };
    for (right, options, warnings) in [
        ("λ", "lambda = \"epsilon\"", 0),
        ("aλ", "lambda = \"epsilon\"", 0),
        ("λ", "lambda = \"literal\"", 0),
        ("aλ", "", 1),
        ("a|λ", "lambda = \"epsilon\"", 1),
    ] {
        assert_eq!(
            compile_file("lambda.jff", &grammar(right), options)
                .unwrap()
                .len(),
            warnings,
            "{right} with {options}"
        );
    }
}

#[test]
fn a_label_in_another_notation_gets_a_warning_that_names_both_readings() {
    for (label, reading, looks) in [
        ("0+1", r#"the word "0+1""#, "a regular expression"),
        ("a ∪ b", r#"the word "a ∪ b""#, "a regular expression"),
        ("a*", r#"the word "a*""#, "a regular expression"),
        (
            "(a,b)",
            r#"the words "(a" and "b)""#,
            "a regular expression",
        ),
        ("{a,b}", r#"the words "{a" and "b}""#, "a set"),
        ("{+,-}", r#"the words "{+" and "-}""#, "a set"),
        ("0 1", r#"the word "0 1""#, "a set"),
        ("0..9", r#"the word "0..9""#, "a set"),
        ("Σ", r#"the symbol "Σ""#, "any letter"),
        (
            "a, Z -> AZ",
            r#"the words "a" and "Z -> AZ""#,
            "a pushdown automaton",
        ),
    ] {
        let (_, warning) = load(&dot(&format!("\"{label}\"")), None).unwrap();
        assert!(
            warning.contains(reading) && warning.contains(looks),
            "{label}: {warning}"
        );
        assert!(
            load(&jflap("fa", label), Some(Commas::Or))
                .unwrap()
                .1
                .contains(looks),
            "{label}"
        );
        assert_eq!(
            load(&dot(&format!("\"{label}\"")), Some(Commas::Literal))
                .unwrap()
                .1,
            ""
        );
    }
    for label in [
        "+",
        "*, +",
        "{, }",
        "{, |, }",
        "++",
        "->",
        "<=",
        "while",
        "insert coin",
        "[a-z], [0-9]",
    ] {
        assert_eq!(
            load(&dot(&format!("\"{label}\"")), None).unwrap().1,
            "",
            "{label}"
        );
    }
}

/// The names of the nodes with several outlines, and each edge as `tail label head`, both sorted.
type Drawn = (Vec<String>, Vec<String>);

fn sorted(mut accepting: Vec<String>, mut edges: Vec<String>) -> Drawn {
    accepting.sort();
    edges.sort();
    (accepting, edges)
}

fn drawn_by_graphviz(text: &[u8]) -> Drawn {
    let mut dot = Command::new("dot")
        .arg("-Tjson")
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .expect("dot is installed");
    dot.stdin.take().unwrap().write_all(text).unwrap();
    let mut json = dot.wait_with_output().unwrap().stdout;
    if std::str::from_utf8(text).is_err() {
        // Its JSON, unlike its pictures, converts the labels from Latin-1 twice.
        json = String::from_utf8(json).unwrap().replace("Ã©", "é").into();
    }
    let graph: Value = serde_json::from_slice(&json).unwrap();
    let list = |value: &Value| value.as_array().cloned().unwrap_or_default();
    let objects = list(&graph["objects"]);
    let text = |object: &Value| {
        list(&object["_ldraw_"])
            .iter()
            .filter_map(|step| step["text"].as_str())
            .collect::<String>()
    };
    let outlines = |node: &Value| {
        list(&node["_draw_"])
            .iter()
            .filter(|step| step["op"] == "e" || step["op"] == "p")
            .count()
    };
    let accepting = objects
        .iter()
        .filter(|node| node.get("pos").is_some() && outlines(node) > 1)
        .map(text);
    let end = |edge: &Value, end: &str| text(&objects[edge[end].as_u64().unwrap() as usize]);
    let edges = list(&graph["edges"])
        .into_iter()
        .filter(|edge| edge.get("_draw_").is_some());
    sorted(
        accepting.collect(),
        edges
            .map(|edge| {
                format!(
                    "{} {} {}",
                    end(&edge, "tail"),
                    text(&edge),
                    end(&edge, "head")
                )
            })
            .collect(),
    )
}

fn read_by_us(text: &[u8]) -> Drawn {
    let path = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("drawn.dot");
    std::fs::write(&path, text).unwrap();
    let (drawing, _) = load(&formats::read(&path).unwrap(), None).unwrap();
    let label = |reads: &Reading| -> String {
        let symbols = match reads {
            Reading::OneOf(set) => set.symbols().collect(),
            Reading::Word(word) => word.clone(),
            Reading::Pattern(_) => unreachable!("no label is a pattern"),
        };
        symbols.into_iter().filter_map(char::from_u32).collect()
    };
    let edges = drawing.arrows.iter().map(|arrow| {
        format!(
            "{} {} {}",
            drawing.names[arrow.from.index()],
            label(&arrow.reads),
            drawing.names[arrow.to.index()]
        )
    });
    sorted(
        drawing
            .accepting
            .iter()
            .map(|state| drawing.names[state.index()].clone())
            .collect(),
        edges.collect(),
    )
}

/// Checks that `read` gives what Graphviz draws for each of some files.
fn assert_drawn_as_by_graphviz(read: fn(&[u8]) -> Drawn) {
    let cases: [(&[u8], &str, &str); 19] = [
        (br#"a -> b [label="&alpha;&Omega;&euro;&#x3b2;&#947;"]"#, "", "a αΩ€βγ b"),
        (br#"a -> b [label="&amp;lt;&nosuch;&"]"#, "", "a &lt;&nosuch;& b"),
        (br#"a -> b [label="\+"]; a -> b [label="x&#92;&#92;\\N"]"#, "", r"a + b,a x\\N b"),
        (br#"a -> b [label="\T\H\G"]; b [label="\N\N"]"#, "", "a abG bb"),
        (br#"a -> b [label=<&alpha;\+>]"#, "", r"a α\+ b"),
        ("/* charset=latin1 */ a -> b [label=é]".as_bytes(), "", "a é b"),
        ("a [label=\"charset=latin1\"]; a -> b [label=é, charset=latin1]".as_bytes(), "", "charset=latin1 é b"),
        ("subgraph { charset=latin1 }; a -> b [label=é]".as_bytes(), "", "a é b"),
        (b"// charset=utf8\na -> b [label=\"\xE9\"]; graph [\"charset\" = \"ISO-IR-100\"]", "", "a é b"),
        (b"b [shape=doublecircle, peripheries=1]; c [shape=doublecircle, peripheries=\"\"]", "c", ""),
        (b"b [peripheries=300]; c [shape=tripleoctagon]; d [peripheries=2.5]", "b,c,d", ""),
        (b"subgraph s { node [shape=doublecircle] } subgraph s { b } c", "b", ""),
        (b"subgraph s { edge [label=x] } subgraph s { a -> b } a -> c [label=y]", "", "a x b,a y c"),
        (b"subgraph s { b { c } } a -> subgraph s { d } [label=x]", "", "a x b,a x c,a x d"),
        (b"subgraph s { b } subgraph s { c } -> a [label=x]", "", "b x a,c x a"),
        (b"subgraph s { node [shape=doublecircle] } subgraph t { subgraph s { b } }", "", ""),
        (b"subgraph s { b } node [shape=doublecircle] subgraph s { c } {b a} [shape=doublecircle]", "c", ""),
        (b"a -> b [key=k, label=x]; a -> b [key=k, label=y]; a -> b [label=z]", "", "a y b,a z b"),
        (b"a -> b [label=x, style=invis]; a -> b [label=y]", "", "a y b"),
    ];
    for (body, accepting, edges) in cases {
        let text = [b"digraph G { a [root=true]; ", body, b" }"].concat();
        let split = |list: &str| list.split_terminator(',').map(String::from).collect();
        let (expected, body) = (
            (split(accepting), split(edges)),
            String::from_utf8_lossy(body),
        );
        assert_eq!(read(&text), expected, "{body}");
    }
}

#[test]
fn a_dot_file_is_read_as_graphviz_draws_it() {
    assert_drawn_as_by_graphviz(read_by_us);
}

#[test]
#[ignore = "needs Graphviz: .ci/pictures runs it"]
fn the_expected_drawings_are_those_of_graphviz() {
    assert_drawn_as_by_graphviz(drawn_by_graphviz);
}

#[test]
fn what_graphviz_drops_without_a_word_gets_a_warning() {
    for (body, warning) in [
        (r#"a -> b [label="[\d]"]"#, r"drops the backslash in `\d`"),
        (
            "{a b} [shape=doublecircle]",
            "ignores the attributes after a subgraph",
        ),
        ("a -> b [label=x, style=invis]", "invisible"),
        ("a [shape=DoubleCircle]", "draws a box"),
    ] {
        let (_, found) = load(&format!("digraph {{ a [root=true]; {body} }}"), None).unwrap();
        assert!(found.contains(warning), "{body}: {found}");
    }
}
