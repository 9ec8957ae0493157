//! Values as bytes, the same on every machine. A change here needs a new format version.

use gitfan_core::algebra::{Face, Variable};
use gitfan_core::arithmetic::Int;
use gitfan_core::geometry::Halfspace;
use gitfan_core::{Chamber, Orbit, Tally};

/// A value that can be written to a file or sent to another process.
pub(crate) trait Stored: Sized {
    /// Appends the value.
    fn put(&self, out: &mut Vec<u8>);

    /// Splits a value off the front, if there is one.
    fn take(input: &mut &[u8]) -> Option<Self>;

    /// The value alone.
    fn to_bytes(&self) -> Vec<u8> {
        let mut out = Vec::new();
        self.put(&mut out);
        out
    }
}

/// Seven bits to a byte, the lowest first. The top bit says that more follow.
impl Stored for u64 {
    fn put(&self, out: &mut Vec<u8>) {
        let mut rest = *self;
        while rest >= 0x80 {
            out.push(rest as u8 | 0x80);
            rest >>= 7;
        }
        out.push(rest as u8);
    }

    fn take(input: &mut &[u8]) -> Option<Self> {
        let mut value = 0;
        for shift in (0..64).step_by(7) {
            let byte = *input.split_off_first()?;
            value |= u64::from(byte & 0x7f) << shift;
            if byte < 0x80 {
                return Some(value);
            }
        }
        None
    }
}

impl Stored for u128 {
    fn put(&self, out: &mut Vec<u8>) {
        out.extend(self.to_le_bytes());
    }

    fn take(input: &mut &[u8]) -> Option<Self> {
        Some(Self::from_le_bytes(input.split_off(..16)?.try_into().ok()?))
    }
}

impl Stored for u8 {
    fn put(&self, out: &mut Vec<u8>) {
        out.push(*self);
    }

    fn take(input: &mut &[u8]) -> Option<Self> {
        input.split_off_first().copied()
    }
}

impl Stored for bool {
    fn put(&self, out: &mut Vec<u8>) {
        out.push((*self).into());
    }

    fn take(input: &mut &[u8]) -> Option<Self> {
        u8::take(input).map(|byte| byte != 0)
    }
}

impl<T: Stored> Stored for Vec<T> {
    fn put(&self, out: &mut Vec<u8>) {
        (self.len() as u64).put(out);
        self.iter().for_each(|item| item.put(out));
    }

    fn take(input: &mut &[u8]) -> Option<Self> {
        (0..u64::take(input)?).map(|_| T::take(input)).collect()
    }
}

impl<A: Stored, B: Stored> Stored for (A, B) {
    fn put(&self, out: &mut Vec<u8>) {
        self.0.put(out);
        self.1.put(out);
    }

    fn take(input: &mut &[u8]) -> Option<Self> {
        Some((A::take(input)?, B::take(input)?))
    }
}

/// A positive machine integer as it is, and any other as 0 and its bytes.
impl Stored for Int {
    fn put(&self, out: &mut Vec<u8>) {
        match self.to_i64() {
            Some(small @ 1..) => small.unsigned_abs().put(out),
            _ => (0_u64, self.to_le_bytes()).put(out),
        }
    }

    fn take(input: &mut &[u8]) -> Option<Self> {
        match u64::take(input)? {
            0 => Some(Self::from_le_bytes(&Vec::take(input)?)),
            small => Some(small.into()),
        }
    }
}

impl Stored for Variable {
    fn put(&self, out: &mut Vec<u8>) {
        (self.index() as u64).put(out);
    }

    fn take(input: &mut &[u8]) -> Option<Self> {
        u64::take(input).filter(|&i| i < Face::CAPACITY as u64).map(|i| Self::new(i as usize))
    }
}

impl Stored for Face {
    fn put(&self, out: &mut Vec<u8>) {
        Vec::from_iter(self.iter()).put(out);
    }

    fn take(input: &mut &[u8]) -> Option<Self> {
        Vec::<Variable>::take(input).map(|variables| variables.into_iter().collect())
    }
}

impl Stored for Orbit {
    fn put(&self, out: &mut Vec<u8>) {
        let facets = self.representative.facets();
        (facets.len() as u64).put(out);
        facets.iter().for_each(|facet| u64::from(facet.0).put(out));
        self.size.put(out);
    }

    fn take(input: &mut &[u8]) -> Option<Self> {
        let facets: Option<Vec<_>> = (0..u64::take(input)?)
            .map(|_| u64::take(input)?.try_into().ok().map(Halfspace))
            .collect();
        Some(Self { representative: Chamber::new(facets?), size: Int::take(input)? })
    }
}

impl Stored for Tally {
    fn put(&self, out: &mut Vec<u8>) {
        Vec::from_iter(self.orbit_sizes().clone()).put(out);
    }

    fn take(input: &mut &[u8]) -> Option<Self> {
        let mut tally = Self::default();
        Vec::take(input)?.into_iter().for_each(|(size, number)| tally.add(size, number));
        Some(tally)
    }
}
