//! Templates: text in which `$1`, `$name` and `${name}` stand for groups, and `$$` for a dollar
//! sign.

use core::ops::Range;

use super::Captures;
use crate::Source;

/// The name or number behind the dollar sign at `at`, and the position behind the reference.
#[inline]
fn reference(template: &[u8], at: usize) -> Option<(Range<usize>, usize)> {
    let rest = template.get(at + 1..)?;
    if let [b'{', inside @ ..] = rest {
        let end = at + 2 + inside.iter().position(|&byte| byte == b'}')?;
        return Some((at + 2..end, end + 1));
    }
    let length = rest
        .iter()
        .take_while(|&&byte| byte.is_ascii_alphanumeric() || byte == b'_')
        .count();
    (length > 0).then_some((at + 1..at + 1 + length, at + 1 + length))
}

impl<S: Source + ?Sized, const N: usize> Captures<'_, S, N> {
    /// The text that `name` stands for, which is empty if no such group is in the match. It is
    /// `None` for bytes that are not UTF-8, which name nothing.
    #[inline]
    fn referred_to<'a>(&'a self, name: &'a S) -> Option<&'a S> {
        let group = match name.bytes() {
            [digit @ b'0'..=b'9'] => self.get((digit - b'0').into()),
            _ => {
                let name = name.as_text()?;
                name.parse()
                    .map_or_else(|_| self.name(name), |number| self.get(number))
            }
        };
        Some(group.map_or(name.part(0..0), |group| self.text_of(group)))
    }

    /// Gives each part of the expansion of `template` to `write`.
    #[inline]
    pub(super) fn expand_by<E>(
        &self,
        template: &S,
        mut write: impl FnMut(&S) -> Result<(), E>,
    ) -> Result<(), E> {
        let bytes = template.bytes();
        let (mut written, mut at) = (0, 0);
        while let Some(&byte) = bytes.get(at) {
            let replaced = match (byte, bytes.get(at + 1)) {
                (b'$', Some(b'$')) => Some((template.part(at..at + 1), at + 2)),
                (b'$', _) => reference(bytes, at)
                    .and_then(|(name, end)| Some((self.referred_to(template.part(name))?, end))),
                _ => None,
            };
            let Some((text, end)) = replaced else {
                at += 1;
                continue;
            };
            if written < at {
                write(template.part(written..at))?;
            }
            write(text)?;
            (written, at) = (end, end);
        }
        if written < at {
            write(template.part(written..at))
        } else {
            Ok(())
        }
    }
}
