//! The operator traits of a field type.

/// Implements `+ - * /` by value and by reference, their assigning forms, negation, `Sum` and
/// `Product`, from the `add`, `sub` and `mul` of the module `$raw`.
macro_rules! implement {
    ($field:ident, $raw:ident) => {
        operators::implement!($field, Add::add, AddAssign::add_assign, |a, b| $field($raw::add(a.0, b.0)));
        operators::implement!($field, Sub::sub, SubAssign::sub_assign, |a, b| $field($raw::sub(a.0, b.0)));
        operators::implement!($field, Mul::mul, MulAssign::mul_assign, |a, b| $field($raw::mul(a.0, b.0)));
        operators::implement!($field, Div::div, DivAssign::div_assign, |a, b| {
            a.checked_div(b).expect("division by zero in a finite field")
        });
        operators::implement!($field, by $field);
        operators::implement!($field, by &'a $field, 'a);
    };
    ($field:ident, by $item:ty $(, $life:lifetime)?) => {
        impl$(<$life>)? ::core::ops::Neg for $item {
            type Output = $field;
            #[inline]
            fn neg(self) -> $field {
                $field::ZERO - self
            }
        }
        impl$(<$life>)? ::core::iter::Sum<$item> for $field {
            fn sum<I: ::core::iter::Iterator<Item = $item>>(terms: I) -> Self {
                terms.fold(Self::ZERO, |sum, term| sum + term)
            }
        }
        impl$(<$life>)? ::core::iter::Product<$item> for $field {
            fn product<I: ::core::iter::Iterator<Item = $item>>(factors: I) -> Self {
                factors.fold(Self::ONE, |product, factor| product * factor)
            }
        }
    };
    ($field:ident, $op:ident::$method:ident, $assign_op:ident::$assign:ident, |$a:ident, $b:ident| $value:expr) => {
        operators::implement!($field, $op::$method, $field, $field, |$a, $b| $value);
        operators::implement!($field, $op::$method, $field, &$field, |a, b| a.$method(*b));
        operators::implement!($field, $op::$method, &$field, $field, |a, b| (*a).$method(b));
        operators::implement!($field, $op::$method, &$field, &$field, |a, b| (*a).$method(*b));
        operators::implement!($field, $op::$method, $assign_op::$assign, $field);
        operators::implement!($field, $op::$method, $assign_op::$assign, &$field);
    };
    ($field:ident, $op:ident::$method:ident, $left:ty, $right:ty, |$a:ident, $b:ident| $value:expr) => {
        impl ::core::ops::$op<$right> for $left {
            type Output = $field;
            #[inline]
            #[track_caller]
            fn $method(self, rhs: $right) -> $field {
                let ($a, $b) = (self, rhs);
                $value
            }
        }
    };
    ($field:ident, $op:ident::$method:ident, $assign_op:ident::$assign:ident, $right:ty) => {
        impl ::core::ops::$assign_op<$right> for $field {
            #[inline]
            #[track_caller]
            fn $assign(&mut self, rhs: $right) {
                *self = ::core::ops::$op::$method(*self, rhs);
            }
        }
    };
}

pub(crate) use implement;
