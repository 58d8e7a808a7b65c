//! Plans the recognizer of a context-free language: a predictive parser, a deterministic pushdown
//! automaton, or the tables for CYK. Patterns, and choices among characters beyond ASCII, get
//! scanning functions as a regular language does.

use automata_layout::cyk;

use super::{Backend, Encoding, PackedTable, Program, Scanner, scanner_of};
use crate::automata::{Classes, Dfa, Domain, SymbolSet, symbol_scanner};
use crate::collections::CollectVec;
use crate::grammar::{
    FirstSets, Grammar, Method, Part, Pda, Spin, Terminal, TerminalId, Terminals, Variable,
};

/// A variable whose code has at most this many parts is copied into each place that uses it.
const MAX_INLINED_PARTS: usize = 24;

/// The most variables that stand inside each other where they are used. The emitter recurses over
/// them.
pub const MAX_INLINE_DEPTH: usize = 8;

/// The symbols that `accepts` has room for with CYK.
const GENERAL_SYMBOLS: usize = 64;

/// The levels of nesting that `accepts` has room for with the linear algorithms.
const NESTING: usize = 1024;

/// A level of nesting is taken to leave at most this many entries on the stack, which keeps the
/// stack of `accepts` under 128 KiB.
const MAX_ENTRIES_PER_LEVEL: usize = 60;

/// The least scratch space that `accepts` tries. A smaller frame would save less than a call takes.
const LEAST_FRAME: usize = 64;

/// All that the code of a context-free item is made from.
pub enum GrammarPlan<'a> {
    /// For an LL(1) grammar.
    Parser(ParserPlan<'a>),
    /// For a deterministic pushdown automaton.
    Automaton(AutomatonPlan<'a>),
    /// For all others.
    Cyk(Box<CykTables>),
}

impl<'a> GrammarPlan<'a> {
    /// The plan for `method`.
    pub fn new(method: &'a Method) -> Self {
        match method {
            Method::Ll1(grammar, firsts) => Self::Parser(ParserPlan::new(grammar, firsts)),
            Method::Deterministic(pda, runs) => Self::Automaton(AutomatonPlan {
                pda,
                terminals: TerminalScans::new(&pda.terminals),
                window: runs.depth,
                spins: &runs.spins,
                growth: runs.growth,
            }),
            Method::Cyk(grammar, _) => Self::Cyk(Box::new(CykTables::new(grammar))),
        }
    }

    /// The bytes of scratch space that one byte of input can need, for the linear algorithms.
    pub fn bytes_per_symbol(&self) -> Option<usize> {
        match self {
            Self::Parser(ParserPlan { growth, .. })
            | Self::Automaton(AutomatonPlan { growth, .. }) => Some(2 * growth),
            Self::Cyk(_) => None,
        }
    }

    /// The sizes of scratch space that `accepts` tries in turn. The last is `max_stack` if that is
    /// given.
    pub fn frames(&self, max_stack: Option<usize>) -> Vec<usize> {
        // CYK knows at once that a frame is too small. The others find out on the way, so they try
        // fewer.
        let (usual, factor) = match self {
            Self::Cyk(tables) => (cyk::chart_size(tables.variables, GENERAL_SYMBOLS), 2),
            Self::Parser(ParserPlan { growth, .. })
            | Self::Automaton(AutomatonPlan { growth, .. }) => {
                (2 * (NESTING + 2) * MAX_ENTRIES_PER_LEVEL.min(*growth), 4)
            }
        };
        let most = max_stack.unwrap_or(usual);
        let smaller = std::iter::successors(Some(LEAST_FRAME), |size| Some(size * factor));
        smaller
            .take_while(|&size| size < most)
            .chain([most])
            .collect_vec()
    }

    /// What the input is made of.
    pub fn domain(&self) -> Domain {
        match self {
            Self::Parser(ParserPlan { terminals, .. })
            | Self::Automaton(AutomatonPlan { terminals, .. }) => terminals.list.domain,
            Self::Cyk(tables) => tables.domain,
        }
    }
}

/// A function that finds the longest match of one scanner.
pub struct ScanPlan {
    /// The scanner as data.
    pub table: PackedTable,
    /// Its direct code, unless that would be too big.
    pub program: Option<Program>,
}

impl ScanPlan {
    fn new(scanner: &Scanner) -> Self {
        let program = Program::for_starts(
            scanner,
            scanner.starts.iter().copied(),
            Backend::Auto,
            Encoding::Valid,
        );
        Self {
            table: PackedTable::new(scanner),
            program,
        }
    }
}

/// How each terminal is read.
pub struct TerminalScans<'a> {
    /// The terminals.
    pub list: &'a Terminals,
    scans: Vec<Option<ScanPlan>>,
}

