automata_macros::dfa! {
    A = load("no/such.jff");
    include "no/such.dfa";
    B = from_the_file;
}

fn main() {
    assert!(A.accepts(""));
}
