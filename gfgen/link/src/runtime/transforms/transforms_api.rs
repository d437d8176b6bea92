//! What the types of `ntt` and `fixed_ntt` share.

/// Makes the tables of a field whose elements have `$degree` digits. In scope are the type `Digit`, the
/// constants `ROOTS` and `HALF`, and the functions `split`, `join`, `times` and `entry`.
macro_rules! implement {
    ($field:ident, $degree:literal) => {
        /// What a table holds before it is filled.
        pub(super) const BLANK: Digit = split($field::ZERO)[0];

        /// The root of unity of order 2^`bits`, and its inverse.
        const fn roots(bits: u32) -> [$field; 2] {
            let mut roots = ROOTS;
            let mut order = $field::TWO_ADICITY;
            while order > bits {
                roots = [roots[0].const_mul(roots[0]), roots[1].const_mul(roots[1])];
                order -= 1;
            }
            roots
        }

        /// The shift of the coset that a transform of so many layers works on, and its inverse.
        const fn shifts(points: &transforms::Points<$field>, layers: u32) -> [$field; 2] {
            match points {
                transforms::Points::Coset(shifts) => *shifts,
                transforms::Points::Negacyclic => roots(layers + 1),
            }
        }

        const fn is_in_prime_field(a: $field) -> bool {
            let mut digits = split(a);
            digits[0] = BLANK;
            join(digits).is_zero()
        }

        /// Whether the field has a transform of `len` values. It takes no product, so the compiler can always afford it.
        pub(super) const fn has_length(len: usize, points: &transforms::Points<$field>) -> bool {
            len.is_power_of_two() && len <= points.longest($field::TWO_ADICITY)
        }

        /// The shape of a transform of `len` values, unless the field has none.
        pub(super) const fn shape(len: usize, points: &transforms::Points<$field>) -> Option<transforms::Shape> {
            if !has_length(len, points) {
                return None;
            }
            let mut layers = len.ilog2();
            if layers >= $field::TWO_ADICITY && ::core::matches!(points, transforms::Points::Negacyclic) {
                layers = $field::TWO_ADICITY - 1;
            }
            let is_in_prime_field = is_in_prime_field(roots(layers)[0]) && is_in_prime_field(shifts(points, layers)[0]);
            let entry_len: usize = if is_in_prime_field { 1 } else { $degree };
            Some(transforms::Shape { len, layers, is_in_prime_field, table_len: entry_len.saturating_mul(1 << layers) })
        }

        /// Writes the two tables of a transform to the start of `digits`.
        pub(super) const fn fill(shape: transforms::Shape, points: &transforms::Points<$field>, digits: &mut [Digit]) {
            let roots = roots(shape.layers);
            let shifts = shifts(points, shape.layers);
            let scales = [$field::ONE, HALF.const_pow(shape.layers as u64)];
            let mut direction = 0;
            while direction < 2 {
                let table = digits.split_at_mut(direction * shape.table_len).1.split_at_mut(shape.table_len).0;
                let root = split(roots[direction]);
                let shift = split(shifts[direction]);
                let scale = split(scales[direction]);
                if shape.is_in_prime_field {
                    fill_with_digits(table, root[0], shift[0], scale[0]);
                    let mut i = 0;
                    while i < table.len() {
                        table[i] = entry(table[i]);
                        i += 1;
                    }
                } else {
                    fill_with_elements(table.as_chunks_mut().0, root, shift, scale);
                }
                direction += 1;
            }
        }

        const fn times_element(a: [Digit; $degree], b: [Digit; $degree]) -> [Digit; $degree] {
            split(join(a).const_mul(join(b)))
        }

        ntt_tables::define!(fill_with_digits, Digit, times);
        ntt_tables::define!(fill_with_elements, [Digit; $degree], times_element);
    };
}
pub(crate) use implement;

/// Defines the methods of a transform, inside an `impl` that has the method `tables`.
macro_rules! methods {
    ($field:ident) => {
        /// The number n of values.
        #[must_use]
        pub const fn size(&self) -> usize {
            self.tables().shape.len
        }

        /// The number of coefficients in each remainder that the transform leaves. It is 1, unless a negacyclic
        /// transform stops early.
        #[must_use]
        pub const fn remainder_len(&self) -> usize {
            self.size() >> self.tables().shape.layers
        }

        /// Replaces the n coefficients of a polynomial, the constant one first, by its values in bit-reversed order.
        /// # Panics
        /// If the slice does not have n elements. Then it is unchanged.
        #[inline]
        #[track_caller]
        pub fn forward(&self, values: &mut [$field]) {
            self.forward_columns(values, 1);
        }

        /// Undoes [`forward`](Self::forward) exactly: there is no factor left to divide by.
        /// # Panics
        /// If the slice does not have n elements. Then it is unchanged.
        #[inline]
        #[track_caller]
        pub fn inverse(&self, values: &mut [$field]) {
            self.inverse_columns(values, 1);
        }

        /// Does [`forward`](Self::forward) on each column of a matrix, which is given row after row.
        /// # Panics
        /// If the matrix does not have n rows of `width` elements. Then it is unchanged.
        #[inline]
        #[track_caller]
        pub fn forward_columns(&self, matrix: &mut [$field], width: usize) {
            self.tables().transform::<false>(matrix, width);
        }

        /// Does [`inverse`](Self::inverse) on each column of a matrix, which is given row after row.
        /// # Panics
        /// If the matrix does not have n rows of `width` elements. Then it is unchanged.
        #[inline]
        #[track_caller]
        pub fn inverse_columns(&self, matrix: &mut [$field], width: usize) {
            self.tables().transform::<true>(matrix, width);
        }

        /// Sets `product` to the product of two transformed polynomials. It is a transformed polynomial too.
        /// # Panics
        /// If a slice does not have n elements. Then `product` is unchanged.
        #[inline]
        #[track_caller]
        pub fn mul(&self, a: &[$field], b: &[$field], product: &mut [$field]) {
            self.tables().multiply([a, b], product, false);
        }

        /// Adds the product of two transformed polynomials to a third, `sum`.
        /// # Panics
        /// If a slice does not have n elements. Then `sum` is unchanged.
        #[inline]
        #[track_caller]
        pub fn mul_add(&self, a: &[$field], b: &[$field], sum: &mut [$field]) {
            self.tables().multiply([a, b], sum, true);
        }

        /// Takes values from bit-reversed to natural order, or back.
        /// # Panics
        /// If their number is neither 0 nor a power of two. Then they are unchanged.
        #[inline]
        #[track_caller]
        pub fn bit_reverse(values: &mut [$field]) {
            ntt_order::reverse(values);
        }

        /// Takes the rows of a matrix from bit-reversed to natural order, or back.
        /// # Panics
        /// If the matrix is not whole rows of `width` elements, or their number is neither 0 nor a power of two.
        /// Then it is unchanged.
        #[inline]
        #[track_caller]
        pub fn bit_reverse_rows(matrix: &mut [$field], width: usize) {
            ntt_order::reverse_rows(matrix, width);
        }
    };
}
pub(crate) use methods;
