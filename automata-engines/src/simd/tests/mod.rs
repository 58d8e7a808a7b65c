//! Every kernel that this machine can run against a naive loop, at every length and alignment, on
//! inputs that touch an unreadable page.

mod stride;

use std::boxed::Box;
use std::vec::Vec;

use fastrand::Rng;

use super::*;

const PAGE: usize = 1 << 16;

/// Memory between two unreadable pages, where the platform has them.
fn guarded() -> &'static mut [u8] {
    #[cfg(all(unix, not(miri)))]
    // SAFETY: the mapping is new, its middle is made accessible, and it is never unmapped.
    unsafe {
        let flags = libc::MAP_PRIVATE | libc::MAP_ANONYMOUS;
        let start = libc::mmap(
            core::ptr::null_mut(),
            3 * PAGE,
            libc::PROT_NONE,
            flags,
            -1,
            0,
        );
        assert_ne!(start, libc::MAP_FAILED);
        assert_eq!(
            libc::mprotect(start.add(PAGE), PAGE, libc::PROT_READ | libc::PROT_WRITE),
            0
        );
        core::slice::from_raw_parts_mut(start.add(PAGE).cast(), PAGE)
    }
    #[cfg(not(all(unix, not(miri))))]
    std::vec![0; PAGE].leak()
}

/// Calls `check` with slices of each length up to `most`: at each alignment, and at both guards.
fn for_all_slices(most: usize, mut check: impl FnMut(&mut [u8], &mut Rng)) {
    let (memory, mut rng) = (guarded(), Rng::with_seed(5));
    for length in 0..=most {
        for start in (0..64).chain([PAGE - length]) {
            check(&mut memory[start..start + length], &mut rng);
        }
    }
}

/// The bounds of `block`, a byte at a time.
fn naive_bounds(runs: [&[u8]; 5], skips_blanks: bool, block: &[u8]) -> Bounds {
    let (mut bounds, mut start) = (Bounds { starts: 0, ends: 0 }, 0);
    let [words, digits, symbols, blanks, sigils] = runs;
    while start < 64 {
        let run = [digits, words, symbols, blanks]
            .into_iter()
            .find(|run| run.contains(&block[start]))
            .or_else(|| {
                let after = block.get(start + 1)?;
                (sigils.contains(&block[start]) && !digits.contains(after)).then_some(words)
            })
            .unwrap_or_default();
        let end = start
            + 1
            + block[start + 1..]
                .iter()
                .take_while(|byte| run.contains(byte))
                .count();
        if !(skips_blanks && run == blanks) {
            bounds.starts |= 1 << start;
            bounds.ends |= 1_u64.checked_shl(end as u32).unwrap_or(0);
        }
        start = end;
    }
    bounds
}

#[test]
fn a_block_is_cut_into_runs_and_single_bytes() {
    for (words, skips_blanks) in [(&b"az_\x7F"[..], true), (b"az_09", false), (b"az_09", true)] {
        let runs = [words, b"09", b"<=", b" \n", b"$"];
        let sets = runs.map(|run| {
            core::array::from_fn(|low| {
                run.iter()
                    .filter(|&&byte| usize::from(byte % 16) == low)
                    .map(|byte| 1 << (byte / 16))
                    .sum()
            })
        });
        let ranges = runs.map(|run| {
            &*run
                .iter()
                .flat_map(|&byte| [byte; 2])
                .collect::<std::vec::Vec<_>>()
                .leak()
        });
        let kinds = Kinds {
            sets,
            ranges,
            skips_blanks,
        };
        for_all_slices(70, |input, rng| {
            input.fill_with(|| b"az_0909<=  \n($\x7F\xE1\xFF\0"[rng.usize(..18)]);
            let Some(block) = input.last_chunk() else {
                return;
            };
            let expected = naive_bounds(runs, skips_blanks, block);
            assert_eq!(
                [kinds.bounds(block), portable::bounds(&kinds, block)],
                [expected; 2]
            );
            #[cfg(all(has_vectors, not(miri)))]
            for level in arch::Level::available() {
                assert_eq!(native::bounds_up_to(level, &kinds, block), expected);
            }
        });
    }
}

