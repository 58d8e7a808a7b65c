//! Hopcroft's algorithm against a naive comparison of all pairs of states, and cover automata
//! against all short words.

mod support;

use automata_compiler::automata::{
    ClassId, Classes, Covers, Dfa, Domain, State, StateId, minimize,
};
use fastrand::Rng;

fn random_dfa(rng: &mut Rng, accepts: impl Fn(&mut Rng) -> bool) -> Dfa<bool> {
    let (count, holes) = (rng.usize(1..14), rng.u8(..4));
    let mut state = || {
        let edge = |class| {
            (rng.u8(..6) >= holes).then(|| (ClassId(class), StateId::new(rng.usize(..count))))
        };
        State {
            edges: (0..3).filter_map(edge).collect(),
            output: accepts(rng),
        }
    };
    let states = (0..count).map(|_| state()).collect();
    Dfa {
        classes: Classes::new(Domain::Bytes, &[&[(0, 0)], &[(1, 1)]]),
        starts: vec![Some(StateId(0))],
        states,
    }
}

/// The states that `from` leads to in `a` and in `b` on the same words.
fn pairs(a: &Dfa<bool>, b: &Dfa<bool>, from: [Option<StateId>; 2]) -> Vec<[Option<StateId>; 2]> {
    let (mut pairs, mut done) = (vec![from], 0);
    while let Some(&[p, q]) = pairs.get(done) {
        for next in (0..3).map(|symbol| [a.walk(p, &[symbol]), b.walk(q, &[symbol])]) {
            if !pairs.contains(&next) {
                pairs.push(next);
            }
        }
        done += 1;
    }
    pairs
}

fn equivalent(a: &Dfa<bool>, b: &Dfa<bool>, from: [Option<StateId>; 2]) -> bool {
    let accepts = |dfa: &Dfa<bool>, state: Option<StateId>| {
        state.is_some_and(|state| dfa.state(state).output)
    };
    pairs(a, b, from)
        .into_iter()
        .all(|[p, q]| accepts(a, p) == accepts(b, q))
}

fn check(accepts: impl Fn(&mut Rng) -> bool) {
    let mut rng = Rng::with_seed(3);
    for _ in 0..1000 {
        let dfa = random_dfa(&mut rng, &accepts);
        let mut distinct = vec![None];
        for [state, _] in pairs(&dfa, &dfa, [dfa.start(); 2]) {
            if !distinct
                .iter()
                .any(|&other| equivalent(&dfa, &dfa, [state, other]))
            {
                distinct.push(state);
            }
        }
        let minimal = minimize(dfa.clone());
        assert_eq!(minimal.states.len(), distinct.len() - 1, "{dfa:?}");
        assert!(
            equivalent(&dfa, &minimal, [dfa.start(), minimal.start()]),
            "{dfa:?}"
        );
    }
}

#[test]
fn agrees_with_comparing_all_pairs_of_states() {
    check(Rng::bool);
    check(|rng| rng.u8(..6) == 0);
}

#[test]
fn agrees_when_every_state_accepts() {
    check(|_| true);
}

#[test]
fn agrees_when_no_state_accepts() {
    check(|_| false);
}

#[test]
fn a_cover_agrees_on_every_word_up_to_its_length() {
    let mut rng = Rng::with_seed(9);
    let words: Vec<_> = support::words(&["\0", "\x01", "\x02"], 5)
        .iter()
        .map(|word| Domain::Bytes.spell(word).symbols)
        .collect();
    for _ in 0..60 {
        let dfa = minimize(random_dfa(&mut rng, Rng::bool));
        let Some(covers) = Covers::new(&dfa, 5) else {
            continue;
        };
        for length in 0..=5 {
            let cover = covers.dfa(length);
            assert!(cover.states.len() <= covers.states(length), "{dfa:?}");
            for word in words.iter().take_while(|word| word.len() <= length) {
                assert_eq!(
                    cover.accepts(word),
                    dfa.accepts(word),
                    "{dfa:?} up to {length} on {word:?}"
                );
            }
        }
    }
}

#[test]
fn a_cover_drops_a_counter_whose_bound_is_out_of_reach() {
    let language = support::language(r#"A = "[a-z]{2,40}";"#);
    let covers = Covers::new(language.dfa(), 64).unwrap();
    assert_eq!(
        [40, 41, 64].map(|length| covers.dfa(length).states.len()),
        [3, 41, 41]
    );
}
