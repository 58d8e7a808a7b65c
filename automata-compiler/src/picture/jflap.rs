//! Writes a finite or a pushdown automaton as a file of JFLAP 7.

use super::finite::{Diagram, Step};
use super::layout::{Layout, point};
use super::{Circle, Picture, escape_markup};
use crate::automata::{Domain, StateId, SymbolSet};
use crate::grammar::{Pda, StackSymbol, Terminal};
use crate::pattern::signs::is_epsilon;

/// JFLAP needs a transition for each symbol or range, and nobody can use a file with more.
const MAX_TRANSITIONS: usize = 100_000;

/// A shorter range becomes a transition for each symbol, which more of JFLAP's conversions take.
const SHORTEST_RANGE: u32 = 5;

/// From, the elements that say what it does, to.
type Transition = (StateId, String, StateId);

fn symbol(code: u32, domain: Domain) -> Result<char, String> {
    let is_typed =
        |symbol: &char| domain == Domain::Chars && !symbol.is_control() && *symbol < '\u{FFFE}';
    char::from_u32(code).filter(is_typed).ok_or_else(|| {
        format!(
            "JFLAP's files cannot hold the symbol {}",
            domain.literal(code)
        )
    })
}

fn element(name: &str, text: &str) -> String {
    format!("<{name}>{}</{name}>", escape_markup(text))
}

/// The labels that together read `set` in a finite automaton.
fn labels(set: &SymbolSet, domain: Domain) -> Result<Vec<String>, String> {
    let mut labels = Vec::new();
    for &(low, high) in set.ranges() {
        let (first, last) = (symbol(low, domain)?, symbol(high, domain)?);
        if high - low + 1 >= SHORTEST_RANGE {
            labels.push(format!("[{first}-{last}]"));
        } else {
            // As a range, a letter cannot be taken for a textbook's sign.
            labels.extend((first..=last).map(|one| {
                if is_epsilon(one) || "Σ∑∅∪∨∗·¬".contains(one) {
                    format!("[{one}-{one}]")
                } else {
                    one.into()
                }
            }));
        }
    }
    Ok(labels)
}

impl Diagram {
    /// The file, or the reason why JFLAP has no such automaton.
    pub fn to_jflap(&self) -> Result<String, String> {
        let mut transitions = Vec::new();
        for (from, step, to) in &self.arrows {
            let labels = match step {
                Step::Symbols(set) => labels(set, self.domain)?,
                Step::Epsilon => vec![String::new()],
                Step::Assertion(_) => {
                    return Err("JFLAP has no assertions, and this stage has one".into());
                }
            };
            transitions.extend(
                labels
                    .iter()
                    .map(|label| (*from, element("read", label), *to)),
            );
        }
        document("fa", &self.picture(), transitions)
    }
}

/// The file for `pda`, whose picture is `picture`, or the reason why JFLAP has no such automaton.
pub(crate) fn of_pda(pda: &Pda, picture: &Picture) -> Result<String, String> {
    // A stack symbol is one character there, and `Z` is on the stack from the start.
    let own: Vec<_> = pda
        .symbols
        .iter()
        .map(|name| {
            name.parse()
                .ok()
                .filter(|&name: &char| name != 'Z' && name.is_ascii_graphic())
        })
        .collect();
    let mut spare = ('A'..='Y')
        .chain('0'..='9')
        .chain('a'..='z')
        .chain('一'..)
        .filter(|&name| !own.contains(&Some(name)));
    let names: Vec<_> = own
        .iter()
        .filter_map(|name| name.or_else(|| spare.next()))
        .collect();
    let stack = |name, symbols: &[StackSymbol]| {
        element(
            name,
            &symbols
                .iter()
                .map(|symbol| names[symbol.index()])
                .collect::<String>(),
        )
    };
    let mut transitions = Vec::new();
    for step in &pda.moves {
        let mut words = vec![String::new()];
        for &terminal in &step.reads {
            let Terminal::Set(set) = &pda.terminals[terminal] else {
                return Err(format!(
                    "JFLAP has no patterns, and a move reads {}",
                    pda.terminals.name(terminal)
                ));
            };
            check_count(transitions.len() + words.len() * set.len())?;
            let symbols = set
                .symbols()
                .map(|code| symbol(code, pda.terminals.domain))
                .collect::<Result<Vec<_>, _>>()?;
            words = words
                .iter()
                .flat_map(|word| symbols.iter().map(move |symbol| format!("{word}{symbol}")))
                .collect();
        }
        transitions.extend(words.iter().map(|word| {
            (
                step.from,
                element("read", word) + &stack("pop", &step.pops) + &stack("push", &step.pushes),
                step.to,
            )
        }));
    }
    document("pda", picture, transitions)
}

fn check_count(transitions: usize) -> Result<(), String> {
    (transitions <= MAX_TRANSITIONS)
        .then_some(())
        .ok_or_else(|| format!("the file would pass the limit of {MAX_TRANSITIONS} transitions"))
}

fn document(
    kind: &str,
    picture: &Picture,
    mut transitions: Vec<Transition>,
) -> Result<String, String> {
    check_count(transitions.len())?;
    let (mut circles, mut places): (_, Vec<_>) = match Layout::new(picture) {
        Ok(layout) => {
            let corner = layout.area().least;
            (
                picture.circles.clone(),
                layout
                    .discs
                    .iter()
                    .map(|disc| disc.centre - corner + point(80.0, 20.0))
                    .collect(),
            )
        }
        Err(_) => (
            picture.circles.clone(),
            (0..picture.circles.len())
                .map(|state| point((1 + state % 10) as f64, (1 + state / 10) as f64) * 120.0)
                .collect(),
        ),
    };
    // JFLAP has one initial state.
    if circles.iter().filter(|circle| circle.is_start).count() > 1 {
        let (begin, nothing) = (
            StateId::new(circles.len()),
            if kind == "pda" {
                "<read/><pop/><push/>"
            } else {
                "<read/>"
            },
        );
        for (state, circle) in circles.iter_mut().enumerate() {
            transitions.extend(
                std::mem::take(&mut circle.is_start)
                    .then(|| (begin, nothing.into(), StateId::new(state))),
            );
        }
        circles.push(Circle {
            name: "start".into(),
            is_start: true,
            is_accepting: false,
        });
        places.push(point(40.0, 30.0));
    }
    let mut xml = format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<structure>\n  <type>{kind}</type>\n  <automaton>\n"
    );
    for (state, (circle, place)) in circles.iter().zip(places).enumerate() {
        let marks = [
            (circle.is_start, "<initial/>"),
            (circle.is_accepting, "<final/>"),
        ]
        .map(|(is_shown, mark)| if is_shown { mark } else { "" });
        let name = escape_markup(&circle.name.replace('\n', " "));
        xml += &format!(
            "    <state id=\"{state}\" name=\"{name}\"><x>{:.1}</x><y>{:.1}</y>{}</state>\n",
            place.x,
            place.y,
            marks.concat()
        );
    }
    for (from, label, to) in transitions {
        xml += &format!(
            "    <transition><from>{}</from><to>{}</to>{label}</transition>\n",
            from.0, to.0
        );
    }
    Ok(xml + "  </automaton>\n</structure>\n")
}
