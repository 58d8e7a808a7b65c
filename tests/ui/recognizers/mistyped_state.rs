automata_macros::dfa! {
    A {
        start begin;
        accept done;
        begin { 'a' => middel, 'b' => middel }
        middle { 'b' => done }
    }
}

fn main() {
    assert!(A.accepts(""));
}
