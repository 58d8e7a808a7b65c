//! Inputs and oracles that several tests share.
#![allow(dead_code, reason = "each test uses its own part")]

use automata_compiler::automata::{Domain, Language, Limits, Word};
use automata_compiler::pattern::{Case, Pattern};
use automata_compiler::spec::{Evaluation, Spec};
use automata_runtime::{Lex, Lexer, Span, Step, Storage, Stream, Streamable};
use fastrand::Rng;

/// Every word of at most `length` of `pieces`, the shorter ones first.
pub fn words(pieces: &[&str], length: usize) -> Vec<String> {
    let (mut words, mut layer) = (vec![String::new()], 0..1);
    for _ in 0..length {
        for shorter in layer.clone() {
            let shorter = words[shorter].clone();
            words.extend(pieces.iter().map(|piece| format!("{shorter}{piece}")));
        }
        layer = layer.end..words.len();
    }
    words
}

/// A pattern literal of either kind.
#[derive(Clone, Copy, Debug)]
pub struct Source {
    pub text: &'static str,
    pub domain: Domain,
}

impl From<&'static str> for Source {
    fn from(text: &'static str) -> Self {
        Self {
            text,
            domain: Domain::Chars,
        }
    }
}

impl<const N: usize> From<&'static [u8; N]> for Source {
    fn from(bytes: &'static [u8; N]) -> Self {
        Self {
            text: std::str::from_utf8(bytes).unwrap(),
            domain: Domain::Bytes,
        }
    }
}

impl Source {
    /// The regex crate's version of the pattern between `before` and `after`.
    pub fn oracle(self, before: &str, after: &str) -> regex::bytes::Regex {
        let pattern = format!("{before}(?:{}){after}", self.text);
        regex::bytes::RegexBuilder::new(&pattern)
            .unicode(self.domain == Domain::Chars)
            .build()
            .unwrap()
    }

    /// Inputs that go deep into the pattern: random walks through its automaton, some damaged.
    pub fn inputs(self, rng: &mut Rng, count: usize) -> Vec<Vec<u8>> {
        self.inputs_up_to(&[2, 6, 20, 70, 200], rng, count)
    }

    /// The same, each of about as many symbols as one of `lengths`, or fewer.
    pub fn inputs_up_to(self, lengths: &[usize], rng: &mut Rng, count: usize) -> Vec<Vec<u8>> {
        let pattern = Pattern {
            source: self.text.into(),
            written_as: self.domain,
            span: proc_macro2::Span::call_site(),
        };
        let hir = pattern.to_hir(self.domain, Case::Sensitive).unwrap();
        let language =
            Language::from_pattern(&hir, self.domain, &self.domain.all(), Limits::default())
                .unwrap();
        (0..count)
            .map(|_| walk(&language, lengths[rng.usize(..lengths.len())], rng))
            .collect()
    }
}

const DAMAGE: [&[u8]; 14] = [
    b"a",
    b"b",
    b"0",
    b" ",
    b"\n",
    b"\r\n",
    "é".as_bytes(),
    "€".as_bytes(),
    "😀".as_bytes(),
    b"\xFF",
    b"\xC3",
    b"\xED\xA0\x80",
    b"\xC0\xA1",
    b"\xF4\x90\x80\x80",
];

fn walk(language: &Language, length: usize, rng: &mut Rng) -> Vec<u8> {
    let dfa = language.dfa();
    let (mut state, mut symbols) = (dfa.start(), Vec::new());
    let (length, only_ascii) = (rng.usize(..=length), rng.bool());
    while let Some(current) = state
        .filter(|&state| symbols.len() < length + if dfa.state(state).output { 0 } else { 100 })
    {
        let edges = &dfa.state(current).edges;
        let staying = edges
            .iter()
            .find(|edge| edge.1 == current)
            .filter(|_| symbols.len() < length && rng.u8(..16) > 0);
        let Some(&(class, target)) = staying.or_else(|| rng.choice(edges)) else {
            break;
        };
        let ranges = dfa.classes.members(class).ranges();
        let (low, high) = ranges[if only_ascii {
            0
        } else {
            rng.usize(..ranges.len())
        }];
        let high = if only_ascii {
            high.min(0x7F).max(low)
        } else {
            high
        };
        symbols.push([low, high, rng.u32(low..=high)][rng.usize(..3)]);
        state = Some(target);
    }
    let mut bytes = Word {
        domain: language.domain(),
        symbols,
    }
    .to_bytes();
    if rng.u8(..3) == 0 {
        let start = rng.usize(..=bytes.len());
        let end = (start + rng.usize(..2)).min(bytes.len());
        bytes.splice(
            start..end,
            DAMAGE[rng.usize(..DAMAGE.len())].iter().copied(),
        );
    }
    bytes
}

/// Evaluates the text of a spec.
pub fn evaluate(spec: &str) -> Evaluation {
    Evaluation::new(Spec::parse(spec.parse().unwrap(), None))
}

/// The language of the last item of a spec without errors.
pub fn language(spec: &str) -> Language {
    let mut evaluation = evaluate(spec);
    assert!(
        evaluation.errors.is_empty(),
        "{spec}: {:?}",
        evaluation.errors
    );
    Language::clone(
        &evaluation
            .definitions
            .pop()
            .unwrap()
            .1
            .regular()
            .unwrap()
            .language,
    )
}

/// Each item of `lexer` with its text.
pub fn texts<'s, T: Lex<'s, Source = str>>(
    lexer: Lexer<'s, T>,
) -> Vec<(Result<T, T::Error>, &'s str)> {
    let source = lexer.source();
    lexer
        .spanned()
        .map(|(item, span)| (item, &source[span]))
        .collect()
}

/// Feeds `input` to `stream` in chunks of the lengths that `length` gives, and collects the items.
pub fn streamed<T: Streamable, B: Storage, U>(
    stream: &mut Stream<T, B>,
    mut input: &[u8],
    mut length: impl FnMut() -> usize,
    convert: impl Fn(Result<T::Token<'_>, T::Error>) -> U,
) -> Vec<(U, Span)> {
    let mut items = Vec::new();
    loop {
        match stream.next_token() {
            Step::Item(item, span) => {
                items.push((convert(item), span));
                continue;
            }
            Step::End => return items,
            Step::TooLong(error) => panic!("{error}"),
            Step::NeedMore => {}
        }
        if input.is_empty() {
            stream.finish();
        }
        input = &input[stream.feed(&input[..length().min(input.len())])..];
    }
}

/// The last boundary between characters that is not after `at`.
pub fn floor_boundary(text: &str, at: usize) -> usize {
    (0..=at).rfind(|&at| text.is_char_boundary(at)).unwrap()
}

/// The first boundary between characters that is not before `at`, or the end.
pub fn ceil_boundary(text: &str, at: usize) -> usize {
    (at..text.len())
        .find(|&at| text.is_char_boundary(at))
        .unwrap_or(text.len())
}
