//! Kernels on slices that touch pages which no access may reach.

#![cfg(target_os = "linux")]

use std::ffi::{c_int, c_long};

use super::kernels::Choice;
use crate::runtime::bytes::Scale;
use crate::runtime::matrix::Product;

/// A whole number of pages on any CPU.
pub const SPAN: usize = 64 << 10;

/// Usable bytes between two spans that fault. They are never unmapped.
pub fn guarded() -> &'static mut [u8] {
    const READ_WRITE: c_int = 3;
    const PRIVATE_ANONYMOUS: c_int = 0x22;
    unsafe extern "C" {
        fn mmap(
            address: *mut u8,
            len: usize,
            access: c_int,
            flags: c_int,
            file: c_int,
            offset: c_long,
        ) -> *mut u8;
        fn mprotect(address: *mut u8, len: usize, access: c_int) -> c_int;
    }
    // SAFETY: the mapping is new, and the slice is made only if its middle became usable.
    unsafe {
        let middle =
            mmap(std::ptr::null_mut(), 3 * SPAN, 0, PRIVATE_ANONYMOUS, -1, 0).wrapping_add(SPAN);
        assert_eq!(mprotect(middle, SPAN, READ_WRITE), 0);
        std::slice::from_raw_parts_mut(middle, SPAN)
    }
}

/// As the length goes up, the end that is not at a guard takes every alignment.
fn check<const P: usize>() {
    let (source, target) = (guarded(), guarded());
    source.fill(1);
    let mut identity = [[0; P]; P];
    (0..P).for_each(|i| identity[i][i] = 0x8040_2010_0804_0201);
    for (choice, len) in
        Choice::all().into_iter().flat_map(|c| (0..=300).map(move |elements| (c, elements * P)))
    {
        for (from, to) in [(0, 0), (0, SPAN - len), (SPAN - len, 0), (SPAN - len, SPAN - len)] {
            let (src, dst) = (&source[from..from + len], &mut target[to..to + len]);
            choice.run(Scale::<P, false>::new(identity, src, dst));
            choice.run(Scale::<P, true>::new(identity, src, dst));
            assert!(dst.iter().all(|&byte| byte == 0));
            choice.run(Product::<P, 2, _>::new(3, |_| identity, &[src; 3], &mut [&mut *dst]));
            assert_eq!(dst, src);
        }
    }
}

#[test]
fn kernels_stay_inside_their_slices() {
    check::<1>();
    check::<2>();
    check::<4>();
}