#[test]
fn parts_of_a_text_are_those_of_str_get() {
    let text = "aé語b😀";
    for start in 0..text.len() + 2 {
        assert_eq!(tail(text, start), text.get(start..).unwrap_or_default());
        for end in 0..text.len() + 2 {
            assert_eq!(
                part(text, start..end),
                text.get(start..end).unwrap_or_default()
            );
        }
    }
}

#[test]
fn a_choice_of_two_values_keeps_the_chosen_one_whole() {
    for (place, text, small) in [(4, Ok("text"), [1; 3]), (5, Err(7), [2; 3])] {
        assert_eq!(
            choose_below::<Result<&str, u8>>([place, 5], Ok("text"), Err(7)),
            text
        );
        assert_eq!(choose_below::<[u8; 3]>([place, 5], [1; 3], [2; 3]), small);
    }
}

#[test]
fn a_ring_keeps_its_newest_entries() {
    let (mut ring, mut model, mut rng) = (Ring::<u8, 4>::new(), Vec::new(), Rng::with_seed(6));
    for entry in 0..=255 {
        if rng.u8(..5) < 2 {
            assert_eq!(ring.pop(), model.pop());
        } else {
            model.push(entry);
            assert_eq!(
                ring.push(entry),
                (model.len() > 4).then(|| model.remove(0)).is_some()
            );
        }
        assert!(
            (0..6)
                .filter_map(|depth| ring.peek(depth))
                .eq(model.iter().rev().copied())
        );
    }
}

fn check_skip<const N: usize>(ranges: Ranges<N>, contains: impl Fn(u8) -> bool) {
    let set = ByteSet {
        members: Box::leak(Box::new(core::array::from_fn(|byte| {
            contains(byte as u8).into()
        }))),
        ranges,
    };
    let members: Vec<_> = (0..=255).filter(|&byte| contains(byte)).collect();
    let mut rows = [0; 32];
    for (row, bit) in members
        .iter()
        .copied()
        .map(automata_layout::regex::class::bit_of)
    {
        rows[row] |= 1 << bit;
    }
    let bitmap = Bitmap(&rows);
    for_all_slices(140, |input, rng| {
        input.fill_with(|| members[rng.usize(..members.len())]);
        if let Some(stop) = input.get_mut(rng.usize(..150)) {
            *stop = rng.u8(..);
        }
        for at in [0, rng.usize(..=input.len())] {
            let expected = at
                + input[at..]
                    .iter()
                    .take_while(|&&byte| contains(byte))
                    .count();
            assert_eq!(
                [
                    set.skip(input, at),
                    set.skip_if_any(input, at),
                    portable::skip(&set, input, at)
                ],
                [expected; 3]
            );
        }
        assert_eq!(set.skip(input, usize::MAX), usize::MAX);

        let start = rng.usize(..=input.len());
        for range in [0..input.len(), start..rng.usize(start..=input.len())] {
            let is_member = |byte: &&u8| contains(**byte);
            let part = &input[range.clone()];
            let ends = [
                range.start + part.iter().take_while(is_member).count(),
                range.end - part.iter().rev().take_while(is_member).count(),
            ];
            assert_eq!(
                [
                    set.run_end(input, range.clone()),
                    set.run_start(input, range.clone())
                ],
                ends
            );
            assert_eq!(
                [
                    portable::run_end(bitmap, input, range.clone()),
                    portable::run_start(bitmap, input, range.clone())
                ],
                ends
            );
            #[cfg(all(has_vectors, not(miri)))]
            for level in arch::Level::available() {
                let end = native::run_end_up_to(level, bitmap, input, range.clone());
                assert_eq!(
                    [
                        end,
                        native::run_start_up_to(level, bitmap, input, range.clone())
                    ],
                    ends
                );
            }
        }
    });
}

#[test]
fn a_skip_and_a_run_stop_at_the_first_other_byte() {
    check_skip(
        Ranges::Inside([(b'0', b'9'), (b'_', b'_'), (0x7E, 0x81)]),
        |b| matches!(b, b'0'..=b'9' | b'_' | 0x7E..=0x81),
    );
    check_skip(
        Ranges::Outside([(0, 0x1F), (b'"', b'"'), (0xF0, 0xFF)]),
        |b| !matches!(b, ..0x20 | b'"' | 0xF0..),
    );
    check_skip(Ranges::Inside([(0, 0xFF)]), |_| true);
    check_skip(Ranges::<0>::Scattered, |b| b % 3 == 0);
}

