//! Reads a DOT graph as an automaton, by the conventions that people and programs draw them in.

mod entities;
mod labels;
mod syntax;

use self::labels::{Drawn, LabelReader};
pub(super) use self::syntax::charset;
use self::syntax::{Attributes, Edge, Graph, parse};
use super::FileError;
use super::doubts::Doubts;
use super::labels::{LoadOptions, distinct_names};
use crate::automata::Domain;
use crate::collections::{CollectVec, sort_by};
use crate::drawing::{Arrow, Drawing};

fn get(attributes: &Attributes, name: &str) -> String {
    attributes
        .get(name)
        .map_or(String::new(), |value| value.text.trim().to_lowercase())
}

/// Whether a node is drawn with more than one outline. `peripheries` overrides the shape's own
/// number.
fn is_accepting(node: &Attributes) -> bool {
    let peripheries = get(node, "peripheries");
    let number = peripheries.trim_end_matches(|c: char| !c.is_ascii_digit());
    match number.parse::<f64>() {
        Ok(outlines) => outlines >= 2.0,
        Err(_) => matches!(
            &*get(node, "shape"),
            "doublecircle" | "doubleoctagon" | "tripleoctagon"
        ),
    }
}

/// Whether an edge is drawn with an arrowhead at its head, and at its tail.
fn arrowheads(edge: &Edge) -> (bool, bool) {
    let is_shown = |end| get(&edge.attributes, end) != "none";
    match &*get(&edge.attributes, "dir") {
        "back" => (false, true),
        "both" => (is_shown("arrowhead"), is_shown("arrowtail")),
        "none" => (false, false),
        _ => (true, false),
    }
}

/// Whether a node looks like the tail of a start arrow.
fn is_faint(node: &Attributes) -> bool {
    get(node, "style").contains("invis")
        || get(node, "peripheries") == "0"
        || matches!(
            &*get(node, "shape"),
            "point" | "none" | "plain" | "plaintext"
        )
}

pub(super) fn load(text: &str, options: &LoadOptions) -> Result<(Drawing, Doubts), FileError> {
    let Graph {
        name,
        attributes,
        nodes,
        mut edges,
        mut doubts,
    } = parse(text)?;
    let says_start = |edge: &Edge| {
        matches!(
            &*get(&edge.attributes, "label"),
            "" | "start" | "init" | "initial"
        )
    };
    // An invisible edge is there for the layout.
    let is_invisible = |edge: &Edge| get(&edge.attributes, "style").contains("invis");
    for edge in edges
        .iter()
        .filter(|edge| is_invisible(edge) && !says_start(edge))
    {
        doubts.add(
            edge.offset,
            "this edge has a label but is invisible, so it is no transition",
            "remove its label, or `style=invis`",
        );
    }
    edges.retain(|edge| !is_invisible(edge));
    let mut is_marker = nodes
        .iter()
        .map(|node| is_faint(&node.1) && !is_accepting(&node.1))
        .collect_vec();
    for edge in &edges {
        is_marker[edge.to] = false;
        is_marker[edge.from] &= says_start(edge);
    }

    let mut drawing = Drawing::new(if get(&attributes, "symbols") == "bytes" {
        Domain::Bytes
    } else {
        Domain::Chars
    });
    let (mut states, mut ids) = (vec![None; nodes.len()], Vec::new());
    for (node, (id, own)) in nodes
        .iter()
        .enumerate()
        .filter(|(node, _)| !is_marker[*node])
    {
        let label = own
            .get("label")
            .filter(|label| !label.is_html && !label.text.trim().is_empty() && label.text != r"\N");
        let drawn = label.map(|label| {
            Drawn::new(label, &[('N', &id.text), ('G', &name)])
                .text
                .replace('\n', " ")
        });
        let state = drawing.add_state(drawn.unwrap_or_else(|| id.text.clone()));
        if let Some(shape) = own
            .get("shape")
            .filter(|shape| is_accepting(own) && shape.text != get(own, "shape"))
        {
            let cause = format!(
                "Graphviz knows no shape {:?} and draws a box, but the state is read as accepting",
                shape.text
            );
            doubts.add(shape.offset, cause, "write the shape in lower case");
        }
        let is_root = matches!(&*get(own, "root"), "true" | "yes" | "1")
            || attributes
                .get("root")
                .is_some_and(|root| root.text == id.text);
        drawing.starts.extend(is_root.then_some(state));
        drawing.accepting.extend(is_accepting(own).then_some(state));
        states[node] = Some(state);
        ids.push(id.text.as_str());
    }
    distinct_names(&mut drawing.names, &ids);

    for edge in &edges {
        let Some(to) = states[edge.to] else { continue };
        let Some(from) = states[edge.from] else {
            drawing.starts.push(to);
            continue;
        };
        let pairs = match arrowheads(edge) {
            (true, false) => vec![(from, to)],
            (false, true) => vec![(to, from)],
            (true, true) => vec![(from, to), (to, from)],
            (false, false) => {
                return FileError::at(
                    edge.offset,
                    "the edge has no direction",
                    "remove `dir=none`, or give it an arrowhead",
                );
            }
        };
        let [tail, head] = [edge.from, edge.to].map(|node| nodes[node].0.text.as_str());
        let names = [
            ('T', tail),
            ('H', head),
            ('E', &format!("{tail}->{head}")),
            ('G', &name),
        ];
        for reads in (LabelReader {
            domain: drawing.domain,
            options,
            doubts: &mut doubts,
        })
        .readings(edge, &names)?
        {
            drawing.arrows.extend(pairs.iter().map(|&(from, to)| Arrow {
                from,
                reads: reads.clone(),
                to,
            }));
        }
    }
    options.settle_starts(
        &mut drawing,
        &ids,
        0,
        "draw an edge to it from a node with `shape=point`",
    )?;
    sort_by(&mut drawing.starts, Clone::clone);
    drawing.starts.dedup();
    Ok((drawing, doubts))
}
