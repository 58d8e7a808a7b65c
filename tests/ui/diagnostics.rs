//! The compiler's output for each kind of mistake. `TRYBUILD=overwrite` rewrites the expectations.

#[test]
fn each_mistake_gets_one_clear_message() {
    trybuild::TestCases::new().compile_fail("*/*.rs");
}
