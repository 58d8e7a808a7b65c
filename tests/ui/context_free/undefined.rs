automata_macros::grammar! {
    A { Sum => Term '+' Sum | Trem; Term => 'x' | '(' Trem ')'; }
}

fn main() {
    assert_eq!(A.accepts(""), Ok(true));
}
