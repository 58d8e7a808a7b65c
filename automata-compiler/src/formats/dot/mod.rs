//! Reads a DOT graph as an automaton, by the conventions that people and programs draw them in.

mod syntax;

use proc_macro2::Span;

use self::syntax::{Attributes, Edge, Graph, Value, parse};
use super::FileError;
use super::labels::{Commas, Lambda, LoadOptions, alternatives, distinct_names, is_epsilon_letter, spelling, word};
use crate::automata::{Domain, SymbolSet};
use crate::collections::sort_by;
use crate::drawing::{Arrow, Drawing, Reading};
use crate::pattern::Pattern;

fn get(attributes: &Attributes, name: &str) -> String {
    attributes.get(name).map_or(String::new(), |value| value.text.trim().to_lowercase())
}

fn is_accepting(node: &Attributes) -> bool {
    matches!(&*get(node, "shape"), "doublecircle" | "doubleoctagon")
        || get(node, "peripheries").parse().is_ok_and(|rings: u8| rings > 1)
}

/// Whether a node looks like the tail of a start arrow.
fn is_faint(node: &Attributes) -> bool {
    get(node, "style").contains("invis")
        || get(node, "peripheries") == "0"
        || matches!(&*get(node, "shape"), "point" | "none" | "plain" | "plaintext")
}

pub(super) fn load(text: &str, options: &LoadOptions) -> Result<Drawing, FileError> {
    let Graph { attributes, nodes, mut edges } = parse(text)?;
    let says_start = |edge: &Edge| matches!(&*get(&edge.attributes, "label"), "" | "start" | "init" | "initial");
    // An invisible edge is there for the layout.
    edges.retain(|edge| !get(&edge.attributes, "style").contains("invis") || !says_start(edge));
    let mut is_marker: Vec<_> = nodes.iter().map(|node| is_faint(&node.1) && !is_accepting(&node.1)).collect();
    for edge in &edges {
        is_marker[edge.to] = false;
        is_marker[edge.from] &= says_start(edge);
    }

    let mut drawing = Drawing::new(if get(&attributes, "symbols") == "bytes" { Domain::Bytes } else { Domain::Chars });
    let (mut states, mut ids) = (vec![None; nodes.len()], Vec::new());
    for (node, (id, own)) in nodes.iter().enumerate().filter(|(node, _)| !is_marker[*node]) {
        let label =
            own.get("label").filter(|label| !label.is_html && !label.text.trim().is_empty() && label.text != r"\N");
        let state =
            drawing.add_state(label.map_or_else(|| id.text.clone(), |label| unescape(label).replace('\n', " ")));
        let is_root = matches!(&*get(own, "root"), "true" | "yes" | "1")
            || attributes.get("root").is_some_and(|root| root.text == id.text);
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
        let pairs = match &*get(&edge.attributes, "dir") {
            "back" => vec![(to, from)],
            "both" => vec![(from, to), (to, from)],
            "none" => return FileError::at(edge.offset, "the edge has no direction", "remove `dir=none`"),
            _ => vec![(from, to)],
        };
        for reads in readings(edge, drawing.domain, options)? {
            drawing.arrows.extend(pairs.iter().map(|&(from, to)| Arrow { from, reads: reads.clone(), to }));
        }
    }
    options.settle_starts(&mut drawing, &ids, 0, "draw an edge to it from a node with `shape=point`")?;
    sort_by(&mut drawing.starts, Clone::clone);
    drawing.starts.dedup();
    Ok(drawing)
}

