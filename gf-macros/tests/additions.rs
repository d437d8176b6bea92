//! The macro expands the runtime's own macros, whose output rustc would hold to the user's lints.

#![forbid(unreachable_pub, unused_macros)]

mod private {
    gf_macros::gf_field!(
        p = 2,
        modulus = 0x11d,
        with = [erasure, bch],
        without = all,
        simd = false
    );
}

use private::{Gf256Bch, Gf256Erasure};

#[test]
fn additions_work_in_a_private_module() {
    // The entry of a Cauchy matrix is 1/(x + y), here 1/(2 + 0) and 1/(2 + 1).
    let mut parity = [0; 2];
    Gf256Erasure::cauchy(2, 1).unwrap().encode(&[&[2, 0], &[0, 3]], &mut [&mut parity]).unwrap();
    assert_eq!(parity, [1, 1]);

    // For one error the generator polynomial is the modulus, and x^8 leaves its lower terms.
    let mut parity = [0];
    Gf256Bch::<1>::new(1).unwrap().encode_bytes(&[1], &mut parity).unwrap();
    assert_eq!(parity, [0x1d]);
}
