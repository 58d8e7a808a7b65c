//! The product construction, with the pairs that the compiler's own product does not name.

use super::construction::Construction;
use super::explain::MAX_ROWS;
use super::grid::{column_title, grid, marked};
use super::section::Section;
use crate::automata::{Classes, Dfa, SetOperation, StateId, Symbol, SymbolSet};
use crate::collections::Set;
use crate::picture::{Circle, Diagram, Step};

/// A DFA and the names of its states. Where it has no transition, it goes to the dead state `∅`.
struct Factor {
    dfa: Dfa<bool>,
    names: Vec<String>,
}

impl Factor {
    /// The user's own DFA if there is one, and otherwise the minimal one.
    fn new(construction: &Construction<'_>) -> Self {
        match construction.own_dfa(&[], MAX_ROWS) {
            Some(subsets) => Self {
                dfa: subsets.dfa,
                names: subsets.names,
            },
            None => {
                let dfa = construction.compiled.language.dfa().clone();
                Self {
                    names: dfa.ids().map(|state| format!("q{}", state.0)).collect(),
                    dfa,
                }
            }
        }
    }

    fn next(&self, state: Option<StateId>, symbol: Symbol) -> Option<StateId> {
        self.dfa
            .walk(state, &[symbol])
            .filter(|next| self.names[next.index()] != "∅")
    }
}

/// The reachable tuples of the states of `factors`, as a table and as a diagram. `accepts` says which accept.
fn table<const N: usize>(
    factors: [&Factor; N],
    columns: &[SymbolSet],
    accepts: impl Fn([bool; N]) -> bool,
) -> Option<(Diagram, String)> {
    let name =
        |states: [Option<StateId>; N]| {
            let names =
                Vec::from_iter(factors.iter().zip(states).map(|(factor, state)| {
                    state.map_or("∅", |state| &factor.names[state.index()])
                }))
                .join(",");
            if N == 1 { names } else { format!("({names})") }
        };
    let domain = factors[0].dfa.classes.domain();
    let mut diagram = Diagram {
        domain,
        circles: Vec::new(),
        arrows: Vec::new(),
    };
    let mut tuples = Set::from_iter([factors.map(|factor| factor.dfa.start())]);
    let mut rows = vec![
        ["state".into()]
            .into_iter()
            .chain(columns.iter().map(|column| column_title(column, domain)))
            .collect::<Vec<_>>(),
    ];
    while let Some(&states) = tuples.get(rows.len() - 1) {
        let outputs = std::array::from_fn(|side| {
            states[side].is_some_and(|state| factors[side].dfa.state(state).output)
        });
        let (from, is_accepting) = (StateId::new(rows.len() - 1), accepts(outputs));
        let (mut row, first_arrow) = (
            vec![marked(&name(states), from.0 == 0, is_accepting)],
            diagram.arrows.len(),
        );
        diagram.circles.push(Circle {
            name: name(states),
            is_start: from.0 == 0,
            is_accepting,
        });
        for column in columns {
            let next =
                std::array::from_fn(|side| factors[side].next(states[side], column.ranges()[0].0));
            let to = StateId::new(tuples.insert_full(next).0);
            match diagram.arrows[first_arrow..]
                .iter_mut()
                .find(|arrow| arrow.2 == to)
            {
                Some((_, Step::Symbols(set), _)) => *set = SymbolSet::union([&*set, column]),
                _ => diagram
                    .arrows
                    .push((from, Step::Symbols(column.clone()), to)),
            }
            row.push(name(next));
        }
        rows.push(row);
        (tuples.len() <= MAX_ROWS).then_some(())?;
    }
    Some((diagram, grid(&rows)))
}

/// The product of two DFAs.
#[doc(hidden)]
pub struct Product {
    /// The tables of the two, and its own.
    pub sections: Vec<Section>,
    pub diagram: Diagram,
}

/// The tables of the two DFAs and of their product, unless that has too many pairs.
#[doc(hidden)]
pub fn product(
    operands: [&Construction<'_>; 2],
    operation: SetOperation,
) -> Result<Vec<Section>, String> {
    Product::new(operands, operation).map(|product| product.sections)
}

impl Product {
    /// The product, unless it has too many pairs. Both operands have one domain.
    pub fn new(operands: [&Construction<'_>; 2], operation: SetOperation) -> Result<Self, String> {
        let [first, second] = &operands.map(Factor::new);
        let (domain, alphabet) = (
            first.dfa.classes.domain(),
            SymbolSet::union(&operands.map(|operand| operand.compiled.assumed_alphabet())),
        );
        let members = [first, second].into_iter().flat_map(|factor| {
            factor
                .dfa
                .classes
                .ids()
                .map(|class| factor.dfa.classes.members(class))
        });
        let classes = Classes::new(
            domain,
            &Vec::from_iter(members.chain([&alphabet]).map(SymbolSet::ranges)),
        );
        let columns: Vec<_> = classes
            .within(&alphabet)
            .into_iter()
            .map(|class| classes.members(class).clone())
            .collect();
        let rule = match operation {
            SetOperation::Union => "one of its states does",
            SetOperation::Intersection => "both its states do",
            SetOperation::Difference => "only its first state does",
            SetOperation::SymmetricDifference => "exactly one of its states does",
        };
        let too_many =
            || format!("the product passes the limit of {MAX_ROWS} pairs that are shown");
        let (diagram, pairs) = table([first, second], &columns, |[left, right]| {
            operation.apply(left, right)
        })
        .ok_or_else(too_many)?;
        let own = |title: &str, factor| {
            Ok::<_, String>(Section::new(
                title,
                table([factor], &columns, |[accepts]| accepts)
                    .ok_or_else(too_many)?
                    .1,
            ))
        };
        let count = diagram.circles.len();
        let sections = vec![
            own("First DFA (→ start, * accepting)", first)?,
            own("Second DFA", second)?,
            Section::new(
                format!("Product: {count} reachable pairs. A pair accepts if {rule}"),
                pairs,
            ),
        ];
        Ok(Self { sections, diagram })
    }
}
