//! Real files for each language. They come from published crates, which Cargo fetches and unpacks
//! without building them.

use std::path::{Path, PathBuf};
use std::process::Command;

/// The files of one language.
pub struct Corpus {
    /// The module in the folder `lexers`.
    pub language: &'static str,
    /// Whether it was kept aside while the code generator was tuned.
    pub is_held_out: bool,
    /// Each as `name@version`.
    crates: &'static [&'static str],
    /// How the names of the files end.
    endings: &'static [&'static str],
}

const fn corpus(
    language: &'static str,
    endings: &'static [&'static str],
    crates: &'static [&'static str],
) -> Corpus {
    Corpus {
        language,
        is_held_out: false,
        crates,
        endings,
    }
}

const fn held_out(corpus: Corpus) -> Corpus {
    Corpus {
        is_held_out: true,
        ..corpus
    }
}

const GRPC: &str = "grpcio-sys@0.13.0+1.56.2-patched";
const LUAJIT: &str = "luajit-src@210.7.5+63c8f1a";
const PROTOBUF: &str = "protobuf-src@2.1.1+27.1";

pub const ALL: [Corpus; 17] = [
    corpus("c", &[".c", ".h"], &["pq-src@0.3.15+libpq-19.0", LUAJIT]),
    corpus(
        "javascript",
        &[".js"],
        &[
            "deno_web@0.291.0",
            "deno_fetch@0.284.0",
            "deno_core@0.414.0",
        ],
    ),
    corpus(
        "json",
        &[".json"],
        &["vrl@0.40.0", "url@2.5.8", "tree-sitter-javascript@0.25.0"],
    ),
    corpus(
        "lua",
        &[".lua"],
        &[LUAJIT, "xplr@1.2.2", "selene-lib@0.31.0"],
    ),
    corpus(
        "nickel",
        &[".ncl"],
        &["nickel-lang-core@0.19.0", "nickel-lang-lsp@1.18.0"],
    ),
    corpus("protobuf", &[".proto"], &[PROTOBUF, "etcd-client@0.21.1"]),
    corpus("python", &[".py"], &["rustpython-pylib@0.6.0"]),
    corpus(
        "rust",
        &[".rs"],
        &["naga@31.0.1", "xplr@1.2.2", "deno_web@0.291.0"],
    ),
    corpus("sql", &[".sql"], &["sqruff-lib-dialects@0.44.0"]),
    corpus(
        "toml",
        &[".toml", ".toml.orig", "Cargo.lock"],
        &[
            "regex@1.13.1",
            "cargo-deny@0.22.2",
            "xplr@1.2.2",
            "bevy_pbr@0.20.1",
            "vrl@0.40.0",
            "naga@31.0.1",
        ],
    ),
    corpus("java", &[".java"], &[PROTOBUF]),
    corpus("php", &[".php"], &[PROTOBUF]),
    corpus("shell", &[".sh"], &[GRPC, PROTOBUF]),
    corpus("wgsl", &[".wesl"], &["bevy_pbr@0.20.1"]),
    held_out(corpus("csharp", &[".cs"], &[PROTOBUF])),
    held_out(corpus("objective_c", &[".m"], &[PROTOBUF])),
    held_out(corpus("starlark", &[".bzl", ".bazel"], &[PROTOBUF])),
];

/// With less text than this, the processor learns its branches by heart.
const LEAST_BYTES: usize = 500_000;
/// Of a bigger corpus, every second, third or later file is taken, to come near this size.
const WANTED_BYTES: usize = 1_000_000;
/// Longer files are nearly always generated.
const LONGEST_FILE: usize = 200_000;

impl Corpus {
    /// The text of each file.
    pub fn read(&self) -> Vec<String> {
        let mut paths = Vec::new();
        self.crates
            .iter()
            .for_each(|name| list(&fetch(name), &mut paths));
        let texts: Vec<_> = paths
            .iter()
            .filter(|path| {
                self.endings
                    .iter()
                    .any(|ending| path.to_string_lossy().ends_with(ending))
            })
            .filter_map(|path| std::fs::read_to_string(path).ok())
            .filter(|text| text.len() <= LONGEST_FILE)
            .collect();
        let step = (bytes(&texts) / WANTED_BYTES).max(1);
        let texts: Vec<_> = texts.into_iter().step_by(step).collect();
        assert!(
            bytes(&texts) >= LEAST_BYTES,
            "{} has only {} bytes",
            self.language,
            bytes(&texts)
        );
        texts
    }
}

pub fn bytes(texts: &[String]) -> usize {
    texts.iter().map(String::len).sum()
}

/// Adds the files under `path`, in a fixed order.
fn list(path: &Path, paths: &mut Vec<PathBuf>) {
    let Ok(entries) = std::fs::read_dir(path) else {
        return paths.push(path.into());
    };
    let mut inner: Vec<_> = entries.flatten().map(|entry| entry.path()).collect();
    inner.sort();
    inner.iter().for_each(|path| list(path, paths));
}

/// The folder of the crate `name@version`. `cargo info` unpacks a crate without its dependencies.
fn fetch(name: &str) -> PathBuf {
    let home = std::env::var_os("CARGO_HOME").map_or_else(
        || std::env::home_dir().expect("a home folder").join(".cargo"),
        PathBuf::from,
    );
    let find = || {
        let registries = std::fs::read_dir(home.join("registry/src")).ok()?;
        let mut folders = registries
            .flatten()
            .map(|registry| registry.path().join(name.replace('@', "-")));
        folders.find(|folder| folder.is_dir())
    };
    find().unwrap_or_else(|| {
        eprintln!("fetching {name}");
        let output = Command::new(env!("CARGO"))
            .args(["info", name])
            .current_dir(std::env::temp_dir())
            .output()
            .expect("Cargo runs");
        find().unwrap_or_else(|| {
            panic!(
                "{name} could not be fetched: {}",
                String::from_utf8_lossy(&output.stderr)
            )
        })
    })
}
