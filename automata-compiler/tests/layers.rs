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

fn assert_layers(source: &Path, layers: &[&str]) {
    for (place, module) in layers.iter().enumerate() {
        let later: Vec<_> = layers[place + 1..]
            .iter()
            .flat_map(|later| ["::", ";"].map(|end| format!("crate::{later}{end}")))
            .collect();
        assert_lacks(source, module, &later);
    }
}

#[test]
fn the_runtime_imports_one_way() {
    let source = source_of("automata-runtime");
    let layers = [
        "target",
        "hint",
        "steps",
        "utf8",
        "simd",
        "source",
        "dfa",
        "recognizer",
        "context_free",
        "prefilter",
        "search",
        "regex",
        "regexes",
        "extract",
        "lexer",
        "stream",
        "advice",
    ];
    assert_layers(&source, &layers);
    for entry in std::fs::read_dir(&source).unwrap() {
        let path = entry.unwrap().path();
        let module = path.file_stem().unwrap().to_str().unwrap();
        if ["lib", "prelude"].contains(&module) {
            continue;
        }
        assert!(layers.contains(&module), "{module} has no layer");
        // A name from the crate's root would hide which module it comes from.
        let from_root = ('A'..='Z')
            .chain(['{'])
            .map(|first| format!("crate::{first}"));
        assert_lacks(&source, module, &Vec::from_iter(from_root));
    }
}

fn source_of(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .with_file_name(name)
        .join("src")
}

#[test]
fn the_compiler_imports_one_way() {
    let source = source_of("automata-compiler");
    assert_layers(
        &source,
        &[
            "diagnostic",
            "pattern",
            "formats",
            "picture",
            "syntax",
            "check",
            "emit",
            "inspect",
            "driver",
            "build_script",
            "released",
        ],
    );
    for module in [
        "diagnostic",
        "pattern",
        "formats",
        "picture",
        "syntax",
        "check",
        "emit",
        "inspect",
        "driver",
    ] {
        assert_lacks(
            &source,
            module,
            &["crate::spec".into(), "crate::context_free".into()],
        );
    }
    assert_lacks(
        &source,
        "emit",
        &[
            "crate::check".into(),
            "Plan::new".into(),
            "PackedTable::new".into(),
        ],
    );
}

#[test]
fn the_core_imports_one_way_and_the_planner_builds_no_nfa() {
    let source = source_of("automata-core");
    assert_layers(
        &source,
        &[
            "collections",
            "automata",
            "drawing",
            "grammar",
            "regex",
            "plan",
            "released",
        ],
    );
    assert_lacks(
        &source,
        "plan",
        &["Nfa", "thompson", "determinize"].map(String::from),
    );
}
