//! The text of a string literal, or of `concat!`, `include_str!` or `env!` of literals.
//!
//! A procedural macro gets its input before rustc expands such calls, so they are evaluated here.

use std::cell::RefCell;
use std::path::{Path, PathBuf};

use proc_macro2::{Ident, Span, TokenStream};
use syn::parse::ParseStream;
use syn::{Lit, Token};

use crate::collections::CollectVec;
use crate::diagnostic::syntax_error;

/// Calls nest no deeper than this.
const MAX_NESTING: usize = 64;

/// The most folders that are searched for a file where the compiler does not name the calling file.
const MAX_FOLDERS: usize = 2000;

const MACROS: [&str; 3] = ["concat", "include_str", "env"];

/// What a macro's input has read, which rustc must watch.
#[derive(Default)]
pub struct Reads {
    pub files: Vec<PathBuf>,
    pub variables: Vec<String>,
}

thread_local! {
    /// syn's parsers have no place for a result beside their tree.
    static READS: RefCell<Reads> = RefCell::default();
}

/// All that has been read since the last call.
pub fn take_reads() -> Reads {
    READS.take()
}

/// Reads the name of a macro, with or without its path, and the `!`.
fn macro_name(input: ParseStream<'_>) -> syn::Result<Ident> {
    let path = input.call(syn::Path::parse_mod_style)?;
    input.parse::<Token![!]>()?;
    path.segments
        .last()
        .map(|last| last.ident.clone())
        .ok_or_else(|| input.error("expected a macro"))
}

/// Whether a call of one of the three macros comes next.
pub fn starts_call(input: ParseStream<'_>) -> bool {
    macro_name(&input.fork()).is_ok_and(|name| MACROS.iter().any(|known| name == known))
}

/// The text of the call that comes next, and the span of the macro's name.
pub(super) fn call(input: ParseStream<'_>, depth: usize) -> syn::Result<(String, Span)> {
    let name = macro_name(input)?;
    let (span, arguments) = (name.span(), input.parse::<proc_macro2::Group>()?.stream());
    if depth > MAX_NESTING {
        return syntax_error(
            span,
            format!("the pattern passes the limit of {MAX_NESTING} nested macros"),
            "join its parts in one `concat!`",
        );
    }
    let text = match (name.to_string().as_str(), &values(arguments, depth)?[..]) {
        ("concat", values) => values.iter().map(|value| &value.0[..]).collect(),
        ("include_str", [(path, place)]) => read_file(path, *place)?,
        ("env", [(variable, place)] | [(variable, place), _]) => {
            READS.with_borrow_mut(|reads| reads.variables.push(variable.clone()));
            let cause = format!("the environment variable `{variable}` is not set to a text");
            std::env::var(variable)
                .or_else(|_| syntax_error(*place, cause, "set it for the build"))?
        }
        _ => {
            return syntax_error(
                span,
                format!("`{name}!` takes one string"),
                format!(r#"write it like `{name}!("name")`"#),
            );
        }
    };
    Ok((text, span))
}

fn values(arguments: TokenStream, depth: usize) -> syn::Result<Vec<(String, Span)>> {
    let list = |input: ParseStream<'_>| {
        let mut values = Vec::new();
        while !input.is_empty() {
            values.push(if starts_call(input) {
                call(input, depth + 1)?
            } else {
                literal(input)?
            });
            if !input.is_empty() {
                input.parse::<Token![,]>()?;
            }
        }
        Ok(values)
    };
    syn::parse::Parser::parse2(list, arguments)
}

/// A literal as `concat!` writes it.
fn literal(input: ParseStream<'_>) -> syn::Result<(String, Span)> {
    let span = input.span();
    let text = match input.parse() {
        Ok(Lit::Str(text)) => return Ok((text.value(), text.span())),
        Ok(Lit::Char(character)) => character.value().into(),
        Ok(Lit::Int(number)) => number.base10_digits().into(),
        // rustc keeps `1E+3` as it is written, and syn's digits do not.
        Ok(Lit::Float(number)) => {
            let written = number.to_string().replace([' ', '_'], "");
            written[..written.len() - number.suffix().len()].into()
        }
        Ok(Lit::Bool(truth)) => truth.value.to_string(),
        _ => {
            let fix = "write its text here; a macro cannot see the value of a constant, or expand a macro of your own";
            return syntax_error(
                span,
                "expected a literal, `concat!`, `include_str!` or `env!`",
                fix,
            );
        }
    };
    Ok((text, span))
}

/// The contents of the file at `path`, which is relative to the file that has the call.
fn read_file(path: &str, span: Span) -> syn::Result<String> {
    if !proc_macro::is_available() {
        return syntax_error(
            span,
            "`include_str!` works only in a macro",
            "write the pattern here, or name a spec file with `include`",
        );
    }
    let callers = [span, Span::call_site()]
        .into_iter()
        .filter_map(|span| span.local_file());
    let mut candidates = callers
        .filter_map(|file| Some(file.parent()?.join(path)))
        .collect_vec();
    if Path::new(path).is_absolute() {
        candidates = vec![path.into()];
    } else if candidates.is_empty() {
        candidates = guesses(path);
        if candidates.len() > 1 {
            let fix = r#"give the whole path, as in `concat!(env!("CARGO_MANIFEST_DIR"), "/src/..")`, or use Rust 1.88 or later"#;
            return syntax_error(
                span,
                format!("several folders of the crate have a file `{path}`"),
                fix,
            );
        }
    }
    let file = candidates
        .iter()
        .find(|file| file.is_file())
        .or(candidates.first())
        .map_or(Path::new(path), |file| file);
    let text = match file.metadata() {
        Ok(found) if !found.is_file() => Err("it is not a file".into()),
        Ok(_) => std::fs::read_to_string(file).map_err(|error| error.to_string()),
        Err(_) => Err(String::from("there is no such file")),
    };
    let text = text.or_else(|why| {
        syntax_error(
            span,
            format!("cannot read `{path}`: {why}"),
            "name a UTF-8 file, from the folder of this source file",
        )
    })?;
    READS.with_borrow_mut(|reads| reads.files.extend(std::path::absolute(file)));
    Ok(text)
}

/// The files that `path` names from the folders of the crate's sources. Before Rust 1.88, and in
/// some editors, a macro cannot learn which file it stands in.
fn guesses(path: &str) -> Vec<PathBuf> {
    let root = std::env::args_os()
        .map(PathBuf::from)
        .find(|argument| argument.extension().is_some_and(|kind| kind == "rs"));
    let package = std::env::var_os("CARGO_MANIFEST_DIR").map(PathBuf::from);
    let mut folders = Vec::from_iter(
        root.and_then(|root| Some(std::path::absolute(root).ok()?.parent()?.into()))
            .or(package),
    );
    let (mut files, mut done) = (Vec::new(), 0);
    while let Some(folder) = folders.get(done).filter(|_| done < MAX_FOLDERS) {
        files.extend(
            folder
                .join(path)
                .canonicalize()
                .ok()
                .filter(|file| !files.contains(file)),
        );
        let inner = folder.read_dir().into_iter().flatten().flatten();
        let is_source = |entry: &std::fs::DirEntry| {
            entry.file_type().is_ok_and(|kind| kind.is_dir()) && entry.file_name() != "target"
        };
        folders.extend(
            inner
                .filter(is_source)
                .map(|entry| entry.path())
                .collect_vec(),
        );
        done += 1;
    }
    files
}
