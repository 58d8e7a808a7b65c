//! Reads the enum: its options, and a rule for each attribute of a variant.

use proc_macro2::{Ident, Span, TokenStream};
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::spanned::Spanned;
use syn::{Attribute, Data, DeriveInput, Fields, Meta, Variant, Visibility};

use super::attributes::{LexerOptions, ModeChange, RuleOptions};
use super::generics::Generics;
use super::{Callback, Dialect};
use crate::automata::{Domain, Limits, RuleId};
use crate::collections::CollectVec;
use crate::diagnostic::{Checked, Diagnostic, syntax_error, unknown_option};
use crate::pattern::{Case, Text};
use crate::plan::lexing::Effect;
use crate::syntax::fields::Field;
use crate::syntax::options::set_once;

/// What is wrong with `#[error]` on a variant, which logos wanted up to version 0.12.
pub const STRAY_ERROR: &str =
    "a lexer has no `#[error]` variant: text that no rule matches gives an `Err`";

/// What a variant holds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Payload {
    None,
    One,
    /// Named fields, which the groups of this rule fill.
    Named(RuleId),
}

/// What happens when a rule has matched.
#[derive(Clone)]
pub struct Action {
    /// `None` for a `skip` rule.
    pub variant: Option<(Ident, Payload)>,
    pub callback: Option<Callback>,
    pub change: Option<ModeChange>,
}

impl Action {
    /// What it amounts to.
    pub fn effect(&self) -> Effect {
        let payload = self.variant.as_ref().map(|variant| variant.1);
        match (payload, &self.callback) {
            _ if self.change.is_some() => Effect::Other,
            (None, None) => Effect::Skip,
            (Some(Payload::None), None) => Effect::Plain,
            (Some(Payload::One), None) => Effect::Slice,
            (Some(Payload::One), Some(callback)) if callback.only_gives_slice() => Effect::Slice,
            (None | Some(Payload::None), Some(callback)) if callback.only_skips() => Effect::Skip,
            _ => Effect::Other,
        }
    }

    pub fn is_same_as(&self, other: &Self) -> bool {
        let code = |action: &Self| {
            action
                .callback
                .as_ref()
                .map(|callback| callback.tokens.to_string())
        };
        self.variant == other.variant && self.change == other.change && code(self) == code(other)
    }
}

/// How a rule's literal is read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Notation {
    Token,
    Regex,
}

/// A rule as written.
pub struct RuleDefinition {
    pub text: Text,
    pub notation: Notation,
    /// Its options, apart from the callback and the change of mode, which are in `action`.
    pub options: RuleOptions,
    pub action: Action,
}

/// An enum with one of the derives.
pub struct LexerDefinition {
    pub dialect: Dialect,
    pub name: Ident,
    pub visibility: Visibility,
    pub generics: Generics,
    pub options: LexerOptions,
    pub variants: Vec<Variant>,
    pub rules: Vec<RuleDefinition>,
    pub catch_all: Option<Action>,
    pub end: Option<Action>,
    /// Whether every attribute could be read. If not, a missing rule proves nothing.
    pub is_complete: bool,
    /// Whether the enum or a variant is deprecated, which the generated code must not warn about.
    pub has_deprecations: bool,
    /// The enum's first `#[logos(..)]`, if it has no attribute of its own derive.
    pub logos_attribute: Option<Span>,
}

impl LexerDefinition {
    /// The path of the crate that its code uses.
    pub fn runtime(&self) -> crate::syntax::Runtime {
        let named = self.options.runtime.clone();
        named.unwrap_or_else(|| self.dialect.runtime())
    }