fn check_chain<const N: usize>() {
    let mut rng = Rng::with_seed(N as u64);
    let low: [[u8; N]; 2] = [(); 2].map(|()| [(); N].map(|()| rng.u8(..)));
    let chain = Chain {
        low,
        high: low.map(|row| row.map(|low| low.saturating_add(rng.u8(..40)))),
    };
    let range = |range: usize, position: usize| {
        chain.low[range][position % N]..=chain.high[range][position % N]
    };
    for_all_slices(N + 2, |input, rng| {
        for (position, byte) in input.iter_mut().enumerate() {
            let choice = rng.usize(..2);
            *byte = if rng.usize(..2 * N) == 0 {
                rng.u8(..)
            } else {
                rng.u8(range(choice, position))
            };
        }
        let fits = |&(position, byte): &(usize, &u8)| {
            (0..2).any(|choice| range(choice, position).contains(byte))
        };
        let expected = input.iter().take(N).enumerate().take_while(fits).count();
        assert_eq!(
            (chain.matches(input, 0), chain.mismatch(input, 0)),
            (expected == N, expected)
        );
        assert_eq!(
            input
                .first_chunk()
                .is_some_and(|bytes| portable::chain(&chain, bytes)),
            expected == N
        );
    });
}

#[test]
fn a_chain_checks_every_position() {
    macro_rules! lengths {
        ($($length:literal)*) => { $(check_chain::<$length>();)* };
    }
    lengths!(1 3 4 5 7 8 9 15 16 17 31 32 33 36 48 63 64);
}

/// The prefilter kernels that this machine can run.
macro_rules! each_kernel {
    ($portable:ident, $up_to:ident, $filter:expr) => {{
        #[allow(unused_mut)]
        let mut kernels: Vec<Box<Kernel<'_>>> =
            std::vec![Box::new(|input, at| portable::$portable(
                $filter, input, at
            ))];
        #[cfg(all(has_vectors, not(miri)))]
        for level in arch::Level::available() {
            let filter = $filter;
            kernels.push(Box::new(move |input, at| {
                native::$up_to(level, filter, input, at)
            }));
        }
        kernels
    }};
}

type Kernel<'a> = dyn Fn(&[u8], usize) -> Block + 'a;

fn candidates(kernel: &Kernel<'_>, input: &[u8]) -> Vec<usize> {
    let mut state = Block::default();
    let mut next = |at| state.next(at, |at| kernel(input, at));
    core::iter::successors(next(0), |&found| next(found + 1)).collect()
}

/// Each member has a bit of its own, so that the halves are exact.
fn byte_table(members: &[u8]) -> &'static ByteTable {
    let mut table = ByteTable {
        exact: [0; 256],
        halves: [[0; 16]; 2],
    };
    for (bit, &byte) in members.iter().enumerate() {
        table.exact[usize::from(byte)] |= 1 << bit;
        table.halves[0][usize::from(byte % 16)] |= 1 << bit;
        table.halves[1][usize::from(byte / 16)] |= 1 << bit;
    }
    Box::leak(Box::new(table))
}

#[test]
fn probes_find_exactly_the_places_where_all_tests_hold() {
    let cases = [
        (Tests::PackedPair([b'a', 0xE9]), &[[b'a', 0xE9]][..]),
        (
            Tests::Teddy([byte_table(b"a\xE9"), byte_table(b"\xE9\0")]),
            &[[b'a', 0xE9], [0xE9, 0]],
        ),
    ];
    for (tests, pairs) in cases {
        let probes = AnyProbes::Two(Probes {
            offsets: [1, 9],
            tests,
        });
        let kernels = each_kernel!(probes, probes_up_to, &probes);
        for_all_slices(210, |input, rng| {
            let rarity = rng.usize(3..40);
            input.fill_with(|| *b"a\xE9\0".get(rng.usize(..rarity)).unwrap_or(&b'i'));
            let expected: Vec<_> = (0..input.len().saturating_sub(9))
                .filter(|at| pairs.contains(&[input[at + 1], input[at + 9]]))
                .collect();
            kernels
                .iter()
                .for_each(|kernel| assert_eq!(candidates(kernel, input), expected));
        });
    }
}

