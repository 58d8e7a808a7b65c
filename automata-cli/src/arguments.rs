//! The command line.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueEnum};

/// Explains, runs, draws and compares automata.
///
/// A SOURCE is a pattern, a `.dfa` spec file, a JFLAP file or a DOT file. `FILE.dfa:NAME` picks an
/// item of a spec. The exit code is 0 for yes, 1 for no, and 2 for an error.
#[derive(Parser)]
#[command(name = "automata", version)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(Subcommand)]
pub enum Command {
    /// Show each step from the source to the minimal DFA or the normal form, and the choice of code
    Explain {
        source: String,
        /// Also show this word's path or leftmost derivation, and its pumping split
        #[arg(short, long, allow_hyphen_values = true)]
        word: Option<String>,
    },
    /// Accept or reject words; exit with 0 if any is accepted
    Run {
        source: String,
        /// Without words or a file, the lines of standard input are read
        #[arg(allow_negative_numbers = true)]
        words: Vec<String>,
        /// Read the words from this file, one a line
        #[arg(short, long)]
        file: Option<PathBuf>,
        /// Show the states that each word passes, or its derivation
        #[arg(short, long)]
        path: bool,
    },
    /// Write a picture of the automaton
    Draw {
        source: String,
        /// The default follows the output file's extension, or is `dot`
        #[arg(short, long)]
        format: Option<Format>,
        #[arg(long, default_value = "minimal")]
        stage: Stage,
        /// Write to this file
        #[arg(short, long)]
        output: Option<PathBuf>,
    },
    /// Write the Rust code that the macros generate
    Expand { source: String },
    /// Say whether two languages are equal; if not, show a shortest word in only one
    Equiv { left: String, right: String },
    /// Write a pattern for the language
    Regex { source: String },
    /// Show the language's size, shortest words, and Myhill–Nerode classes or ambiguity
    Info {
        source: String,
        /// Also show this word's pumping split
        #[arg(short, long, allow_hyphen_values = true)]
        word: Option<String>,
        /// Look for an ambiguous word of up to this many symbols
        #[arg(long, default_value_t = 8, value_parser = clap::value_parser!(u8).range(..=100))]
        max_length: u8,
    },
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Format {
    Dot,
    Mermaid,
    Svg,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Stage {
    Nfa,
    Subsets,
    Minimal,
}

/// How sources are read. A spec file has these options in its own text.
#[derive(Args)]
#[command(next_help_heading = "Reading a source")]
pub struct Reading {
    /// Take sources as patterns, even if they look like files
    #[arg(short = 'e', long, global = true)]
    pub pattern: bool,
    /// Patterns match bytes, not characters
    #[arg(long, global = true)]
    pub bytes: bool,
    /// The symbols, as a class like `[ab]`
    #[arg(long, global = true)]
    pub alphabet: Option<String>,
    /// Raise or lower the limit on the size of an automaton
    #[arg(long, global = true)]
    pub max_states: Option<usize>,
    /// A `cfg` option that holds in a spec file, like `unix` or `feature="x"`; may be repeated
    #[arg(long, global = true)]
    pub cfg: Vec<String>,
    /// The start state of a JFLAP or DOT file; may be repeated
    #[arg(long, global = true)]
    pub start: Vec<String>,
    /// What a comma in a label means
    #[arg(long, global = true, value_parser = ["or", "literal"])]
    pub commas: Option<String>,
    /// What a label λ or ε means
    #[arg(long, global = true, value_parser = ["epsilon", "literal"])]
    pub lambda: Option<String>,
}
