//! The peers, built with `-C target-cpu=native` and their fastest features.

mod binary;
mod curves;
mod foreign;
mod prime;

fn main() {
    let mut cases = harness::Cases::default();
    foreign::add(&mut cases);
    binary::add(&mut cases);
    prime::add(&mut cases);
    curves::add(&mut cases);
    cases.serve();
}

/// The lengths at which GF(2^8) is compared.
const LENGTHS: &[usize] = &[16, 64, 256, 4 << 10, 16 << 10, 64 << 10, 64 << 20];
