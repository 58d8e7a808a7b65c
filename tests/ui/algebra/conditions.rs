automata_macros::dfa! {
    #[cfg(any())]
    let sep = "/";
    Path = "a" + sep;
    #[cfg(not(any()))]
    assert_subset!("a", "b");
    #[cfg(any())]
    assert_subset!("c", "d");
}

fn main() {
    assert!(Path.accepts(""));
}
