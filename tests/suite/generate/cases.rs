//! The cases in `tests/cases` as macro calls.

use serde_json::Value;

use crate::BACKENDS;

fn lines(text: &str) -> impl Iterator<Item = Value> {
    text.lines()
        .map(|line| serde_json::from_str(line).expect("a case is JSON"))
}

fn list(value: &Value) -> &[Value] {
    value.as_array().expect("a list")
}

fn text(value: &Value) -> &str {
    value.as_str().expect("a string")
}

/// A test for each classroom automaton, which calls `check` on its table and on its pattern.
pub fn classroom() -> String {
    let mut code = String::new();
    for case in lines(include_str!("../cases/automata.jsonl")) {
        let names = |key: &str| {
            list(&case[key])
                .iter()
                .map(text)
                .collect::<Vec<_>>()
                .join(", ")
        };
        let mut rows = std::collections::BTreeMap::<&str, String>::new();
        for edge in list(&case["edges"]) {
            *rows.entry(text(&edge[0])).or_default() +=
                &format!("{} => {},", edge[1], text(&edge[2]));
        }
        let rows: String = rows
            .iter()
            .map(|(state, arms)| format!("{state} {{ {arms} }}"))
            .collect();
        let mut bodies = vec![format!(
            "{{ start {}; accept {}; {rows} }}",
            names("start"),
            names("accept")
        )];
        bodies.extend(
            case["regex"]
                .as_str()
                .map(|pattern| format!("= {pattern:?};")),
        );
        let (alphabet, states, counts) = (
            text(&case["alphabet"]),
            &case["live_states"],
            &case["accepted_by_length"],
        );
        code += &format!(
            "#[test] #[allow(non_snake_case)] fn {}_has_its_states_and_words() {{",
            text(&case["name"])
        );
        for (body, backend) in bodies
            .iter()
            .flat_map(|body| BACKENDS.map(|backend| (body, backend)))
        {
            code += &format!(
                "{{ automata_macros::dfa! {{ #[dfa(alphabet = \"[{alphabet}]\", backend = {backend:?})] It {body} }}
                    check(&It, {alphabet:?}, {states}, &{counts}); }}"
            );
        }
        code += "}\n";
    }
    code
}

/// A test for each lexer case, on every backend.
pub fn pitfalls() -> String {
    let mut code = String::new();
    for case in lines(include_str!("../cases/lexers.jsonl")) {
        let (skips, rules): (Vec<_>, Vec<_>) = list(&case["rules"])
            .iter()
            .partition(|rule| rule[0] == "Skip");
        let skips: String = skips
            .iter()
            .map(|rule| format!("#[lex(skip {:?})]", text(&rule[1])))
            .collect();
        let variants: String = rules
            .iter()
            .map(|rule| format!("#[regex({:?})] {},", text(&rule[1]), text(&rule[0])))
            .collect();
        let token =
            |token: &Value| format!("(Ok(Token::{}), {:?}),", text(&token[0]), text(&token[1]));
        let (input, tokens) = (
            text(&case["input"]),
            list(&case["tokens"]).iter().map(token).collect::<String>(),
        );
        code += &format!(
            "#[test] fn {}() {{",
            text(&case["note"])
                .to_lowercase()
                .replace(|c: char| !c.is_alphabetic(), "_")
                .replace("__", "_")
        );
        for backend in BACKENDS {
            code += &format!(
                "{{ #[derive(automata_macros::Lex, Debug, PartialEq)] #[lex(backend = {backend:?})] {skips} enum Token {{ {variants} }}
                    assert_eq!(texts(Token::lexer({input:?})), [{tokens}]); }}"
            );
        }
        code += "}\n";
    }
    code
}
