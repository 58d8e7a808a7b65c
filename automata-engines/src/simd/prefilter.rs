//! Finding the places where a match may start, 64 at a time.

/// The candidates in a stretch of the input. There are none between where the search began and
/// `start`. No bits at all means that there are none up to the end of the input.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Block {
    pub start: usize,
    pub end: usize,
    /// Bit `i` stands for `start + i`.
    pub bits: u64,
}

impl Block {
    /// The first candidate from `at` on. Once this block has none, it becomes the next that `find`
    /// gives.
    #[inline(always)]
    pub fn next(&mut self, mut at: usize, find: impl Fn(usize) -> Self) -> Option<usize> {
        if at < self.end {
            let passed = at.saturating_sub(self.start);
            let bits = self.bits >> (passed % 64);
            if bits != 0 {
                return Some(self.start + passed + bits.trailing_zeros() as usize);
            }
            at = self.end;
        }
        *self = find(at);
        self.first()
    }

    #[inline(always)]
    pub(crate) fn first(self) -> Option<usize> {
        (self.bits != 0).then(|| self.start + self.bits.trailing_zeros() as usize)
    }

    /// Itself, once the bytes of `input` from `at` up to it are counted as steps.
    #[inline(always)]
    fn counted(self, input: &[u8], at: usize) -> Self {
        crate::steps::count(self.first().unwrap_or(input.len()).saturating_sub(at));
        self
    }
}

/// Eight bits for each byte. The same as two tables of 16, indexed by a byte's halves, whose `&`
/// has at least those bits.
#[repr(C, align(64))]
pub struct ByteTable {
    pub exact: [u8; 256],
    pub halves: [[u8; 16]; 2],
}

/// What the bytes at some offsets from a candidate must be.
#[derive(Clone, Copy)]
pub enum Tests<const N: usize> {
    /// These bytes. For two of them, this is the *packed pair* of memchr.
    PackedPair([u8; N]),
    /// Bytes whose entries have a bit in common, as in Hyperscan's *Teddy*. Each bit stands for
    /// some of a pattern's prefixes.
    Teddy([&'static ByteTable; N]),
}

/// Tests at `N` offsets, in ascending order.
#[derive(Clone, Copy)]
pub struct Probes<const N: usize> {
    pub offsets: [u8; N],
    pub tests: Tests<N>,
}

/// Each number of probes has a kernel of its own.
#[derive(Clone, Copy)]
pub enum AnyProbes {
    One(Probes<1>),
    Two(Probes<2>),
    Three(Probes<3>),
    Four(Probes<4>),
}

impl AnyProbes {
    /// The first candidates from `at` on. A kernel may add false ones.
    #[inline(always)]
    pub fn find(&self, input: &[u8], at: usize) -> Block {
        super::native::probes(self, input, at).counted(input, at)
    }

    /// How far after a candidate the last probe looks.
    pub(crate) fn reach(&self) -> usize {
        match self {
            Self::One(probes) => probes.greatest_offset(),
            Self::Two(probes) => probes.greatest_offset(),
            Self::Three(probes) => probes.greatest_offset(),
            Self::Four(probes) => probes.greatest_offset(),
        }
    }
}

impl<const N: usize> Probes<N> {
    /// The offsets are in order, but the kernels' safety must not rest on that.
    #[inline(always)]
    pub(super) fn greatest_offset(&self) -> usize {
        self.offsets
            .iter()
            .fold(0, |most, &offset| most.max(offset.into()))
    }

    /// For each offset, the bytes from there on, cut to the number of positions that all have.
    #[inline(always)]
    pub(super) fn views<'a>(&self, input: &'a [u8], at: usize) -> [&'a [u8]; N] {
        let rest = input.get(at..).unwrap_or_default();
        let positions = rest.len().saturating_sub(self.greatest_offset());
        let mut views = [rest; N];
        for (view, &offset) in views.iter_mut().zip(&self.offsets) {
            *view = rest
                .get(offset.into()..)
                .and_then(|view| view.get(..positions))
                .unwrap_or_default();
        }
        views
    }
}

/// Whether symbols are single bytes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Width {
    Bytes,
    Utf8,
}

/// A candidate starts `length` symbols in a row whose first bytes are members.
#[derive(Clone, Copy)]
pub struct Streak {
    /// Not 0 for a member.
    pub members: &'static ByteTable,
    /// From 1 to 12, so that 64 bytes hold more characters than that.
    pub length: u32,
    pub width: Width,
}

impl Streak {
    /// The first candidates from `at` on. A kernel may add false ones.
    #[inline]
    pub fn find(&self, input: &[u8], at: usize) -> Block {
        super::native::streak(self, input, at).counted(input, at)
    }
}
