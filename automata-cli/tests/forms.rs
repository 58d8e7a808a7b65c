//! The forms in which lecture notes print automata.

mod support;

use fastrand::Rng;
use support::*;

#[track_caller]
fn assert_language(text: &str, expression: &str) {
    let name = format!("form-{:?}.txt", std::thread::current().id());
    let (code, output) = with_input(
        &[
            "equiv",
            &scratch(&name, text),
            expression,
            "--notation",
            "textbook",
        ],
        b"",
    );
    assert!(code == 0 && !output.contains("warning"), "{text}\n{output}");
}

#[track_caller]
fn assert_refused(cases: &[(&str, &str)]) {
    for (text, cause) in cases {
        let name = format!("refused-{:?}.txt", std::thread::current().id());
        let (code, output) = with_input(&["info", &scratch(&name, text)], b"");
        assert!(
            code == 2 && output.contains(cause) && output.contains("help:"),
            "{text}\n{output}"
        );
    }
}

#[test]
fn a_table_may_give_its_roles_in_many_ways() {
    for text in [
        "δ a b\n→p q p\n←q q p",
        "δ a b\n-> p q p\n<- q q p",
        "δ a b\np q p\nq q p\nstart: p\nF = {q}",
        "Start state: p\nFinal states: q\n\nδ | a | b\np | q | p\nq | q | p",
        "δ a b\n→p q p\nq q p\n\nF = {q}",
        "δ a b\np q p\n*q q p\nq0 = p",
        "δ,a,b\np,q,p\nq,q,p\nstart: p,,\nF = {q},,",
        "δ a b\np: q p\nq: q p\n\nstart = p, F = {q}",
        "M = ({p, q}, {a, b}, δ, p, {q})\nδ a b\np q p\nq q p",
        "M = (Q, Σ, δ, q0, F), where\nQ = {q₀, q₁}, Σ = {a, b}, F = {q₁}\n\nδ a b\nq0 q1 q0\nq1 q1 q0",
        "δ a b Final\n→p q p no\nq q p yes",
        "State,a,b,Start,Final?\nq,q,p,0,1\np,q,p,1,0",
        "| State | Input a | Input b |\n|---|---|---|\n| →p | q | p |\n| *q | q | p |",
        "State Input a Input b\n→p q p\n*q q p",
        "Present State\tNext state for Input a\tNext state for Input b\n→p\tq\tp\n*q\tq\tp",
        "δ a b\n→[q0] [q0,q1] [q0]\n*[q0,q1] [q0, q1] [q0]",
        "δ a b\n→q0 [q0,q1] [q0]\n*q1 [] ∅",
        "δ a b\n{p} {p,q} {p}\n{p,q} {p,q} {p}\nstart: {p}\nF = {{q, p}}",
    ] {
        assert_language(text, "(a+b)*a");
    }
    assert_language("Q = <\n→p q -\n*q - q", r"\=<*");
    assert_language("δ a\n↔p q\nq p", "(aa)*");
    assert_language("δ a\np q\nq p\nstart: p\nfinal: p", "(aa)*");
}

#[test]
fn a_table_may_have_its_states_as_columns() {
    assert_language(
        "     1  2  3\n a   2  3  3\n b   1  1  3\n start: 1\n F = {3}",
        "Σ*aaΣ*+∅b",
    );
    for text in [
        "δ →p *q\na q q\nb p p",
        "δ  → p  * q\na  q  q\nb  p  p",
        "| | →p | *q |\n|-|-|-|\n| a | q | q |\n| b | p | p |",
        ",→p,←q\na,\"{p,q}\",\nb,p,",
        "δ,→p,←q\na,\"{p,q}\",\nb,p,",
        "Exercise 4\n\nstate →p q\na q q\nb p p\nFinal no yes\n\nThat is all.",
        "→p *q r\na {p,r} - -\nb p - -\nε - - q",
    ] {
        assert_language(text, "(a+b)*a");
    }
    // The states have the names of the symbols.
    assert_language("δ →0 *1\n0 1 1\n1 0 0", "(0+1)*0");
    assert_language("δ 0 1\n→0 1 1\n*1 0 0", "Σ(ΣΣ)*");
    assert_language("δ 0 1\n0 0 1\n1 1 0\nstart: 0\nF = {1}", "0*1(0+10*1)*");
}

