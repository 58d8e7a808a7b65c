//! `automata draw`.

use std::io::Write;

use automata_compiler::context_free;
use automata_compiler::inspect::Construction;
use automata_compiler::picture::{Diagram, Picture};

use crate::arguments::{Draw, Format, Reading, Stage};
use crate::failure::{Answer, Failure};
use crate::output::{deliver, extension};
use crate::source::{Need, Source, Subject, Target};

/// What is drawn.
enum Motif<'a> {
    Finite(Diagram),
    ContextFree(&'a context_free::Source),
}

pub fn draw(arguments: &Draw, reading: &Reading, out: &mut dyn Write) -> Answer {
    let format = match (
        arguments.format,
        extension(arguments.output.as_deref()).as_deref(),
    ) {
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
    };
    let target = Target::read(&arguments.source, reading, Need::Picture)?;
    let motif = match &target {
        Target::Spec(source) => motif(source, arguments)?,
        Target::Lexer(lexer)
            if matches!(arguments.stage, Stage::Minimal) && !arguments.completion.complete =>
        {
            Motif::Finite(lexer.diagram())
        }
        Target::Lexer(_) => {
            return Err(Failure::new(
                "only the minimal DFA of a lexer is drawn",
                "leave out `--stage` and `--complete`",
            ));
        }
    };
    let picture = match &motif {
        Motif::Finite(diagram) => diagram.picture(),
        Motif::ContextFree(source) => Picture::of_context_free(source),
    };
    let too_big = |refusal| Failure::new(refusal, "write DOT, and lay it out with Graphviz");
    let unfit = |refusal| {
        Failure::new(
            refusal,
            "narrow the symbols with `--alphabet`, or choose another stage or format",
        )
    };
    let text = match (format, &motif) {
        (Format::Dot, _) => picture.to_dot(),
        (Format::Mermaid, _) => picture.to_mermaid(),
        (Format::Svg, _) => picture.to_svg().map_err(too_big)?,
        (Format::Tikz, _) => picture.to_tikz().map_err(too_big)?,
        (Format::Jflap, Motif::Finite(diagram)) => diagram.to_jflap().map_err(unfit)?,
        (Format::Jflap, Motif::ContextFree(source)) => {
            Picture::jflap_of_context_free(source).map_err(unfit)?
        }
    };
    deliver(&text, arguments.output.as_deref(), out).map(|()| true)
}

fn motif<'a>(source: &'a Source, arguments: &Draw) -> Result<Motif<'a>, Failure> {
    if let Some(faulty) = source.only_faulty()? {
        return Ok(Motif::ContextFree(faulty));
    }
    let compiled = match &source.only()?.1 {
        Subject::ContextFree(item) => return Ok(Motif::ContextFree(&item.source)),
        Subject::Regular(compiled) => compiled,
    };
    Ok(Motif::Finite(match arguments.stage {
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
    }))
}
