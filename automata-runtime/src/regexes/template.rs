//! Templates: text in which `$1`, `$name` and `${name}` stand for groups, and `$$` for a dollar
//! sign.

use super::{CaptureNames, Captures};
use crate::source::Source;

/// The references that are read in advance. Later ones are read again for each match.
const READ_AHEAD: usize = 8;

/// A part of a template that stands for a group, or for nothing.
#[derive(Clone, Copy, Default)]
struct Reference {
    start: usize,
    end: usize,
    group: Option<usize>,
}

impl Reference {
    /// The reference that starts with the dollar sign at `at`, if that starts one.
    fn at(template: &[u8], at: usize, mut names: CaptureNames<'_>) -> Option<Self> {
        let (name, end) = match template.get(at + 1..)? {
            // The second sign goes, and the first stays as text.
            [b'$', ..] => {
                return Some(Self {
                    start: at + 1,
                    end: at + 2,
                    group: None,
                });
            }
            [b'{', inside @ ..] => {
                let length = inside.iter().position(|&byte| byte == b'}')?;
                (inside.get(..length)?, at + length + 3)
            }
            rest => {
                let length = rest
                    .iter()
                    .take_while(|&&byte| byte.is_ascii_alphanumeric() || byte == b'_')
                    .count();
                (
                    rest.get(..length).filter(|name| !name.is_empty())?,
                    at + length + 1,
                )
            }
        };
        let group = match name {
            [digit @ b'0'..=b'9'] => Some(usize::from(digit - b'0')),
            _ => {
                let name = core::str::from_utf8(name).ok()?;
                name.parse()
                    .ok()
                    .or_else(|| names.position(|known| known == Some(name)))
            }
        };
        Some(Self {
            start: at,
            end,
            group,
        })
    }

    /// The first reference from `at` on.
    fn next(template: &[u8], at: usize, names: &CaptureNames<'_>) -> Option<Self> {
        (at..template.len())
            .filter(|&at| template[at] == b'$')
            .find_map(|at| Self::at(template, at, names.clone()))
    }
}

/// The first references of a template.
pub(super) struct References {
    first: [Reference; READ_AHEAD],
    count: usize,
}

impl References {
    pub fn new<S: Source + ?Sized>(template: &S, names: CaptureNames<'_>) -> Self {
        let (mut references, mut at) = (
            Self {
                first: Default::default(),
                count: 0,
            },
            0,
        );
        for room in &mut references.first {
            let Some(reference) = Reference::next(template.bytes(), at, &names) else {
                break;
            };
            (*room, at, references.count) = (reference, reference.end, references.count + 1);
        }
        references
    }

    /// Gives each part of the expansion of their `template` to `write`.
    #[inline]
    pub fn expand<S: Source + ?Sized, E, const N: usize>(
        &self,
        template: &S,
        caps: &Captures<'_, S, N>,
        mut write: impl FnMut(&S) -> Result<(), E>,
    ) -> Result<(), E> {
        let (mut first, mut written) = (self.first.iter().take(self.count).copied(), 0);
        let later = |at| {
            (self.count == READ_AHEAD)
                .then(|| Reference::next(template.bytes(), at, &caps.names()))?
        };
        while let Some(Reference { start, end, group }) = first.next().or_else(|| later(written)) {
            if written < start {
                write(template.part(written..start))?;
            }
            if let Some(found) = group.and_then(|group| caps.get(group)) {
                write(caps.text_of(found))?;
            }
            written = end;
        }
        if written < template.bytes().len() {
            write(template.tail(written))
        } else {
            Ok(())
        }
    }
}
