//! How the elements of a field lie in memory.

use gfgen_core::algebra::{Element, Field, Matrix, Natural};

use crate::shape::Shape;

/// An element has a digit in GF(p) for each element of some basis. In memory it is either those digits, each times a
/// factor, or one number that has them in base p.
#[derive(Clone)]
pub struct Space {
    pub field: Field,
    /// That of one element. Where its bound is a multiple of p, the numbers need not be reduced.
    pub shape: Shape,
    /// From the digits of the encoding to the digits here, and back. `None` if they are the same.
    pub basis: Option<[Matrix; 2]>,
    /// The factor, such as Montgomery's R.
    factor: Natural,
    /// Its inverse modulo p.
    inverse: Natural,
}

impl Space {
    /// The encodings.
    pub fn of_encodings(field: &Field) -> Self {
        let shape = Shape::below(&field.order(), 1);
        Self {
            field: field.clone(),
            shape,
            basis: None,
            factor: Natural::ONE,
            inverse: Natural::ONE,
        }
    }

    /// The same digits in Montgomery's form: times the radix of their type.
    pub fn in_montgomery_form(self) -> Self {
        let p = self.field.characteristic();
        let factor = (Natural::ONE << (8 * self.shape.bytes)) % &p;
        Self { inverse: factor.modinv(&p).expect("p is odd"), factor, ..self }
    }

    pub fn in_basis(self, basis: Option<[Matrix; 2]>) -> Self {
        Self { basis, ..self }
    }

    /// The digits of the encodings.
    pub fn of_digits(field: &Field) -> Self {
        Self {
            shape: Shape::below(&field.characteristic(), field.degree()),
            ..Self::of_encodings(field)
        }
    }

    /// Whether there is one number for several digits.
    pub fn is_packed(&self) -> bool {
        self.shape.count < self.field.degree()
    }

    pub fn numbers(&self, element: &Element) -> Vec<Natural> {
        let ring = self.field.prime_ring();
        let mut digits = self.field.coordinates(element);
        if let Some([to, _]) = &self.basis {
            digits = to.apply(ring, &digits);
        }
        if self.is_packed() {
            return vec![ring.polys().encode(&digits)];
        }
        let p = self.field.characteristic();
        self.field.digits_of(&digits).iter().map(|digit| digit * &self.factor % &p).collect()
    }

    pub fn words(&self, element: &Element) -> Vec<u128> {
        self.shape.split(&self.numbers(element))
    }

    /// The element that some numbers stand for. They are below the bound.
    pub fn element(&self, numbers: &[Natural]) -> Element {
        let ring = self.field.prime_ring();
        let mut digits = if self.is_packed() {
            ring.polys().decode(&numbers[0])
        } else {
            ring.polys()
                .with_coefficients(numbers.iter().map(|number| ring.integer(number)).collect())
        };
        if self.factor != Natural::ONE {
            digits = ring.polys().scale(&digits, &ring.integer(&self.inverse));
        }
        if let Some([_, from]) = &self.basis {
            digits = from.apply(ring, &digits);
        }
        self.field.flat().with_coordinates(&digits)
    }

    /// The encoding by which a user knows an element.
    pub fn show(&self, element: &Element) -> String {
        format!("{:#x}", self.field.encode(element))
    }
}
