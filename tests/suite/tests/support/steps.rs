//! The test of linear time for searches.

use automata_runtime::__private::steps_of;

/// Checks that `search` takes about ten times the steps on ten times the text. The text is `piece`,
/// repeated to at least `length` bytes, and then `end`.
pub fn assert_linear(
    name: &str,
    [piece, end]: [&[u8]; 2],
    length: usize,
    mut search: impl FnMut(&[u8]),
) {
    let mut steps = |times: usize| {
        let text = [&piece.repeat(times * length.div_ceil(piece.len())), end].concat();
        steps_of(|| search(&text))
    };
    // A short text may end before the search changes its engine, and so be cheaper for each byte.
    // A quadratic search would take a hundred times the steps, at every length.
    let (small, large) = (steps(1), steps(10));
    let is_cheap = large <= 120 * length.next_multiple_of(piece.len());
    assert!(
        large <= 20 * small || is_cheap || steps(100) <= 20 * large,
        "{name} on \"{}\": {small} steps, and {large} for ten times the text",
        piece.escape_ascii()
    );
}
