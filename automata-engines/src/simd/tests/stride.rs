//! Stride tables of every shape, on every level, against a walk symbol by symbol.

use std::boxed::Box;
use std::string::String;
use std::vec::Vec;

use fastrand::Rng;

use super::super::*;
use super::{PAGE, for_all_slices, guarded};
use crate::simd::Class;

/// The byte whose class kills.
const FATAL: u8 = 0x7F;

/// How soon an automaton forgets its state, which decides whether guesses are right.
#[derive(Clone, Copy, PartialEq)]
enum Memory {
    /// Never: all classes permute the states, so one wrong step shows at the end.
    Perfect,
    /// At a rare landmark.
    UntilLandmark,
}

struct Case<const STEP: usize, const WIDTH: usize> {
    table: Stride<STEP, WIDTH>,
    functions: Vec<Vec<u16>>,
}

impl<const STEP: usize, const WIDTH: usize> Case<STEP, WIDTH> {
    fn new(states: usize, radix: usize, memory: Memory, classes: [u8; 256]) -> Self {
        let mut rng = Rng::with_seed((states * radix) as u64);
        let mut functions = std::vec![(0..states as u16).collect::<Vec<_>>(); radix];
        functions[1..]
            .iter_mut()
            .for_each(|function| rng.shuffle(&mut function[1..]));
        functions[radix - 1].fill(0);
        if memory == Memory::UntilLandmark {
            functions[radix - 2][1..].fill(2);
        }
        let mut cells =
            std::vec![0; radix.pow(STEP as u32) * WIDTH + WIDTH.next_power_of_two().max(256)];
        for (tuple, state) in (0..radix.pow(STEP as u32))
            .flat_map(|tuple| (0..states).map(move |state| (tuple, state)))
        {
            let digits = (0..STEP as u32).map(|digit| tuple / radix.pow(digit) % radix);
            cells[tuple * WIDTH + state] = digits.fold(state as u16, |state, class| {
                functions[class][usize::from(state)]
            });
        }
        let bytes = |cells: &[u16], width| {
            &*cells
                .iter()
                .flat_map(|cell| cell.to_le_bytes().into_iter().take(width))
                .collect::<Vec<_>>()
                .leak()
        };
        let mut table = Stride::new(
            Box::leak(Box::new(classes)),
            radix,
            bytes(&cells, 1 + usize::from(WIDTH > 256)),
            0,
        );
        if memory == Memory::UntilLandmark {
            table =
                table.with_landmarks(bytes(&[&std::vec![0; radix - 2][..], &[2, 0]].concat(), 2));
        }
        if states <= 10 {
            let field = |(state, &next): (usize, &u16)| (6 * u64::from(next)) << (6 * state);
            let row = |&class: &u8| {
                functions[usize::from(class)]
                    .iter()
                    .enumerate()
                    .map(field)
                    .sum::<u64>()
                    .to_le_bytes()
            };
            table = table.with_shifts(
                classes
                    .iter()
                    .flat_map(row)
                    .collect::<Vec<_>>()
                    .leak()
                    .first_chunk()
                    .unwrap(),
            );
        }
        Self { table, functions }
    }

    /// What each kernel that takes `input` answers, if this machine can run it.
    fn answers(&self, input: &[u8]) -> Vec<u16> {
        let table = &self.table;
        let mut answers = std::vec![table.run(1, input), portable::stride(table, 1, input)];
        answers.extend(table.run_at_once(1, input));
        #[cfg(all(has_vectors, not(miri)))]
        for level in arch::Level::available() {
            answers.push(native::stride_up_to(level, table, 1, input));
            answers.extend(native::stride_at_once_up_to(level, table, 1, input));
        }
        answers
    }

    fn check(&self, input: &[u8], classes: impl Iterator<Item = u8>) {
        let expected = classes.fold(1, |state, class| {
            self.functions[usize::from(class)][usize::from(state)]
        });
        let answers = self.answers(input);
        assert!(
            answers.iter().all(|&state| state == expected),
            "{STEP} {WIDTH}: {answers:?}, not {expected}, on {input:?}"
        );
    }
}

/// Calls `check` with short slices of every length, and with long ones that end at a guard.
fn for_some_slices(mut check: impl FnMut(&mut [u8], &mut Rng)) {
    let mut round = 0;
    for_all_slices(330, |input, rng| {
        // Of each length's 65 places: the two at the guards, and one that moves through the
        // alignments.
        if [0, 64, input.len() % 64].contains(&(round % 65)) {
            check(input, rng);
        }
        round += 1;
    });
    let (memory, mut rng) = (guarded(), Rng::with_seed(6));
    for most in [1100, 1700, 1700, 2500, 9000, 9000, PAGE] {
        check(
            &mut memory[PAGE - rng.usize(most * 9 / 10..=most)..],
            &mut rng,
        );
    }
}