#[test]
fn latex_is_read_as_it_prints() {
    for text in [
        "\\begin{tabular}{c|cc}\n$\\delta$ & a & b \\\\ \\hline\n$\\rightarrow q_0$ & $q_1$ & $q_0$ \\\\ % the start\n$*q_{1}$ & $q_1$ & $q_0$ \\\\\n\\end{tabular}",
        "\\[\\begin{array}{r||c|c}\n & \\texttt{a} & \\texttt{b} \\\\ \\hline\\hline \\to p & \\{p,q\\} &\n \\{p\\} \\\\[2pt] q^* & \\emptyset & \\end{array}\\]",
        "\\delta & q_0 & q_1 \\\\\na & q_1 & q_1 \\\\\nb & q_0 & q_0 \\\\\nstart: $q_0$\n$F = \\{q_1\\}$",
        "| $\\delta$ | a | b |\n|-|-|-|\n| $\\rightarrow q_0$ | $q_1$ | $q_0$ |\n| $\\ast q_1$ | $q_1$ | $q_0$ |",
        "$M = (\\{p, q\\}, \\{a, b\\}, \\delta, p, \\{q\\})$\n\\begin{align*}\n\\delta(p, a) &= \\{p, q\\} \\\\\n\\delta(p, b) &= p\n\\end{align*}",
    ] {
        assert_language(text, "(a+b)*a");
    }
}

#[test]
fn transitions_may_be_listed() {
    for text in [
        "M = ({s, t}, {0, 1}, δ, s, {t})\nδ(s, 0) = s, δ(s, 1) = t\nδ(t, 0) = s, δ(t, 1) = t",
        "A = ({p, q}, {0, 1}, Δ, p, {q})\nΔ = {(p, 0, p), (p, 1, p),\n     (p, 1, q)}.",
        "Let N = (K, Σ, Δ, s, F), where\nK = {q0, q1, q2},\nΣ = {0, 1},\ns = q0,\nF = {q2}, and\nΔ = {(q0,0,q0), (q0,1,q0), (q0,ε,q1), (q1,1,q2)}",
        "Exercise 2\nQ = {p, q}\nΣ = {0, 1}\nstart: p\nF = {q}\nδ is given by:\n- δ(p, 0) = {p}\n- δ(p, 1) = {p, q}\n- δ(q, 0) = ∅",
        "⟨Q, Σ, q₀, A, f⟩\nA = {q₁}\nf(q₀, 0) = q₀; f(q0, 1) = {q_0, q_1}",
        "({0, 1}, {p, q}, p, {q}, {((p, 0), p), ((p, 1), p), ((p, 1), q)})",
        "start: [p]\nF = {[p,q]}\nδ([p], 0) = [p], δ([p], 1) = [p,q]\nδ([p,q], 0) = [p], δ([p,q], 1) = [p,q]",
        "start: p\nfinal: q\np → p: 0, 1\np -> q: 1",
    ] {
        assert_language(text, "(0+1)*1");
    }
    assert_language(
        "M = ({p, q}, {(, ), \",\"}, δ, p, {q})\nδ(p, () = q, δ(q, )) = p, δ(q, \",\") = q",
        r"\((\,+\)\()*",
    );
    assert_language("M = ({p}, {a, b}, Δ, p, {p})\nΔ = {(p, ab, p)}", "(ab)*");
}

#[test]
fn a_pushdown_automaton_has_a_line_for_each_move() {
    for text in [
        "start: s\nF = {f}\ns → p: ε, ε → $\np → p: a, ε → A\np → q: ε, ε → ε\nq → q: b, A → ε\nq → f: ε, $ → ε",
        "start: p\nstack: Z0\nfinal: f\np -> p: a, Z0 -> AZ0; a, A -> AA\np -> q: b, A/λ\nq -> q: b, A / λ\nq -> f: λ, Z0 -> Z0\np -> f: λ, Z0 -> Z0",
        "P = ({p, q, f}, {a, b}, {one, bottom}, δ, p, bottom, {f})\np → p: a, ε → one\np → q: ε, ε → ε\nq → q: b, one → ε\nq → f: ε, bottom → ε",
    ] {
        assert_language(text, "S -> aSb | ε");
    }
    assert_language(
        "start: s\nF = {f}\ns → p: ε, ε → #\np → p: (, ε → (\np → p: ), ( → ε\np → f: ε, # → ε",
        "S -> (S)S | ε",
    );
    // The top of the stack is written first.
    assert_language(
        "start: s\nF = {f}\ns → p: ε, ε → AB$\np → p: a, A → ε\np → p: b, B → ε\np → f: ε, $ → ε",
        "ab",
    );
    let by_stack = scratch(
        "by-stack.txt",
        "start: p\nstack: S\np → p: a, S → SB\np → p: b, B → ε\np → p: ε, S → ε",
    );
    textbook(&[
        "equiv",
        &by_stack,
        "S -> aSb | ε",
        "--accept",
        "empty-stack",
    ]);
}

