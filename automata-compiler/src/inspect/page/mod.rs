//! An account as one web page that needs no other file.
//!
//! The page's script runs a word through one DFA, whose table it gets as data. Each state of that
//! DFA lists the states that it lights in each picture, so the script needs no ε-closure and knows
//! nothing of assertions.

use super::section::{Section, Stage};
use crate::automata::{Dfa, Domain, StateId};
use crate::picture::{Picture, escape_markup};

/// The table of a bigger DFA would make the page slow to load.
pub(super) const MAX_STATES: usize = 5000;

/// An automaton whose current states are lit.
pub(super) struct View {
    pub stage: Stage,
    pub title: &'static str,
    pub picture: Picture,
    /// Its states for each state of the simulation's DFA.
    pub lit: Vec<Vec<StateId>>,
}

/// What a page needs to run a word.
#[doc(hidden)]
pub struct Simulation {
    /// JSON.
    data: String,
    /// It has the function `run`.
    script: &'static str,
    views: Vec<View>,
}

pub(super) fn array(items: impl IntoIterator<Item = impl ToString>) -> String {
    format!(
        "[{}]",
        Vec::from_iter(items.into_iter().map(|item| item.to_string())).join(",")
    )
}

/// A string of JSON, in which nothing can end the element that it stands in.
pub(super) fn string(text: &str) -> String {
    let escape = |unit: u16| match u8::try_from(unit) {
        Ok(plain) if plain.is_ascii_alphanumeric() || plain == b' ' => char::from(plain).into(),
        _ => format!("\\u{unit:04x}"),
    };
    format!(
        "\"{}\"",
        text.encode_utf16().map(escape).collect::<String>()
    )
}

pub(super) fn number_or_null(number: Option<usize>) -> String {
    number.map_or("null".into(), |number| number.to_string())
}

/// `dfa` as an object of JSON, with the `outputs` of its states. It is absent if it is too big.
pub(super) fn table<O>(dfa: &Dfa<O>, outputs: &str) -> Option<String> {
    let intervals = dfa
        .classes
        .intervals()
        .map(|(first, class)| array([first as usize, class.index()]));
    let edges = dfa.states.iter().map(|state| {
        array(
            state
                .edges
                .iter()
                .map(|edge| array([edge.0.index(), edge.1.index()])),
        )
    });
    let starts = dfa
        .starts
        .iter()
        .map(|start| number_or_null(start.map(StateId::index)));
    (dfa.states.len() <= MAX_STATES).then(|| {
        format!(
            r#"{{"intervals":{},"starts":{},"edges":{},"outputs":{outputs}}}"#,
            array(intervals),
            array(starts),
            array(edges)
        )
    })
}

impl Simulation {
    /// The simulation that accepts or rejects a word, unless `dfa` is too big.
    pub(super) fn of_words(dfa: &Dfa<bool>, views: Vec<View>) -> Option<Self> {
        let fields = format!(
            r#""dfa":{}"#,
            table(dfa, &array(dfa.states.iter().map(|state| state.output)))?
        );
        Some(Self::new(
            dfa.classes.domain(),
            &fields,
            views,
            include_str!("word.js"),
        ))
    }

    /// The simulation that cuts a word into tokens, with the `fields` of JSON that its script needs.
    pub(super) fn of_tokens(domain: Domain, fields: &str, view: View) -> Self {
        Self::new(domain, fields, vec![view], include_str!("tokens.js"))
    }

    fn new(domain: Domain, fields: &str, views: Vec<View>, script: &'static str) -> Self {
        let view = |view: &View| {
            let names = view
                .picture
                .circles
                .iter()
                .map(|circle| string(circle.name.lines().next().unwrap_or_default()));
            let lit = view
                .lit
                .iter()
                .map(|states| array(states.iter().map(|state| state.0)));
            format!(
                r#"{{"stage":{},"names":{},"lit":{}}}"#,
                view.stage as u8,
                array(names),
                array(lit)
            )
        };
        let data = format!(
            r#"{{"readsBytes":{},{fields},"views":{}}}"#,
            domain == Domain::Bytes,
            array(views.iter().map(view))
        );
        Self {
            data,
            script,
            views,
        }
    }

    /// The box for the word, and the pictures below it.
    fn html(&self, word: &str) -> String {
        let shown = || {
            self.views
                .iter()
                .filter(|view| view.stage != Stage::Subsets)
        };
        let states: String = shown()
            .map(|view| {
                format!(
                    r#"<span><b>{}</b> <code data-states="{}"></code></span>"#,
                    view.title, view.stage as u8
                )
            })
            .collect();
        let figures: String = shown()
            .map(|view| {
                format!(
                    "<section><h2>{}</h2>{}</section>",
                    view.title,
                    figure(view.title, &view.picture, Some(view.stage))
                )
            })
            .collect();
        format!(
            r#"<form id="run" aria-label="Run a word">
<div class="row"><label for="word">Word</label>
<input id="word" value="{}" autocomplete="off" autocapitalize="off" spellcheck="false" aria-describedby="keys">
<button type="button" id="first">Start</button><button type="button" id="back">Back</button><button id="step">Step</button><button type="button" id="last">End</button></div>
<div id="tape" aria-hidden="true"></div>
<div class="row" role="status"><span id="verdict"></span>{states}</div>
</form>
<p id="keys">Type a word. Enter or ↓ reads its next symbol, and ↑ goes back. The current states are lit in every picture.</p>
<div class="views">{figures}</div>
<script type="application/json" id="data">{}</script>
"#,
            escape_markup(word),
            self.data
        )
    }
}

fn figure(title: &str, picture: &Picture, stage: Option<Stage>) -> String {
    let stage = stage.map_or(String::new(), |stage| {
        format!(r#" data-stage="{}""#, stage as u8)
    });
    match picture.to_inline_svg() {
        Ok(svg) => format!(
            r#"<figure tabindex="0" aria-label="{}"{stage}>{svg}</figure>"#,
            escape_markup(title)
        ),
        Err(refusal) => format!("<p>There is no picture: {refusal}.</p>"),
    }
}

/// The page for `source`, with `word` in its box if it has a `simulation`.
#[doc(hidden)]
pub fn page(
    source: &str,
    sections: &[Section],
    simulation: Option<&Simulation>,
    word: &str,
) -> String {
    let section = |Section {
                       title,
                       body,
                       figure: shown,
                   }: &Section| {
        let lines: Vec<_> = body
            .lines()
            .map(|line| escape_markup(line.strip_prefix("  ").unwrap_or(line)))
            .collect();
        let picture = shown.as_ref().map_or(String::new(), |(picture, stage)| {
            figure(title, picture, *stage)
        });
        format!(
            "<section><h2>{}</h2>{picture}<pre tabindex=\"0\">{}</pre></section>\n",
            escape_markup(title),
            lines.join("\n")
        )
    };
    let (source, style, steps) = (
        escape_markup(source),
        include_str!("page.css"),
        sections.iter().map(section).collect::<String>(),
    );
    let (run, script) = simulation
        .map(|simulation| {
            (
                simulation.html(word),
                format!(
                    "<script>\n{}\n{}</script>\n",
                    include_str!("page.js"),
                    simulation.script
                ),
            )
        })
        .unwrap_or_default();
    format!(
        r#"<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<title>{source}</title>
<style>
{style}</style>
</head>
<body>
<main>
<h1>{source}</h1>
{run}{steps}</main>
{script}</body>
</html>
"#
    )
}
