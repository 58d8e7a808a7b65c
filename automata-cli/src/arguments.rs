//! The command line.

use std::path::PathBuf;

use automata_compiler::automata::SetOperation;
use automata_compiler::inspect::{self, DeadState};
use clap::{Args, Parser, Subcommand, ValueEnum};

/// Explains, runs, draws and compares automata.
///
/// A SOURCE is a pattern, a table or a tuple (`.txt`, `.md`, `.csv`, `.tsv`, `.tex`), a grammar (`.cfg`), a
/// JFLAP or DOT file, a spec file (`.dfa`) or a file of Rust. `FILE.dfa:NAME` and `FILE.rs:NAME`
/// pick an item. The exit code is 0 for yes, 1 for no, and 2 for an error.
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
    /// Show each step from the source to the minimal DFA or the normal form
    Explain(Explain),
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
    /// Write a picture of the automaton, or of a word's parse tree or runs
    Draw(Draw),
    /// Write the language in another form, as a file that loads back
    Convert {
        source: String,
        #[arg(long)]
        to: Form,
        /// Write to this file
        #[arg(short, long)]
        output: Option<PathBuf>,
    },
    /// Write the Rust code that the macros generate
    Expand { source: String },
    /// Say whether two languages are equal; if not, show a shortest word in only one
    Equiv {
        left: String,
        right: String,
        /// If one is a grammar or a pushdown automaton, compare the words of up to this many
        /// symbols
        #[arg(long, default_value_t = 8, value_parser = clap::value_parser!(u8).range(..=100))]
        max_length: u8,
    },
    /// Show the product of two DFAs, with its pairs of states, or draw it
    Product {
        left: String,
        right: String,
        /// Which pairs accept
        #[arg(long, default_value = "intersection")]
        operation: Operation,
        #[command(flatten)]
        picture: PictureFile,
    },
    /// Write a regular expression for the language, by state elimination
    Regex {
        source: String,
        /// Show the generalized NFA after each removal
        #[arg(long)]
        steps: bool,
        /// Remove these states first, like `q1,q0`
        #[arg(long, value_delimiter = ',')]
        order: Vec<String>,
    },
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

impl Command {
    pub fn sources(&self) -> Vec<&str> {
        match self {
            Self::Equiv { left, right, .. } | Self::Product { left, right, .. } => {
                vec![left, right]
            }
            Self::Explain(Explain { source, .. })
            | Self::Draw(Draw { source, .. })
            | Self::Run { source, .. }
            | Self::Convert { source, .. }
            | Self::Expand { source }
            | Self::Regex { source, .. }
            | Self::Info { source, .. } => vec![source],
        }
    }
}

#[derive(Args)]
pub struct Explain {
    pub source: String,
    /// Also show this word's path or leftmost derivation, and its pumping split
    #[arg(short, long, allow_hyphen_values = true)]
    pub word: Option<String>,
    /// Also minimize by the pair-marking (table-filling) algorithm
    #[arg(long)]
    pub marking: bool,
    /// Also show the table of all subsets, with the unreachable ones marked; for up to 8 states
    #[arg(long)]
    pub all_subsets: bool,
    #[command(flatten)]
    pub completion: Completion,
    /// Also say which code the macros generate, and why
    #[arg(long)]
    pub code: bool,
    /// Only say how `regex!` or `regex_set!` searches for it
    #[arg(long, conflicts_with_all = ["word", "marking", "all_subsets", "complete", "code"])]
    pub strategy: bool,
    /// Write to this file; one that ends in `.html` is a page on which words can be run
    #[arg(short, long)]
    pub output: Option<PathBuf>,
}

#[derive(Args)]
pub struct Draw {
    pub source: String,
    /// Which automaton to draw; the default is `minimal`
    #[arg(long)]
    pub stage: Option<Stage>,
    #[command(flatten)]
    pub completion: Completion,
    /// Draw this word's parse tree, two if it is ambiguous, or the tree of the NFA's runs on it
    #[arg(short, long, allow_hyphen_values = true, conflicts_with = "complete")]
    pub word: Option<String>,
    #[command(flatten)]
    pub picture: PictureFile,
}

