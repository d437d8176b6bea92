//! The standard finite fields, generated and verified by gfgen.
//!
//! ```
//! # #[cfg(all(feature = "aes", feature = "qr"))] {
//! use gf_tables::{aes::Aes, qr::Qr};
//!
//! assert_eq!(Aes::new(0x57) * Aes::new(0x83), Aes::new(0xc1));
//! assert_eq!(Qr::from(Aes::new(2)), Qr::new(3));
//!
//! let mut parity = [0; 4];
//! Qr::mul_add_bytes(Qr::new(2), &[1, 2, 0x80, 0xff], &mut parity);
//! assert_eq!(parity, [2, 4, 0x1d, 0xe3]);
//! # }
//! ```
//!
//! Each module has a cargo feature of its name. `aes`, `aztec`, `ccsds`, `datamatrix`, `gf16`,
//! `pdf417` and `qr` are on by default. The features `serde`, `rand`, `num-traits`, `bytemuck`,
//! `zeroize`, `subtle` and `ff` add those crates' traits.
//!
//! The features `polynomials` and `matrices` add those methods to every field. `reed_solomon` and `bch`
//! add the module `codes`. `erasure` adds `QrErasure` and `LeopardErasure`, and needs an allocator.
//! `ntt` and `fixed_ntt` add transforms to each field of odd order, such as `BabyBearNtt`; the first needs an
//! allocator too.
//!
//! Cargo turns a feature on for every crate in a build, and two of them can change your code:
//!
//! - With `ff`, a prime field has a `From<u64>` that reduces. So `try_into` from a `u64` never fails, even
//!   for `Goldilocks`. To refuse a value from p up, call `try_new`.
//! - With `matrices`, `Goldilocks::invert` and its like invert a matrix, and hide the method of `ff::Field`.
//!   Write that one as `a.invert()` or `Field::invert(&a)`.
//!
//! `From` converts between any two enabled 8-bit fields, and gives the same result whichever
//! others it goes through.

#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]

mod generated;

#[cfg(any(feature = "reed_solomon", feature = "bch"))]
pub mod codes;

#[cfg(feature = "aes")]
pub mod aes;
#[cfg(feature = "aztec")]
pub mod aztec;
#[cfg(feature = "babybear")]
pub mod babybear;
#[cfg(feature = "binius")]
pub mod binius;
#[cfg(feature = "bls12_381")]
pub mod bls12_381;
#[cfg(feature = "bn254")]
pub mod bn254;
#[cfg(feature = "ccsds")]
pub mod ccsds;
#[cfg(feature = "curve25519")]
pub mod curve25519;
#[cfg(feature = "datamatrix")]
pub mod datamatrix;
#[cfg(feature = "dvb_s2")]
pub mod dvb_s2;
#[cfg(feature = "ethernet")]
pub mod ethernet;
#[cfg(feature = "gf16")]
pub mod gf16;
#[cfg(feature = "ghash")]
pub mod ghash;
#[cfg(feature = "goldilocks")]
pub mod goldilocks;
#[cfg(feature = "koalabear")]
pub mod koalabear;
#[cfg(feature = "leopard")]
pub mod leopard;
#[cfg(feature = "mceliece")]
pub mod mceliece;
#[cfg(feature = "mersenne31")]
pub mod mersenne31;
#[cfg(feature = "mldsa")]
pub mod mldsa;
#[cfg(feature = "mlkem")]
pub mod mlkem;
#[cfg(feature = "nand")]
pub mod nand;
#[cfg(feature = "nist")]
pub mod nist;
#[cfg(feature = "p256")]
pub mod p256;
#[cfg(feature = "par2")]
pub mod par2;
#[cfg(feature = "pasta")]
pub mod pasta;
#[cfg(feature = "pdf417")]
pub mod pdf417;
#[cfg(feature = "pocsag")]
pub mod pocsag;
#[cfg(feature = "polyval")]
pub mod polyval;
#[cfg(feature = "qr")]
pub mod qr;
#[cfg(feature = "secp256k1")]
pub mod secp256k1;
