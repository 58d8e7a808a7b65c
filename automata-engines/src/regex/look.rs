//! Whether an assertion holds at a position.

use super::class::Character;
use super::{ClassNumber, Look, Program};
use crate::simd::Members;

/// What stands on one side of a position.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Side {
    Other,
    Word,
    /// A byte beyond ASCII, and after decoding, bytes that are not UTF-8.
    Undecoded,
}

static SIDES: [Side; 256] = {
    let (mut sides, mut byte) = ([Side::Undecoded; 256], 0_u8);
    while byte < 0x80 {
        let is_word = byte.is_ascii_alphanumeric() || byte == b'_';
        sides[byte as usize] = if is_word { Side::Word } else { Side::Other };
        byte += 1;
    }
    sides
};

impl Program {
    /// Whether `look` holds at `at` in `context`. `limit` is where a whole match must end.
    #[inline(always)]
    pub(super) fn holds(
        &self,
        look: Look,
        word: Option<ClassNumber>,
        context: &[u8],
        limit: usize,
        at: usize,
    ) -> bool {
        let (before, after) = (
            context.get(at.wrapping_sub(1)).copied(),
            context.get(at).copied(),
        );
        let splits_crlf = || (before, after) == (Some(b'\r'), Some(b'\n'));
        match look {
            Look::Start => at == 0,
            Look::End => after.is_none(),
            Look::Limit => at == limit,
            Look::LineStart => matches!(before, None | Some(b'\n')),
            Look::LineEnd => matches!(after, None | Some(b'\n')),
            Look::CrlfStart => matches!(before, None | Some(b'\n' | b'\r')) && !splits_crlf(),
            Look::CrlfEnd => matches!(after, None | Some(b'\n' | b'\r')) && !splits_crlf(),
            Look::MemberBefore | Look::NoMemberBefore | Look::MemberAfter | Look::NoMemberAfter => {
                let is_before = matches!(look, Look::MemberBefore | Look::NoMemberBefore);
                let is_member = match (if is_before { before } else { after }, word) {
                    (Some(byte), Some(class)) if self.bitmap(class).has(byte) => true,
                    (Some(0x80..), Some(class)) if is_before => {
                        self.has_wide_before(class, context, at)
                    }
                    (Some(0x80..), Some(class)) => self.has_wide_after(class, context, at),
                    _ => false,
                };
                is_member == matches!(look, Look::MemberBefore | Look::MemberAfter)
            }
            _ => {
                let side =
                    |byte: Option<u8>| byte.map_or(Side::Other, |byte| SIDES[usize::from(byte)]);
                let mut sides = [side(before), side(after)];
                match word {
                    Some(word) if (before.unwrap_or(0) | after.unwrap_or(0)) >= 0x80 => {
                        sides = self.decode_sides(word, sides, context, at);
                        let is_valid = sides.map(|side| side != Side::Undecoded);
                        between(look, sides, is_valid)
                    }
                    _ => between(look, sides, [true; 2]),
                }
            }
        }
    }

    /// Whether a character of `class` beyond ASCII ends at `at`.
    #[inline(never)]
    fn has_wide_before(&self, class: ClassNumber, context: &[u8], at: usize) -> bool {
        let last = Character::last(context.get(..at).unwrap_or_default());
        last.is_some_and(|(last, distance)| {
            last.width == distance && self.wide_class(class).has(last.code)
        })
    }

    #[inline(never)]
    fn has_wide_after(&self, class: ClassNumber, context: &[u8], at: usize) -> bool {
        self.wide_class(class).width_at(context, at).is_some()
    }

    /// As in the regex crate, stray continuation bytes do not hide the character before them.
    #[inline(never)]
    fn decode_sides(
        &self,
        word: ClassNumber,
        [before, after]: [Side; 2],
        context: &[u8],
        at: usize,
    ) -> [Side; 2] {
        let mut word = self.wide_class(word);
        let mut side_of = |found: Option<Character>| match found {
            None => Side::Undecoded,
            Some(Character {
                code: code @ ..0x80,
                ..
            }) => SIDES[code as usize],
            Some(Character { code, .. }) if word.has(code) => Side::Word,
            Some(_) => Side::Other,
        };
        let earlier = context.get(..at).unwrap_or_default();
        [
            if before == Side::Undecoded {
                side_of(Character::last(earlier).map(|last| last.0))
            } else {
                before
            },
            if after == Side::Undecoded {
                side_of(Character::at(context, at))
            } else {
                after
            },
        ]
    }
}

/// Whether an assertion about words holds. The Unicode ones that need no word character do not hold
/// next to invalid UTF-8.
#[inline(always)]
fn between(look: Look, [before, after]: [Side; 2], is_valid: [bool; 2]) -> bool {
    let (before, after) = (before == Side::Word, after == Side::Word);
    match look {
        Look::Boundary => before != after,
        Look::NoBoundary => before == after && is_valid == [true; 2],
        Look::WordStart => !before && after,
        Look::WordEnd => before && !after,
        Look::NoWordBefore => !before && is_valid[0],
        _ => !after && is_valid[1],
    }
}
