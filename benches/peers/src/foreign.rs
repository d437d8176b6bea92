//! gf-complete, OpenSSL and NTL. Their tables and contexts are set up outside the timing,
//! and what they allocate is never freed.
//!
//! SAFETY, for each call: it passes live pointers, with the lengths that the library asks for.

use std::ffi::{c_int, c_long, c_void};
use std::ptr::null_mut;

use harness::{Cases, Field};

type Handle = *mut c_void;

unsafe extern "C" {
    safe fn complete_new(width: c_int) -> Handle;
    fn complete_mul_add(field: Handle, c: u32, src: *const u8, dst: *mut u8, len: c_int);
    safe fn BN_CTX_new() -> Handle;
    fn BN_lebin2bn(bytes: *const u8, len: c_int, into: Handle) -> Handle;
    fn BN_bn2lebinpad(a: Handle, bytes: *mut u8, len: c_int) -> c_int;
    fn BN_GF2m_mod_mul_arr(
        out: Handle,
        a: Handle,
        b: Handle,
        exponents: *const c_int,
        context: Handle,
    ) -> c_int;
    fn ntl_new(bytes: *const u8, len: c_long) -> Handle;
    fn ntl_bytes(a: Handle, bytes: *mut u8, len: c_long);
    fn ntl_invert(out: Handle, a: Handle, modulus: Handle);
}

fn filled(fill: impl FnOnce(*mut u8)) -> Vec<u8> {
    let mut bytes = vec![0; 128];
    fill(bytes.as_mut_ptr());
    bytes
}

pub fn add(cases: &mut Cases) {
    for (name, width) in [("GF(2^16)", 16), ("GF(2^16) on AVX2", 16), ("GF(2^32)", 32)] {
        let prepare = move |c: u32| (complete_new(width), c & u32::MAX >> (32 - width));
        cases.mul_add(
            (name, "gf-complete"),
            &[16 << 10],
            prepare,
            |&(field, c), src, dst| unsafe {
                complete_mul_add(field, c, src.as_ptr(), dst.as_mut_ptr(), src.len() as c_int)
            },
        );
    }
    let moduli: [(_, &[c_int]); 5] = [
        ("GF(2^163)", &[163, 7, 6, 3, 0, -1]),
        ("GF(2^233)", &[233, 74, 0, -1]),
        ("GF(2^283)", &[283, 12, 7, 5, 0, -1]),
        ("GF(2^409)", &[409, 87, 0, -1]),
        ("GF(2^571)", &[571, 10, 5, 2, 0, -1]),
    ];
    for (name, exponents) in moduli {
        let (bits, context) = (exponents[0] as usize, BN_CTX_new());
        let read = |bytes: &[u8]| unsafe { BN_lebin2bn(bytes.as_ptr(), 128, null_mut()) };
        let write = |&a: &Handle| filled(|bytes| _ = unsafe { BN_bn2lebinpad(a, bytes, 128) });
        Field { name, who: "OpenSSL", bits, read, write }.slices(
            cases,
            "product",
            move |a, b, out| {
                (0..a.len()).for_each(|i| {
                    _ = unsafe {
                        BN_GF2m_mod_mul_arr(out[i], a[i], b[i], exponents.as_ptr(), context)
                    }
                });
            },
        );

        let read = |bytes: &[u8]| unsafe { ntl_new(bytes.as_ptr(), 128) };
        let write = |&a: &Handle| filled(|bytes| unsafe { ntl_bytes(a, bytes, 128) });
        let mut modulus = [0; 128];
        exponents
            .iter()
            .filter(|&&k| k >= 0)
            .for_each(|&k| modulus[k as usize / 8] |= 1 << (k % 8));
        let modulus = read(&modulus);
        Field { name, who: "NTL", bits, read, write }.slices(cases, "inverse", move |a, _, out| {
            a.iter().zip(out).for_each(|(&a, out)| unsafe { ntl_invert(*out, a, modulus) });
        });
    }
}
