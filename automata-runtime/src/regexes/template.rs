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
    target: Target,
}

#[derive(Clone, Copy, Default)]
enum Target {
    #[default]
    Nothing,
    Number(usize),
    /// It has the number of the first group with that name.
    Name(usize),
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
                    target: Target::Nothing,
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
        let target = match name {
            [digit @ b'0'..=b'9'] => Target::Number(usize::from(digit - b'0')),
            _ => {
                let name = core::str::from_utf8(name).ok()?;
                let by_name = |_| {
                    names
                        .position(|known| known == Some(name))
                        .map_or(Target::Nothing, Target::Name)
                };
                name.parse().map_or_else(by_name, Target::Number)
            }
        };
        Some(Self {
            start: at,
            end,
            target,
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
        while let Some(Reference { start, end, target }) = first.next().or_else(|| later(written)) {
            if written < start {
                write(template.part(written..start))?;
            }
            let found = match target {
                Target::Nothing => None,
                Target::Number(group) => caps.get(group),
                Target::Name(first) => caps.get_or_namesake(first),
            };
            if let Some(found) = found {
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
