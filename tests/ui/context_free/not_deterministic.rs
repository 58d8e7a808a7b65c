automata_macros::grammar! {
    #[dfa(deterministic)]
    A { E => E '+' 'x' | 'x'; }
    #[dfa(deterministic)]
    Dangling { S => 'i' S Else | 'x'; Else => 'e' S | ""; }
    #[dfa(deterministic)]
    Greedy { S => regex("[a-z]+") 'x'; }
    #[dfa(deterministic)]
    Guess { start p; accept q; p { ('a', []) => (p, [A]), ("", [A]) => (q, []) } }
}

fn main() {
    assert_eq!(A.accepts(""), Ok(true));
}
