//! The syntax of a spec's items. Each item is cut out before it is parsed, so that a mistake in one
//! leaves the others, and its own name, in place.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use syn::ext::IdentExt;
use syn::parse::{ParseStream, Parser};
use syn::{Attribute, LitStr, Token, Visibility, token};

use super::Condition;
use super::assertion::Assertion;
use super::attributes::Attributes;
use super::expression::Expression;
use super::options::{MaxStack, Options};
use super::table::Table;
use crate::diagnostic::{Checked, Diagnostic, syntax_error};
use crate::pattern::starts_call;

/// What a definition generates.
#[derive(Clone)]
pub enum Role {
    /// A unit struct.
    Recognizer(Visibility),
    /// Nothing: `let` only names a language.
    Let,
    /// The value of the macro's expression form.
    Value,
}

#[derive(Clone)]
pub(crate) enum Body {
    Expression(Expression),
    Table(Table),
    /// A grammar or a pushdown automaton, which is parsed when it is checked.
    Foreign(TokenStream),
    /// Its error has been reported.
    Broken,
}

/// An item that defines a language.
#[derive(Clone)]
pub struct Definition {
    /// All but `#[dfa(..)]`.
    pub attributes: Vec<Attribute>,
    /// From `#[dfa(..)]`.
    pub options: Options,
    /// What it generates.
    pub role: Role,
    /// Its name.
    pub name: Ident,
    pub(crate) max_stack: Option<MaxStack>,
    pub(crate) body: Body,
    /// The configurations in which it exists with this meaning.
    pub(crate) condition: Condition,
    /// Whether it, or an `include` that leads to it, has a `cfg`.
    pub(crate) has_cfg: bool,
}

impl Definition {
    /// The configurations in which it exists with this meaning.
    #[doc(hidden)]
    pub fn condition(&self) -> &Condition {
        &self.condition
    }

    /// Whether it is plainly written as a pattern, an expression or a finite automaton's table.
    pub(crate) fn is_regular(&self) -> bool {
        match &self.body {
            Body::Foreign(_) | Body::Broken | Body::Expression(Expression::Load(_)) => false,
            Body::Expression(Expression::Textbook(text)) => !text.is_grammar(),
            Body::Expression(_) | Body::Table(_) => true,
        }
    }
}

/// What stands after an item's attributes.
#[derive(Clone)]
pub(crate) enum Item {
    Definition(Role, Ident, Box<Body>),
    Assertion(Assertion),
    Include(LitStr),
}

/// Says which bodies in braces are grammars or pushdown automata. Where there is no
/// dialect, all bodies are tables, and `load` takes only finite automata.
pub type Dialect = Option<fn(&TokenStream) -> bool>;

/// syn recurses over brackets.
const MAX_NESTING: usize = 128;

/// The tokens of a spec's text.
pub(crate) fn parse_text(text: &str) -> Checked<TokenStream> {
    let tokens = text.parse().map_err(|error: proc_macro2::LexError| {
        let fix = r#"close every bracket and string, and write a pattern with `\` as a raw string, r"..""#;
        Diagnostic::error(error.span(), "this is not made of Rust's tokens", fix)
    })?;
    check_nesting(&tokens).map(|()| tokens)
}

fn check_nesting(tokens: &TokenStream) -> Checked<()> {
    let mut open = vec![tokens.clone().into_iter()];
    while let Some(innermost) = open.last_mut() {
        match innermost.next() {
            Some(TokenTree::Group(group)) if open.len() > MAX_NESTING => {
                let cause =
                    format!("the brackets pass the limit of {MAX_NESTING} levels of nesting");
                return Err(Diagnostic::error(
                    group.span_open(),
                    cause,
                    "name a part with `let`",
                ));
            }
            Some(TokenTree::Group(group)) => open.push(group.stream().into_iter()),
            Some(_) => {}
            None => drop(open.pop()),
        }
    }
    Ok(())
}

/// The parsed contents of a macro call or a file.
#[derive(Clone, Default)]
pub struct Spec {
    pub(crate) dialect: Dialect,
    pub(crate) items: Vec<(Attributes, Item)>,
    pub(crate) errors: Vec<Diagnostic>,
}

