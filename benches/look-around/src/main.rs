//! Checks the groups of each pattern against fancy-regex, and races its `find_iter`. It prints a row for
//! each and a summary for each family. The argument is the folder that `benches/race/collect` has filled.

use std::collections::BTreeMap;
use std::hint::black_box;
use std::time::{Duration, Instant};

use automata_runtime::Regex;

include!(concat!(env!("OUT_DIR"), "/cases.rs"));

/// The sides take turns until this time is up, and each one's best counts.
const TIME: Duration = Duration::from_millis(60);

/// A side's search. It gives a digest of the matches, unless it fails.
type Side<'a> = &'a dyn Fn() -> Option<usize>;

fn mix(digest: usize, start: usize, end: usize) -> usize {
    digest.rotate_left(5) ^ (3 * start + end)
}

/// Each side's seconds. A peer has none if it fails, or finds other matches than the first side.
fn race(sides: [Side<'_>; 4]) -> [Option<f64>; 4] {
    let expected = sides[0]();
    let mut best = sides.map(|side| (side() == expected).then_some(f64::MAX));
    let (begun, mut rounds) = (Instant::now(), 0);
    while rounds < 2 || begun.elapsed() < TIME {
        for (side, best) in sides.iter().zip(&mut best) {
            *best = best.map(|best| {
                let start = Instant::now();
                black_box(side());
                best.min(start.elapsed().as_secs_f64())
            });
        }
        rounds += 1;
    }
    best
}

fn measure(ours: &Regex, fancy: &fancy_regex::Regex, text: &str) -> [Option<f64>; 4] {
    let pcre = pcre2::bytes::RegexBuilder::new()
        .utf(true)
        .ucp(true)
        .jit(true)
        .build(ours.as_str())
        .ok();
    let options = resharp::RegexOptions::default().unicode(resharp::UnicodeMode::Full);
    let resharp = resharp::Regex::with_options(ours.as_str(), options).ok();
    race([
        &|| {
            Some(
                ours.find_iter(text)
                    .fold(0, |digest, found| mix(digest, found.start(), found.end())),
            )
        },
        &|| {
            fancy.find_iter(text).try_fold(0, |digest, found| {
                found
                    .ok()
                    .map(|found| mix(digest, found.start(), found.end()))
            })
        },
        &|| {
            let mut all = pcre.as_ref()?.find_iter(text.as_bytes());
            all.try_fold(0, |digest, found| {
                found
                    .ok()
                    .map(|found| mix(digest, found.start(), found.end()))
            })
        },
        &|| {
            let all = resharp.as_ref()?.find_all(text.as_bytes()).ok()?;
            Some(
                all.iter()
                    .fold(0, |digest, found| mix(digest, found.start, found.end)),
            )
        },
    ])
}

/// Whether all groups are those of fancy-regex, as far as that gets without an error.
fn agrees(ours: &Regex, fancy: &fancy_regex::Regex, text: &str) -> bool {
    let mut found = ours
        .captures_iter(text)
        .map(|caps| Vec::from_iter(caps.iter().map(|group| Some(group?.range()))));
    for caps in fancy.captures_iter(text) {
        let Ok(caps) = caps else { return true };
        if found.next() != Some(caps.iter().map(|group| Some(group?.range())).collect()) {
            return false;
        }
    }
    found.next().is_none()
}

fn summary(mut ratios: Vec<f64>) -> String {
    ratios.sort_by(f64::total_cmp);
    let mean = (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp();
    let (worst, losses) = (
        ratios.first().unwrap_or(&f64::NAN),
        ratios.partition_point(|&ratio| ratio < 1.0),
    );
    format!(
        "{} patterns, geometric mean {mean:.2}x, worst {worst:.2}x, {losses} under 1x",
        ratios.len()
    )
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let folder = std::env::args().nth(1).expect("the folder of the texts");
    let filter = std::env::var("ONLY").unwrap_or_default();
    let mut families = BTreeMap::<_, [Vec<f64>; 4]>::new();
    REFUSALS
        .iter()
        .for_each(|refusal| println!("# refused: {refusal}"));
    println!("family\ttext\tour ns for a byte\tfancy-regex\tPCRE2\tRE#\tpattern");
    for &(family, name, ours) in CASES.iter().filter(|case| case.0.contains(&filter)) {
        let text = std::fs::read_to_string(format!("{folder}/{name}.txt"))?;
        let fancy = fancy_regex::Regex::new(ours.as_str())?;
        if !agrees(ours, &fancy, &text) {
            println!("# differs from fancy-regex on {name}: {ours}");
        }
        let [own, peers @ ..] = measure(ours, &fancy, &text);
        let own = own.unwrap_or(f64::NAN);
        let ratios = peers.map(|peer| Some(peer? / own));
        let cells = ratios.map(|ratio| ratio.map_or("-".into(), |ratio| format!("{ratio:.2}")));
        println!(
            "{family}\t{name}\t{:.3}\t{}\t{:.100}",
            own * 1e9 / text.len() as f64,
            cells.join("\t"),
            ours.as_str()
        );
        let fastest = ratios.into_iter().flatten().reduce(f64::min);
        for (all, ratio) in families
            .entry(family)
            .or_default()
            .iter_mut()
            .zip(ratios.into_iter().chain([fastest]))
        {
            all.extend(ratio);
        }
    }
    for (family, ratios) in families {
        for (peer, ratios) in ["fancy-regex", "PCRE2", "RE#", "the fastest"]
            .into_iter()
            .zip(ratios)
        {
            println!("# {family}, against {peer}: {}", summary(ratios));
        }
    }
    Ok(())
}
