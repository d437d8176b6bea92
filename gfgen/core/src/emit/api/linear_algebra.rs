//! The methods that `polynomials` and `matrices` add to a field.

use proc_macro2::TokenStream;
use quote::quote;

use super::Api;
use super::additions::listed;
use crate::emit::item::doc;

impl Api<'_> {
    pub(super) fn polynomials(&self) -> TokenStream {
        self.methods(
            "Polynomials, as slices with the constant coefficient first. An error leaves every buffer unchanged.",
            &quote! {
                /// Sets `product` to `a * b`.
                /// # Errors
                /// Unless `product` has `a.len() + b.len() - 1` places, or none if a factor is empty.
                pub fn poly_mul(a: &[Self], b: &[Self], product: &mut [Self]) -> Result<(), faults::Error> {
                    polys::product(a, b, product)
                }
                /// Divides `a` by `b`.
                /// # Errors
                /// If `b` is empty or ends in zero. Also unless `remainder` has `b.len() - 1` places, and
                /// `quotient` as many as `a` has beyond those.
                pub fn poly_div_rem(a: &[Self], b: &[Self], quotient: &mut [Self], remainder: &mut [Self]) -> Result<(), faults::Error> {
                    polys::divide(a, b, quotient, remainder)
                }
                /// Sets `derivative` to the formal derivative of `a`.
                /// # Errors
                /// Unless it has one place fewer than `a`, or none if `a` is empty.
                pub fn poly_derivative(a: &[Self], derivative: &mut [Self]) -> Result<(), faults::Error> {
                    polys::derivative(a, derivative)
                }
                /// Sets `values[i]` to the value of `a` at `points[i]`.
                /// # Errors
                /// If those two differ in length.
                pub fn poly_eval(a: &[Self], points: &[Self], values: &mut [Self]) -> Result<(), faults::Error> {
                    polys::evaluate(points, values, |x| Self::horner(a, x))
                }
                /// Finds the polynomial of least degree that has these values at these points.
                /// # Errors
                /// If a point repeats, or the three lengths differ.
                pub fn interpolate(points: &[Self], values: &[Self], coefficients: &mut [Self]) -> Result<(), faults::Error> {
                    polys::interpolate(points, values, coefficients)
                }
                /// The value at `x` of that polynomial. With `constant_time`, it hides `values` but not the points.
                /// # Errors
                /// If a point repeats, or the lengths differ.
                pub fn interpolate_at(points: &[Self], values: &[Self], x: Self) -> Result<Self, faults::Error> {
                    polys::interpolate_at(points, values, x)
                }
                /// Sets `weights` to the factor of each value in [`interpolate_at`](Self::interpolate_at), for use
                /// on many sets of values.
                /// # Errors
                /// If a point repeats, or the lengths differ.
                pub fn lagrange_weights(points: &[Self], x: Self, weights: &mut [Self]) -> Result<(), faults::Error> {
                    polys::weights(points, x, weights)
                }
                /// Finds the shortest linear recurrence of a sequence, and gives its length L. Then `connection[0]`
                /// is one, and from i = L on the sum of `connection[j] * sequence[i - j]` over j up to L is zero.
                /// # Errors
                /// Unless `connection` and `scratch` each have one place more than `sequence`.
                pub fn berlekamp_massey(sequence: &[Self], connection: &mut [Self], scratch: &mut [Self]) -> Result<usize, faults::Error> {
                    polys::recurrence(sequence, connection, scratch)
                }
            },
        )
    }

    pub(super) fn matrices(&self) -> TokenStream {
        self.methods(
            "Matrices, as slices of entries, row after row. Elimination works in place, so it overwrites `matrix`.",
            &quote! {
                /// Sets `product` to `a * b`. `shape` is the rows of `a`, its columns, and the columns of `b`.
                /// # Errors
                /// If a length does not fit `shape`.
                pub fn matrix_mul(a: &[Self], b: &[Self], product: &mut [Self], shape: [usize; 3]) -> Result<(), faults::Error> {
                    matrices::product(a, b, product, shape)
                }
                /// Sets `inverse` to the inverse of `matrix`.
                /// # Errors
                /// If `matrix` is singular or not square, or the lengths differ.
                pub fn invert(matrix: &mut [Self], inverse: &mut [Self]) -> Result<(), faults::Error> {
                    matrices::invert(matrix, inverse)
                }
                /// Replaces `right`, a vector or a matrix, by the x with `matrix * x = right`.
                /// # Errors
                /// If `matrix` is singular or not square, or `right` has another number of rows.
                pub fn solve(matrix: &mut [Self], right: &mut [Self]) -> Result<(), faults::Error> {
                    matrices::solve(matrix, right)
                }
                /// The rank of `matrix`, which is left in reduced row echelon form.
                /// # Errors
                /// If its length is not a multiple of `columns`.
                pub fn rank(matrix: &mut [Self], columns: usize) -> Result<usize, faults::Error> {
                    matrices::rank(matrix, columns)
                }
                /// The determinant of `matrix`.
                /// # Errors
                /// If it is not square.
                pub fn determinant(matrix: &mut [Self]) -> Result<Self, faults::Error> {
                    matrices::determinant(matrix)
                }
            },
        )
    }

    fn methods(&self, title: &str, methods: &TokenStream) -> TokenStream {
        let (name, title) = (&self.names.field, doc(title));
        let listed = listed(&quote!(#name), methods);
        quote!(#title impl #name { #methods } #listed)
    }
}
