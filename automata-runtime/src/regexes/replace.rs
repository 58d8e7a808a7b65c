//! Replacing matches without the heap, into any `fmt::Write`.

use core::fmt::{self, Write};

use super::template::References;
use super::{Captures, Regex};
use crate::source::Source;

impl<const N: usize> Captures<'_, str, N> {
    /// As `expand`, into any writer.
    ///
    /// # Errors
    /// If `out` fails.
    ///
    /// ```
    /// # use automata_runtime::prelude::*;
    /// let mut out = String::new();
    /// let caps = regex!(r"(\w+) (\w+)").captures("Ada Lovelace").unwrap();
    /// caps.expand_into("$2, $1", &mut out).unwrap();
    /// assert_eq!(out, "Lovelace, Ada");
    /// ```
    #[inline]
    pub fn expand_into(&self, template: &str, out: &mut (impl Write + ?Sized)) -> fmt::Result {
        References::new(template, self.names()).expand(template, self, |part| out.write_str(part))
    }
}

impl<const N: usize> Regex<str, N> {
    /// Writes the haystack to `out`, with `template` expanded in place of each match.
    ///
    /// # Errors
    /// If `out` fails.
    ///
    /// ```
    /// # use automata_runtime::prelude::*;
    /// let mut out = String::new();
    /// regex!(r"(\d+)px").replace_all_into("8px 12px", "${1}pt", &mut out).unwrap();
    /// assert_eq!(out, "8pt 12pt");
    /// ```
    #[inline(always)]
    pub fn replace_all_into(
        &self,
        haystack: &str,
        template: &str,
        out: &mut (impl Write + ?Sized),
    ) -> fmt::Result {
        let references = References::new(template, self.capture_names());
        self.replacen_with(
            haystack,
            0,
            |caps, out| references.expand(template, caps, |part| out.write_str(part)),
            out,
        )
    }

    /// Writes the haystack to `out`, with what `replacement` writes in place of each of the first
    /// `limit` matches. A limit of 0 stands for all.
    ///
    /// # Errors
    /// If `out` or `replacement` fails.
    ///
    /// ```
    /// # use automata_runtime::prelude::*;
    /// use std::fmt::Write;
    ///
    /// let mut out = String::new();
    /// let word = regex!(r"\w+");
    /// word.replacen_with("to be or", 2, |caps, out| write!(out, "{}", caps[0].len()), &mut out).unwrap();
    /// assert_eq!(out, "2 2 or");
    /// ```
    #[inline(always)]
    pub fn replacen_with<'h, W: Write + ?Sized>(
        &self,
        haystack: &'h str,
        limit: usize,
        mut replacement: impl FnMut(&Captures<'h, str, N>, &mut W) -> fmt::Result,
        out: &mut W,
    ) -> fmt::Result {
        let mut copied = 0;
        let mut matches = self.captures_iter(haystack);
        for _ in 0..most_of(limit) {
            let Some(caps) = &matches.next() else { break };
            let found = caps.get_match();
            out.write_str(haystack.part(copied..found.start()))?;
            replacement(caps, out)?;
            copied = found.end();
        }
        out.write_str(haystack.tail(copied))
    }
}

/// The most matches to replace, where a `limit` of 0 stands for all.
#[inline(always)]
pub(super) fn most_of(limit: usize) -> usize {
    if limit == 0 { usize::MAX } else { limit }
}
