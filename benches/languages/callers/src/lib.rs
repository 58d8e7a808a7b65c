//! What the benchmark does with tokens. Each side compiles these callers around its own lexers.

use std::fmt::Debug;
use std::hash::{Hash, Hasher};
use std::hint::black_box;
use std::ops::Range;

/// Takes the items of a lexer, one at a time.
pub trait Caller {
    fn take<T: Debug, E>(&mut self, item: &Result<T, E>, span: Range<usize>);
}

/// A language, whose `lex` hands each item of a text to a caller.
pub trait Language {
    fn lex(text: &str, caller: &mut impl Caller);
}

/// One side's lexer for a language, under each caller.
pub struct Runs {
    pub sum: fn(&[String]) -> u64,
    pub branch: fn(&[String]) -> u64,
    pub list: fn(&str) -> Vec<String>,
}

impl Runs {
    pub fn of<L: Language>() -> Self {
        Self {
            sum: |files| run::<L, Sum>(files).0,
            branch: |files| run::<L, Branch>(files).0,
            list: |text| run::<L, List>(&[text.into()]).0,
        }
    }
}

#[inline(always)]
fn run<L: Language, C: Caller + Default>(files: &[String]) -> C {
    let mut caller = C::default();
    for text in files {
        L::lex(text, &mut caller);
    }
    caller
}

/// The number of an item's variant, from 1, or 0 for an error.
#[inline(always)]
fn kind<T, E>(item: &Result<T, E>) -> u64 {
    struct Number(u64);

    impl Hasher for Number {
        fn write(&mut self, _: &[u8]) {
            unreachable!("a discriminant is an `isize`");
        }

        #[inline(always)]
        fn write_isize(&mut self, value: isize) {
            self.0 = value as u64 + 1;
        }

        #[inline(always)]
        fn finish(&self) -> u64 {
            self.0
        }
    }

    let mut number = Number(0);
    if let Ok(token) = item {
        std::mem::discriminant(token).hash(&mut number);
    }
    number.finish()
}

/// Adds up kinds and spans: the least work that keeps them alive.
#[derive(Default)]
struct Sum(u64);

impl Caller for Sum {
    #[inline(always)]
    fn take<T, E>(&mut self, item: &Result<T, E>, span: Range<usize>) {
        self.0 += kind(item) + span.start as u64 * 3 + span.end as u64;
    }
}

/// Keeps each item whole, and jumps to one of eight places by its kind, as a parser does.
#[derive(Default)]
struct Branch(u64);

impl Caller for Branch {
    #[inline(always)]
    fn take<T, E>(&mut self, item: &Result<T, E>, span: Range<usize>) {
        let (start, end) = (span.start as u64, span.end as u64);
        let kind = kind(item);
        black_box(item);
        // `black_box` also keeps the compiler from computing all eight without a jump.
        self.0 = match kind % 8 {
            0 => black_box(self.0).wrapping_add(start),
            1 => black_box(self.0).wrapping_sub(end),
            2 => black_box(self.0) ^ start,
            3 => black_box(self.0).rotate_left(3),
            4 => black_box(self.0).wrapping_mul(3),
            5 => black_box(self.0).wrapping_add(end - start),
            6 => !black_box(self.0),
            _ => black_box(self.0).swap_bytes(),
        };
    }
}

/// Writes each item out, for the check that the sides agree.
#[derive(Default)]
struct List(Vec<String>);

impl Caller for List {
    fn take<T: Debug, E>(&mut self, item: &Result<T, E>, span: Range<usize>) {
        self.0.push(format!("{:?} at {span:?}", item.as_ref().ok()));
    }
}