impl<'a> TerminalScans<'a> {
    fn new(list: &'a Terminals) -> Self {
        let scan = |id| match &list[id] {
            terminal if terminal.only_symbol().is_some() => None,
            Terminal::Set(set) => Some(ScanPlan::new(&symbol_scanner(list.domain, &[set]))),
            Terminal::Language(language, _) => Some(ScanPlan::new(&scanner_of(language.dfa()))),
        };
        Self {
            list,
            scans: list.ids().map(scan).collect_vec(),
        }
    }

    /// The scan for a terminal. One fixed symbol has none, because its bytes are simply compared.
    pub fn scan(&self, id: TerminalId) -> Option<&ScanPlan> {
        self.scans[id.index()].as_ref()
    }
}

/// A deterministic pushdown automaton that runs as it is written.
pub struct AutomatonPlan<'a> {
    /// The automaton.
    pub pda: &'a Pda,
    /// What its moves read.
    pub terminals: TerminalScans<'a>,
    /// The number of stack symbols that decide whether a run of ε moves is endless.
    pub window: usize,
    /// Where such runs start.
    pub spins: &'a [Spin],
    /// The most entries that the stack gains for one symbol of input.
    pub growth: usize,
}

/// A predictive parser. A variable at the end of a body is a jump, so lists take no stack.
pub struct ParserPlan<'a> {
    /// What the rules read.
    pub terminals: TerminalScans<'a>,
    /// Indexed by [`Variable`].
    pub variables: Vec<VariablePlan<'a>>,
    /// The most entries that the stack gains for one symbol of input.
    pub growth: usize,
}

/// How a parser chooses among the bodies of one variable.
pub struct VariablePlan<'a> {
    /// Each body, with the symbols that choose it. The one that can be empty has none, and is taken
    /// on any other symbol. If that is wrong, what follows fails.
    pub bodies: Vec<(&'a [Part], Option<SymbolSet>)>,
    /// Where one byte cannot make the choice: a scan whose rule is the number of the set.
    pub choice: Option<ScanPlan>,
    /// Whether the variable is small and needs no stack, so that its code stands wherever it is
    /// used.
    pub is_inlined: bool,
    /// The number of places that use it.
    pub uses: usize,
}

impl<'a> ParserPlan<'a> {
    fn new(grammar: &'a Grammar, firsts: &FirstSets) -> Self {
        let (bodies, domain) = (grammar.bodies(), grammar.terminals.domain);
        let is_inlined = inlined_variables(&bodies);
        let mut uses = vec![0; bodies.len()];
        uses[0] = 1;
        for variable in grammar
            .productions
            .iter()
            .flat_map(|rule| &rule.body)
            .filter_map(|part| part.variable())
        {
            uses[variable.index()] += 1;
        }
        // Between two symbols of input, no variable is entered twice.
        let is_call = |part: &Part| {
            part.variable()
                .is_some_and(|inner| !is_inlined[inner.index()])
        };
        let pushes = |body: &&[Part]| body.iter().rev().skip(1).any(is_call);
        let growth = bodies
            .iter()
            .filter(|bodies| bodies.iter().any(pushes))
            .count();

        let is_wide = |set: &&SymbolSet| {
            domain == Domain::Chars && set.ranges().last().is_some_and(|range| range.1 >= 0x80)
        };
        let plan = |(variable, bodies): (usize, Vec<&'a [Part]>)| {
            let with_first = |body| {
                let (first, is_nullable) = firsts.of(body);
                (body, (!is_nullable).then_some(first))
            };
            let bodies = bodies.into_iter().map(with_first).collect_vec();
            let sets = bodies
                .iter()
                .filter_map(|body| body.1.as_ref())
                .collect_vec();
            let decodes = bodies.len() > 1 && sets.iter().any(is_wide);
            let choice = decodes.then(|| ScanPlan::new(&symbol_scanner(domain, &sets)));
            VariablePlan {
                bodies,
                choice,
                is_inlined: is_inlined[variable],
                uses: uses[variable],
            }
        };
        let variables = bodies.into_iter().enumerate().map(plan).collect_vec();
        Self {
            terminals: TerminalScans::new(&grammar.terminals),
            variables,
            growth,
        }
    }
}

