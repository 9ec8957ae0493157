//! The arithmetic operators, which try machine words first.

use std::ops::{Add, AddAssign, Div, Mul, MulAssign, Neg, Rem, Sub, SubAssign};

use super::{Int, Repr};

macro_rules! operator {
    ($name:ident, $method:ident, $checked:ident) => {
        impl $name<&Int> for &Int {
            type Output = Int;
            #[inline]
            fn $method(self, other: &Int) -> Int {
                if let (Repr::Small(a), Repr::Small(b)) = (&self.0, &other.0)
                    && let Some(result) = i64::$checked(*a, *b)
                {
                    return Int(Repr::Small(result));
                }
                #[inline(never)]
                fn in_big(a: &Repr, b: &Repr) -> Int {
                    match (a, b) {
                        (&Repr::Small(a), &Repr::Small(b)) => {
                            i128::from(a).$method(i128::from(b)).into()
                        }
                        (Repr::Small(a), Repr::Big(b)) => a.$method(&**b).into(),
                        (Repr::Big(a), Repr::Small(b)) => (&**a).$method(b).into(),
                        (Repr::Big(a), Repr::Big(b)) => (&**a).$method(&**b).into(),
                    }
                }
                in_big(&self.0, &other.0)
            }
        }
        impl $name<&Int> for Int {
            type Output = Int;
            #[inline]
            fn $method(self, other: &Int) -> Int {
                (&self).$method(other)
            }
        }
        impl $name for Int {
            type Output = Int;
            #[inline]
            fn $method(self, other: Int) -> Int {
                (&self).$method(&other)
            }
        }
    };
}
operator!(Add, add, checked_add);
operator!(Sub, sub, checked_sub);
operator!(Mul, mul, checked_mul);
operator!(Div, div, checked_div);
operator!(Rem, rem, checked_rem);

macro_rules! assigning_operator {
    ($name:ident, $method:ident, $plain:ident) => {
        impl $name<&Int> for Int {
            #[inline]
            fn $method(&mut self, other: &Int) {
                *self = (&*self).$plain(other);
            }
        }
    };
}
assigning_operator!(AddAssign, add_assign, add);
assigning_operator!(SubAssign, sub_assign, sub);
assigning_operator!(MulAssign, mul_assign, mul);

impl Neg for &Int {
    type Output = Int;
    #[inline]
    fn neg(self) -> Int {
        &Int::ZERO - self
    }
}

impl Neg for Int {
    type Output = Int;
    #[inline]
    fn neg(self) -> Int {
        -&self
    }
}

impl std::iter::Sum for Int {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        terms.fold(Self::ZERO, Add::add)
    }
}

impl std::iter::Product for Int {
    fn product<I: Iterator<Item = Self>>(factors: I) -> Self {
        factors.fold(Self::ONE, Mul::mul)
    }
}
