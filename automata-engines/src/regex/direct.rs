//! The search of a pattern that has direct code.
//!
//! rustc optimizes the code of different modules side by side, and counts an instance of a generic
//! function to the module that defines it. A module that a macro makes inside an expression does not
//! count. So the function is here several times, and a hash of the pattern chooses one.

use super::{Attempt, Cursor, Find, Strategy, find, find_by_interpreter};
use crate::search::Group;
use crate::target::IS_SMALL;

/// A pattern with direct code.
pub trait Direct: Attempt {
    const STRATEGY: &'static Strategy<'static>;
}

macro_rules! copies {
    ($($module:ident)*) => {$(
        pub mod $module {
            use super::*;

            /// The pattern's own [`Find`], unless the build is to be small.
            pub const fn for_this_build<P: Direct, const GROUPS: usize>() -> Find {
                if IS_SMALL { find_by_interpreter } else { find_directly::<P, GROUPS> }
            }

            /// It serves all of the pattern's methods. Inlined, many patterns would make one huge
            /// function of their caller.
            #[inline(never)]
            fn find_directly<P: Direct, const GROUPS: usize>(input: &[u8], at: usize, cursor: &mut Cursor<'_>, groups: &mut [Group]) -> Group {
                // To write groups that no one wants costs less than to test for that at each.
                let mut unwanted;
                let groups: &mut [Group; GROUPS] = match groups.first_chunk_mut() {
                    Some(groups) => groups,
                    None => {
                        unwanted = [Group::ABSENT; GROUPS];
                        &mut unwanted
                    }
                };
                find::<P>(P::STRATEGY, input, at, cursor, groups)
            }
        }
    )*};
}

copies!(copy_0 copy_1 copy_2 copy_3 copy_4 copy_5 copy_6 copy_7);
