//! Generated code never touches the heap.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use automata_macros::{Lex, regex_dfa};
use automata_runtime::{Recognizer, Step, Stream};

thread_local!(static ALLOCATIONS: Cell<usize> = const { Cell::new(0) });

struct Counting;

// SAFETY: every call goes to the system's allocator unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        // SAFETY: the caller keeps the contract.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        // SAFETY: the caller keeps the contract.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

fn allocations(work: impl FnOnce()) -> usize {
    let before = ALLOCATIONS.get();
    work();
    ALLOCATIONS.get() - before
}

#[test]
fn the_counter_counts() {
    assert_eq!(allocations(|| drop(std::hint::black_box(Box::new(1)))), 1);
}

#[test]
fn recognizers_do_not_allocate() {
    let long = "abé".repeat(1000);
    let recognizers: [&dyn Recognizer; 4] = [
        &regex_dfa!(r"\w+"),
        &regex_dfa!("(ab.)+"),
        &regex_dfa!(
            #[dfa(backend = "match")]
            "(abé)+"
        ),
        &regex_dfa!(
            #[dfa(backend = "table")]
            "(abé)+"
        ),
    ];
    let work = || {
        for recognizer in recognizers {
            let mut run = recognizer.start();
            long.as_bytes().chunks(7).for_each(|chunk| run.feed(chunk));
            assert!(
                run.is_accepting()
                    && recognizer.accepts(&long)
                    && recognizer.accepts_bytes(long.as_bytes())
            );
            assert_eq!(recognizer.longest_prefix(&long), Some(long.len()));
        }
    };
    assert_eq!(allocations(work), 0);
}

#[derive(Lex, Clone)]
#[lex(modes(Outer, Inner), queue = 1)]
enum Token {
    #[token("a", push = Inner)]
    Open,
    #[token("b", mode = Inner, pop, callback = |lex| lex.enqueue(Token::Letter))]
    Close,
    #[regex("é|é[abé]+!")]
    Letter,
}

#[test]
fn lexers_and_streams_do_not_allocate() {
    let long = "abé".repeat(1000);
    let work = || {
        let mut lexer = Token::lexer(&long);
        assert!(lexer.peek().is_some() && lexer.position().line == 1);
        assert_eq!(lexer.flatten().count(), 4000);
        let mut stream = Stream::<Token, _>::new([0; 8192]);
        assert_eq!(stream.feed(long.as_bytes()), long.len());
        stream.finish();
        assert_eq!(
            (0..)
                .take_while(|_| matches!(stream.next_token(), Step::Item(Ok(_), _)))
                .count(),
            4000
        );
    };
    assert_eq!(allocations(work), 0);
}

#[test]
fn searches_do_not_allocate() {
    let (long, mut replaced) = ("abé ".repeat(1000), String::with_capacity(2000));
    let work = || {
        let word = regex_dfa!(
            #[dfa(search)]
            r"\b\w+\b|a.*!"
        );
        assert_eq!(
            (
                word.find_iter(&long).count(),
                word.split_bytes(long.as_bytes()).count()
            ),
            (1000, 1001)
        );
        word.replace_all(&long, "x", &mut replaced).unwrap();
    };
    assert_eq!(allocations(work), 0);
}

#[test]
fn grammars_and_pushdown_automata_do_not_allocate() {
    automata_macros::grammar! {
        Linear { S => '(' S ')' S | ""; }
        General { S => S S | '(' S ')' | ""; }
        Stacked { start p; accept p; p { ('(', []) => (p, [A]), (')', [A]) => (p, []) } }
    }
    let work = || {
        assert_eq!(
            [
                Linear.accepts("(())"),
                General.accepts("(())"),
                Stacked.accepts("(())")
            ],
            [Ok(true); 3]
        )
    };
    assert_eq!(allocations(work), 0);
}

#[test]
fn groups_and_replacing_into_a_writer_do_not_allocate() {
    #[derive(automata_macros::Extract)]
    #[extract(r"(\w+) (\d+)")]
    struct Entry<'s>(&'s str, u8);

    let (long, mut replaced) = ("abé ".repeat(1000), String::with_capacity(9000));
    let work = || {
        // The second has a walk, a sweep and a simulation in turn.
        for regex in [
            automata_macros::regex!(r"(\w)(\w+)"),
            automata_macros::regex!(r"(a).*\d|(\w+)"),
        ] {
            assert_eq!(
                (
                    regex.captures_iter(&long).count(),
                    regex.split(&long).count()
                ),
                (1000, 1001)
            );
            regex.replace_all_into(&long, "$1", &mut replaced).unwrap();
        }
        let rules = automata_macros::regex_set![r"abé\b", r"\d", r"\s"];
        assert_eq!(
            (
                rules.matches(&long).iter().count(),
                rules.find_iter(&long).count()
            ),
            (2, 2000)
        );
        assert!(
            matches!(Entry::extract("é 7"), Ok(Entry("é", 7))) && Entry::extract("é 700").is_err()
        );
    };
    assert_eq!(allocations(work), 0);
}
