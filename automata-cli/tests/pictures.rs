//! What `automata draw` writes, measured in the files themselves.

mod support;

use std::process::Command;

use fastrand::Rng;
use support::*;

const IPV4: &str = r"((25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])\.){3}(25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])";

type Point = [f64; 2];

/// The middle of a label's ink, and half its size.
type Label = (Point, Point);

struct Shapes {
    circles: Vec<(Point, f64)>,
    labels: Vec<Label>,
    /// Points along each arrow.
    arrows: Vec<Vec<Point>>,
}

fn shapes(source: &str, stage: &str) -> Shapes {
    let svg = expect(
        &["draw", source, "--format", "svg", "--stage", stage],
        0,
        &[],
    );
    let document = roxmltree::Document::parse(&svg).unwrap();
    let mut shapes = Shapes {
        circles: Vec::new(),
        labels: Vec::new(),
        arrows: Vec::new(),
    };
    for node in document.root_element().children() {
        let number = |node: roxmltree::Node<'_, '_>, name| {
            node.attribute(name).unwrap().parse::<f64>().unwrap()
        };
        match node.tag_name().name() {
            "g" => shapes.circles.extend(
                node.first_child()
                    .map(|ring| ([number(ring, "cx"), number(ring, "cy")], number(ring, "r"))),
            ),
            "text" => shapes.labels.push((
                [number(node, "x"), number(node, "y") - 4.0],
                [4.2 * node.text().unwrap().chars().count() as f64, 7.0],
            )),
            "path" => {
                let numbers: Vec<f64> = node
                    .attribute("d")
                    .unwrap()
                    .split(['M', 'C', ' ', ','])
                    .flat_map(str::parse)
                    .collect();
                let at = |curve: &[f64], t: f64| {
                    [0, 1].map(|axis| {
                        [
                            (1.0 - t).powi(3),
                            3.0 * t * (1.0 - t).powi(2),
                            3.0 * t * t * (1.0 - t),
                            t.powi(3),
                        ]
                        .iter()
                        .zip(curve.chunks(2))
                        .map(|(weight, point)| weight * point[axis])
                        .sum()
                    })
                };
                shapes.arrows.push(
                    numbers
                        .windows(8)
                        .step_by(6)
                        .flat_map(|curve| {
                            (0..=16).map(move |step| at(curve, f64::from(step) / 16.0))
                        })
                        .collect(),
                );
            }
            _ => {}
        }
    }
    shapes
}

fn distance((centre, half): Label, point: Point) -> f64 {
    let [x, y] = [0, 1].map(|axis| ((point[axis] - centre[axis]).abs() - half[axis]).max(0.0));
    x.hypot(y)
}

#[track_caller]
fn assert_nothing_overlaps(source: &str, stage: &str) {
    let Shapes {
        circles,
        labels,
        arrows,
    } = shapes(source, stage);
    let points = arrows.concat();
    for (place, &(centre, radius)) in circles.iter().enumerate() {
        let from_centre = |point| distance((centre, [0.0; 2]), point);
        assert!(
            circles[..place]
                .iter()
                .all(|other| from_centre(other.0) > radius + other.1),
            "two states in {source}"
        );
        assert!(
            points
                .iter()
                .all(|&point| from_centre(point) > radius - 1.5),
            "an arrow through a state in {source}"
        );
        assert!(
            labels.iter().all(|&label| distance(label, centre) > radius),
            "a label on a state in {source}"
        );
    }
    for (place, &(centre, half)) in labels.iter().enumerate() {
        assert!(
            points
                .iter()
                .all(|&point| distance((centre, half), point) > 0.0),
            "an arrow through a label in {source}"
        );
        assert!(
            labels[..place].iter().all(|other| distance(
                (centre, [half[0] + other.1[0], half[1] + other.1[1]]),
                other.0
            ) > 0.0),
            "two labels in {source}"
        );
    }
}

#[test]
fn no_label_or_arrow_overlaps_a_state_or_a_label() {
    let real = [
        IPV4,
        "[ab]*a[ab]{3}",
        "[ab]*a[ab]{4}",
        r"([a-z0-9]([a-z0-9-]{0,3}[a-z0-9])?\.)+[a-z]{2,4}",
        "if|int|in|else|enum|elif|for|fn|false|while",
        "examples/json_tokens.rs",
        &item("Sum"),
        &item("AnBn"),
    ];
    real.iter()
        .for_each(|source| assert_nothing_overlaps(source, "minimal"));
    assert_nothing_overlaps("(ab|ba)*(a|bb)+", "subsets");
    let mut rng = Rng::with_seed(1);
    for count in (1..=40).step_by(3) {
        assert_nothing_overlaps(
            &scratch(&format!("seeded{count}.txt"), &table(&mut rng, count)),
            "nfa",
        );
    }
}

