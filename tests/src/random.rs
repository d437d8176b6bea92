//! Seeded choices for tests.

/// A linear congruential generator. tests/vectors/codes.c has the same one.
pub struct Random(pub u64);

impl Random {
    /// A number below `bound`, which is at most 2^32.
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(0x5851_f42d_4c95_7f2d).wrapping_add(1);
        (self.0 >> 32) as usize % bound
    }

    /// So many bytes.
    pub fn bytes(&mut self, len: usize) -> Vec<u8> {
        (0..len).map(|_| self.below(256) as u8).collect()
    }

    /// So many different numbers below `bound`.
    pub fn distinct(&mut self, count: usize, bound: usize) -> Vec<usize> {
        let mut all: Vec<usize> = (0..bound).collect();
        (0..count).for_each(|i| all.swap(i, i + self.below(bound - i)));
        all.truncate(count);
        all
    }
}

/// Encodes seeded shards with an erasure code, checks that it recovers them from seeded losses, and gives them.
#[macro_export]
macro_rules! round_trip {
    ($code:expr, $len:expr) => {{
        let (mut code, mut random) = ($code.unwrap(), $crate::random::Random(1));
        let (k, m) = (code.data_shards(), code.parity_shards());
        let mut shards: Vec<Vec<u8>> = (0..k + m).map(|_| random.bytes($len)).collect();
        let (data, parity) = shards.split_at_mut(k);
        let data = Vec::from_iter(data.iter().map(Vec::as_slice));
        code.encode(&data, &mut Vec::from_iter(parity.iter_mut().map(Vec::as_mut_slice))).unwrap();
        let some = 1 + random.below(m);
        for missing in [(0..m).collect(), random.distinct(m, k + m), random.distinct(some, k + m)] {
            let mut damaged = shards.clone();
            missing.iter().for_each(|&i| damaged[i].fill(0xa5));
            code.recover(&mut Vec::from_iter(damaged.iter_mut().map(Vec::as_mut_slice)), &missing)
                .unwrap();
            assert!(damaged == shards, "{code:?} without {missing:?}");
        }
        shards
    }};
}
