//! `match` code over a stack, for an LL(1) grammar or a deterministic pushdown automaton. Patterns,
//! and choices among characters beyond ASCII, are scanned by the regular pipeline's code.

use proc_macro2::{Literal, Span, TokenStream};
use quote::{format_ident, quote};

use super::determinism::EpsilonRuns;
use super::ll1::FirstSets;
use super::{Grammar, Part, Pda, StackSymbol, Terminal, TerminalId, Terminals, Variable};
use crate::automata::{Ahead, ClassId, Classes, Dfa, Domain, RuleId, State, StateId, SymbolSet};
use crate::collections::Map;
use crate::emit::{Emitter, byte_literal, number, range_pattern};
use crate::plan::{Backend, Encoding, PackedTable, Program, Scanner, scanner_of};

/// A variable whose code has at most this many parts is copied into each place that uses it.
const MAX_INLINED_PARTS: usize = 24;

/// The emitter recurses over variables that stand where they are used.
const MAX_INLINE_DEPTH: usize = 8;

/// The body of `fn(input, scratch)`.
pub(super) struct Linear {
    pub body: TokenStream,
    /// The most entries that the stack gains for one symbol of input.
    pub growth: usize,
}

/// Writes the code that reads terminals.
struct Reader<'a> {
    emitter: &'a mut Emitter,
    terminals: &'a Terminals,
    scans: Map<TerminalId, TokenStream>,
}