#[test]
fn what_could_mean_two_things_or_would_be_lost_is_refused() {
    assert_refused(&[
        (
            "δ 0 1\n0 1 1\n1 0 0\nstart: 0\nF = {1}",
            "may be its rows or its columns",
        ),
        ("δ →p *q\na q q\nb p", "not a symbol and 2 cells"),
        ("δ →p *q\na q r\nb p p", "state `r` has no column"),
        (
            "δ a b\n→p q p\nq q p\nF = {r}",
            "the table has no state `r`",
        ),
        ("δ a b\n→p q p\nq q p\nF = {q}\nF = {p}", "has been given"),
        ("δ a b\n→p q p\nq q p\nnon-final: p", "do not agree"),
        ("δ a b Final\n→p q p no\nq q p maybe", "neither yes nor no"),
        ("δ a b Final\n→*p q p no\nq q p yes", "do not agree"),
        ("δ a b Non-final\n→p q p yes\nq q p no", "is not understood"),
        ("δ a\n→p [q,p]\nq p\n*[p,q] p", "may be the state `[p,q]`"),
        (
            "\\delta & a \\\\\n\\to p & q \\\\\n\\underline{q} & p \\\\",
            ":3:1: the LaTeX command `\\underline`",
        ),
        (
            "\\delta & a \\\\\n\\to p & q \\\\\n\\textbf{q} & p \\\\",
            "bold type",
        ),
        (
            "M = ({p}, {a}, δ, p, {p})\nδ(p, a) = q",
            "there is no state `q`",
        ),
        (
            "M = ({p}, {a}, δ, p, {p})\nδ(p, e) = p",
            "`e` is not in the alphabet",
        ),
        (
            "M = ({p}, {a}, δ, p, {p})\nδ(p, a) = p\nG = {p}",
            "`G` is no part",
        ),
        (
            "M = ({p}, {a}, δ, p, F)\nδ(p, a) = p",
            "accepting states are not given",
        ),
        (
            "M = ({p}, {a, ..., z}, δ, p, {p})\nδ(p, a) = p",
            "is not one symbol",
        ),
        (
            "M = ({p, q}, {a}, δ, p, {p})\nδ(p, a) = p\nδ(p, a) = q",
            "has a second value",
        ),
        (
            "M = ({p}, {a}, δ, p, {p})\nδ(p, x) = p for all x",
            "not understood",
        ),
        (
            "M = ({p}, {a}, Δ, p, {p})\nΔ = {(p, a, p), (p, a, p)",
            "closing bracket is missing",
        ),
        (
            "start: p\nF = {p}\nδ(p, a, X) = {(p, ε)}",
            "p → q: a, X → Y",
        ),
        (
            "start: p\nF = {p}\np → p: a, Z → AZ",
            "add the line `stack: Z`",
        ),
        (
            "start: p\nF = {p}\np → p: a, ε → A\np → p: b",
            "this move is not understood",
        ),
        (
            "start: p\nF = {p}\np → p: a, ε → bottom",
            "may be one stack symbol",
        ),
        (
            "start: p\np → p: a, ε → A",
            "accepting states are not given",
        ),
    ]);
    let text = "M = ({p}, {a}, δ, p, {p})\nδ(p, a) = p\nAll others lead to a trap.";
    expect(
        &["info", &scratch("passed.txt", text)],
        0,
        &[":3:1: this line is passed over"],
    );
}

#[test]
fn intersection_binds_between_concatenation_and_union_and_r_reverses() {
    for (text, same) in [
        ("a+b∩c", "a"),
        ("ab∩aΣ+c", "ab+c"),
        ("(Σ*a ∩ bΣ*)*", "ε+b(a+b)*a"),
        ("ab^R", "ab"),
        ("(ab*c)^R", "cb*a"),
        ("((ab)ᴿc)^{R}^2", "cabcab"),
    ] {
        assert_eq!(textbook(&["equiv", text, same]), "equal\n");
    }
    let mut rng = Rng::with_seed(1);
    for _ in 0..20 {
        let [(a, x), (b, y), (c, z)] = [(); 3].map(|()| expression(&mut rng, 2));
        let spec = format!(
            "#[dfa(alphabet = \"[abc]\")] let Left = textbook({:?});
             #[dfa(alphabet = \"[abc]\")] let Right = ({x:?} & reverse({y:?})) | {z:?};
             A = \"a\"; assert_equivalent!(Left, Right);",
            format!("{a} ∩ ({b})^R + {c}")
        );
        expect(&["info", &scratch("operations.dfa", &spec)], 0, &[]);
    }
    expect(
        &["info", "--notation", "textbook", "a∩"],
        2,
        &["`∩` has no right side"],
    );
}
