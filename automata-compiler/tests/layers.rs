//! Imports run one way: a module names only modules that stand before it in its crate's list.

use std::path::{Path, PathBuf};

fn sources(path: PathBuf) -> Vec<PathBuf> {
    match std::fs::read_dir(&path) {
        Ok(entries) => entries
            .flat_map(|entry| sources(entry.unwrap().path()))
            .collect(),
        Err(_) => Vec::from_iter(
            path.extension()
                .is_some_and(|extension| extension == "rs")
                .then_some(path),
        ),
    }
}

/// The code of each file of `module`, without its comments.
fn code_of(source: &Path, module: &str) -> Vec<(PathBuf, String)> {
    let mut files = sources(source.join(module));
    files.extend(Some(source.join(format!("{module}.rs"))).filter(|file| file.exists()));
    assert!(!files.is_empty(), "there is no module {module}");
    let code = |file: &PathBuf| {
        let text = std::fs::read_to_string(file).unwrap();
        text.lines()
            .filter(|line| !line.trim_start().starts_with("//"))
            .collect()
    };
    files
        .into_iter()
        .map(|file| (file.clone(), code(&file)))
        .collect()
}

fn assert_lacks(source: &Path, module: &str, forbidden: &[String]) {
    for (file, code) in code_of(source, module) {
        let found = forbidden.iter().find(|text| code.contains(*text));
        assert_eq!(found, None, "in {}", file.display());
    }
}

fn source_of(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .with_file_name(format!("automata-{name}"))
        .join("src")
}

/// Checks a crate, all of whose modules are among the `layers`.
fn assert_layers(name: &str, layers: &str) {
    let (source, layers) = (source_of(name), Vec::from_iter(layers.split(' ')));
    for entry in std::fs::read_dir(&source).unwrap() {
        let path = entry.unwrap().path();
        let module = path.file_stem().unwrap().to_str().unwrap();
        if ["lib", "prelude"].contains(&module) {
            continue;
        }
        let place = layers.iter().position(|&layer| layer == module);
        let later = layers[place.unwrap_or_else(|| panic!("{module} has no layer")) + 1..]
            .iter()
            .flat_map(|later| ["::", ";"].map(|end| format!("crate::{later}{end}")));
        // A name from the crate's root would hide which module it comes from.
        let from_root = ('A'..='Z')
            .chain(['{'])
            .map(|first| format!("crate::{first}"));
        assert_lacks(&source, module, &Vec::from_iter(later.chain(from_root)));
    }
}

#[test]
fn the_runtime_imports_one_way() {
    assert_layers(
        "engines",
        "target hint steps utf8 simd dfa search prefilter regex",
    );
    assert_layers(
        "runtime",
        "source recognizer context_free search regexes extract lexer stream advice",
    );
}

#[test]
fn the_compiler_imports_one_way() {
    assert_layers("lexgen", "diagnostic pattern syntax check emit driver");
    let stages = "diagnostic pattern formats picture syntax check emit inspect driver";
    assert_layers("compiler", &format!("{stages} build_script released"));
    let released = ["crate::spec", "crate::context_free"].map(String::from);
    for module in stages.split(' ') {
        assert_lacks(&source_of("compiler"), module, &released);
    }
}

#[test]
fn an_emitter_checks_and_plans_nothing() {
    let forbidden = [
        "crate::check",
        "Plan::new",
        "Lexing::new",
        "PackedTable::new",
    ]
    .map(String::from);
    for name in ["lexgen", "compiler"] {
        assert_lacks(&source_of(name), "emit", &forbidden);
    }
}

#[test]
fn the_core_imports_one_way_and_the_planner_builds_no_nfa() {
    assert_layers("finite", "collections hir automata look_around plan");
    assert_layers("core", "drawing grammar regex plan released");
    for name in ["finite", "core"] {
        assert_lacks(
            &source_of(name),
            "plan",
            &["Nfa", "thompson", "determinize"].map(String::from),
        );
    }
}
