//! Short, exact names for sets of symbols.

use std::sync::LazyLock;

use crate::automata::{Domain, SymbolSet};
use crate::pattern::one_symbol;

/// A longer label would crowd out the picture.
const MAX_LENGTH: usize = 28;

/// Classes that are better known by name, with the names of their complements.
static NAMED: LazyLock<Vec<(SymbolSet, String)>> = LazyLock::new(|| {
    let names = [
        r"\w",
        r"\d",
        r"\s",
        r"\p{L}",
        r"\p{Lu}",
        r"\p{Ll}",
        r"\p{N}",
        r"\p{Alphabetic}",
        r"\p{XID_Start}",
        r"\p{XID_Continue}",
    ];
    let set = |name: &str| one_symbol(&regex_syntax::parse(name).ok()?, Domain::Chars);
    names.iter().filter_map(|&name| Some((set(name)?, name.into()))).collect()
});

/// The shortest pattern that we can find for one symbol of `set`.
pub fn class_pattern(set: &SymbolSet, domain: Domain) -> String {
    let plain = set.to_pattern(domain);
    if set.ranges().len() < 8 || domain == Domain::Bytes {
        return plain;
    }
    let inside = |set: &SymbolSet| if set.is_empty() { String::new() } else { set.listing(domain) };
    let others = domain.all().difference(set);
    let mut candidates = vec![plain];
    for ((named, name), (target, open)) in
        NAMED.iter().flat_map(|named| [(named, (set, "[")), (named, (&others, "[^"))])
    {
        candidates.push(match (target.difference(named), named.difference(target), open) {
            (extra, missing, "[") if extra.is_empty() && missing.is_empty() => name.clone(),
            (extra, missing, _) if missing.is_empty() => format!("{open}{name}{}]", inside(&extra)),
            (extra, missing, _) => format!("{open}{name}{}--[{}]]", inside(&extra), inside(&missing)),
        });
    }
    candidates.into_iter().min_by_key(String::len).unwrap_or_default()
}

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
            (c.is_ascii_graphic() || c.is_alphanumeric() && domain == Domain::Chars) && !",[]εϵλΛɛ".contains(*c)
        };
        let few: Vec<_> = set.symbols().take(4).filter_map(char::from_u32).collect();
        if (1..4).contains(&few.len()) && few.iter().all(is_plain) {
            return Self::plain(few.iter().map(char::to_string).collect::<Vec<_>>().join(", "));
        }
        let whole = match class_pattern(set, domain).as_str() {
            "." => r"[^\n]".into(),
            "(?s:.)" => r"[\s\S]".into(),
            class if class.starts_with('[') => class.to_owned(),
            single => format!("[{single}]"),
        };
        match whole.char_indices().nth(MAX_LENGTH) {
            Some((cut, _)) => Self { text: format!("{}…]", &whole[..cut]), whole: Some(whole) },
            // Two classes with a comma between them are two alternatives.
            None => Self::plain(whole.replace("],", r"]\x2C")),
        }
    }
}
