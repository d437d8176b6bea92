//! The runtime where it stands, on each back end that this CPU has. The rest of it is tested as
//! part of the generated types.

mod guard;
mod kernels;
mod model;
mod products;
mod residues;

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
