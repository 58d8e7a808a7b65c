//! Tells the crate whether it has vector kernels and lazy DFAs, and which newer parts of the standard library
//! this compiler has. Without this script, the crate builds with the portable kernels.

use std::process::Command;

/// Each `cfg`, with the minor version of Rust that it needs.
const FEATURES: [(&str, u32); 3] = [
    ("has_select_unpredictable", 88),
    ("has_avx512", 89),
    ("has_cold_path", 95),
];

/// The minor version of the last stable release whose features the compiler has.
fn minor_version() -> Option<u32> {
    let output = Command::new(std::env::var_os("RUSTC")?)
        .arg("--version")
        .output()
        .ok()?;
    let version = String::from_utf8(output.stdout).ok()?;
    let minor: u32 = version.split('.').nth(1)?.parse().ok()?;
    // An early nightly lacks some of what its release will have.
    Some(minor - u32::from(version.contains("-nightly") || version.contains("-dev")))
}

fn value(name: &str) -> String {
    std::env::var(format!("CARGO_{name}")).unwrap_or_default()
}

/// Whether the target has atomics, and a system that provides static memory only once it is used.
fn has_lazy_dfa() -> bool {
    let has_memory = match (
        &*value("CFG_TARGET_POINTER_WIDTH"),
        &*value("CFG_TARGET_OS"),
    ) {
        (_, "none") => false,
        ("64", _) | (_, "linux" | "android" | "windows") => true,
        _ => value("CFG_TARGET_ARCH") == "wasm32",
    };
    has_memory && value("CFG_TARGET_HAS_ATOMIC").contains("32") && value("FEATURE_SMALL").is_empty()
}

/// Whether there are vector kernels for the target, and they are wanted.
fn has_vectors() -> bool {
    let baseline = match &*value("CFG_TARGET_ARCH") {
        // An enclave may not ask the processor what it has.
        "x86_64" if value("CFG_TARGET_ENV") != "sgx" => "sse2",
        "aarch64" if value("CFG_TARGET_ENDIAN") == "little" => "neon",
        "wasm32" => "simd128",
        _ => return false,
    };
    let is_refused = ["FEATURE_PORTABLE", "FEATURE_SMALL"]
        .iter()
        .any(|name| std::env::var_os(format!("CARGO_{name}")).is_some());
    !is_refused
        && value("CFG_TARGET_FEATURE")
            .split(',')
            .any(|feature| feature == baseline)
}

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let minor = minor_version().unwrap_or(0);
    let versions = FEATURES.map(|(name, least)| (name, minor >= least));
    for (name, holds) in versions.into_iter().chain([
        ("has_vectors", has_vectors()),
        ("has_lazy_dfa", has_lazy_dfa()),
    ]) {
        println!("cargo::rustc-check-cfg=cfg({name})");
        if holds {
            println!("cargo::rustc-cfg={name}");
        }
    }
}
