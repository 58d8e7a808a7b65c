//! Where the diagnostics of an expansion go.

use proc_macro2::TokenStream;
use quote::quote;

use crate::check::Evaluation;
use crate::check::positions::with_positions;
use crate::diagnostic::{Diagnostic, Place};
use crate::syntax::attributes::{conditionally, opened};
use crate::syntax::{Condition, Definition};

/// Takes a diagnostic and the configurations that have it. It gives the item that makes rustc show
/// the diagnostic, or nothing if it shows that itself.
pub(crate) type Sink<'a> = &'a mut dyn FnMut(&Diagnostic, &Condition) -> Option<TokenStream>;

/// The output so far, and the sink for its diagnostics.
pub(crate) struct Report<'a> {
    pub output: TokenStream,
    sink: Sink<'a>,
}

impl<'a> Report<'a> {
    pub fn new(sink: Sink<'a>) -> Self {
        Self {
            output: TokenStream::new(),
            sink,
        }
    }

    /// Reports a diagnostic that the configurations of `case` have.
    pub fn error(&mut self, error: &Diagnostic, case: &Condition) {
        let condition = case.attribute();
        self.output
            .extend((self.sink)(error, case).map(|item| quote!(#condition #item)));
    }

    /// Reports the errors of a spec.
    pub fn errors_of(&mut self, evaluation: &Evaluation) {
        evaluation
            .errors
            .iter()
            .for_each(|error| self.error(error, &Condition::default()));
        evaluation
            .conditional_errors()
            .iter()
            .for_each(|(case, error)| self.error(error, case));
    }

    /// Reports an item's warnings. Its lint attributes apply to them, so that
    /// `#[allow(deprecated)]` works too.
    pub fn warnings(&mut self, warnings: &[Diagnostic], definition: &Definition) {
        for warning in warnings {
            let Some(item) = (self.sink)(warning, &definition.condition) else {
                continue;
            };
            for (condition, attribute) in opened(&definition.attributes) {
                if ["cfg", "allow", "warn", "deny"]
                    .iter()
                    .any(|name| attribute.path().is_ident(name))
                {
                    self.output.extend(conditionally(&condition, &attribute));
                }
            }
            self.output.extend(item);
        }
    }
}

/// The output of a macro that `generate` does the work of. A diagnostic in a spec file gets its
/// line.
pub(super) fn expand(
    input: TokenStream,
    generate: &dyn Fn(TokenStream, &mut Report<'_>),
) -> TokenStream {
    let (mut places, mut count) = (None, 0);
    let mut sink = |diagnostic: &Diagnostic, _: &Condition| {
        let mut diagnostic = diagnostic.clone();
        if proc_macro::is_available()
            && diagnostic
                .place
                .as_ref()
                .is_some_and(|place| place.position.is_none())
        {
            let places = places.get_or_insert_with(|| {
                with_positions(input.clone(), |input| list_places(input, generate))
            });
            // Both runs have the same diagnostics in the same order.
            if let Some((_, place)) = places
                .get(count)
                .filter(|found| found.0 == diagnostic.message)
            {
                diagnostic.place.clone_from(place);
            }
        }
        count += 1;
        Some(diagnostic.to_tokens())
    };
    let mut report = Report::new(&mut sink);
    generate(input.clone(), &mut report);
    report.output
}

/// The message and the place of each diagnostic for `input`.
fn list_places(
    input: TokenStream,
    generate: &dyn Fn(TokenStream, &mut Report<'_>),
) -> Vec<(String, Option<Box<Place>>)> {
    let mut places = Vec::new();
    let mut sink = |diagnostic: &Diagnostic, _: &Condition| {
        places.push((diagnostic.message.clone(), diagnostic.place.clone()));
        None
    };
    generate(input, &mut Report::new(&mut sink));
    places
}
