//! ISA-L's entry for each instruction set, and plain XOR as the limit.
//!
//! SAFETY, for each call: the CPU has the set, and the pointers are live with the lengths given.

use std::ffi::c_int;

use harness::{Cases, bytes, instruction_sets, sizes};

type Init = unsafe extern "C" fn(c_int, c_int, *const u8, *mut u8);
type MulAdd = unsafe extern "C" fn(c_int, c_int, c_int, *const u8, *const u8, *mut u8);
type Encode =
    unsafe extern "C" fn(c_int, c_int, c_int, *const u8, *const *const u8, *const *mut u8);

#[derive(Clone, Copy)]
pub struct Entries {
    init: Init,
    mul_add: MulAdd,
    encode: Encode,
    /// The least length that `mul_add` takes.
    least: usize,
}

macro_rules! entries {
    ($init:ident $mul_add:ident $encode:ident $least:literal) => {{
        unsafe extern "C" {
            fn $init(k: c_int, rows: c_int, matrix: *const u8, tables: *mut u8);
            fn $mul_add(
                len: c_int,
                k: c_int,
                i: c_int,
                tables: *const u8,
                src: *const u8,
                dst: *mut u8,
            );
            fn $encode(
                len: c_int,
                k: c_int,
                rows: c_int,
                tables: *const u8,
                data: *const *const u8,
                parity: *const *mut u8,
            );
        }
        Entries { init: $init, mul_add: $mul_add, encode: $encode, least: $least }
    }};
}

impl Entries {
    pub fn of(set: &str) -> Self {
        match set {
            "SSSE3" => entries!(ec_init_tables_base gf_vect_mad_sse ec_encode_data_sse 16),
            "AVX2" => entries!(ec_init_tables_base gf_vect_mad_avx2 ec_encode_data_avx2 32),
            "AVX-512" => entries!(ec_init_tables_base gf_vect_mad_avx512 ec_encode_data_avx512 64),
            "AVX2 with GFNI" => {
                entries!(ec_init_tables_gfni gf_vect_mad_avx2_gfni ec_encode_data_avx2_gfni 1)
            }
            _ => entries!(ec_init_tables_gfni gf_vect_mad_avx512_gfni ec_encode_data_avx512_gfni 1),
        }
    }

    pub fn tables(self, columns: usize, matrix: &[u8]) -> Vec<u8> {
        let (mut tables, rows) = (vec![0; 32 * matrix.len()], matrix.len() / columns);
        unsafe {
            (self.init)(columns as c_int, rows as c_int, matrix.as_ptr(), tables.as_mut_ptr())
        };
        tables
    }

    pub fn encode(self, tables: &[u8], data: &[&[u8]], parity: &mut [&mut [u8]]) {
        // A short array is quicker to set up.
        if data.len().max(parity.len()) <= 20 {
            self.encode_up_to::<20>(tables, data, parity);
        } else {
            self.encode_up_to::<128>(tables, data, parity);
        }
    }

    fn encode_up_to<const N: usize>(self, tables: &[u8], data: &[&[u8]], parity: &mut [&mut [u8]]) {
        let (mut sources, mut outputs) = ([std::ptr::null(); N], [std::ptr::null_mut(); N]);
        data.iter().enumerate().for_each(|(i, shard)| sources[i] = shard.as_ptr());
        parity.iter_mut().enumerate().for_each(|(i, shard)| outputs[i] = shard.as_mut_ptr());
        let [len, k, rows] = [data[0].len(), data.len(), parity.len()].map(|n| n as c_int);
        unsafe { (self.encode)(len, k, rows, tables.as_ptr(), sources.as_ptr(), outputs.as_ptr()) }
    }
}

pub fn add(cases: &mut Cases) {
    for set in instruction_sets() {
        let (name, (lengths, shapes), own) =
            (format!("GF(2^8) on {set}"), sizes(set), Entries::of(set));
        for &len in lengths {
            let entries = if len < own.least { Entries::of("SSSE3") } else { own };
            cases.mul_add(
                (&name, "ISA-L"),
                &[len],
                move |c| entries.tables(1, &[c as u8]),
                move |tables, src, dst| unsafe {
                    (entries.mul_add)(
                        src.len() as c_int,
                        1,
                        0,
                        tables.as_ptr(),
                        src.as_ptr(),
                        dst.as_mut_ptr(),
                    )
                },
            );
        }
        cases.encode(
            (&format!("{name} matrix"), "ISA-L"),
            shapes,
            move |data, parity| own.tables(data, &bytes(3, data * parity)),
            move |tables, data, parity| own.encode(tables, data, parity),
        );
    }
    let long = &harness::LENGTHS[3..];
    cases.mul_add(
        (&crate::best_bytes(), "XOR †"),
        long,
        |_| (),
        |(), src, dst| {
            dst.iter_mut().zip(src).for_each(|(dst, src)| *dst ^= src);
        },
    );
}