#[test]
fn pairs_pass_exactly_the_windows_that_one_group_has_whole() {
    use automata_layout::atoms::{PAIR_TABLE_SIZE, PAIRS, WINDOW, pair_entry};

    let mut rng = Rng::with_seed(8);
    let mut table = Box::new(ShiftOr([0; PAIR_TABLE_SIZE]));
    let byte_of = |entry: usize, place: usize| 2 * WINDOW * (entry + 1) - 1 - place;
    for (entry, place) in (0..PAIRS).flat_map(|entry| (0..WINDOW).map(move |place| (entry, place)))
    {
        table.0[byte_of(entry, place)] = rng.u8(..);
    }
    let kernels = each_kernel!(shift_or, shift_or_up_to, &*table);
    let mut passed = 0;
    for_all_slices(200, |input, rng| {
        rng.fill(input);
        let lacking = |at: usize| {
            (0..WINDOW).fold(0, |groups, place| {
                groups
                    | table.0[byte_of(pair_entry(input[at + place], input[at + place + 1]), place)]
            })
        };
        let first = rng.usize(..10);
        for kernel in &kernels {
            let (mut found, mut block) = (Vec::new(), kernel(input, first));
            while block.bits != 0 {
                found.extend(
                    (0..64)
                        .filter(|bit| block.bits >> bit & 1 != 0)
                        .map(|bit| block.start + bit),
                );
                block = kernel(input, block.end);
            }
            assert!(block.end + ShiftOr::LEAST + WINDOW > input.len());
            assert_eq!(
                found,
                Vec::from_iter((first..block.end).filter(|&at| lacking(at) != u8::MAX))
            );
            passed += found.len();
        }
    });
    assert!(passed > 1000);
}

#[test]
fn a_streak_finds_every_run_of_members_and_only_members() {
    for (length, width) in [
        (1, Width::Utf8),
        (3, Width::Utf8),
        (12, Width::Utf8),
        (5, Width::Bytes),
    ] {
        let streak = Streak {
            members: byte_table(b"a\xC3\xF0"),
            length,
            width,
        };
        let kernels = each_kernel!(streak, streak_up_to, &streak);
        for_all_slices(150, |input, rng| {
            let pieces = ["a", "a", "a", "a", "é", "é", "😀", "😀", "a", " ", "€"];
            let mut bytes =
                core::iter::repeat_with(|| pieces[rng.usize(..pieces.len())]).flat_map(str::bytes);
            input.fill_with(|| bytes.next().unwrap());
            let is_member = |byte: &&u8| streak.members.exact[usize::from(**byte)] != 0;
            let symbols = |at: usize| {
                input[at..]
                    .iter()
                    .filter(|&byte| width == Width::Bytes || byte & 0xC0 != 0x80)
            };
            for kernel in &kernels {
                let found = candidates(kernel, input);
                for at in 0..input.len() {
                    let starts_run = is_member(&&input[at])
                        && symbols(at).take(length as usize).filter(is_member).count()
                            == length as usize;
                    assert!(
                        if found.contains(&at) {
                            is_member(&&input[at])
                        } else {
                            !starts_run
                        },
                        "{input:?} at {at}"
                    );
                }
            }
        });
    }
}

#[test]
fn chunks_leave_out_what_is_left_over() {
    let mut bytes = [1, 2, 3, 4, 5];
    chunks_mut::<_, 2>(&mut bytes)[1] = [7, 8];
    assert_eq!(chunks::<_, 2>(&bytes), [[1, 2], [7, 8]]);
}

#[test]
fn a_chosen_value_is_moved_out_once() {
    let shared = [1, 2, 3].map(std::rc::Rc::new);
    assert_eq!(
        [0, 2, 9].map(|place| *choose(shared.clone(), place)),
        [1, 3, 3]
    );
    assert_eq!(shared.each_ref().map(std::rc::Rc::strong_count), [3, 4, 2]);
}
