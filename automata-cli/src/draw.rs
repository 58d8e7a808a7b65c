//! `automata draw`, and the formats of pictures.

use std::io::Write;

use automata_compiler::context_free;
use automata_compiler::context_free::inspect::Earley;
use automata_compiler::inspect::{Construction, parse_trees};
use automata_compiler::picture::{Diagram, Picture, Trees};

use crate::arguments::{Draw, Format, PictureFile, Reading, Stage};
use crate::failure::{Answer, Failure};
use crate::output::{deliver, extension};
use crate::source::{Need, Source, Subject, Target};

/// What is drawn.
pub enum Motif<'a> {
    Finite(Diagram),
    ContextFree(&'a context_free::Source),
    Trees(Trees),
}

fn format_of(file: &PictureFile) -> Result<Format, Failure> {
    Ok(
        match (file.format, extension(file.output.as_deref()).as_deref()) {
            (Some(format), _) => format,
            (None, None | Some("dot" | "gv")) => Format::Dot,
            (None, Some("svg")) => Format::Svg,
            (None, Some("mmd" | "mermaid")) => Format::Mermaid,
            (None, Some("tex" | "tikz")) => Format::Tikz,
            (None, Some("jff" | "jflap")) => Format::Jflap,
            (None, Some(other)) => {
                return Err(Failure::new(
                    format!("no format has the extension `.{other}`"),
                    "use `.svg`, `.dot`, `.mmd`, `.tex` or `.jff`, or give `--format`",
                ));
            }
        },
    )
}

pub fn write(motif: &Motif<'_>, file: &PictureFile, out: &mut dyn Write) -> Answer {
    let too_big = |refusal| Failure::new(refusal, "write DOT, and lay it out with Graphviz");
    let unfit = |refusal| {
        Failure::new(
            refusal,
            "narrow the symbols with `--alphabet`, or choose another stage or format",
        )
    };
    let format = format_of(file)?;
    let of_picture = |picture: Picture, to_jflap: &dyn Fn() -> Result<String, String>| match format
    {
        Format::Dot => Ok(picture.to_dot()),
        Format::Mermaid => Ok(picture.to_mermaid()),
        Format::Svg => picture.to_svg().map_err(too_big),
        Format::Tikz => picture.to_tikz().map_err(too_big),
        Format::Jflap => to_jflap().map_err(unfit),
    };
    let text = match (motif, format) {
        (Motif::Finite(diagram), _) => of_picture(diagram.picture(), &|| diagram.to_jflap())?,
        (Motif::ContextFree(source), _) => of_picture(Picture::of_context_free(source), &|| {
            Picture::jflap_of_context_free(source)
        })?,
        (Motif::Trees(trees), Format::Dot) => trees.to_dot(),
        (Motif::Trees(trees), Format::Mermaid) => trees.to_mermaid(),
        (Motif::Trees(trees), Format::Svg) => trees.to_svg(),
        (Motif::Trees(trees), Format::Tikz) => trees.to_tikz().map_err(too_big)?,
        (Motif::Trees(_), Format::Jflap) => {
            return Err(Failure::new(
                "a JFLAP file cannot hold a tree",
                "choose `svg`, `dot`, `mermaid` or `tikz`",
            ));
        }
    };
    deliver(&text, file.output.as_deref(), out).map(|()| true)
}

pub fn draw(arguments: &Draw, reading: &Reading, out: &mut dyn Write) -> Answer {
    format_of(&arguments.picture)?;
    let need = if arguments.word.is_some() {
        Need::Language
    } else {
        Need::Picture
    };
    let target = Target::read(&arguments.source, reading, need)?;
    let motif = match (&target, &arguments.word, arguments.stage) {
        (Target::Spec(source), None, _) => automaton(source, arguments)?,
        (Target::Spec(source), Some(word), None | Some(Stage::Nfa)) => match trees(source, word)? {
            Some(trees) => Motif::Trees(trees),
            None => {
                return Ok(writeln!(out, "reject {word:?}: it has no parse tree").map(|()| false)?);
            }
        },
        (Target::Spec(_), ..) => {
            return Err(Failure::new(
                "the runs on a word are those of the NFA",
                "leave out `--stage`",
            ));
        }
        (Target::Lexer(lexer), None, None | Some(Stage::Minimal))
            if !arguments.completion.complete =>
        {
            Motif::Finite(lexer.diagram())
        }
        (Target::Lexer(_), ..) => {
            return Err(Failure::new(
                "only the minimal DFA of a lexer is drawn",
                "leave out `--stage`, `--complete` and `--word`",
            ));
        }
    };
    write(&motif, &arguments.picture, out)
}

/// The runs on `word` or its parse trees, unless it has no tree.
fn trees(source: &Source, word: &str) -> Result<Option<Trees>, Failure> {
    let subject = &source.only()?.1;
    let word = subject.word(word.as_bytes());
    Ok(match subject {
        Subject::Regular(compiled) => {
            Some(Construction::new(compiled, source.limits)?.run_tree(&word.symbols)?)
        }
        Subject::ContextFree(item) => {
            let context_free::Source::Grammar(grammar) = &item.source else {
                return Err(Failure::new(
                    "a pushdown automaton has no parse tree",
                    "use `run --path`, or draw the grammar that `convert --to cfg` writes",
                ));
            };
            Earley::new(grammar)?
                .accepts(&word.symbols)?
                .then(|| parse_trees(grammar, &word))
                .transpose()?
        }
    })
}

fn automaton<'a>(source: &'a Source, arguments: &Draw) -> Result<Motif<'a>, Failure> {
    if let Some(faulty) = source.only_faulty()? {
        return Ok(Motif::ContextFree(faulty));
    }
    let compiled = match &source.only()?.1 {
        Subject::ContextFree(item) => return Ok(Motif::ContextFree(&item.source)),
        Subject::Regular(compiled) => compiled,
    };
    Ok(Motif::Finite(
        match arguments.stage.unwrap_or(Stage::Minimal) {
            Stage::Minimal => compiled.diagram(arguments.completion.dead_state()),
            Stage::Nfa if arguments.completion.complete => {
                return Err(Failure::new(
                    "an NFA has no trap state",
                    "leave out `--complete` or `--stage`",
                ));
            }
            Stage::Nfa => Construction::new(compiled, source.limits)?.nfa_diagram(),
            Stage::Subsets => Construction::new(compiled, source.limits)?
                .subsets_diagram()
                .ok_or_else(|| {
                    Failure::new("there are too many subsets to draw", "draw another stage")
                })?,
        },
    ))
}
