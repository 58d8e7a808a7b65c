//! Times our code and its peers in turns, checks that they agree, and prints the ratios.

#[cfg(feature = "hyperscan")]
pub mod hyperscan;
pub mod inputs;
pub mod records;

use std::fmt::Debug;
use std::hint::black_box;
use std::time::{Duration, Instant};

/// Turns that each side gets, unless the variable `ROUNDS` says otherwise. The best one counts,
/// since noise only ever adds time.
fn rounds() -> usize {
    std::env::var("ROUNDS").map_or(40, |rounds| rounds.parse().expect("ROUNDS is a number"))
}

/// A side's name and its work, which returns a digest of its answers.
pub type Side<'a, T> = (&'a str, &'a dyn Fn() -> T);

/// The ratios of one group of workloads.
pub struct Report {
    ratios: Vec<f64>,
}

impl Report {
    pub fn new(title: &str) -> Self {
        println!(
            "\n{title}\n{:<26} {:>9} {:>9}  {:<16} {:>6}",
            "workload", "ours MB/s", "peer MB/s", "fastest peer", "ratio"
        );
        Self { ratios: Vec::new() }
    }

    /// Whether `name` passes the filter in the variable `ONLY`.
    pub fn wants(name: &str) -> bool {
        std::env::var("ONLY").map_or(true, |filter| name.contains(&filter))
    }

    /// Measures one workload of `bytes` bytes.
    pub fn compare<T: PartialEq + Debug>(
        &mut self,
        name: &str,
        bytes: usize,
        ours: &dyn Fn() -> T,
        peers: &[Side<'_, T>],
    ) {
        if !Self::wants(name) {
            return;
        }
        let expected = ours();
        for (peer, work) in peers {
            assert_eq!(work(), expected, "{peer} disagrees on {name}");
        }
        let sides: Vec<_> = [("ours", ours)]
            .into_iter()
            .chain(peers.iter().copied())
            .collect();
        let mut best = vec![Duration::MAX; sides.len()];
        for _ in 0..rounds() {
            for (best, (_, work)) in best.iter_mut().zip(&sides) {
                let start = Instant::now();
                black_box(work());
                *best = start.elapsed().min(*best);
            }
        }
        let (peer, time) = sides
            .iter()
            .zip(&best)
            .skip(1)
            .min_by_key(|side| side.1)
            .expect("a peer");
        let [ours, theirs] = [best[0], *time].map(|time| bytes as f64 / time.as_secs_f64() / 1e6);
        println!(
            "{name:<26} {ours:>9.0} {theirs:>9.0}  {:<16} {:>5.2}x",
            peer.0,
            ours / theirs
        );
        self.ratios.push(ours / theirs);
    }

    /// Prints the geometric mean, the median and the worst ratio.
    pub fn finish(mut self) {
        self.ratios.sort_by(f64::total_cmp);
        let count = self.ratios.len();
        let mean = (self.ratios.iter().map(|ratio| ratio.ln()).sum::<f64>()
            / self.ratios.len() as f64)
            .exp();
        if let Some(worst) = self.ratios.first() {
            let median = (self.ratios[(count - 1) / 2] + self.ratios[count / 2]) / 2.0;
            println!("geometric mean {mean:.2}x, median {median:.2}x, worst {worst:.2}x");
        }
    }
}
