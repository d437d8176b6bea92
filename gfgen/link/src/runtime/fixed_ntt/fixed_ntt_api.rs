//! The type that `fixed_ntt` adds.

/// Defines that type, for a field whose elements have `$degree` digits. `$cyclic` and `$negacyclic` say which
/// lengths each kind of transform takes.
macro_rules! implement {
    ($field:ident, $ntt:ident, $degree:literal, $cyclic:literal, $negacyclic:literal) => {
        #[doc = ::core::concat!("A number-theoretic transform of n = `N` elements of [`", ::core::stringify!($field), "`], with no allocator.")]
        /// It takes the coefficients of a polynomial to its values at n points, in place.
        ///
        /// Below, w is the root of unity `two_adic_root(log₂ n)`, and rev reverses the log₂ n bits of an index.
        /// The type holds tables of 2n elements. Its constructors are `const`, so make it a `static`, and the
        /// compiler builds them. For a large n or a large field, that needs `#[allow(long_running_const_eval)]`.
        #[derive(Clone)]
        pub struct $ntt<const N: usize> {
            shape: transforms::Shape,
            digits: [[[with_transforms::Digit; $degree]; N]; 2],
        }

        impl<const N: usize> $ntt<N> {
            /// The transform modulo x^n − 1. Value i of the polynomial a is a(w^rev(i)).
            /// It does not compile unless `N` is a power of two up to 2^`TWO_ADICITY`.
            #[must_use]
            pub const fn cyclic() -> Self {
                Self::on_coset([$field::ONE; 2])
            }

            /// The transform modulo x^n − `shift`^n. Value i of the polynomial a is a(`shift`·w^rev(i)).
            /// The shift is not kept secret. It does not compile unless `N` is a power of two up to 2^`TWO_ADICITY`.
            /// # Panics
            /// If `shift` is zero. For a `static`, that is a compile error.
            #[must_use]
            pub const fn coset(shift: $field) -> Self {
                let inverse = shift.const_inv().expect("the shift of a coset is zero; give any other element");
                Self::on_coset([shift, inverse])
            }

            /// The transform modulo x^n + 1, which is that of the coset of `two_adic_root(log₂ n + 1)`.
            ///
            /// Where the field lacks that root, the transform stops early. With m = 2^(`TWO_ADICITY` − 1) and
            /// r = `two_adic_root(TWO_ADICITY)`, it leaves m remainders of d = n/m coefficients each.
            /// Remainder i is modulo x^d − r^(2·rev(i) + 1), where rev reverses log₂ m bits.
            /// It does not compile unless `N` is a power of two for which d is at most 64.
            #[must_use]
            pub const fn negacyclic() -> Self {
                const { ::core::assert!(with_transforms::has_length(N, &transforms::Points::Negacyclic), "{}", $negacyclic) };
                Self::new(&transforms::Points::Negacyclic)
            }

            transforms_api::methods!($field);

            const fn on_coset(shifts: [$field; 2]) -> Self {
                const { ::core::assert!(with_transforms::has_length(N, &transforms::Points::Coset([$field::ONE; 2])), "{}", $cyclic) };
                Self::new(&transforms::Points::Coset(shifts))
            }

            const fn new(points: &transforms::Points<$field>) -> Self {
                let shape = with_transforms::shape(N, points).expect("the length has been checked");
                let mut digits = [[[with_transforms::BLANK; $degree]; N]; 2];
                with_transforms::fill(shape, points, digits.as_flattened_mut().as_flattened_mut());
                Self { shape, digits }
            }

            const fn tables(&self) -> transforms::Tables<'_, $field> {
                transforms::Tables { shape: self.shape, digits: self.digits.as_flattened().as_flattened() }
            }
        }

        impl<const N: usize> ::core::fmt::Debug for $ntt<N> {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                ::core::write!(f, "{} of {} values", ::core::stringify!($ntt), N)
            }
        }

        /// Tells rustc that each method is in use.
        #[used]
        static LISTED: () = {
            let _ = ($ntt::<1>::cyclic, $ntt::<1>::coset, $ntt::<1>::negacyclic, $ntt::<1>::remainder_len);
            let _ = ($ntt::<1>::forward, $ntt::<1>::inverse, $ntt::<1>::mul, $ntt::<1>::mul_add);
            let _ = ($ntt::<1>::bit_reverse, $ntt::<1>::bit_reverse_rows);
        };
    };
}
pub(crate) use implement;
