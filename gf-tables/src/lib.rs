//! The fields of AES, QR codes, GHASH, elliptic curves, proof systems and more.
//!
#![cfg_attr(
    all(doc, not(doctest)),
    doc = include_str!("../docs/links.md"),
    doc = include_str!("../docs/standard-fields.md")
)]
//!
//! # Further reading
//!
//! Each module has an example, and the [`manual`] has the API, the codes and the transforms. For a field
//! that is not here, use the macro `gf_field!` of the crate `gf-macros`. The crate `gfgen` has the whole
//! manual, and the repository also has the measurements and more examples.

#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]

mod generated;
#[cfg(all(doc, not(doctest)))]
pub mod manual;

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
