fn main() {
    assert!(automata_macros::regex_dfa!("[a").accepts("a"));
}
