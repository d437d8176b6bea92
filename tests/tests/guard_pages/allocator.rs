//! An allocator that gives each block pages of its own, between two that no access may reach.

use std::alloc::{GlobalAlloc, Layout};
use std::cell::Cell;
use std::{io, ptr};

/// The end of a block that touches a guard page.
#[derive(Clone, Copy)]
enum Side {
    Start,
    End,
}

thread_local!(static SIDE: Cell<Side> = const { Cell::new(Side::End) });

/// Runs a check twice, so that each end of each of its blocks is guarded once.
pub fn at_both_ends(check: impl Fn()) {
    for side in [Side::Start, Side::End] {
        SIDE.set(side);
        check();
    }
}

fn page_size() -> usize {
    // SAFETY: it takes no pointer.
    unsafe { libc::sysconf(libc::_SC_PAGESIZE) as usize }
}

struct Guarded;

#[global_allocator]
static ALLOCATOR: Guarded = Guarded;

// SAFETY: each block lies in a mapping of its own, which lasts until the block is freed. The pages are
// aligned for any layout that is accepted, and a block is moved within them by a multiple of its alignment.
unsafe impl GlobalAlloc for Guarded {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        let page = page_size();
        if layout.align() > page {
            return ptr::null_mut();
        }
        let usable = layout.size().next_multiple_of(page);
        let flags = libc::MAP_PRIVATE | libc::MAP_ANONYMOUS;
        // SAFETY: the system picks the address, so no memory in use is replaced.
        let mapping = unsafe {
            libc::mmap(ptr::null_mut(), usable + 2 * page, libc::PROT_NONE, flags, -1, 0)
        };
        if mapping == libc::MAP_FAILED {
            return ptr::null_mut();
        }
        let pages = mapping.wrapping_byte_add(page);
        // SAFETY: these pages are in the new mapping.
        if unsafe { libc::mprotect(pages, usable, libc::PROT_READ | libc::PROT_WRITE) } != 0 {
            return ptr::null_mut();
        }
        match SIDE.get() {
            Side::Start => pages.cast(),
            Side::End => pages.wrapping_byte_add(usable - layout.pad_to_align().size()).cast(),
        }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        let page = page_size();
        let mapping = block.wrapping_sub(block.addr() % page + page);
        // SAFETY: a block starts in the page after its first guard, so this is the mapping of `alloc`.
        unsafe { libc::munmap(mapping.cast(), layout.size().next_multiple_of(page) + 2 * page) };
    }
}

/// Asks the system to read a path there, which fails where a read of our own would fault.
fn is_readable(address: *const u8) -> bool {
    // SAFETY: the system checks the address itself.
    let status = unsafe { libc::access(address.cast(), libc::F_OK) };
    status == 0 || io::Error::last_os_error().raw_os_error() != Some(libc::EFAULT)
}

#[test]
fn the_byte_beside_a_block_is_out_of_reach() {
    for (side, inside, outside) in [(Side::Start, 0, -1), (Side::End, 36, 37)] {
        SIDE.set(side);
        let block = Box::new([0_u8; 37]);
        assert!(is_readable(block.as_ptr().wrapping_offset(inside)));
        assert!(!is_readable(block.as_ptr().wrapping_offset(outside)));
    }
}
