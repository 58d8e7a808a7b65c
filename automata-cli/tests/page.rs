//! The page of `automata explain`, as text and in a browser.

mod support;

use std::process::Command;

use support::*;

/// Types `WORD`, presses keys, and writes what the page shows after each into the title.
const DRIVER: &str = r#"<script>
const box = document.getElementById("word"), seen = [];
const lit = view => [...view.querySelectorAll(".lit text")].map(name => name.textContent).join("+");
const look = () => seen.push([document.getElementById("verdict").textContent, ...[...document.querySelectorAll(".views figure")].map(lit)].join(" / "));
const press = key => { box.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true })); look(); };
box.value = "WORD"; box.dispatchEvent(new Event("input")); look();
press("ArrowDown"); press("ArrowDown"); press("ArrowUp");
document.getElementById("last").click(); look();
document.title = seen.join("; ") + "; scripts: " + document.scripts.length;
</script>"#;

fn page(name: &str, source: &str) -> String {
    let file = scratch(name, "");
    expect(&["explain", source, "-o", &file], 0, &[]);
    std::fs::read_to_string(file).unwrap()
}

/// The page of an automaton whose file and states have names that look like markup.
fn hostile_page(name: &str) -> String {
    let table = scratch(
        &format!("<i>{name}.txt"),
        "δ a b\n->p {p,</script><script>x} p\n</script><script>x - r\n*r - -\n",
    );
    page(&format!("{name}.html"), &table)
}

#[test]
fn names_stay_text_and_nothing_is_fetched() {
    let html = hostile_page("read");
    for markup in ["<script>x", "<i>", " src=", " href="] {
        assert!(!html.contains(markup), "{markup}");
    }
}

#[test]
#[ignore = "needs Chromium: .ci/pictures runs it"]
fn a_typed_word_lights_the_states_of_the_nfa_and_the_dfa() {
    let html = hostile_page("typed");
    // Chromium has no sandbox for root.
    let is_root = Command::new("id")
        .arg("-u")
        .output()
        .is_ok_and(|id| id.stdout == b"0\n");
    let shown = |html: &str, word: &str| {
        let file = scratch(
            "driven.html",
            &html.replace("</body>", &DRIVER.replace("WORD", word)),
        );
        let profile = format!("--user-data-dir={}/browser", env!("CARGO_TARGET_TMPDIR"));
        let output = Command::new("chromium")
            .args([
                "--headless",
                "--disable-gpu",
                "--disable-background-networking",
                &profile,
                "--dump-dom",
                &file,
            ])
            .args(is_root.then_some("--no-sandbox"))
            .output()
            .expect("chromium is installed");
        let dom = String::from_utf8(output.stdout).unwrap();
        dom.split(['<', '>'])
            .skip_while(|&part| part != "title")
            .nth(1)
            .unwrap_or_default()
            .replace("&lt;/script&gt;&lt;script&gt;", "")
    };
    assert_eq!(
        shown(&html, "abab"),
        "Read 0 of 4 / p / q0; Read 1 of 4 / p+x / q1; Read 2 of 4 / p+r / q2; Read 1 of 4 / p+x / q1; Read 4 of 4: accepted / p+r / q2; scripts: 3"
    );
    let lexer = scratch(
        "page.rs",
        r#"#[derive(Lex)] #[lex(skip = " ")] enum Token {
        #[regex("[a-z]+")] Name, #[regex("[a-z]+(?=[(])", priority = 9)] Call, #[token("(")] Open,
        #[regex("(?<=[(])[0-9]+")] Argument,
    }"#,
    );
    let lexer = page("tokens.html", &lexer);
    let tokens = r#"Name "a", (skip) " ", Call "bc", Open "(", Argument "12""#;
    assert!(shown(&lexer, "ab(").contains("Read 1 of 3: now in the token Call /"));
    assert!(shown(&lexer, "a bc(12").contains(&format!("Read 7 of 7: {tokens} / q")));
    assert!(
        shown(&lexer, "a 1")
            .contains(r#"Read 3 of 3: Name "a", (skip) " ", no rule matches at "1" /"#)
    );
    assert!(
        shown(&page("wide.html", "😀b*"), "😀c")
            .ends_with("Read 2 of 2: rejected /  / ; scripts: 3")
    );
}

#[test]
fn lexers_grammars_and_big_automata_have_a_page_too() {
    assert!(page("lexer.html", "examples/calculator.rs").contains(r#""name":"Number""#));
    assert!(page("grammar.html", &item("AnBn")).contains("<svg"));
    assert!(page("big.html", "[ab]*a[ab]{8}").contains("There is no picture: 512 states"));
    expect(
        &["explain", "a", "-o", "page.pdf"],
        2,
        &["writes no `.pdf` file"],
    );
}
