//! The time that it takes to compile the lexers, without the dependencies.

use std::process::Command;
use std::time::Instant;

/// The seconds that Cargo takes for `command` on one side's package.
fn cargo(command: &str, side: &str, profile: &str) -> f64 {
    let (mut cargo, start) = (Command::new(env!("CARGO")), Instant::now());
    cargo.args([command, "--quiet", "--package", side, "--profile", profile]);
    assert!(
        cargo
            .current_dir(env!("CARGO_MANIFEST_DIR"))
            .status()
            .expect("Cargo runs")
            .success()
    );
    start.elapsed().as_secs_f64()
}

fn main() {
    println!("{:<14} {:>8} {:>10}", "lexers", "debug s", "release s");
    for side in ["with-logos", "with-lex", "with-drop-in"] {
        let [debug, release] = ["dev", "release"].map(|profile| {
            // The first build is for the dependencies.
            ["build", "clean", "build"].map(|command| cargo(command, side, profile))[2]
        });
        println!("{side:<14} {debug:>8.1} {release:>10.1}");
    }
}
