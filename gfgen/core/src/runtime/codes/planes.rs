//! From elements to bit planes and back. No branch or address depends on a value.

//= Word: prelude
/// An unsigned integer, each of whose bits belongs to another element.
pub trait Word: Copy {
    const LANES: usize;

    /// The low bits.
    fn narrow(bits: u128) -> Self;
    fn widen(self) -> u128;
}

macro_rules! words {
    ($($word:ident)*) => {$(
        impl Word for $word {
            const LANES: usize = $word::BITS as usize;

            #[inline]
            fn narrow(bits: u128) -> Self {
                bits as $word
            }

            #[inline]
            fn widen(self) -> u128 {
                self as u128
            }
        }
    )*};
}

words!(u8 u16 u32 u64 usize);

impl Word for u128 {
    const LANES: usize = 128;

    #[inline]
    fn narrow(bits: u128) -> Self {
        bits
    }

    #[inline]
    fn widen(self) -> u128 {
        self
    }
}

//= transpose
/// Exchanges bit i of byte j with bit j of byte i, by swapping the corners of ever larger squares.
#[inline]
fn transpose(bytes: [u8; 8]) -> [u8; 8] {
    let mut word = u64::from_le_bytes(bytes);
    for (mask, shift) in
        [(0x00aa_00aa_00aa_00aa, 7), (0x0000_cccc_0000_cccc, 14), (0xf0f0_f0f0, 28)]
    {
        let difference = (word ^ word >> shift) & mask;
        word ^= difference ^ difference << shift;
    }
    word.to_le_bytes()
}

//= fits: Word
#[inline]
#[track_caller]
fn fits<W: Word>(len: usize) {
    ::core::assert!(len <= W::LANES, "a word has {} bits, too few for {} elements", W::LANES, len);
}

//= slice: Word fits prelude transpose
/// Bit j of word i is bit i of the encoding of element j. The other lanes are zero.
#[inline]
#[track_caller]
pub fn slice<F: Copy, W: Word, const N: usize>(
    elements: &[F],
    encoding: impl Fn(F) -> u64,
) -> [W; N] {
    fits::<W>(elements.len());
    let mut planes = [[0; 16]; N];
    for (group, elements) in elements.chunks(8).enumerate() {
        for (byte, planes) in planes.chunks_mut(8).enumerate() {
            let mut bytes = [0; 8];
            bytes
                .iter_mut()
                .zip(elements)
                .for_each(|(out, &a)| *out = (encoding(a) >> (8 * byte)) as u8);
            planes.iter_mut().zip(transpose(bytes)).for_each(|(plane, bits)| plane[group] = bits);
        }
    }
    planes.map(|plane| W::narrow(u128::from_le_bytes(plane)))
}

//= unslice: Word fits prelude transpose
/// Undoes [`slice`], for the first lanes.
#[inline]
#[track_caller]
pub fn unslice<F, W: Word, const N: usize>(
    planes: [W; N],
    elements: &mut [F],
    element: impl Fn(u64) -> F,
) {
    fits::<W>(elements.len());
    let planes = planes.map(|plane| plane.widen().to_le_bytes());
    for (group, elements) in elements.chunks_mut(8).enumerate() {
        let mut encodings = [0; 8];
        for (byte, planes) in planes.chunks(8).enumerate() {
            let mut bytes = [0; 8];
            bytes.iter_mut().zip(planes).for_each(|(out, plane)| *out = plane[group]);
            encodings
                .iter_mut()
                .zip(transpose(bytes))
                .for_each(|(out, bits)| *out |= u64::from(bits) << (8 * byte));
        }
        elements.iter_mut().zip(encodings).for_each(|(out, encoding)| *out = element(encoding));
    }
}
