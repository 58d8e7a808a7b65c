//! Makes the Rust samples of the README and the manual doc tests.

macro_rules! pages {
    ($($module:ident $path:literal)*) => { $(#[cfg(doctest)] #[doc = include_str!($path)] mod $module {})* };
}

pages! {
    readme "../../README.md"
    algebra "../../docs/algebra.md"
    architecture "../../docs/architecture.md"
    captures "../../docs/captures.md"
    look_around "../../docs/look-around.md"
    command "../../docs/command.md"
    from_logos "../../docs/from-logos.md"
    from_regex "../../docs/from-regex.md"
    glossary "../../docs/glossary.md"
    grammars "../../docs/grammars.md"
    lexers "../../docs/lexers.md"
    performance "../../docs/performance.md"
    recognizers "../../docs/recognizers.md"
    search "../../docs/search.md"
    sets "../../docs/sets.md"
    steps "../../docs/steps.md"
    streams "../../docs/streams.md"
    targets "../../docs/targets.md"
    textbook "../../docs/textbook.md"
    tutorial_parser "../../docs/tutorial-parser.md"
    tutorial_recognizer "../../docs/tutorial-recognizer.md"
}
