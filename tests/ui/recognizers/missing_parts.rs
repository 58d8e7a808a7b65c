use automata_runtime::prelude::*;

dfa! {
    start q0;
    accept q0;
    q0 { 'a' => q0 }
}

regex_dfa! {
    #[dfa(alphabet = "[ab]")]
    include "no/such.dfa";
}

regex_dfa! { Number = "[0-9]+"; }

fn main() {
    assert!(Number.is_match("page 12"));
}