fn readings(edge: &Edge, domain: Domain, options: &LoadOptions) -> Result<Vec<Reading>, FileError> {
    let mut labels =
        ["label", "xlabel", "taillabel", "headlabel"].into_iter().filter_map(|name| edge.attributes.get(name));
    let Some(value) = labels.find(|value| !value.text.is_empty()) else { return Ok(vec![Reading::Word(Vec::new())]) };
    let (label, offset) = (unescape(value), value.offset);
    if value.is_html && value.text.contains('<') {
        return FileError::at(offset, "the label has HTML markup", "write it as a quoted string");
    }
    // `draw` shortens a long class, and keeps all of it in another attribute.
    if let Some(whole) = edge.attributes.get("symbols").filter(|_| label.contains('…')) {
        return Ok(vec![Reading::OneOf(class(&unescape(whole), domain, whole.offset)?)]);
    }
    let is_class = |part: &str| part.len() > 2 && part.starts_with('[') && part.ends_with(']');
    let mut parts = Vec::new();
    for line in label.lines().filter(|line| !line.trim().is_empty()).map(str::trim) {
        let is_one_class = is_class(line) && !line.replace(r"\]", "").contains("],");
        parts.extend(if is_one_class || options.commas == Some(Commas::Literal) {
            vec![line]
        } else {
            alternatives(line, offset)?
        });
    }
    if parts.is_empty() {
        return FileError::at(
            offset,
            "the label has nothing but white space",
            "leave it empty for ε, or write `[ ]` for a space",
        );
    }
    let reading = |part: &str| match part.chars().collect::<Vec<_>>()[..] {
        _ if part == "<eps>" || value.is_html && part == "eps" => Ok(Reading::Word(Vec::new())),
        _ if is_epsilon_letter(part) && options.lambda != Some(Lambda::Literal) => Ok(Reading::Word(Vec::new())),
        _ if is_class(part) => class(part, domain, offset).map(Reading::OneOf),
        [_, ref inner @ .., _]
            if options.commas != Some(Commas::Literal) && inner.iter().any(|c| matches!(c, '/' | '|' | '→')) =>
        {
            let cause =
                format!("the label {part:?} looks like a Mealy machine's input and output, or like an expression");
            FileError::at(
                offset,
                cause,
                format!(
                    "separate alternatives with commas, or to read labels as they stand give {}",
                    spelling("commas", "literal")
                ),
            )
        }
        [low, '-', high] if low < high && options.commas != Some(Commas::Literal) => FileError::at(
            offset,
            format!("the label {part:?} may be a range or a word"),
            format!("write [{part}] for the range, or for the word give {}", spelling("commas", "literal")),
        ),
        _ if options.lambda.is_none()
            && matches!(part, "eps" | "epsilon" | "lambda" | r"\epsilon" | r"\varepsilon" | r"\lambda") =>
        {
            let fix = format!(
                "for the empty word give {}; for the word, {}",
                spelling("lambda", "epsilon"),
                spelling("lambda", "literal")
            );
            FileError::at(offset, format!("the label {part:?} may be a word or the empty word"), fix)
        }
        _ if options.lambda == Some(Lambda::Epsilon)
            && matches!(part.trim_start_matches('\\'), "eps" | "epsilon" | "varepsilon" | "lambda") =>
        {
            Ok(Reading::Word(Vec::new()))
        }
        _ => Ok(word(domain, part)),
    };
    parts.into_iter().map(reading).collect()
}

fn class(source: &str, domain: Domain, offset: usize) -> Result<SymbolSet, FileError> {
    let pattern = Pattern { source: source.into(), written_as: domain, span: Span::call_site() };
    let not_a_class =
        |_| FileError::at(offset, format!("the label {source:?} is not one class of symbols"), "write it like [a-z_]");
    pattern.to_class(domain, "a label").or_else(not_a_class)
}

/// The text that Graphviz shows for a label.
fn unescape(value: &Value) -> String {
    let (mut text, mut rest) = (String::new(), value.text.as_str());
    while let Some(first) = rest.chars().next() {
        let entity =
            rest.strip_prefix('&').and_then(|name| name.get(..name.bytes().take(12).position(|byte| byte == b';')?));
        let (character, length) =
            match (entity.and_then(|name| Some((entity_value(name)?, name.len() + 2))), rest.as_bytes()) {
                (Some(entity), _) => entity,
                (None, [b'\\', b'\\', ..]) if !value.is_html => ('\\', 2),
                (None, [b'\\', b'n' | b'l' | b'r', ..]) if !value.is_html && !rest.starts_with(r"\lambda") => ('\n', 2),
                (None, _) => (first, first.len_utf8()),
            };
        text.push(character);
        rest = &rest[length..];
    }
    text
}

fn entity_value(name: &str) -> Option<char> {
    let named =
        [("amp", '&'), ("lt", '<'), ("gt", '>'), ("quot", '"'), ("apos", '\''), ("epsilon", 'ε'), ("lambda", 'λ')];
    match name.strip_prefix('#') {
        Some(number) => number
            .strip_prefix(['x', 'X'])
            .map_or_else(|| number.parse(), |hex| u32::from_str_radix(hex, 16))
            .ok()
            .and_then(char::from_u32),
        None => named.iter().find(|entity| entity.0 == name).map(|entity| entity.1),
    }
}
