//! Choosing a token by its number with a load, where a `match` would become a jump that is
//! mispredicted.

use core::mem::{ManuallyDrop, MaybeUninit};

use crate::hint::select_unpredictable;

/// The value at `place`, or the last one. The others are not dropped, and a constant array is not
/// copied.
#[inline(always)]
pub fn choose<T, const N: usize>(values: [T; N], place: usize) -> T {
    let values = ManuallyDrop::new(values);
    // SAFETY: the array is owned here, and is neither used nor dropped after the read.
    unsafe { (&raw const values[place.min(const { N - 1 })]).read() }
}

/// `first` if the first of the `places` is below the other, and otherwise `second`. The other one is not dropped.
///
/// It chooses word by word. A choice of whole values goes through memory, where a wide load waits
/// for the narrow stores that made the value.
#[inline(always)]
pub fn choose_below<T>(places: [usize; 2], first: T, second: T) -> T {
    let (first, mut second) = (MaybeUninit::new(first), MaybeUninit::new(second));
    if align_of::<T>() < align_of::<Word>() || size_of::<T>() % size_of::<Word>() != 0 {
        // SAFETY: both have just been initialized.
        return unsafe { if places[0] < places[1] { first } else { second }.assume_init() };
    }
    let (from, to) = (
        first.as_ptr().cast::<Word>(),
        second.as_mut_ptr().cast::<Word>(),
    );
    // SAFETY: both values are whole aligned words, and a `Word` holds any bytes, parts of pointers
    // too. All words come from one value, which is used only through the result.
    unsafe {
        for index in 0..size_of::<T>() / size_of::<Word>() {
            *to.add(index) = select(places, *from.add(index), *to.add(index));
        }
        second.assume_init()
    }
}

type Word = MaybeUninit<usize>;

/// A conditional move. The optimizer would turn its own back into a branch, to save a load or the
/// caller's test for `None`.
#[inline(always)]
fn select([place, bound]: [usize; 2], first: Word, second: Word) -> Word {
    #[cfg(all(target_arch = "x86_64", target_pointer_width = "64", not(miri)))]
    // SAFETY: the instructions touch only their registers and the flags.
    return unsafe {
        let mut chosen = second;
        core::arch::asm!("cmp {0}, {1}", "cmovb {2}, {3}", in(reg) place, in(reg) bound, inout(reg) chosen, in(reg) first, options(pure, nomem, nostack));
        chosen
    };
    #[allow(unreachable_code)]
    select_unpredictable(place < bound, first, second)
}
