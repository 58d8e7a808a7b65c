//! Programs that are written for logos. The test suite runs the same ones with logos itself.

extern crate automata_logos as logos;

mod programs;

#[test]
fn a_lexer_is_small_enough_to_clone_freely() {
    #[derive(logos::Logos)]
    enum Token {
        #[regex("[a-z]+")]
        Word,
    }
    assert!(size_of::<logos::Lexer<'_, Token>>() <= 160 + usize::from(cfg!(debug_assertions)) * 8);
}
