//! DOT and Mermaid.

use super::Picture;
use crate::automata::Domain;

/// A DOT string that Graphviz shows as `text`.
pub(super) fn quoted(text: &str) -> String {
    let text: String = text
        .chars()
        .map(|c| if c.is_control() && c != '\n' { ' ' } else { c })
        .collect();
    format!(
        "\"{}\"",
        text.replace('\\', r"\\")
            .replace('"', "\\\"")
            .replace('&', "&amp;")
            .replace('\n', r"\n")
    )
}

/// A Mermaid string in which nothing is markup.
pub(super) fn mermaid(text: &str) -> String {
    let escape = |c: char| match c {
        '\n' => "<br>".into(),
        _ if c.is_alphanumeric() || " ,".contains(c) => c.to_string(),
        _ => format!("#{};", u32::from(c)),
    };
    // Mermaid takes any line with `direction TB` for a statement, even if that stands in quotes.
    let escaped = text
        .chars()
        .map(escape)
        .collect::<String>()
        .replace("direction ", "direction#32;");
    format!("\"{escaped}\"")
}

impl Picture {
    /// The picture in Graphviz's language. That of a finite automaton loads back.
    pub fn to_dot(&self) -> String {
        let mut dot = String::from("digraph automaton {\n    rankdir=LR;\n");
        if self.domain == Domain::Bytes {
            dot += "    symbols=bytes;\n";
        }
        for (state, circle) in self.circles.iter().enumerate() {
            let shape = if circle.is_accepting {
                "doublecircle"
            } else {
                "circle"
            };
            dot += &format!(
                "    s{state} [label={}, shape={shape}];\n",
                quoted(&circle.name)
            );
            if circle.is_start {
                dot += &format!("    start{state} [shape=point];\n    start{state} -> s{state};\n");
            }
        }
        // The attribute that has a long class stands for its whole label.
        for (from, caption, to) in self.joined_arrows(|caption| caption.whole.is_none()) {
            let whole = caption.whole.as_ref().map_or(String::new(), |whole| {
                format!(", symbols={}", quoted(whole))
            });
            dot += &format!(
                "    s{} -> s{} [label={}{whole}];\n",
                from.0,
                to.0,
                quoted(&caption.text)
            );
        }
        dot + "}\n"
    }

    /// The picture as a Mermaid flowchart.
    pub fn to_mermaid(&self) -> String {
        let mut chart = String::from("flowchart LR\n");
        for (state, circle) in self.circles.iter().enumerate() {
            let rings = 2 + usize::from(circle.is_accepting);
            chart += &format!(
                "    s{state}{}{}{}\n",
                "(".repeat(rings),
                mermaid(&circle.name),
                ")".repeat(rings)
            );
            if circle.is_start {
                chart += &format!(
                    "    start{state}[ ] --> s{state}\n    style start{state} fill:none,stroke:none\n"
                );
            }
        }
        for (from, caption, to) in self.joined_arrows(|_| true) {
            chart += &format!(
                "    s{} -->|{}| s{}\n",
                from.0,
                mermaid(&caption.text),
                to.0
            );
        }
        chart
    }
}
