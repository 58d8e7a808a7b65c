//! Resolves the names in a body that is written in a spec, which gives a [`Grammar`] or a [`Pda`].

use proc_macro2::TokenStream;

use syn::parse::Parser;

use super::Placed;
use super::terminals::Reader;
use crate::check::Value;
use crate::check::table::States;
use crate::collections::{CollectVec, Map};
use crate::diagnostic::Diagnostic;
use crate::grammar::{Grammar, Move, Part, Pda, Production, Source, Variable};
use crate::syntax::context_free::{Arm, Atom, Rule, is_table, parse_rules};
use crate::syntax::{Definition, Table};

fn alone(error: impl Into<Diagnostic>) -> Vec<Diagnostic> {
    vec![error.into()]
}

/// Reads the `body` of `definition`, which may name the `earlier` items.
pub(crate) fn read(
    definition: &Definition,
    body: &TokenStream,
    earlier: &[(Definition, Value)],
) -> Result<Placed, Vec<Diagnostic>> {
    if is_table(body) {
        pda(definition, body, earlier)
    } else {
        grammar(definition, body, earlier)
    }
}

fn grammar(
    definition: &Definition,
    body: &TokenStream,
    earlier: &[(Definition, Value)],
) -> Result<Placed, Vec<Diagnostic>> {
    let rules = parse_rules.parse2(body.clone()).map_err(alone)?;
    let (mut names, mut spans, mut numbers) = (Vec::new(), Vec::new(), Map::default());
    for Rule { head, span, .. } in &rules {
        numbers.entry(head.clone()).or_insert_with_key(|name| {
            names.push(name.clone());
            spans.push(*span);
            Variable::new(names.len() - 1)
        });
    }
    if names.is_empty() {
        let name = &definition.name;
        return Err(alone(Diagnostic::error(
            name.span(),
            format!("`{name}` has no rule"),
            r#"add one like `S => 'a' S | "";`"#,
        )));
    }
    let variable = |atom: &Atom| match atom {
        Atom::Name(name) => numbers.get(&name.to_string()).copied(),
        Atom::Choice(name) => numbers.get(name).copied(),
        Atom::Label(_) => None,
    };
    let atoms = rules
        .iter()
        .flat_map(|rule| rule.bodies.iter().flatten())
        .filter(|atom| variable(atom).is_none());
    let (mut reader, mut productions) = (
        Reader::new(definition, earlier, atoms).map_err(alone)?,
        Vec::new(),
    );
    for Rule { head, bodies, .. } in &rules {
        let others = reader.others(bodies.iter().flatten());
        let mut parts = |atom: &Atom| match variable(atom) {
            Some(variable) => vec![Part::Variable(variable)],
            None => reader
                .read(atom, &others, &names)
                .into_iter()
                .map(Part::Terminal)
                .collect_vec(),
        };
        productions.extend(bodies.iter().map(|body| Production {
            head: numbers[head],
            body: body.iter().flat_map(&mut parts).collect_vec(),
        }));
    }
    let warnings = std::mem::take(&mut reader.warnings);
    Ok(Placed {
        source: Source::Grammar(Grammar {
            terminals: reader.finish()?,
            names,
            productions,
        }),
        spans,
        warnings,
    })
}

fn pda(
    definition: &Definition,
    body: &TokenStream,
    earlier: &[(Definition, Value)],
) -> Result<Placed, Vec<Diagnostic>> {
    let table: Table<Arm> = syn::parse2(body.clone()).map_err(alone)?;
    let arms = || table.rows.iter().flat_map(|row| &row.arms);
    let states = States::new(
        &definition.name,
        &table,
        arms().flat_map(|arm| &arm.results).map(|result| &result.0),
    )?;
    let mut reader = Reader::new(
        definition,
        earlier,
        arms()
            .flat_map(|arm| &arm.conditions)
            .flat_map(|condition| &condition.0),
    )
    .map_err(alone)?;
    let [starts, accepting] = [&table.starts, &table.accepting]
        .map(|names| names.iter().map(|name| states.id(name)).collect_vec());
    let names = states
        .declared
        .iter()
        .map(|state| state.text.clone())
        .collect_vec();
    let mut pda = Pda {
        terminals: reader.terminals.clone(),
        states: names,
        symbols: Vec::new(),
        starts,
        accepting,
        moves: Vec::new(),
    };
    let mut spans = Vec::new();
    for row in &table.rows {
        let others = reader.others(
            row.arms
                .iter()
                .flat_map(|arm| &arm.conditions)
                .flat_map(|condition| &condition.0),
        );
        for (arm, (atoms, popped)) in row
            .arms
            .iter()
            .flat_map(|arm| arm.conditions.iter().map(move |condition| (arm, condition)))
        {
            for reads in atoms.iter().map(|atom| reader.read(atom, &others, &[])) {
                for (target, pushed) in &arm.results {
                    let [pops, pushes] = [popped, pushed].map(|names| {
                        names
                            .iter()
                            .map(|name| pda.symbol(name.text.clone()))
                            .collect_vec()
                    });
                    pda.moves.push(Move {
                        from: states.id(&row.state),
                        reads: reads.clone(),
                        pops,
                        to: states.id(target),
                        pushes,
                    });
                    spans.push(arm.span);
                }
            }
        }
    }
    let mut warnings = std::mem::take(&mut reader.warnings);
    pda.terminals = reader.finish()?;
    let arcs = pda
        .moves
        .iter()
        .map(|step| (step.from.index(), step.to.index()))
        .collect_vec();
    let reached = crate::automata::flood(
        pda.states.len(),
        &arcs,
        pda.starts.iter().map(|state| state.index()).collect_vec(),
    );
    let unreachable = reached
        .iter()
        .position(|reached| !reached)
        .map(|state| states.unreachable_warning(crate::automata::StateId::new(state)));
    warnings.extend(unreachable);
    Ok(Placed {
        source: Source::Pda(pda),
        spans,
        warnings,
    })
}
