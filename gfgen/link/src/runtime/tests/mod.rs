//! The runtime where it stands, on each back end that this CPU has. The rest of it is tested as
//! part of the generated types.

#[cfg(feature = "long_tests")]
mod erasure;
mod guard;
mod kernels;
mod lesser_cpu;
mod model;
mod products;
mod residues;
mod short;
#[cfg(feature = "long_tests")]
mod transforms;

/// A seeded stream of words.
fn words() -> impl FnMut() -> u64 {
    let mut state = 0x2545_f491_4f6c_dd1d_u64;
    move || {
        state ^= state << 13;
        state ^= state >> 7;
        state ^= state << 17;
        state
    }
}

/// `a·b` modulo x^8 + `tail`.
fn product(a: u8, b: u8, tail: u8) -> u8 {
    (0..8).rev().fold(0, |sum: u8, k| (sum << 1) ^ ((sum >> 7) * tail) ^ (a * (b >> k & 1)))
}
