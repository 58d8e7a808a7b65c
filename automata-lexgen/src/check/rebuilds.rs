//! Makes Cargo rebuild a crate when a file that a macro has read changes.
//!
//! Cargo watches the time of each file that rustc has read. It resolves symbolic links first, so it
//! never notices that one is pointed elsewhere, and a macro has no way to make it watch the link. A
//! crate that reads a file through a link is therefore rebuilt every time.

use std::path::{Path, PathBuf};

use proc_macro2::TokenStream;
use quote::quote;

use crate::collections::CollectVec;

/// The folder of the package that is being built, or an empty path outside Cargo.
pub fn package_folder() -> PathBuf {
    std::env::var_os("CARGO_MANIFEST_DIR")
        .map(PathBuf::from)
        .unwrap_or_default()
}

/// The symbolic links on the way to `file`. Those that lead to the `package` itself do not count.
fn links<'a>(file: &'a Path, package: &'a Path) -> impl Iterator<Item = &'a Path> {
    file.ancestors()
        .filter(move |step| !package.starts_with(step) && step.is_symlink())
}

/// Items that make rustc read each of `files`.
pub fn dependencies(files: &[PathBuf], package: &Path) -> TokenStream {
    let is_unwatchable =
        |file: &PathBuf| file.to_str().is_none() || links(file, package).next().is_some();
    let stamp = files.iter().any(is_unwatchable).then(write_stamp).flatten();
    let paths = files.iter().chain(&stamp).filter_map(|path| path.to_str());
    quote!(#(const _: &[::core::primitive::u8] = ::core::include_bytes!(#paths);)*)
}

/// Items that make rustc read what the `include_str!` and `env!` in a macro's patterns have read.
pub fn dependencies_of_patterns() -> TokenStream {
    let reads = crate::pattern::take_reads();
    let (files, variables) = (
        dependencies(&reads.files, &package_folder()),
        reads.variables,
    );
    quote!(#files #(const _: ::core::option::Option<&::core::primitive::str> = ::core::option_env!(#variables);)*)
}

/// Writes a file into rustc's output folder. It is newer than the build that reads it, so the next
/// build runs too. There is none for a crate from git or a registry, whose links do not change;
/// Cargo caps the lints of exactly those crates.
fn write_stamp() -> Option<PathBuf> {
    let arguments = std::env::args_os().collect_vec();
    let value_of = |option: &str| {
        arguments
            .iter()
            .skip_while(|&argument| argument != option)
            .nth(1)
    };
    if !proc_macro::is_available() || value_of("--cap-lints").is_some() {
        return None;
    }
    let mut name = value_of("--crate-name")?.clone();
    name.push(".automata-stamp");
    let stamp = std::path::absolute(Path::new(value_of("--out-dir")?).join(name)).ok()?;
    std::fs::write(&stamp, "This crate reads a file through a symbolic link.\n").ok()?;
    Some(stamp)
}

/// `files`, and the folder of each link on the way to them. A build script can watch a folder, and
/// Cargo then notices a change to a link in it.
pub fn watched_paths(files: &[PathBuf], package: &Path) -> Vec<PathBuf> {
    let mut paths = files.to_vec();
    for folder in files
        .iter()
        .flat_map(|file| links(file, package))
        .filter_map(Path::parent)
    {
        if !paths.iter().any(|known| known == folder) {
            paths.push(folder.into());
        }
    }
    paths
}
