//! The data with which a page's script cuts a word into tokens.

use super::Lexer;
use crate::automata::{Ahead, Polarity, RuleId, Scanner};
use crate::inspect::page::{Simulation, View, array, number_or_null, string, table};
use crate::inspect::section::Stage;
use crate::plan::lexing::Candidate;
use crate::syntax::lexer::ModeChange;

/// `scanner` as JSON. An output that depends on the next symbol has an entry for each class, and a last
/// one for the end.
fn scanner_table(scanner: &Scanner) -> Option<String> {
    let label = |label: Option<RuleId>| number_or_null(label.map(RuleId::index));
    let output = |output: &Ahead<Option<RuleId>>| match output {
        Ahead::Always(always) => label(*always),
        _ => array(
            scanner
                .classes
                .ids()
                .map(|class| output.before(class))
                .chain([output.at_end()])
                .map(label),
        ),
    };
    table(
        scanner,
        &array(scanner.states.iter().map(|state| output(&state.output))),
    )
}

impl Lexer {
    /// What a page needs to run a word through the DFA, unless that is too big.
    pub fn simulation(&self) -> Option<Simulation> {
        let view = View {
            stage: Stage::Minimal,
            title: "DFA",
            picture: self.diagram().picture(),
            lit: self.scanner.ids().map(|state| vec![state]).collect(),
        };
        let (rules, modes) = (&self.definition.rules, self.definition.modes());
        let rule = |number: usize| {
            let (pops, pushes) = match &rules[number].action.change {
                Some(ModeChange::Push(name)) => (false, Some(name)),
                Some(ModeChange::Switch(name)) => (true, Some(name)),
                Some(ModeChange::Pop) => (true, None),
                None => (false, None),
            };
            let pushes = number_or_null(modes.iter().position(|mode| Some(mode) == pushes));
            let name = self.name_of(RuleId::new(number));
            let [name, phrase] = [&name, &format!("the token {name}")].map(|text| string(text));
            format!(r#"{{"name":{name},"phrase":{phrase},"pops":{pops},"pushes":{pushes}}}"#)
        };
        let candidate = |Candidate { rule, tests }: Candidate| {
            let tests = tests.iter().map(|(context, polarity)| {
                format!("[{},{}]", context.index(), *polarity == Polarity::Positive)
            });
            format!("[{},{}]", rule.index(), array(tests))
        };
        let labels = rules.len()
            + self
                .trailing
                .as_ref()
                .map_or(0, |trailing| trailing.choices.len());
        let optional =
            |scanner: Option<&Scanner>| scanner.map_or(Some("null".into()), scanner_table);
        let fields = format!(
            r#""dfa":{},"leading":{},"trailing":{},"rules":{},"candidates":{}"#,
            scanner_table(&self.scanner)?,
            optional(self.leading.as_ref().map(|leading| &leading.scanner))?,
            optional(self.trailing.as_ref().map(|trailing| &trailing.scanner))?,
            array((0..rules.len()).map(rule)),
            array((0..labels).map(|label| {
                array(
                    self.candidates(RuleId::new(label))
                        .into_iter()
                        .map(candidate),
                )
            })),
        );
        Some(Simulation::of_tokens(self.domain(), &fields, view))
    }
}
