//! The result of looking for the longest match at one position.

use automata_layout::rule;

/// The last accept that a scan passed, and how far it went. Plain integers let the optimizer jump
/// from an accepting state straight to its rule's action.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Scan {
    /// The rule that matched, or [`Scan::NO_RULE`].
    pub rule: u32,
    /// Where the match ends, or where the scan started if there is none.
    pub end: usize,
    /// The position of the first symbol without a transition.
    pub reach: usize,
}

impl Scan {
    pub const NO_RULE: u32 = rule::NONE;
    /// In place of a rule: the scan must be repeated on the linear path.
    pub const OVERRUN: u32 = rule::OVERRUN;
    /// Scanning this many bytes again costs less than leaving the fast code does.
    const TOLERATED_OVERRUN: usize = 32;

    /// A scan that starts at `at`.
    #[inline(always)]
    pub const fn none(at: usize) -> Self {
        Self::accept(Self::NO_RULE, at)
    }

    /// A match of `rule` that ends at `end`.
    #[inline(always)]
    pub const fn accept(rule: u32, end: usize) -> Self {
        Self {
            rule,
            end,
            reach: end,
        }
    }

    /// The same match, for a scan that went on to `reach`.
    #[inline(always)]
    pub const fn stopped_at(self, reach: usize) -> Self {
        Self { reach, ..self }
    }

    /// As [`stopped_at`](Self::stopped_at), but a match with a long overrun becomes `OVERRUN`.
    #[inline(always)]
    pub const fn fallen_back_from(self, reach: usize) -> Self {
        let scan = self.stopped_at(reach);
        if self.rule != Self::NO_RULE && scan.overran() {
            Self {
                rule: Self::OVERRUN,
                ..scan
            }
        } else {
            scan
        }
    }

    /// Whether the scan went far past its end.
    #[inline(always)]
    pub const fn overran(self) -> bool {
        self.reach - self.end > Self::TOLERATED_OVERRUN
    }

    /// Where the match ends, if there is one.
    #[inline(always)]
    pub const fn matched(self) -> Option<usize> {
        if self.rule == Self::NO_RULE {
            None
        } else {
            Some(self.end)
        }
    }
}
