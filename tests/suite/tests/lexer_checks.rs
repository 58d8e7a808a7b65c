//! The compile-time checks of seeded rule sets against trying all short words.

mod support;

use fastrand::Rng;

fn messages(options: &str, rules: &[(String, usize)]) -> String {
    let variant = |(number, (pattern, priority)): (usize, &(String, usize))| {
        format!("#[regex({pattern:?}, priority = {priority})] R{number},")
    };
    let definition = format!(
        "#[lex({options})] enum T {{ {} }}",
        rules.iter().enumerate().map(variant).collect::<String>()
    );
    let code = automata_compiler::expand_lexer(definition.parse().unwrap()).to_string();
    code.split("compile_error")
        .skip(1)
        .map(|rest| rest.split("\" }").next().unwrap().replace('\\', ""))
        .collect()
}

#[test]
fn each_check_reports_exactly_the_faults_that_brute_force_finds() {
    let (mut rng, words) = (Rng::with_seed(11), support::words(&["a", "b"], 7));
    let shapes = [
        "a", "b", "[ab]", "a+", "b*", "a?", "(ab)+", "[ab]+", "(a|bb)",
    ];
    for _ in 0..600 {
        let mut rule = || {
            (
                shapes[rng.usize(..shapes.len())].to_owned() + shapes[rng.usize(..shapes.len())],
                rng.usize(1..3),
            )
        };
        let rules = [rule(), rule()];
        let [first, second] = rules
            .each_ref()
            .map(|rule| regex::Regex::new(&format!("^{}$", rule.0)).unwrap());
        let (plain, strict) = (messages("", &rules), messages("strict", &rules));
        for (number, rule) in [&first, &second].iter().enumerate() {
            assert_eq!(
                plain.contains(&format!("`R{number}` matches the empty text")),
                rule.is_match(""),
                "{rules:?}: {plain}"
            );
        }
        if first.is_match("") || second.is_match("") {
            continue;
        }
        let example = |wanted: (bool, bool)| {
            words
                .iter()
                .find(|word| (first.is_match(word), second.is_match(word)) == wanted)
        };
        let (first_within, second_within) = (
            example((true, false)).is_none(),
            example((false, true)).is_none(),
        );
        let tie = example((true, true))
            .filter(|_| rules[0].1 == rules[1].1 && first_within == second_within);
        assert_eq!(
            plain.contains("both match"),
            tie.is_some(),
            "{rules:?}: {plain}"
        );
        assert!(
            tie.is_none_or(|word| plain.contains(&format!("both match {word:?}"))),
            "{rules:?}: {plain}"
        );
        assert_eq!(
            plain.contains("`R0` can never win"),
            first_within && rules[0].1 < rules[1].1,
            "{rules:?}: {plain}"
        );
        assert_eq!(
            plain.contains("`R1` can never win"),
            second_within && rules[1].1 < rules[0].1,
            "{rules:?}: {plain}"
        );
        assert_eq!(strict, plain, "explicit priorities satisfy `strict`");

        let starts_token = |word: &&String| {
            (1..=word.len())
                .any(|end| first.is_match(&word[..end]) || second.is_match(&word[..end]))
        };
        let gap = words[1..].iter().find(|word| !starts_token(word));
        let with_others = [rules[0].clone(), rules[1].clone(), ("[^ab]".into(), 1)];
        let found = messages("exhaustive", &with_others);
        assert_eq!(
            found.contains("no token starts"),
            gap.is_some(),
            "{rules:?}: {found}"
        );
        assert!(
            gap.is_none_or(|word| found.contains(&format!("the text {word:?}"))),
            "{rules:?}: {found}"
        );
    }
}

#[test]
fn thousands_of_keywords_add_no_states() {
    let keywords: String = (0..5000)
        .map(|number| format!("#[token(\"k{number}\")] K{number},"))
        .collect();
    let definition = format!(
        "#[lex(max_states = 2)] enum T {{ #[regex(\"[a-z][a-z0-9]*\")] Name, {keywords} }}"
    );
    assert!(
        !automata_compiler::expand_lexer(definition.parse().unwrap())
            .to_string()
            .contains("compile_error")
    );
}