impl Reader<'_> {
    /// An expression for the `Scan` of `scanner` at `at`.
    fn scan(&mut self, scanner: &Scanner) -> TokenStream {
        let (table_name, table) = (&self.emitter.fresh_name("TABLE"), &PackedTable::new(scanner));
        let name = format_ident!("scan_{}", table_name.to_string().to_lowercase());
        let program = Program::for_starts(scanner, scanner.starts.iter().copied(), Backend::Auto, Encoding::Valid);
        let source = self.emitter.scan_source(table_name, table, program.as_ref(), Backend::Auto);
        self.emitter.scan_function(&name, source);
        quote!(#name(input, at, #table_name.start(0)))
    }

    /// The automaton that reads one symbol, and accepts the number of its set among disjoint `sets`.
    fn one_of(&self, sets: &[&SymbolSet]) -> Scanner {
        let classes = Classes::new(self.terminals.domain, &sets.iter().map(|set| set.ranges()).collect::<Vec<_>>());
        let target = |class: ClassId| {
            Some((class, StateId::new(1 + sets.iter().position(|set| set.contains(classes.representative(class)))?)))
        };
        let first = State { edges: classes.ids().filter_map(target).collect(), output: Ahead::Always(None) };
        let ends =
            (0..sets.len()).map(|rule| State { edges: Vec::new(), output: Ahead::Always(Some(RuleId::new(rule))) });
        Dfa { states: [first].into_iter().chain(ends).collect(), starts: vec![Some(StateId(0))], classes }
    }

    fn is_narrow(&self, set: &SymbolSet) -> bool {
        self.terminals.domain == Domain::Bytes || set.ranges().last().is_none_or(|range| range.1 < 0x80)
    }

    /// An expression for where `reads` end, if they stand at `at`.
    fn end_of(&mut self, reads: &[TerminalId]) -> TokenStream {
        let single = |&id: &TerminalId| {
            if let Terminal::Set(set) = &self.terminals[id] {
                set.symbols().next().filter(|_| set.len() == 1)
            } else {
                None
            }
        };
        if let Some(symbols) = reads.iter().map(single).collect() {
            let word =
                Literal::byte_string(&crate::automata::Word { domain: self.terminals.domain, symbols }.to_bytes());
            return quote!(__rt::after_word(input, at, #word));
        }
        // Only words have several terminals.
        let id = reads[0];
        let scanner = match &self.terminals[id] {
            _ if self.scans.get(&id).is_some() => return self.scans[&id].clone(),
            Terminal::Set(set) => self.one_of(&[set]),
            Terminal::Language(language, _) => scanner_of(language.dfa()),
        };
        let scan = self.scan(&scanner);
        self.scans.get_or(id, |_| quote!(#scan.matched())).clone()
    }

    /// A `match` that runs the code of the set that has the next symbol.
    fn choose(&mut self, arms: &[(SymbolSet, TokenStream)], otherwise: &TokenStream) -> TokenStream {
        let (sets, codes): (Vec<_>, Vec<_>) = arms.iter().map(|arm| (&arm.0, &arm.1)).unzip();
        if sets.iter().all(|set| self.is_narrow(set)) {
            let patterns = sets.iter().map(|set| range_pattern(set.ranges(), byte_literal));
            return quote!(match input.get(at) { #(::core::option::Option::Some(#patterns) => { #codes })* _ => { #otherwise } });
        }
        let (scanner, rules) = (self.one_of(&sets), (0..sets.len()).map(number));
        let scan = self.scan(&scanner);
        quote!(match #scan.rule { #(#rules => { #codes })* _ => { #otherwise } })
    }
}

fn reject() -> TokenStream {
    quote!(return ::core::result::Result::Ok(false);)
}

/// What follows the code of a variable's body.
#[derive(Clone, Copy, PartialEq, Eq)]
enum After {
    /// The place on top of the stack.
    Return,
    /// The next statement. The code is that of this variable, and repeats where it names itself.
    FallThrough(Variable),
}

struct Parser<'a> {
    reader: Reader<'a>,
    bodies: Vec<Vec<&'a [Part]>>,
    firsts: &'a FirstSets,
    /// Whether a variable needs no stack and is small.
    is_inlined: Vec<bool>,
    uses: Vec<usize>,
    /// The code of each place that control can go to through the outer `match`.
    places: Vec<TokenStream>,
    entries: Map<Variable, usize>,
    pending: Vec<Variable>,
}

/// A predictive parser. A variable at the end of a body is a jump, so lists take no stack.
pub(super) fn parser(emitter: &mut Emitter, grammar: &Grammar, firsts: &FirstSets) -> Linear {
    let (bodies, mut uses) = (grammar.bodies(), vec![0; grammar.names.len()]);
    uses[0] = 1;
    grammar
        .productions
        .iter()
        .flat_map(|rule| &rule.body)
        .filter_map(|part| part.variable())
        .for_each(|variable| uses[variable.index()] += 1);
    let mut sizes: Vec<Option<usize>> = vec![None; bodies.len()];
    for variable in (0..MAX_INLINE_DEPTH).flat_map(|_| 0..bodies.len()) {
        let parts = bodies[variable]
            .iter()
            .flat_map(|body| body.strip_suffix(&[Part::Variable(Variable::new(variable))]).unwrap_or(body));
        let size: Option<usize> =
            parts.map(|part| part.variable().map_or(Some(1), |inner| Some(1 + sizes[inner.index()]?))).sum();
        sizes[variable] = size.filter(|&size| size <= MAX_INLINED_PARTS);
    }
    let is_inlined: Vec<_> = sizes.iter().map(Option::is_some).collect();
    // Between two symbols of input, no variable is entered twice.
    let calls = |body: &&[Part]| {
        body.iter().rev().skip(1).any(|part| part.variable().is_some_and(|inner| !is_inlined[inner.index()]))
    };
    let growth = bodies.iter().filter(|bodies| bodies.iter().any(calls)).count();

    let reader = Reader { emitter, terminals: &grammar.terminals, scans: Map::new() };
    let mut parser = Parser {
        reader,
        bodies,
        firsts,
        is_inlined,
        uses,
        places: Vec::new(),
        entries: Map::new(),
        pending: Vec::new(),
    };
    parser.entry(Variable(0));
    while let Some(variable) = parser.pending.pop() {
        parser.places[parser.entries[&variable]] = parser.variable(variable, After::Return, 0);
    }
    let (places, numbers) = (&parser.places, (0..parser.places.len()).map(number));
    let body = quote! {
        #![allow(unused_mut, unused_labels)]
        let (mut stack, mut at, mut state) = (__rt::Stack::new(scratch), 0, 0);
        'next: loop {
            match state {
                #(#numbers => { #places })*
                _ => return ::core::result::Result::Ok(false),
            }
            match stack.pop() {
                ::core::option::Option::Some(entry) => state = entry,
                ::core::option::Option::None => return ::core::result::Result::Ok(at == input.len()),
            }
        }
    };
    Linear { body, growth }
}

impl Parser<'_> {
    /// The place where `variable` starts.
    fn entry(&mut self, variable: Variable) -> Literal {
        number(*self.entries.get_or(variable, |_| {
            self.pending.push(variable);
            self.places.push(TokenStream::new());
            self.places.len() - 1
        }))
    }

    fn variable(&mut self, variable: Variable, after: After, depth: usize) -> TokenStream {
        let bodies = self.bodies[variable.index()].clone();
        if let [only] = bodies[..] {
            return self.body(only, after, depth);
        }
        // The body that can be empty is taken on any other symbol. If that is wrong, what follows fails.
        let (mut arms, mut otherwise) = (Vec::new(), reject());
        for body in bodies {
            match (self.firsts.of(body), self.body(body, after, depth)) {
                ((_, true), code) => otherwise = code,
                ((first, false), code) => arms.push((first, code)),
            }
        }
        self.reader.choose(&arms, &otherwise)
    }

    fn body(&mut self, mut parts: &[Part], after: After, depth: usize) -> TokenStream {
        let (mut code, mut first_code, mut place) = (TokenStream::new(), None, None);
        let label = |variable: Variable| syn::Lifetime::new(&format!("'variable_{}", variable.0), Span::call_site());
        while let Some((&part, rest)) = parts.split_first() {
            let is_single = |part: &&Part| matches!(part, Part::Terminal(id) if matches!(&self.reader.terminals[*id], Terminal::Set(set) if set.len() == 1));
            let length = parts.iter().take_while(is_single).count().max(1);
            match part {
                Part::Terminal(_) => {
                    let reads: Vec<_> = parts[..length]
                        .iter()
                        .filter_map(|part| if let Part::Terminal(id) = part { Some(*id) } else { None })
                        .collect();
                    let (end, reject) = (self.reader.end_of(&reads), reject());
                    code.extend(quote!(match #end { ::core::option::Option::Some(last) => at = last, ::core::option::Option::None => { #reject } }));
                }
                Part::Variable(inner) if after == After::FallThrough(inner) => {
                    let label = label(inner);
                    code.extend(quote!(continue #label;));
                }
                Part::Variable(inner) if self.is_inlined[inner.index()] => {
                    let (label, inlined) = (label(inner), self.variable(inner, After::FallThrough(inner), depth));
                    let repeats = self.bodies[inner.index()].iter().any(|body| body.last() == Some(&part));
                    code.extend(if repeats { quote!(#label: loop { #inlined break; }) } else { inlined });
                }
                Part::Variable(inner)
                    if rest.is_empty() && self.uses[inner.index()] == 1 && depth < MAX_INLINE_DEPTH =>
                {
                    code.extend(self.variable(inner, after, depth + 1));
                }
                Part::Variable(inner) => {
                    let entry = self.entry(inner);
                    let resume = (!rest.is_empty()).then_some(self.places.len());
                    let push = resume.map(number).into_iter();
                    code.extend(quote!(#(stack.push(#push)?;)* state = #entry; continue 'next;));
                    if resume.is_some() {
                        self.places.push(TokenStream::new());
                        match std::mem::replace(&mut place, resume) {
                            Some(place) => self.places[place] = std::mem::take(&mut code),
                            None => first_code = Some(std::mem::take(&mut code)),
                        }
                    }
                }
            }
            parts = &parts[length..];
        }
        if let Some(place) = place {
            self.places[place] = std::mem::take(&mut code);
        }
        first_code.unwrap_or(code)
    }
}

/// One `match` on the state, and in each state a test for each move.
pub(super) fn automaton(emitter: &mut Emitter, pda: &Pda, runs: &EpsilonRuns) -> Linear {
    let mut reader = Reader { emitter, terminals: &pda.terminals, scans: Map::new() };
    let list = |symbols: &mut dyn Iterator<Item = &StackSymbol>| {
        let symbols = symbols.map(|symbol| number(symbol.index()));
        quote!(&[#(#symbols),*])
    };
    let verdict = |accepts: bool| if accepts { quote!(at == input.len()) } else { quote!(false) };
    let mut arms = Vec::new();
    for (state, row) in pda.rows().into_iter().enumerate() {
        let mut code = TokenStream::new();
        if pda.accepting.contains(&StateId::new(state)) {
            code.extend(quote!(if at == input.len() {
                return ::core::result::Result::Ok(true);
            }));
        }
        for spin in runs.spins.iter().filter(|spin| spin.state.index() == state) {
            let (depth, window, verdict) = (number(runs.depth), list(&mut spin.window.iter()), verdict(spin.accepts));
            code.extend(quote!(if stack.shows(#depth, #window) { return ::core::result::Result::Ok(#verdict); }));
        }
        for (_, step) in row {
            let (end, to, count) = (reader.end_of(&step.reads), number(step.to.index()), number(step.pops.len()));
            let (pops, pushes) = (list(&mut step.pops.iter().rev()), list(&mut step.pushes.iter().rev()));
            code.extend(quote! {
                if let ::core::option::Option::Some(last) = if stack.ends_with(#pops) { #end } else { ::core::option::Option::None } {
                    stack.replace(#count, #pushes)?;
                    (at, state) = (last, #to);
                    continue;
                }
            });
        }
        let state = number(state);
        arms.push(quote!(#state => { #code }));
    }
    let start = number(pda.starts[0].index());
    let body = quote! {
        #![allow(unused_mut, unused_variables)]
        let (mut stack, mut at, mut state) = (__rt::Stack::new(scratch), 0, #start);
        loop {
            match state { #(#arms)* _ => {} }
            return ::core::result::Result::Ok(false);
        }
    };
    Linear { body, growth: runs.growth }
}
