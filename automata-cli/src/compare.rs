//! The commands that take two sources: `automata equiv` and `automata product`.

use std::io::Write;

use automata_compiler::automata::{Domain, SetOperation, SymbolSet};
use automata_compiler::inspect::{self, Comparison, Construction, Product};

use crate::arguments::Reading;
use crate::failure::{Answer, Failure};
use crate::source::{Need, Source, Subject};
use crate::spec_text::Kind;

/// Reads both sources. In a textbook's expression, `Σ` has the letters of both.
fn read_both(arguments: [&String; 2], reading: &Reading) -> Result<[Source; 2], Failure> {
    let (mut sources, mut letters) = ([None, None], Vec::new());
    for (source, argument) in sources.iter_mut().zip(arguments) {
        letters.push(
            match Kind::of(argument, reading).textbook_letters(reading) {
                Some(own) => own,
                None => source
                    .insert(Source::read(argument, reading, Need::Language)?)
                    .only()?
                    .1
                    .alphabet(),
            },
        );
    }
    let letters = Some(SymbolSet::union(&letters)).filter(|letters| !letters.is_empty());
    let shared = Reading {
        alphabet: letters.map(|letters| letters.to_pattern(Domain::Chars)),
        ..reading.clone()
    };
    let [first, second] = [0, 1].map(|side| {
        sources[side].take().map_or_else(
            || Source::read(arguments[side], &shared, Need::Language),
            Ok,
        )
    });
    let (first, second) = (first?, second?);
    if first.only()?.1.domain() != second.only()?.1.domain() {
        return Err(Failure::new(
            "one language is over characters and the other over bytes",
            "give `--bytes`, or write both with byte strings",
        ));
    }
    Ok([first, second])
}

pub fn equiv(
    arguments: [&String; 2],
    max_length: usize,
    reading: &Reading,
    out: &mut dyn Write,
) -> Answer {
    let [first, second] = read_both(arguments, reading)?;
    let comparison = match (&first.only()?.1, &second.only()?.1) {
        (Subject::Regular(left), Subject::Regular(right)) => match left
            .language
            .combine(
                SetOperation::SymmetricDifference,
                &right.language,
                first.limits,
            )?
            .witness()
        {
            None => return Ok(writeln!(out, "equal").map(|()| true)?),
            Some(word) if left.language.dfa().accepts(&word.symbols) => Comparison::OnlyFirst(word),
            Some(word) => Comparison::OnlySecond(word),
        },
        (left, right) => {
            let grammar = |subject: &Subject| match subject {
                Subject::Regular(compiled) => Ok(inspect::right_linear(&compiled.language)),
                Subject::ContextFree(item) => item.source.to_grammar(),
            };
            inspect::compare([&grammar(left)?, &grammar(right)?], max_length)?
        }
    };
    match &comparison {
        Comparison::OnlyFirst(word) => writeln!(
            out,
            "not equal: only the first ({}) accepts {word}",
            arguments[0]
        )?,
        Comparison::OnlySecond(word) => writeln!(
            out,
            "not equal: only the second ({}) accepts {word}",
            arguments[1]
        )?,
        &Comparison::SameUpTo(length) if length < max_length => {
            return Err(Failure::new(
                format!(
                    "they agree on all words of up to {length} symbols, and longer ones are too many to try"
                ),
                format!("give `--max-length {length}`"),
            ));
        }
        Comparison::SameUpTo(length) => writeln!(
            out,
            "equal on all words of up to {length} symbols; longer ones were not compared"
        )?,
    }
    Ok(matches!(comparison, Comparison::SameUpTo(_)))
}

pub fn product(
    arguments: [&String; 2],
    operation: SetOperation,
    reading: &Reading,
) -> Result<Product, Failure> {
    let sources = read_both(arguments, reading)?;
    let [first, second] = sources.each_ref().map(|source| {
        Ok::<_, Failure>(Construction::new(
            source.only()?.1.regular("product")?,
            source.limits,
        )?)
    });
    Ok(Product::new([&first?, &second?], operation)?)
}
