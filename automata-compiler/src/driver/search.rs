//! Chooses how an item with `#[dfa(search)]` searches, and whether `accepts` is a search.

use proc_macro2::Span;
use regex_syntax::hir::{Dot, Hir, HirKind, Look};

use super::regex::plan_of;
use crate::automata::{Domain, LimitExceeded, Limits, Preference, Sought};
use crate::check::{Compiled, Origin};
use crate::diagnostic::{Checked, Diagnostic};
use crate::plan::prefilter::PrefilterPlan;
use crate::plan::regex::{FirstEngine, RegexPlan};
use crate::plan::{Backend, SearchPlan};
use crate::regex::look_around::has_look_around;
use crate::regex::{Scope, without_groups};
use crate::syntax::{Options, Search};

/// A pattern whose scanner has more states than this is searched as `regex!` would, which is
/// quicker to build.
const MAX_PREFERRED_STATES: usize = 2000;

/// The way in which an item searches.
pub(super) enum Engine {
    /// Its scanner is tried at each candidate.
    Scanner(Box<SearchPlan>),
    /// As `regex!` does: with a plan for bytes, and another for text if that would differ.
    Regex(Box<RegexPlan>, Option<Box<RegexPlan>>),
}

impl Engine {
    pub fn new(compiled: &Compiled, options: &Options, span: Span) -> Checked<Self> {
        let (language, backend) = (&*compiled.language, options.backend.unwrap_or_default());
        let preference = if options.search == Some(Search::Longest) {
            Preference::All
        } else {
            Preference::First
        };
        let sought = match &compiled.origin {
            Origin::Pattern(_, hir) => Sought::Pattern(hir, &compiled.alphabet, preference),
            _ => Sought::Words,
        };
        let attempts = |limits| -> Result<_, LimitExceeded> {
            Ok(Box::new(SearchPlan::for_scanner(
                &sought.scanner(language, limits)?,
                sought.pattern(),
                backend,
            )))
        };
        if sought.pattern().is_some_and(has_look_around) {
            return Self::by_regex(sought, language.domain(), span).unwrap_or_else(|| {
                let cause =
                    "a search for a pattern with look-around has no `longest` and no alphabet";
                Err(Diagnostic::error(span, cause, "remove that option"))
            });
        }
        let by_regex = || Self::by_regex(sought, language.domain(), span)?.ok();
        if backend == Backend::Auto && !cfg!(feature = "small") {
            let brief = (!sought.pattern().is_some_and(suits_regex))
                .then(|| attempts(Limits::brief(MAX_PREFERRED_STATES)));
            let cheap = brief
                .and_then(Result::ok)
                .filter(|plan| plan.has_cheap_attempts());
            // `regex!` lets a word boundary see through a stray continuation byte, as the regex
            // crate does. A recognizer's search does not.
            let may_differ = sought
                .pattern()
                .is_some_and(|hir| hir.properties().look_set().contains_word_unicode());
            if let Some(engine) = cheap
                .map(Self::Scanner)
                .or_else(|| (!may_differ).then(by_regex).flatten())
            {
                return Ok(engine);
            }
        }
        attempts(options.limits.unwrap_or_default())
            .map(Self::Scanner)
            .or_else(|exceeded| {
                by_regex().ok_or_else(|| Diagnostic::too_big(span, exceeded, "dfa"))
            })
    }

    /// The plans, if the item finds what `regex!` of its pattern would.
    fn by_regex(sought: Sought<'_>, domain: Domain, span: Span) -> Option<Checked<Self>> {
        let Sought::Pattern(pattern, alphabet, Preference::First) = sought else {
            return None;
        };
        (*alphabet == domain.all())
            .then(|| Self::for_pattern(&without_groups(pattern), domain, span))
    }

    fn for_pattern(pattern: &Hir, domain: Domain, span: Span) -> Checked<Self> {
        let plan = |domain| plan_of(pattern, domain, Scope::Search, None, span).map(Box::new);
        let bytes = plan(Domain::Bytes)?;
        let is_the_same_in_text = bytes.tree.min_length > 0
            && bytes
                .tree
                .classes
                .all()
                .iter()
                .all(|class| class.wide.is_none());
        let text = if domain == Domain::Bytes || is_the_same_in_text {
            None
        } else {
            Some(plan(Domain::Chars)?)
        };
        Ok(Self::Regex(bytes, text))
    }
}

/// Whether `regex!` has a way that a scanner lacks: it reads backwards from the end of the input,
/// and leaps over near misses of a word.
fn suits_regex(pattern: &Hir) -> bool {
    let is_word =
        |part: &Hir| matches!(part.kind(), HirKind::Literal(literal) if literal.0.len() >= 4);
    let has_word = matches!(pattern.kind(), HirKind::Concat(parts) if parts.iter().any(is_word));
    has_word || is_word(pattern) || pattern.properties().look_set_suffix().contains(Look::End)
}

/// For a recognizer like `(?s).*needle.*`, the plan that searches for its middle, if a prefilter makes
/// that quicker than reading every byte.
pub(super) fn contained(compiled: &Compiled, backend: Backend) -> Option<RegexPlan> {
    let domain = compiled.language.domain();
    let Origin::Pattern(_, hir) = &compiled.origin else {
        return None;
    };
    let any_symbol = Hir::dot(if domain == Domain::Chars {
        Dot::AnyChar
    } else {
        Dot::AnyByte
    });
    let is_anything = |part: &Hir| match part.kind() {
        HirKind::Repetition(all) if (all.min, all.max) == (0, None) => *all.sub == any_symbol,

        _ => false,
    };
    let (HirKind::Concat(_), [first, middle @ .., last]) = (hir.kind(), hir.kind().subs()) else {
        return None;
    };
    let is_plain =
        backend == Backend::Auto && !cfg!(feature = "small") && compiled.alphabet == domain.all();
    // A word boundary of `regex!` differs from a recognizer's beside invalid UTF-8.
    let has_no_look = hir.properties().look_set().is_empty() && !has_look_around(hir);
    (is_plain && has_no_look && is_anything(first) && is_anything(last)).then_some(())?;
    let pattern = without_groups(&Hir::concat(middle.to_vec()));
    let plan = plan_of(&pattern, domain, Scope::Search, None, Span::call_site()).ok()?;
    let has_prefilter = !matches!(plan.strategy.prefilter, PrefilterPlan::None);
    (has_prefilter && plan.strategy.first_engine == FirstEngine::Backtracker).then_some(plan)
}