fn check_bytes<const STEP: usize, const WIDTH: usize>(states: usize, radix: usize) {
    for memory in [Memory::Perfect, Memory::UntilLandmark] {
        let mut rng = Rng::with_seed(7);
        let mut classes = core::array::from_fn(|_| rng.u8(..radix as u8 - 2));
        (classes[usize::from(FATAL)], classes[0], classes[1]) =
            (radix as u8 - 1, radix as u8 - 2, radix as u8 - 2);
        let case = Case::<STEP, WIDTH>::new(states, radix, memory, classes);
        for_some_slices(|input, rng| {
            let most = [0x7F, 0xFF][rng.usize(..2)];
            input.fill_with(|| {
                Some(rng.u8(..=most))
                    .filter(|&byte| byte != FATAL)
                    .unwrap_or(b'a')
            });
            input
                .get_mut(rng.usize(..=8 * input.len()))
                .into_iter()
                .for_each(|byte| *byte = FATAL);
            case.check(input, input.iter().map(|&byte| classes[usize::from(byte)]));
        });
    }
}

#[test]
fn a_table_ends_in_the_state_of_a_walk_byte_by_byte() {
    fn each_step<const WIDTH: usize>(states: usize) {
        check_bytes::<1, WIDTH>(states, 127);
        check_bytes::<2, WIDTH>(states, 14);
        check_bytes::<4, WIDTH>(states, 4);
    }
    each_step::<16>(10);
    each_step::<16>(16);
    each_step::<32>(32);
    each_step::<64>(64);
    each_step::<200>(200);
    check_bytes::<1, 300>(300, 127);
    check_bytes::<2, 300>(300, 14);
    check_bytes::<1, 20_000>(20_000, 5);
}

/// The characters of class 2. All others have class 1.
const UNUSUAL: [char; 6] = ['b', '×', 'Я', '\u{7FF}', 'の', '😀'];

fn check_characters<const STEP: usize, const WIDTH: usize>(states: usize) {
    fn column(input: &[u8]) -> (Class, usize) {
        let first = input[..input.len().min(4)]
            .utf8_chunks()
            .next()
            .and_then(|chunk| chunk.valid().chars().next());
        first.map_or((Class(0), 1), |first| {
            (
                Class(1 + u32::from(UNUSUAL.contains(&first))),
                first.len_utf8(),
            )
        })
    }
    let mut pairs = [0; 2048];
    for character in &UNUSUAL[1..] {
        let text = String::from(*character).into_bytes();
        pairs[usize::from(text[0]) * 8 + usize::from(text[1] % 64 / 8)] |= 1 << (text[1] % 8);
    }
    let classes =
        core::array::from_fn(|byte| u8::from(!matches!(byte, 0x80..0xC0)) + u8::from(byte == 0x62));
    let mut case = Case::<STEP, WIDTH>::new(states, 4, Memory::Perfect, classes);
    let is_unusual = |code: usize| UNUSUAL.iter().any(|&character| character as usize == code);
    let two_bytes = Box::leak(Box::new(core::array::from_fn(|code| {
        1 + u8::from(is_unusual(code))
    })));
    let columns = Box::leak(Box::new(core::array::from_fn(|column| column.min(2) as u8)));
    case.table = case.table.with_decoding(Decoding {
        pairs: Box::leak(Box::new(pairs)),
        two_bytes,
        column,
        classes: columns,
    });
    for_some_slices(|input, rng| {
        let (mut text, rarity) = (String::new(), rng.usize(1..60));
        while text.len() < input.len() {
            let usual = ['a', 'é', 'я', 'Ж', '\u{7FE}', 'に', '文', '😁'];
            let character = if rng.usize(..rarity) == 0 {
                UNUSUAL[rng.usize(..6)]
            } else {
                usual[rng.usize(..1 + rarity % 8)]
            };
            text.push(if text.len() + character.len_utf8() > input.len() {
                'b'
            } else {
                character
            });
        }
        input.copy_from_slice(text.as_bytes());
        case.check(
            input,
            text.chars()
                .map(|character| 1 + u8::from(UNUSUAL.contains(&character))),
        );
        // Other bytes may lead to any state, but only to a state.
        rng.fill(input);
        assert!(
            case.answers(input)
                .iter()
                .all(|&state| usize::from(state) < states)
        );
    });
}

#[test]
fn a_decoding_gives_each_character_its_class() {
    check_characters::<4, 16>(9);
    check_characters::<2, 32>(32);
    check_characters::<1, 64>(64);
    check_characters::<2, 300>(300);
}

#[test]
#[should_panic = "assertion failed"]
fn a_table_with_too_few_rows_is_refused() {
    Stride::<2, 16>::new(&[0; 256], 3, &[0; 399], 0);
}

#[test]
#[should_panic = "assertion failed"]
fn a_table_with_a_class_out_of_range_is_refused() {
    Stride::<2, 16>::new(&[3; 256], 3, &[0; 400], 0);
}

#[test]
#[should_panic = "assertion failed"]
fn a_decoding_with_a_class_out_of_range_is_refused() {
    let decoding = Decoding {
        pairs: &[0; 2048],
        two_bytes: &[0; 2048],
        column: |_| (Class(0), 1),
        classes: &[3; 256],
    };
    Stride::<2, 16>::new(&[0; 256], 3, &[0; 400], 0).with_decoding(decoding);
}
