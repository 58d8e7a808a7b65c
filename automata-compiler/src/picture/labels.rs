//! Short, exact names for sets of symbols.

use crate::automata::{Domain, SymbolSet, class_pattern};

/// A longer label would crowd out the picture.
const MAX_LENGTH: usize = 28;

/// The label of an arrow.
#[derive(Clone, Debug)]
pub struct Caption {
    /// What is shown. A label of symbols loads back from DOT as those symbols.
    pub text: String,
    /// All of it, if `text` is cut short.
    pub whole: Option<String>,
}

impl Caption {
    /// A label that is shown as it is.
    pub fn plain(text: String) -> Self {
        Self { text, whole: None }
    }

    /// `a`, `a, b` or `[a-z]`.
    pub fn of_set(set: &SymbolSet, domain: Domain) -> Self {
        let is_plain = |c: &char| {
            (c.is_ascii_graphic() || c.is_alphanumeric() && domain == Domain::Chars)
                && !",[]εϵλΛɛΣ".contains(*c)
        };
        let few: Vec<_> = set.symbols().take(4).filter_map(char::from_u32).collect();
        if (1..4).contains(&few.len()) && few.iter().all(is_plain) {
            return Self::plain(
                few.iter()
                    .map(char::to_string)
                    .collect::<Vec<_>>()
                    .join(", "),
            );
        }
        let whole = match class_pattern(set, domain).as_str() {
            "." => r"[^\n]".into(),
            "(?s:.)" => r"[\s\S]".into(),
            class if class.starts_with('[') => class.to_owned(),
            single => format!("[{single}]"),
        };
        match whole.char_indices().nth(MAX_LENGTH) {
            Some((cut, _)) => Self {
                text: format!("{}…]", &whole[..cut]),
                whole: Some(whole),
            },
            // Two classes with a comma between them are two alternatives.
            None => Self::plain(whole.replace("],", r"]\x2C")),
        }
    }
}
