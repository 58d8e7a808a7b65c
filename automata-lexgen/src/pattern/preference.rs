//! Keeps the order of an alternation's branches through regex-syntax up to version 0.8.11.
//!
//! Those versions move a repetition that all branches start with in front of the alternation, which
//! changes the preferred match. They leave a branch in a group alone. So each last branch gets a
//! group for the translation, and loses it afterwards.

use regex_syntax::ast::{self, Ast, GroupKind};
use regex_syntax::hir::translate::Translator;
use regex_syntax::hir::{self, Hir, HirKind};

use crate::hir::{parser_shares_repetitions, rewrite};

/// No group of a pattern has this number, which stands for the whole match.
const SHIELD: u32 = 0;

/// The meaning of `ast`, whose text is `source`.
pub(super) fn translate(
    mut translator: Translator,
    source: &str,
    ast: &Ast,
) -> Result<Hir, hir::Error> {
    if !parser_shares_repetitions() {
        return translator.translate(source, ast);
    }
    let mut ast = ast.clone();
    shield(&mut ast);
    Ok(unshield(&translator.translate(source, &ast)?))
}

fn shield(ast: &mut Ast) {
    match ast {
        Ast::Repetition(repetition) => shield(&mut repetition.ast),
        Ast::Group(group) => shield(&mut group.ast),
        Ast::Concat(concat) => concat.asts.iter_mut().for_each(shield),
        Ast::Alternation(alternation) => {
            alternation.asts.iter_mut().for_each(shield);
            // The last one, since a flag in a branch holds for the later ones, and a group ends it.
            if let Some(last) = alternation.asts.last_mut() {
                let span = *last.span();
                *last = Ast::group(ast::Group {
                    span,
                    kind: GroupKind::CaptureIndex(SHIELD),
                    ast: Box::new(std::mem::replace(last, Ast::empty(span))),
                });
            }
        }
        _ => {}
    }
}

fn unshield(pattern: &Hir) -> Hir {
    rewrite(pattern, &mut |piece| match piece.kind() {
        HirKind::Capture(group) if group.index == SHIELD => Some(unshield(&group.sub)),
        _ => (piece.properties().explicit_captures_len() == 0).then(|| piece.clone()),
    })
}
