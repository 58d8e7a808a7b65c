//! What the benchmark does with tokens. Each side compiles these callers around its own lexers.

use std::cell::RefCell;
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
    /// Whether one lexer does the whole text. Otherwise only `lex` is measured.
    const IS_ONE_LEXER: bool = true;

    fn lex(text: &str, caller: &mut impl Caller);

    /// Collects the items and their spans, and counts them.
    fn collect(_text: &str) -> usize {
        unreachable!("it needs one lexer")
    }

    /// Fills the arrays, and counts the items.
    fn fill(_text: &str, _arrays: &mut Arrays) -> usize {
        unreachable!("it needs one lexer")
    }

    /// As `lex`, through a stream in `buffer` if the side has streams.
    #[inline(always)]
    fn stream(text: &str, _buffer: &mut [u8], caller: &mut impl Caller) {
        Self::lex(text, caller);
    }
}

/// More than any file has bytes.
const ROOM: usize = 1 << 18;

/// The kinds and the ends of a file's tokens, as a parser keeps them that lexes a whole file first.
pub struct Arrays {
    pub kinds: Vec<u8>,
    pub ends: Vec<u32>,
}

impl Arrays {
    #[inline(always)]
    pub fn fill<T, E>(
        &mut self,
        mut items: impl Iterator<Item = (Result<T, E>, Range<usize>)>,
    ) -> usize {
        let mut count = 0;
        for (kind, end) in self.kinds.iter_mut().zip(&mut self.ends) {
            let Some((item, span)) = items.next() else {
                break;
            };
            (*kind, *end) = (self::kind(&item) as u8, span.end as u32);
            count += 1;
        }
        count
    }
}

thread_local! {
    static ARRAYS: RefCell<Arrays> = RefCell::new(Arrays { kinds: vec![0; ROOM], ends: vec![0; ROOM] });
    static BUFFER: RefCell<Vec<u8>> = RefCell::new(vec![0; ROOM]);
}

/// Lexes some texts, and gives a digest of their tokens.
pub type Run = fn(&[String]) -> u64;

/// One side's lexer for a language, under each caller.
pub struct Runs {
    pub is_one_lexer: bool,
    pub sum: Run,
    pub branch: Run,
    pub collect: Run,
    pub fill: Run,
    pub stream: Run,
    pub list: fn(&str) -> Vec<String>,
}

impl Runs {
    pub fn of<L: Language>() -> Self {
        Self {
            is_one_lexer: L::IS_ONE_LEXER,
            sum: |files| run::<L, Sum>(files).0,
            branch: |files| run::<L, Branch>(files).0,
            collect: |files| files.iter().map(|text| L::collect(text) as u64).sum(),
            fill: |files| fill_each(files, L::fill),
            stream: |files| {
                let (mut sum, mut buffer) = (Sum(0), BUFFER.take());
                for text in files {
                    L::stream(text, &mut buffer, &mut sum);
                }
                BUFFER.set(buffer);
                sum.0
            },
            list: |text| run::<L, List>(&[text.into()]).0,
        }
    }
}

/// The digest has each file's count, and its middle token.
fn fill_each(files: &[String], fill: fn(&str, &mut Arrays) -> usize) -> u64 {
    ARRAYS.with_borrow_mut(|arrays| {
        let digest = |text: &String| match fill(text, arrays) {
            0 => 0,
            count => {
                count as u64
                    + u64::from(arrays.kinds[count / 2])
                    + u64::from(arrays.ends[count / 2])
            }
        };
        files.iter().map(digest).sum()
    })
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
