//! Reads a type with `#[derive(Extract)]`: a form for each `#[extract("..")]`.

use proc_macro2::{Ident, TokenStream};
use syn::parse::ParseStream;
use syn::spanned::Spanned;
use syn::{Attribute, Data, DeriveInput, Fields, Generics, Meta};

use super::fields::Field;
use super::regex::{RegexOptions, comma_or_end, starts_pattern};
use crate::diagnostic::{Checked, Diagnostic};
use crate::pattern::Pattern;

/// A pattern, and the struct or the variant that it fills.
pub(crate) struct Form {
    pub variant: Option<Ident>,
    pub pattern: Pattern,
    pub fields: Vec<Field>,
}

pub(crate) struct ExtractDefinition {
    pub name: Ident,
    pub generics: Generics,
    pub options: RegexOptions,
    /// In the order of preference.
    pub forms: Vec<Form>,
}

const EXAMPLE: &str = r#"`#[extract("(?<name>[a-z]+)")]`"#;

fn ours(attributes: &[Attribute]) -> impl Iterator<Item = &Attribute> {
    attributes
        .iter()
        .filter(|attribute| attribute.path().is_ident("extract"))
}

impl ExtractDefinition {
    /// Reads all that it can, and adds to `errors` for the rest.
    pub fn parse(input: TokenStream, errors: &mut Vec<Diagnostic>) -> Checked<Self> {
        let DeriveInput {
            attrs,
            ident,
            generics,
            data,
            ..
        } = syn::parse2(input)?;
        let mut this = Self {
            name: ident,
            generics,
            options: RegexOptions::default(),
            forms: Vec::new(),
        };
        let span = this.name.span();
        match &data {
            Data::Struct(data) => this.add_forms(None, &attrs, &data.fields, errors),
            Data::Enum(data) => {
                for pattern in this.patterns(&attrs, errors) {
                    errors.push(Diagnostic::error(
                        pattern.span,
                        "an enum has no pattern of its own",
                        "put one on each variant",
                    ));
                }
                data.variants.iter().for_each(|variant| {
                    this.add_forms(
                        Some(&variant.ident),
                        &variant.attrs,
                        &variant.fields,
                        errors,
                    )
                });
                if data.variants.is_empty() {
                    errors.push(Diagnostic::error(
                        span,
                        format!("`{}` has no variant", this.name),
                        format!("add one, with {EXAMPLE}"),
                    ));
                }
            }
            Data::Union(_) => {
                return Err(Diagnostic::error(
                    span,
                    "`Extract` is derived for structs and enums",
                    "make it one of those",
                ));
            }
        }
        Ok(this)
    }

    /// The patterns in `attributes`. Their options are added to the type's.
    fn patterns(&mut self, attributes: &[Attribute], errors: &mut Vec<Diagnostic>) -> Vec<Pattern> {
        let mut patterns = Vec::new();
        for attribute in ours(attributes) {
            if !matches!(attribute.meta, Meta::List(_)) {
                errors.push(Diagnostic::error(
                    attribute.span(),
                    "expected a pattern in parentheses",
                    format!("write it like {EXAMPLE}"),
                ));
                continue;
            }
            let read = attribute.parse_args_with(|input: ParseStream<'_>| {
                if starts_pattern(input) {
                    patterns.push(input.parse()?);
                    comma_or_end(input)?;
                }
                self.options.parse_more(input)
            });
            errors.extend(read.err().map(Into::into));
        }
        patterns
    }

    fn add_forms(
        &mut self,
        variant: Option<&Ident>,
        attributes: &[Attribute],
        fields: &Fields,
        errors: &mut Vec<Diagnostic>,
    ) {
        let known_errors = errors.len();
        let (patterns, owner) = (
            self.patterns(attributes, errors),
            variant.unwrap_or(&self.name),
        );
        if patterns.is_empty() && errors.len() == known_errors {
            errors.push(Diagnostic::error(
                owner.span(),
                format!("`{owner}` has no pattern"),
                format!("give it one, like {EXAMPLE}"),
            ));
        }
        for attribute in fields.iter().flat_map(|field| ours(&field.attrs)) {
            errors.push(Diagnostic::error(
                attribute.span(),
                "a field has no pattern of its own",
                format!("give it a group in the pattern of `{owner}`"),
            ));
        }
        let form = |pattern| Form {
            variant: variant.cloned(),
            pattern,
            fields: Field::all(fields),
        };
        self.forms.extend(patterns.into_iter().map(form));
    }
}
