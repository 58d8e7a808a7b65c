//! The section that `#[dfa(diagram)]` adds to an item's documentation. It is one line of HTML, so
//! that rustdoc finds no Markdown in it, and it takes its colour from the theme's text.

use super::{Caption, Picture, escape_markup};
use crate::automata::Dfa;
use crate::collections::sort_by;

/// Nobody reads a bigger table, and it would slow every build.
const MAX_CELLS: usize = 4000;

pub(crate) fn rustdoc(dfa: &Dfa<bool>) -> String {
    let mut used: Vec<_> = dfa
        .states
        .iter()
        .flat_map(|state| &state.edges)
        .map(|edge| edge.0)
        .collect();
    sort_by(&mut used, Clone::clone);
    used.dedup();
    if dfa.states.len() * used.len() > MAX_CELLS {
        return format!(
            "The minimal automaton has {} states, too many to show.",
            dfa.states.len()
        );
    }
    let picture = Picture::of_dfa(dfa, |state| format!("q{}", state.0));
    let heading = |&class| {
        let caption = Caption::of_set(dfa.classes.members(class), picture.domain);
        format!("<th><code>{}</code></th>", escape_markup(&caption.text))
    };
    let mut table = format!(
        "<table><tr><th>state</th>{}</tr>",
        used.iter().map(heading).collect::<String>()
    );
    for (state, circle) in dfa.ids().zip(&picture.circles) {
        let marks = [(circle.is_start, "→ "), (circle.is_accepting, "* ")]
            .map(|(shown, mark)| if shown { mark } else { "" });
        let cell = |&class| {
            format!(
                "<td>{}</td>",
                dfa.next(state, class)
                    .map_or("–", |next| &picture.circles[next.index()].name)
            )
        };
        table += &format!(
            "<tr><th>{}{}</th>{}</tr>",
            marks.concat(),
            circle.name,
            used.iter().map(cell).collect::<String>()
        );
    }
    #[cfg(feature = "diagram")]
    let image = picture
        .to_inline_svg()
        .unwrap_or_else(|refusal| format!("<p>There is no picture: {refusal}.</p>"));
    #[cfg(not(feature = "diagram"))]
    let image = "<p>The picture needs the feature <code>diagram</code> .</p>";
    format!(
        "<div style=\"overflow-x:auto\">{image}{table}</table><p>→ start, * accepting, – rejects</p></div>"
    )
}
