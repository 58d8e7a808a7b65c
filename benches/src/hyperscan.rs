//! Just enough of Hyperscan's interface to scan a block.

use std::ffi::{CString, c_char, c_int, c_uint, c_void};
use std::ptr::{null, null_mut};

type OnMatch = extern "C" fn(c_uint, u64, u64, c_uint, *mut c_void) -> c_int;

#[link(name = "hs")]
unsafe extern "C" {
    fn hs_compile_multi(
        patterns: *const *const c_char,
        flags: *const c_uint,
        ids: *const c_uint,
        count: c_uint,
        mode: c_uint,
        platform: *const c_void,
        database: *mut *mut c_void,
        error: *mut *mut c_void,
    ) -> c_int;
    fn hs_alloc_scratch(database: *const c_void, scratch: *mut *mut c_void) -> c_int;
    fn hs_scan(
        database: *const c_void,
        data: *const u8,
        length: c_uint,
        flags: c_uint,
        scratch: *mut c_void,
        on_match: OnMatch,
        context: *mut c_void,
    ) -> c_int;
}

const BLOCK_MODE: c_uint = 1;
const SINGLE_MATCH: c_uint = 8;

/// Compiled patterns, each of which is reported once. Its memory is never freed.
pub struct Database {
    database: *mut c_void,
    scratch: *mut c_void,
}

impl Database {
    /// Hyperscan reads bytes anyway, and has no flag `u`.
    pub fn new(patterns: &[&str]) -> Self {
        let texts: Vec<_> = patterns
            .iter()
            .map(|pattern| CString::new(pattern.replacen("(?-u:", "(?:", 1)).unwrap())
            .collect();
        let pointers: Vec<_> = texts.iter().map(|text| text.as_ptr()).collect();
        let (flags, ids) = (
            vec![SINGLE_MATCH; texts.len()],
            Vec::from_iter(0..texts.len() as c_uint),
        );
        let mut this = Self {
            database: null_mut(),
            scratch: null_mut(),
        };
        // SAFETY: the three lists have the given length, and outlive the calls.
        unsafe {
            let count = ids.len() as c_uint;
            let status = hs_compile_multi(
                pointers.as_ptr(),
                flags.as_ptr(),
                ids.as_ptr(),
                count,
                BLOCK_MODE,
                null(),
                &mut this.database,
                &mut null_mut(),
            );
            assert_eq!(status, 0, "Hyperscan refuses a pattern");
            assert_eq!(hs_alloc_scratch(this.database, &mut this.scratch), 0);
        }
        this
    }

    /// The indices of the patterns that match, ascending.
    pub fn matches(&self, haystack: &[u8]) -> Vec<usize> {
        extern "C" fn note(id: c_uint, _: u64, _: u64, _: c_uint, found: *mut c_void) -> c_int {
            // SAFETY: the context is the list below.
            unsafe { (*found.cast::<Vec<usize>>()).push(id as usize) };
            0
        }
        let (mut found, length) = (Vec::<usize>::new(), haystack.len().try_into().unwrap());
        // SAFETY: the scratch space is for this database, and this type stays on one thread.
        assert_eq!(
            unsafe {
                hs_scan(
                    self.database,
                    haystack.as_ptr(),
                    length,
                    0,
                    self.scratch,
                    note,
                    (&raw mut found).cast(),
                )
            },
            0
        );
        found.sort_unstable();
        found
    }
}
