//! Races each pattern on its text, and prints a row for each and a summary for each family. The
//! argument is the folder that `collect` has filled.

use std::collections::BTreeMap;
use std::hint::black_box;
use std::time::{Duration, Instant};

use automata_runtime::Regex;

include!(concat!(env!("OUT_DIR"), "/cases.rs"));

const CALLS: [&str; 3] = ["find_iter", "is_match by line", "captures by line"];

/// The sides take turns until this time is up, and each one's best counts.
const TIME: Duration = Duration::from_millis(12);

/// They take at least three turns, unless that takes longer than this.
const SLOW: Duration = Duration::from_millis(500);

/// The seconds of both sides, whose answers must be equal.
fn race(pattern: &str, sides: [&mut dyn FnMut() -> usize; 2]) -> [f64; 2] {
    let [ours, theirs] = sides;
    assert_eq!(ours(), theirs(), "{pattern}");
    let (begun, mut best, mut rounds) = (Instant::now(), [f64::MAX; 2], 0);
    while begun.elapsed() < if rounds < 3 { SLOW } else { TIME } {
        for (side, best) in best.iter_mut().enumerate() {
            let start = Instant::now();
            black_box(if side == 0 { ours() } else { theirs() });
            *best = best.min(start.elapsed().as_secs_f64());
        }
        rounds += 1;
    }
    best
}

/// The seconds of both sides for each of the `CALLS`.
fn measure(ours: &Regex, text: &str) -> [[f64; 2]; 3] {
    let (pattern, lines) = (ours.as_str(), Vec::from_iter(text.lines()));
    let theirs = regex::Regex::new(pattern).unwrap();
    let (mut locations, last) = (theirs.capture_locations(), ours.captures_len() - 1);
    let mix = |digest: usize, value: usize| digest.rotate_left(5) ^ value;
    let by_line =
        |answer: &mut dyn FnMut(&str) -> usize| lines.iter().map(|line| answer(line)).fold(0, mix);
    [
        race(
            pattern,
            [
                &mut || {
                    ours.find_iter(text)
                        .map(|found| 3 * found.start() + found.end())
                        .fold(0, mix)
                },
                &mut || {
                    theirs
                        .find_iter(text)
                        .map(|found| 3 * found.start() + found.end())
                        .fold(0, mix)
                },
            ],
        ),
        race(
            pattern,
            [
                &mut || by_line(&mut |line| ours.is_match(line).into()),
                &mut || by_line(&mut |line| theirs.is_match(line).into()),
            ],
        ),
        race(
            pattern,
            [
                &mut || {
                    by_line(&mut |line| {
                        ours.captures(line)
                            .and_then(|caps| caps.get(last))
                            .map_or(0, |group| group.end())
                    })
                },
                &mut || {
                    by_line(&mut |line| {
                        theirs
                            .captures_read(&mut locations, line)
                            .and(locations.get(last))
                            .map_or(0, |group| group.1)
                    })
                },
            ],
        ),
    ]
}

fn main() -> std::io::Result<()> {
    let folder = std::env::args().nth(1).expect("the folder of the texts");
    let filter = std::env::var("ONLY").unwrap_or_default();
    let mut families = BTreeMap::<_, Vec<[f64; 3]>>::new();
    println!(
        "family\ttext\tratio, and our ns for a byte: {}\tpattern",
        CALLS.join(", ")
    );
    for &(family, name, regex) in CASES {
        if !(family.contains(&filter) || regex.as_str().contains(&filter)) {
            continue;
        }
        let text = std::fs::read_to_string(format!("{folder}/{name}.txt"))?;
        let times = measure(regex, &text);
        let cells = times.map(|[ours, theirs]| {
            format!(
                "{:.2}\t{:.4}",
                theirs / ours,
                ours * 1e9 / text.len() as f64
            )
        });
        println!(
            "{family}\t{name}\t{}\t{:.100}",
            cells.join("\t"),
            regex.as_str()
        );
        let ratios = times.map(|[ours, theirs]| theirs / ours);
        families.entry(family).or_default().push(ratios);
        if !["random", "hard"].contains(&family) {
            families.entry("all real").or_default().push(ratios);
        }
    }
    for (family, rows) in families {
        for (call, name) in CALLS.iter().enumerate() {
            let mut ratios = Vec::from_iter(rows.iter().map(|row| row[call]));
            ratios.sort_by(f64::total_cmp);
            let count = ratios.len();
            let mean = (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / count as f64).exp();
            let [slow, very_slow] =
                [0.8, 0.5].map(|limit| ratios.partition_point(|&ratio| ratio < limit));
            println!(
                "# {family}, {name}: {count} patterns, geometric mean {mean:.2}x, median {:.2}x, worst {:.2}x, {slow} under 0.8x, {very_slow} under 0.5x",
                ratios[count / 2],
                ratios[0]
            );
        }
    }
    Ok(())
}
