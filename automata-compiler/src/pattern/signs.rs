//! What each character means in textbook notation. The readers of expressions, tables and grammars
//! share this.

pub(super) const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";

/// The arrows of a grammar's rule.
pub const ARROWS: [&str; 5] = ["-->", "->", "→", "⟶", "::="];

const WRITE_EPSILON: &str = "write `ε` for the empty word";
const WRITE_UNION: &str = "write `+` or `∪` for a union";
const COMBINE: &str = "combine whole expressions with `&`, `!` and `-` in a spec";

/// Whether textbooks write the empty word as `character`. Text that is copied from a formula has
/// the italic and bold forms.
pub fn is_epsilon(character: char) -> bool {
    "εϵλΛɛ𝜀𝜖𝛆𝛜𝜺𝝐𝝴𝞊𝞮𝟄𝜆𝛌𝝀𝝺𝞴𝛬𝚲".contains(character)
}

/// Whether `character` looks like `ε`, and has another meaning of its own.
pub fn resembles_epsilon(character: char) -> bool {
    "∈∊єЄ€ℇℰƐԐԑƛ".contains(character)
}

/// Whether `character` is white space or has no width.
pub fn is_blank(character: char) -> bool {
    character.is_whitespace()
        || matches!(character, '\u{AD}' | '\u{200B}'..='\u{200F}' | '\u{2060}'..='\u{2064}' | '\u{FEFF}')
}

/// Whether `character` is a letter wherever it stands.
#[cfg(feature = "inspect")]
pub fn is_plain_letter(character: char) -> bool {
    matches!(sign(character), Sign::Letter) && !is_blank(character)
}

/// Where a character can be an operator.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Position {
    BetweenOperands,
    Anywhere,
}

/// What a character means in an expression.
pub(super) enum Sign {
    Letter,
    EmptyWord,
    EmptySet,
    AnyLetter,
    Union,
    Intersection,
    Reversal,
    Dot,
    Star,
    Plus,
    Power,
    Superscript,
    /// It has the bracket that closes it.
    Open(char),
    Close,
    Comma,
    Escape,
    /// It is a letter in some books, and in others a sign that we do not read. It has the advice.
    Doubtful(Position, &'static str),
    /// Books differ on it, or it belongs to another notation. It has the advice.
    Unclear(&'static str),
}

pub(super) fn sign(character: char) -> Sign {
    let infix = |advice| Sign::Doubtful(Position::BetweenOperands, advice);
    let anywhere = |advice| Sign::Doubtful(Position::Anywhere, advice);
    match character {
        _ if is_epsilon(character) => Sign::EmptyWord,
        _ if resembles_epsilon(character) => Sign::Unclear(WRITE_EPSILON),
        _ if SUPERSCRIPTS.contains(character) => Sign::Superscript,
        '∅' | 'Ø' | '⌀' => Sign::EmptySet,
        'Σ' | '∑' | '𝛴' | '𝚺' | '𝜮' => Sign::AnyLetter,
        '+' | '∪' | '|' | '∣' | '⋃' | '∨' => Sign::Union,
        '·' | '⋅' | '∙' | '∘' | '◦' | '•' => Sign::Dot,
        '*' | '∗' | '⋆' => Sign::Star,
        '⁺' => Sign::Plus,
        '^' => Sign::Power,
        '(' => Sign::Open(')'),
        '{' => Sign::Open('}'),
        ')' | '}' => Sign::Close,
        ',' => Sign::Comma,
        '\\' => Sign::Escape,
        '.' => Sign::Unclear("write `·` or nothing to concatenate, and `Σ` for any letter"),
        '?' => Sign::Unclear("write an optional part like `(a+ε)`"),
        '[' | ']' => Sign::Unclear("group with parentheses, and write a choice like `(a+b)`"),
        'φ' | 'ϕ' | 'Φ' | 'ø' => Sign::Unclear("write `∅` for the empty language"),
        '→' | '⟶' => Sign::Unclear("write a grammar like `S -> aSb | ε`"),
        '∩' => Sign::Intersection,
        'ᴿ' => Sign::Reversal,
        '¬' | '∖' => Sign::Unclear(COMBINE),
        'ⁿ' | 'ⁱ' | 'ᵏ' => Sign::Unclear("write a number, `*` or `^+` as the exponent"),
        '-' | '−' | '–' | '—' | '‐' | '‑' => infix(COMBINE),
        'U' | '/' | '¦' => infix(WRITE_UNION),
        '=' | '≡' => infix("write only the expression, without its name"),
        '×' => infix("write `·` or nothing to concatenate"),
        // The complement is a sign in front, a raised c, a prime or a line above.
        '~' | '∼' | '˜' | '!' | '&' | '∧' | '⋂' | 'ᶜ' | '∁' | '\'' | '′' | '’' | '¯' | '‾'
        | '\u{304}' | '\u{305}' | '△' | '∆' => anywhere(COMBINE),
        '"' | '“' | '”' | '‘' | '`' => anywhere("write the letters without quotes"),
        '…' | '⋯' => anywhere("list all the letters"),
        // Blanks and the ends of a tape are letters.
        '⊔' | '⊥' | '⊤' | '⊢' | '⊣' => Sign::Letter,
        'ʰ'..='˿' | 'ᴬ'..='ᵪ' | 'ᶛ'..='ᶿ' | '⁻'..='ₜ' => {
            anywhere("write a letter as one character, and an exponent as a number, `*` or `^+`")
        }
        '∀'..='⋿' | '⨀'..='⫿' | '✱'..='✳' | '﹐'..='﹫' | '！'..='～' | '𝐀'..='𝟿' => {
            anywhere("write letters and the signs `+`, `*`, `(` and `)` in their plain forms")
        }
        _ => Sign::Letter,
    }
}

/// The word that `rest` starts with and the advice for it, if books use that word as a sign.
/// `before` is the character in front of it.
pub fn spelled_sign(before: Option<char>, rest: &str) -> Option<(&str, &'static str)> {
    if before.is_some_and(char::is_alphanumeric) {
        return None;
    }
    let (word, after) = rest.split_at(
        rest.find(|next: char| !next.is_alphanumeric())
            .unwrap_or(rest.len()),
    );
    let is_spaced = before.is_some_and(is_blank) && after.starts_with(is_blank);
    match word {
        "eps" | "epsilon" | "lambda" => Some((word, WRITE_EPSILON)),
        "u" | "or" | "OR" if is_spaced => Some((word, WRITE_UNION)),
        "and" | "AND" if is_spaced => Some((word, COMBINE)),
        _ => None,
    }
}
