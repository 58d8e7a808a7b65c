//! The commands in the manual print what it shows. `SNAPSHOTS=overwrite` rewrites their output
//! there.

mod support;

use std::path::Path;

use support::*;

/// What a line `$ command` prints. Its arguments may stand in single quotes.
fn output_of(command: &str) -> String {
    let parts = command.split('\'').enumerate().flat_map(|(place, part)| {
        if place % 2 == 1 {
            vec![part]
        } else {
            part.split_whitespace().collect()
        }
    });
    match &parts.collect::<Vec<_>>()[..] {
        ["cat", file] => std::fs::read_to_string(Path::new(ROOT).join(file)).unwrap(),
        ["automata", arguments @ .., "-o", file] => {
            expect(&[arguments, &["-o", &scratch(file, "")]].concat(), 0, &[])
        }
        ["automata", arguments @ ..] => with_input(arguments, b"").1,
        _ => panic!("the manual has a command that is not checked: {command}"),
    }
}

#[test]
fn each_console_block_shows_the_real_output() {
    let mut commands = 0;
    for path in std::fs::read_dir(Path::new(ROOT).join("docs"))
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .filter(|path| path.extension().is_some_and(|kind| kind == "md"))
    {
        let (page, mut real, mut is_console) = (
            std::fs::read_to_string(&path).unwrap(),
            String::new(),
            false,
        );
        for line in page.lines() {
            let is_fence = line.starts_with("```");
            match line.strip_prefix("$ ") {
                Some(command) if is_console => {
                    real += &format!("{line}\n{}", output_of(command));
                    commands += 1;
                }
                _ if is_fence || !is_console => real += &format!("{line}\n"),
                _ => {}
            }
            is_console = if is_fence {
                line == "```console"
            } else {
                is_console
            };
        }
        if std::env::var("SNAPSHOTS").is_ok_and(|value| value == "overwrite") {
            std::fs::write(&path, real).unwrap();
        } else {
            assert_eq!(page, real, "{}", path.display());
        }
    }
    assert!(commands > 15);
}

#[test]
fn the_code_of_the_parser_s_tutorial_is_that_of_its_example() {
    let read = |path| std::fs::read_to_string(Path::new(ROOT).join(path)).unwrap();
    let (page, example) = (read("docs/tutorial-parser.md"), read("examples/sums.rs"));
    let blocks: Vec<_> = page
        .split("```rust,ignore\n")
        .skip(1)
        .flat_map(|rest| rest.split("```").next())
        .collect();
    assert_eq!(blocks.join("\n"), example.split_once("\n\n").unwrap().1);
}

#[test]
fn the_compile_error_of_the_readme_is_a_real_one() {
    let read = |path| std::fs::read_to_string(Path::new(ROOT).join(path)).unwrap();
    let readme = read("README.md");
    let block = |fence| readme.split(fence).nth(1)?.split("```").next();
    let (_, faulty) = block("```rust,compile_fail\n")
        .unwrap()
        .split_once("\n\n")
        .unwrap();
    assert!(read("tests/ui/lexers/tie.rs").contains(faulty));
    let error = read("tests/ui/lexers/tie.stderr").replace("lexers/tie.rs", "src/main.rs");
    assert!(error.starts_with(block("```text\n").unwrap()));
}