impl Spec {
    /// Parses a list of items, or one expression.
    pub fn parse(tokens: TokenStream, dialect: Dialect) -> Self {
        let mut spec = Self {
            dialect,
            ..Self::default()
        };
        if let Err(error) = check_nesting(&tokens) {
            return Self {
                errors: vec![error],
                ..spec
            };
        }
        let parser = |input: ParseStream<'_>| {
            while !input.is_empty() {
                let before = input.cursor();
                if let Err(error) = spec.item(input) {
                    spec.errors.push(error.into());
                    if input.cursor() == before {
                        input.parse::<TokenTree>()?;
                    }
                    rest_of_item(input)?;
                }
            }
            Ok(())
        };
        if let Err(error) = parser.parse2(tokens) {
            spec.errors.push(error.into());
        }
        spec
    }

    fn item(&mut self, input: ParseStream<'_>) -> syn::Result<()> {
        let is_first = self.items.is_empty() && self.errors.is_empty();
        let mut attributes = Attributes::parse(input)?;
        let broken = attributes.error.take().map(Diagnostic::from);
        if input.peek2(LitStr)
            && input
                .cursor()
                .ident()
                .is_some_and(|(word, _)| word == "include")
        {
            input.parse::<Ident>()?;
            self.errors.extend(broken);
            self.errors.extend(attributes.first_options.map(|span| {
                let fix = "put the options in front of the items in the file";
                Diagnostic::error(span, "`#[dfa(..)]` does not apply to an `include`", fix)
            }));
            self.items.push((attributes, Item::Include(input.parse()?)));
            return input.parse::<Option<Token![;]>>().map(drop);
        }
        if input.peek(syn::Ident) && input.peek2(Token![!]) && !starts_call(input) {
            let name = input.parse()?;
            input.parse::<Token![!]>()?;
            let arguments: proc_macro2::Group = input.parse()?;
            input.parse::<Option<Token![;]>>()?;
            match broken.map_or_else(|| Ok(Assertion::parse(name, arguments.stream())?), Err) {
                Ok(assertion) => self.items.push((attributes, Item::Assertion(assertion))),
                Err(error) => self.errors.push(error),
            }
            return Ok(());
        }
        if starts_table(input) {
            let span = input.span();
            input.parse::<TokenStream>()?;
            let fix = "put a name and braces around it, like `pub Name { start q0; .. }`";
            return syntax_error(span, "this table has no name", fix);
        }
        let (role, name, body) = if is_first && starts_value(input) {
            let (tokens, _) = rest_of_item(input)?;
            let body = syn::parse2(tokens)
                .map(Body::Expression)
                .map_err(Diagnostic::from);
            (
                Role::Value,
                Ident::new("Anonymous", Span::call_site()),
                body,
            )
        } else {
            let role = match input.parse::<Option<Token![let]>>()? {
                Some(_) => Role::Let,
                None => Role::Recognizer(input.parse()?),
            };
            let span = input.span();
            let Ok(name) = input.parse::<Ident>() else {
                input.parse::<Option<TokenTree>>()?;
                return syntax_error(span, "expected an item's name", ITEM_FORMS);
            };
            let body = body(&name, input, self.dialect)?;
            (role, name, body)
        };
        let body = broken.map_or(body, Err).unwrap_or_else(|error| {
            self.errors.push(error);
            Body::Broken
        });
        self.items
            .push((attributes, Item::Definition(role, name, Box::new(body))));
        Ok(())
    }
}

const ITEM_FORMS: &str =
    r#"write an item like `pub Name = "[a-z]+";` or `pub Name { start q0; .. }`"#;

fn body(name: &Ident, input: ParseStream<'_>, dialect: Dialect) -> syn::Result<Checked<Body>> {
    let equals = input.parse::<Option<Token![=]>>()?;
    if input.peek(token::Brace) {
        let group: TokenTree = input.parse()?;
        input.parse::<Option<Token![;]>>()?;
        let table = |input: ParseStream<'_>| {
            let rows;
            syn::braced!(rows in input);
            if dialect.is_some_and(|claims| claims(&rows.cursor().token_stream())) {
                rows.parse().map(Body::Foreign)
            } else {
                rows.parse().map(Body::Table)
            }
        };
        return Ok(table.parse2(group.into()).map_err(Diagnostic::from));
    }
    let (tokens, ended) = rest_of_item(input)?;
    let expression = |input: ParseStream<'_>| {
        let expression = input.parse()?;
        if input.is_empty() {
            return Ok(Body::Expression(expression));
        }
        syntax_error(
            input.span(),
            "expected an operator or `;`",
            "join languages with `+`, `-`, `&`, `^` or `|`",
        )
    };
    Ok(if equals.is_none() || tokens.is_empty() {
        Err(Diagnostic::error(
            name.span(),
            format!("`{name}` has no definition"),
            ITEM_FORMS,
        ))
    } else if ended == Ended::Abruptly {
        Err(Diagnostic::error(
            input.span(),
            format!("`{name}` does not end before this"),
            "put `;` after its definition",
        ))
    } else {
        expression.parse2(tokens).map_err(Diagnostic::from)
    })
}

fn starts_value(input: ParseStream<'_>) -> bool {
    let is_call = input.peek(syn::Ident) && input.peek2(token::Paren);
    input.peek(syn::Lit)
        || input.peek(Token![!])
        || input.peek(token::Paren)
        || is_call
        || starts_call(input)
}

/// Whether the braces of a table come next, or its first line, like `start q0;`.
fn starts_table(input: ParseStream<'_>) -> bool {
    let is_keyword = |(word, _): (Ident, _)| word == "start" || word == "accept";
    input.peek(token::Brace)
        || input.cursor().ident().is_some_and(is_keyword)
            && (input.peek2(Ident::peek_any) || input.peek2(syn::LitInt))
}

fn starts_item(input: ParseStream<'_>) -> bool {
    let is_named =
        input.peek(Ident::peek_any) && (input.peek2(Token![=]) || input.peek2(token::Brace));
    is_named || input.peek(Token![#]) || input.peek(Token![pub]) || input.peek(Token![let])
}

#[derive(PartialEq, Eq)]
enum Ended {
    Properly,
    /// Another item starts without a `;` before it.
    Abruptly,
}

/// Takes the tokens up to the end of the current item.
fn rest_of_item(input: ParseStream<'_>) -> syn::Result<(TokenStream, Ended)> {
    let mut tokens = Vec::new();
    while !input.is_empty() && input.parse::<Option<Token![;]>>()?.is_none() {
        if starts_item(input) {
            return Ok((tokens.into_iter().collect(), Ended::Abruptly));
        }
        tokens.push(input.parse::<TokenTree>()?);
    }
    Ok((tokens.into_iter().collect(), Ended::Properly))
}