    /// Reads all that it can, and adds to `errors` for the rest.
    pub fn parse(
        input: TokenStream,
        dialect: Dialect,
        errors: &mut Vec<Diagnostic>,
    ) -> Checked<Self> {
        let DeriveInput {
            attrs,
            vis,
            ident,
            generics,
            data,
        } = syn::parse2(input)?;
        let Data::Enum(data) = data else {
            return Err(Diagnostic::error(
                ident.span(),
                format!("`{}` is derived for enums", dialect.derive()),
                "make each kind of token a variant",
            ));
        };
        let mut options = LexerOptions::default();
        for attribute in attrs
            .iter()
            .filter(|attribute| attribute.path().is_ident(dialect.attribute()))
        {
            errors.extend(
                attribute
                    .parse_args_with(|input: ParseStream<'_>| options.parse_more(input, dialect))
                    .err()
                    .map(Into::into),
            );
        }
        let attribute = |name| {
            attrs
                .iter()
                .map(Attribute::path)
                .find(|path| path.is_ident(name))
        };
        let logos_attribute =
            attribute("logos").filter(|_| attribute(dialect.attribute()).is_none());
        let logos_attribute = logos_attribute.map(Spanned::span);
        let generics = Generics::new(&ident, &generics, &options, dialect, errors);
        let mut this = Self {
            dialect,
            name: ident,
            visibility: vis,
            generics,
            options,
            variants: Vec::new(),
            rules: Vec::new(),
            catch_all: None,
            end: None,
            logos_attribute,
            is_complete: true,
            has_deprecations: attrs
                .iter()
                .chain(data.variants.iter().flat_map(|variant| &variant.attrs))
                .any(|attribute| attribute.path().is_ident("deprecated")),
        };
        for (text, mut options) in std::mem::take(&mut this.options.skips) {
            if dialect == Dialect::Logos {
                // There `ignore(case)` has no effect on a `skip` rule.
                options.case = Case::Sensitive;
            }
            this.add_rule(text, Notation::Regex, options, None);
        }
        for variant in &data.variants {
            errors.extend(
                variant
                    .attrs
                    .iter()
                    .filter_map(|attribute| this.read(variant, attribute).err())
                    .map(Into::into),
            );
        }
        this.variants = data.variants.into_iter().collect_vec();
        this.is_complete = errors.is_empty();
        Ok(this)
    }

    pub fn domain(&self) -> Domain {
        if self.options.utf8 == Some(false) {
            Domain::Bytes
        } else {
            Domain::Chars
        }
    }

    pub fn fields_of(&self, variant: &Ident) -> Vec<Field> {
        let found = self.variants.iter().find(|known| known.ident == *variant);
        found.map_or(Vec::new(), |variant| Field::all(&variant.fields))
    }

    pub fn limits(&self) -> Limits {
        self.options.limits.unwrap_or_default()
    }

    /// The declared modes. A lexer that declares none has one without a name.
    pub fn modes(&self) -> &[Ident] {
        self.options.modes.as_deref().unwrap_or_default()
    }

    /// The numbers of the known modes that `rule` belongs to, in order.
    pub fn modes_of(&self, rule: &RuleDefinition) -> Vec<usize> {
        let Some(named) = &rule.options.modes else {
            return vec![0];
        };
        (0..self.modes().len())
            .filter(|&mode| named.contains(&self.modes()[mode]))
            .collect_vec()
    }

    fn add_rule(
        &mut self,
        text: Text,
        notation: Notation,
        mut options: RuleOptions,
        variant: Option<(Ident, Payload)>,
    ) {
        let mut action = Action {
            variant,
            callback: options.callback.take(),
            change: options.change.take(),
        };
        if let (None, None, Some(ModeChange::Pop)) =
            (&self.options.modes, &action.callback, &action.change)
        {
            // Without modes, `pop` is the name of a callback, as it is in logos.
            let name = Ident::new("pop", text.span);
            (action.callback, action.change) = (
                Some(Callback {
                    tokens: quote::quote!(#name),
                    span: text.span,
                    is_closure: false,
                }),
                None,
            );
        }
        self.rules.push(RuleDefinition {
            text,
            notation,
            options,
            action,
        });
    }

    fn read(&mut self, variant: &Variant, attribute: &Attribute) -> syn::Result<()> {
        let kind = attribute.path().get_ident().map(Ident::to_string);
        let dialect = self.dialect;
        let kind = match (kind.as_deref(), dialect) {
            (Some(kind @ ("token" | "regex")), _) | (Some(kind @ "lex"), Dialect::Lex) => kind,
            (Some("error"), Dialect::Logos) if matches!(attribute.meta, Meta::Path(_)) => {
                return syntax_error(
                    attribute.span(),
                    STRAY_ERROR,
                    "remove the attribute, and look for `Err` among the lexer's items",
                );
            }
            _ => return Ok(()),
        };
        let payload = match &variant.fields {
            Fields::Unit => Payload::None,
            Fields::Unnamed(fields) if fields.unnamed.len() == 1 => Payload::One,
            Fields::Named(_) if dialect == Dialect::Lex && kind != "lex" => {
                Payload::Named(RuleId::new(self.rules.len()))
            }
            fields => {
                let cause = format!(
                    "`{}` has a rule, so it may hold one unnamed field at most",
                    variant.ident
                );
                return syntax_error(
                    fields.span(),
                    cause,
                    "put the values into a tuple or a struct",
                );
            }
        };
        let variant = Some((variant.ident.clone(), payload));
        attribute.parse_args_with(|input: ParseStream<'_>| {
            if kind != "lex" {
                let notation = if kind == "token" {
                    Notation::Token
                } else {
                    Notation::Regex
                };
                let (text, options) = (input.parse()?, RuleOptions::parse(input, dialect)?);
                if let (Payload::Named(_), Some(callback)) = (payload, &options.callback) {
                    let fix =
                        "remove it, or give the variant one unnamed field for the callback's value";
                    return syntax_error(
                        callback.span,
                        "groups fill named fields, so this rule takes no callback",
                        fix,
                    );
                }
                self.add_rule(text, notation, options, variant);
                return Ok(());
            }
            let role = input.call(Ident::parse_any)?;
            let slot = match role.to_string().as_str() {
                "catch_all" => &mut self.catch_all,
                "eof" => &mut self.end,
                _ => return unknown_option(&role, &["catch_all", "eof"]),
            };
            let callback = RuleOptions::parse(input, dialect)?.only_callback(&role)?;
            set_once(
                slot,
                &role,
                Action {
                    variant,
                    callback,
                    change: None,
                },
            )
        })
    }
}
