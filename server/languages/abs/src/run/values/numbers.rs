//! Integers and fractions of any size, and floats.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_traits::float::FloatCore;
use num_traits::{Signed, ToPrimitive, Zero};

use super::heap::{Fraction, Heap};
use super::value::Value;
use crate::run::abort::{Abort, DIVISION_BY_ZERO, Evaluated, WRONG_TYPE};
use crate::run::fuel::RECORD;
use crate::run::omission::Omission;
use crate::syntax::tree::BinaryOperator;

impl Value {
    pub(crate) fn of_float(number: f64) -> Evaluated {
        // Adding zero takes the sign off a zero.
        number
            .is_finite()
            .then(|| Self::Float((number + 0.0).to_bits()))
            .ok_or(Abort::Halts(Omission::NotFinite))
    }

    pub(crate) fn float(self) -> Evaluated<f64> {
        if let Self::Float(bits) = self { Ok(f64::from_bits(bits)) } else { Err(WRONG_TYPE) }
    }

    pub(crate) fn small(self) -> Evaluated<i64> {
        if let Self::Int(number) = self { Ok(number) } else { Err(WRONG_TYPE) }
    }
}

impl Heap<'_> {
    pub(crate) fn integer(&mut self, digits: &str) -> Evaluated {
        if let Ok(small) = digits.parse() {
            return Ok(Value::Int(small));
        }
        self.pay_for_bits(4 * digits.len() as u64)?;
        self.store_fraction(Fraction::from_integer(digits.parse().map_err(|_| WRONG_TYPE)?))
    }

    /// Reducing a fraction takes time in the square of its length.
    fn pay_for_bits(&mut self, bits: u64) -> Evaluated<()> {
        let steps = (4 * bits).saturating_mul(1 + bits / 256).saturating_add(RECORD as u64);
        Ok(self.fuel.spend(usize::try_from(steps).unwrap_or(usize::MAX))?)
    }

    /// Pays for one operation on it too.
    pub(crate) fn fraction(&mut self, value: Value) -> Evaluated<Fraction> {
        let number = match value {
            Value::Int(number) => Fraction::from_integer(number.into()),
            Value::Ratio(index) => self.fractions[index as usize].clone(),
            _ => return Err(WRONG_TYPE),
        };
        self.pay_for_bits(number.numer().bits() + number.denom().bits())?;
        Ok(number)
    }

    pub(crate) fn store_fraction(&mut self, number: Fraction) -> Evaluated {
        Ok(match number.numer().to_i64().filter(|_| number.is_integer()) {
            Some(small) => Value::Int(small),
            None => Value::Ratio(self.fractions.insert_full(number).0 as u32),
        })
    }

    pub(crate) fn is_fractional(&self, value: Value) -> bool {
        matches!(value, Value::Ratio(index) if !self.fractions[index as usize].is_integer())
    }

    pub(crate) fn convert(&mut self, value: Value, change: fn(Fraction) -> Fraction) -> Evaluated {
        let number = self.fraction(value)?;
        self.store_fraction(change(number))
    }

    pub(crate) fn float_of(&mut self, value: Value) -> Evaluated {
        let number = self.fraction(value)?;
        // Both parts may be too large for a float, although their quotient is not.
        let excess = number.numer().bits().max(number.denom().bits()).saturating_sub(1000);
        let float = |part: &BigInt| (part >> excess).to_f64().unwrap_or(f64::NAN);
        Value::of_float(float(number.numer()) / float(number.denom()))
    }

    pub(crate) fn exactly(&mut self, float: f64) -> Evaluated {
        let (mantissa, exponent, sign) = float.integer_decode();
        self.pay_for_bits(64 + u64::from(exponent.unsigned_abs()))?;
        let (digits, scale) = (BigInt::from(mantissa) * sign, BigInt::from(1) << exponent.unsigned_abs());
        self.store_fraction(if exponent < 0 { Fraction::new(digits, scale) } else { (digits * scale).into() })
    }

    pub(crate) fn negate(&mut self, value: Value) -> Evaluated {
        let zero = if matches!(value, Value::Float(_)) { Value::Float(0) } else { Value::ZERO };
        self.subtract(zero, value)
    }

    pub(crate) fn add(&mut self, left: Value, right: Value) -> Evaluated {
        self.arithmetic(BinaryOperator::Add, left, right)
    }

    pub(crate) fn subtract(&mut self, left: Value, right: Value) -> Evaluated {
        self.arithmetic(BinaryOperator::Subtract, left, right)
    }

    pub(crate) fn arithmetic(&mut self, operator: BinaryOperator, left: Value, right: Value) -> Evaluated {
        use BinaryOperator::{Add, Divide, Multiply, Remainder, Subtract};
        if let (Value::Int(left), Value::Int(right)) = (left, right) {
            let small = match operator {
                Add => left.checked_add(right),
                Subtract => left.checked_sub(right),
                Multiply => left.checked_mul(right),
                Divide => left.checked_div(right).filter(|quotient| quotient * right == left),
                _ => left.checked_rem(right),
            };
            if let Some(small) = small {
                return Ok(Value::Int(small));
            }
        }
        if let (Ok(left), Ok(right)) = (left.float(), right.float()) {
            return Value::of_float(match operator {
                Add => left + right,
                Subtract => left - right,
                Multiply => left * right,
                Divide => left / right,
                _ => left % right,
            });
        }
        let (left, right) = (self.fraction(left)?, self.fraction(right)?);
        self.store_fraction(match operator {
            Divide | Remainder if right.is_zero() => return Err(DIVISION_BY_ZERO),
            Add => left + right,
            Subtract => left - right,
            Multiply => left * right,
            Divide => left / right,
            _ => left % right,
        })
    }

    pub(crate) fn compare_numbers(&mut self, left: Value, right: Value) -> Evaluated<Ordering> {
        Ok(match (left, right) {
            (Value::Int(left), Value::Int(right)) => left.cmp(&right),
            (Value::Float(_), _) => left.float()?.total_cmp(&right.float()?),
            _ => {
                // `Ratio::cmp` recurses once for each term of a continued fraction.
                let difference = self.fraction(left)? - self.fraction(right)?;
                difference.is_positive().cmp(&difference.is_negative())
            }
        })
    }

    pub(crate) fn is_less(&mut self, left: Value, right: Value) -> Evaluated<bool> {
        Ok(self.compare_numbers(left, right)?.is_lt())
    }

    pub(crate) fn least(&mut self, left: Value, right: Value) -> Evaluated {
        Ok(if self.is_less(right, left)? { right } else { left })
    }

    pub(crate) fn greatest(&mut self, left: Value, right: Value) -> Evaluated {
        Ok(if self.is_less(left, right)? { right } else { left })
    }
}