#[derive(Args)]
pub struct PictureFile {
    /// The picture's format. The default follows the output file's extension, or is `dot`
    #[arg(short, long)]
    pub format: Option<Format>,
    /// Write the picture to this file
    #[arg(short, long)]
    pub output: Option<PathBuf>,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Form {
    /// The table of the subset construction
    Dfa,
    /// The table of the minimal DFA
    Minimal,
    /// The table of the NFA, which may have ε
    Nfa,
    /// A regular expression, as an item of a spec
    Regex,
    /// A context-free grammar
    Cfg,
    /// A grammar in Chomsky normal form
    Cnf,
    /// A pushdown automaton
    Pda,
}

impl Form {
    pub fn with(self, notation: Notation) -> inspect::Form {
        match self {
            Self::Dfa => inspect::Form::Dfa,
            Self::Minimal => inspect::Form::Minimal,
            Self::Nfa => inspect::Form::Nfa,
            Self::Regex => inspect::Form::Expression(notation.into()),
            Self::Cfg => inspect::Form::Grammar,
            Self::Cnf => inspect::Form::NormalForm,
            Self::Pda => inspect::Form::Pushdown,
        }
    }
}

#[derive(Args)]
pub struct Completion {
    /// Show the minimal DFA with its trap state, so that no transition is missing
    #[arg(long)]
    pub complete: bool,
}

impl Completion {
    pub fn dead_state(&self) -> DeadState {
        if self.complete {
            DeadState::Shown
        } else {
            DeadState::Hidden
        }
    }
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Operation {
    Intersection,
    Union,
    Difference,
    SymmetricDifference,
}

impl From<Operation> for SetOperation {
    fn from(operation: Operation) -> Self {
        match operation {
            Operation::Intersection => Self::Intersection,
            Operation::Union => Self::Union,
            Operation::Difference => Self::Difference,
            Operation::SymmetricDifference => Self::SymmetricDifference,
        }
    }
}

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
pub enum Notation {
    /// The regex crate's syntax, like `(a|b)*ab`
    #[default]
    Pattern,
    /// Like `(a+b)*ab`, `Σ*(ε∪a)` or `S -> aSb | ε`
    Textbook,
}

impl From<Notation> for inspect::Notation {
    fn from(notation: Notation) -> Self {
        match notation {
            Notation::Pattern => Self::Pattern,
            Notation::Textbook => Self::Textbook,
        }
    }
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Format {
    Dot,
    Mermaid,
    Svg,
    Tikz,
    Jflap,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Stage {
    Nfa,
    Subsets,
    Minimal,
}

/// How sources are read. A spec file has these options in its own text.
#[derive(Args, Clone)]
#[command(next_help_heading = "Reading a source")]
pub struct Reading {
    /// Take sources as patterns, even if they look like files
    #[arg(short = 'e', long, global = true)]
    pub pattern: bool,
    /// How expressions are read, and how `regex` writes one
    #[arg(long, global = true)]
    pub notation: Option<Notation>,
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
    /// The start state of a table, a JFLAP file or a DOT file; may be repeated
    #[arg(long, global = true)]
    pub start: Vec<String>,
    /// What a comma in a label means
    #[arg(long, global = true, value_parser = ["or", "literal"])]
    pub commas: Option<String>,
    /// What a label λ or ε means
    #[arg(long, global = true, value_parser = ["epsilon", "literal"])]
    pub lambda: Option<String>,
    /// When a pushdown automaton accepts; by default by empty stack only if it is JFLAP's and has no
    /// final state
    #[arg(long, global = true, value_parser = ["final-state", "empty-stack"])]
    pub accept: Option<String>,
    /// The encoding of a file that is not in UTF-8 or UTF-16, like `windows-1252`
    #[arg(long, global = true)]
    pub encoding: Option<String>,
}