#[test]
fn all_arrows_of_an_acyclic_automaton_lead_to_the_right() {
    for source in [IPV4, "abc|bc|c|ad?e?f"] {
        let arrows = shapes(source, "minimal").arrows;
        assert!(
            arrows.len() > 10
                && arrows
                    .iter()
                    .all(|points| points.windows(2).all(|pair| pair[0][0] <= pair[1][0] + 0.1))
        );
    }
}

#[test]
fn the_loops_of_a_state_are_one_edge_in_dot() {
    assert_eq!(
        expect(&["draw", &item("Sum")], 0, &[])
            .matches("s1 -> s1")
            .count(),
        1
    );
    let file = scratch("loops.txt", "δ a ε\n->*p p p\n");
    let dot = expect(
        &["draw", &file, "--stage", "nfa"],
        0,
        &[r#"s0 -> s0 [label="ε\na"]"#],
    );
    expect(&["equiv", &scratch("loops.dot", &dot), "a*"], 0, &[]);
}

#[test]
fn jflap_files_load_back() {
    let mut rng = Rng::with_seed(2);
    let awkward = [
        r#"[,<&" \[ε]+[a-z0-9]λ?"#.into(),
        r"[!-/]\]".into(),
        scratch("starts.txt", "δ a b\n->p p -\n->*q - q\n"),
        scratch("exported.txt", &table(&mut rng, 6)),
        "a{70}".into(),
    ];
    for (source, stage) in awkward
        .iter()
        .flat_map(|source| ["nfa", "subsets", "minimal"].map(|stage| (source, stage)))
    {
        let file = scratch("exported.jff", "");
        expect(&["draw", source, "--stage", stage, "-o", &file], 0, &[]);
        assert_eq!(expect(&["equiv", &file, source], 0, &[]), "equal\n");
    }
    for source in [item("AnBn"), item("Sum"), "tests/files/anbn.jff".into()] {
        let file = scratch(
            "pushdown.jff",
            &expect(&["draw", &source, "--format", "jflap"], 0, &["<type>pda"]),
        );
        expect(&["equiv", &file, &source, "--max-length", "6"], 0, &[]);
    }
    expect(
        &["draw", "[^a]", "--format", "jflap"],
        2,
        &["cannot hold the symbol '\\0'", "--alphabet"],
    );
}

/// Two documents, of which one has names that look like TeX.
fn tikz_documents(name: &str) -> [String; 2] {
    let names = scratch(
        name,
        "δ  %  \\  я  é\n->\\input{x}  \\input{x}  $_^#&~  -  -\n*$_^#&~  -  -  $_^#&~  \\input{x}\n",
    );
    [(&*names, "nfa"), (&item("Sum"), "minimal")].map(|(source, stage)| {
        let arguments = ["draw", source, "--stage", stage, "--format", "tikz"];
        expect(&arguments, 0, &[r"\node[state, initial"])
    })
}

#[test]
fn a_name_is_no_command_in_tikz() {
    assert!(
        tikz_documents("names.txt")
            .iter()
            .all(|tex| !tex.contains(r"\input"))
    );
}

#[test]
#[ignore = "needs pdflatex with TikZ: .ci/pictures runs it"]
fn tikz_compiles_whatever_the_names_are() {
    let trees = [
        ["examples/tutorial/guess.md", "ab"],
        ["examples/tutorial/balanced.cfg", "ab"],
    ]
    .map(|[source, word]| {
        expect(
            &["draw", source, "--word", word, "--format", "tikz"],
            0,
            &[],
        )
    });
    for tex in [tikz_documents("compiled-names.txt"), trees].concat() {
        let run = Command::new("pdflatex")
            .args([
                "-halt-on-error",
                "-interaction=nonstopmode",
                &scratch("picture.tex", &tex),
            ])
            .current_dir(env!("CARGO_TARGET_TMPDIR"))
            .output()
            .expect("pdflatex is installed");
        let log = String::from_utf8_lossy(&run.stdout);
        assert!(log.contains("picture.pdf (1 page"), "{log}");
    }
}