/// For each variable, whether its code is small and recurses only by naming itself at a body's end.
fn inlined_variables(bodies: &[Vec<&[Part]>]) -> Vec<bool> {
    let mut sizes: Vec<Option<usize>> = vec![None; bodies.len()];
    for variable in (0..MAX_INLINE_DEPTH).flat_map(|_| 0..bodies.len()) {
        let itself = [Part::Variable(Variable::new(variable))];
        let parts = bodies[variable]
            .iter()
            .flat_map(|body| body.strip_suffix(&itself).unwrap_or(body));
        let size_of = |part: &Part| {
            part.variable()
                .map_or(Some(1), |inner| Some(1 + sizes[inner.index()]?))
        };
        let size: Option<usize> = parts.map(size_of).sum();
        sizes[variable] = size.filter(|&size| size <= MAX_INLINED_PARTS);
    }
    sizes.iter().map(Option::is_some).collect_vec()
}

/// The data of a runtime `Cyk`.
pub struct CykTables {
    domain: Domain,
    /// A table without states, for its classes of symbols.
    pub classes: PackedTable,
    /// The number of variables.
    pub variables: usize,
    /// Whether the empty word is in the language.
    pub has_empty_word: bool,
    /// List `i` is `entries[bounds[i]..bounds[i + 1]]`.
    pub bounds: Vec<u64>,
    /// First a list for each variable `B`, of the rules `A → B C`. Then a list for each column of
    /// `classes`, of the variables that derive its symbols.
    pub entries: Vec<u64>,
}

impl CykTables {
    /// `grammar` is in Chomsky normal form.
    fn new(grammar: &Grammar) -> Self {
        let (terminals, variables) = (&grammar.terminals, grammar.names.len());
        let ranges = |id| {
            if let Terminal::Set(set) = &terminals[id] {
                Some(set.ranges())
            } else {
                None
            }
        };
        let classes = Classes::new(
            terminals.domain,
            &terminals.ids().filter_map(ranges).collect_vec(),
        );
        let (mut lists, mut has_empty_word) =
            (vec![Vec::new(); variables + classes.count() + 1], false);
        for production in &grammar.productions {
            let head = production.head.index();
            match production.body[..] {
                [Part::Variable(left), Part::Variable(right)] => {
                    lists[left.index()].push(cyk::entry(head, right.index()))
                }
                [Part::Terminal(id)] => {
                    for class in classes.within(&terminals[id].first()) {
                        lists[variables + PackedTable::column(class)].push(head as u64);
                    }
                }
                _ => has_empty_word = true,
            }
        }
        let mut bounds = vec![0];
        lists
            .iter()
            .for_each(|list| bounds.push(bounds[bounds.len() - 1] + list.len() as u64));
        let classes = PackedTable::new(&Dfa {
            classes,
            starts: Vec::new(),
            states: Vec::new(),
        });
        Self {
            domain: terminals.domain,
            classes,
            variables,
            has_empty_word,
            bounds,
            entries: lists.concat(),
        }
    }
}
