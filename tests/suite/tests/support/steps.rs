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
    let count = length.div_ceil(piece.len());
    let texts = [count, 10 * count].map(|count| [&piece.repeat(count), end].concat());
    let [small, large] = texts.each_ref().map(|text| steps_of(|| search(text)));
    // A short text may end before the search changes its engine, and so be cheaper for each byte.
    // A quadratic search would take a hundred times the steps.
    assert!(
        large <= 20 * small || large <= 12 * texts[1].len(),
        "{name} on \"{}\": {small} steps, and {large} for ten times the text",
        piece.escape_ascii()
    );
}
