//! The S-boxes of AES and SM4 on bit planes, 64 bytes at a time and in constant time. Each is an inverse
//! between affine maps.

use gfgen_examples::run;

gf_macros::gf_field!(
    name = Aes,
    p = 2,
    modulus = 0x11b,
    with = [bitsliced],
    without = all,
    tables = false
);
gf_macros::gf_field!(
    name = Sm4,
    p = 2,
    modulus = 0x1f5,
    with = [bitsliced],
    without = all,
    tables = false
);

fn main() -> std::process::ExitCode {
    run("sboxes aes|sm4 HEX", |args| {
        let (s_box, text): (fn(&mut [u8]), _) = match args {
            ["aes", text] => (aes, text),
            ["sm4", text] => (sm4, text),
            _ => return Err("wrong arguments".into()),
        };
        let mut bytes = hex::decode(text)?;
        bytes.chunks_mut(64).for_each(s_box);
        println!("{}", hex::encode(bytes));
        Ok(())
    })
}

/// The sum of `constant` and of each byte rotated left by each of `turns`.
fn affine(planes: [u64; 8], turns: [usize; 5], constant: u8) -> [u64; 8] {
    std::array::from_fn(|i| {
        let constant = u64::from(constant >> i & 1).wrapping_neg();
        turns.iter().fold(constant, |sum, turn| sum ^ planes[(i + 8 - turn) % 8])
    })
}

fn aes(bytes: &mut [u8]) {
    let mut elements = Vec::from_iter(bytes.iter().copied().map(Aes::new));
    let inverse = AesSliced::from_elements(&elements).inv_or_zero();
    AesSliced(affine(inverse.0, [0, 1, 2, 3, 4], 0x63)).to_elements(&mut elements);
    bytes.iter_mut().zip(elements).for_each(|(byte, element)| *byte = element.get());
}

fn sm4(bytes: &mut [u8]) {
    let map = |x: Sm4Sliced<u64>| Sm4Sliced(affine(x.0, [0, 1, 3, 6, 7], 0xd3));
    let mut elements = Vec::from_iter(bytes.iter().copied().map(Sm4::new));
    map(map(Sm4Sliced::from_elements(&elements)).inv_or_zero()).to_elements(&mut elements);
    bytes.iter_mut().zip(elements).for_each(|(byte, element)| *byte = element.get());
}
