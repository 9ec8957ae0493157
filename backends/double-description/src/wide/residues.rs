//! Ties decided modulo primes, four primes to a vector register.
//!
//! A ray or line of the cone is where d - 1 independent normals or coordinates vanish. So the value
//! of a further normal on its primitive vector P divides a determinant of normals and unit vectors,
//! and by Hadamard's inequality is at most the product of the d largest lengths of normals. The
//! product of the primes exceeds that.
//!
//! Modulo each prime some multiple of P is stored, so no common divisor is sought and no sign is
//! kept. If the multiple is not zero, a normal vanishes on it if and only if the prime divides its
//! value on P. If that holds for all the primes, the value is zero.
//!
//! The primes are below 2^25, and residues are floats of size at most 2^24. So a sum of 17 products
//! is below 2^53, and exact.

use std::sync::LazyLock;

use gitfan_core::arithmetic::{Int, dot};
use gitfan_core::geometry::{Arrangement, Halfspace};

use super::lanes::Lanes;

const PRIME_LIMIT: usize = 1 << 25;
/// The primes lie within this distance of their limit, so each has at least [`BITS_PER_PRIME`].
const WINDOW: usize = 1 << 16;
const BITS_PER_PRIME: f64 = 24.99;
/// Where a vector would need more registers than this, ties are left to big integers.
const MOST_REGISTERS: usize = 1 << 13;
/// The residues of normals are computed when needed, and forgotten beyond so many registers.
const CACHED_REGISTERS: usize = 1 << 20;

/// In descending order.
pub(super) static PRIMES: LazyLock<Vec<f64>> = LazyLock::new(|| {
    let mut is_prime = vec![true; WINDOW];
    for divisor in (2..=PRIME_LIMIT.isqrt()).filter(|&n| n == 2 || n % 2 == 1) {
        (PRIME_LIMIT % divisor..WINDOW).step_by(divisor).for_each(|gap| is_prime[gap] = false);
    }
    (0..WINDOW).filter(|&gap| is_prime[gap]).map(|gap| (PRIME_LIMIT - gap) as f64).collect()
});

#[inline(always)]
fn add_products(mut sum: Lanes, normal: &[Lanes], vector: &[Lanes]) -> Lanes {
    for (&a, &x) in normal.iter().zip(vector) {
        sum += a * x;
    }
    sum
}

/// Four primes.
#[derive(Clone, Copy)]
struct Modulus {
    primes: Lanes,
    inverses: Lanes,
}

impl Modulus {
    /// For an integer below 17 · 2^48, the quotient is off by less than 2^-23 before it is rounded.
    /// So the result is at most p/2 + 4 ≤ 2^24 in size, as the largest prime is 2^25 - 39.
    #[inline(always)]
    fn reduce(self, number: Lanes) -> Lanes {
        /// Floats of this size have no fraction.
        const ROUNDER: f64 = (3_u64 << 51) as f64;
        number - (number * self.inverses + ROUNDER - ROUNDER) * self.primes
    }

    #[inline(always)]
    fn dot(self, normal: &[Lanes], vector: &[Lanes]) -> Lanes {
        let (mut normal, mut vector, mut sum) = (normal, vector, Lanes::ZERO);
        while normal.len() > 16 {
            sum = self.reduce(add_products(sum, &normal[..16], vector));
            (normal, vector) = (&normal[16..], &vector[16..]);
        }
        self.reduce(add_products(sum, normal, vector))
    }

    /// The residues of a number with these bytes in two's complement, least significant first.
    fn of_bytes(self, bytes: &[u8]) -> Lanes {
        let sign = if bytes.last().is_some_and(|byte| byte.cast_signed() < 0) { -1.0 } else { 0.0 };
        bytes.rchunks(3).fold(Lanes::splat(sign), |high, chunk| {
            let digit = chunk.iter().rev().fold(0, |digit, &byte| digit << 8 | u32::from(byte));
            self.reduce(high * f64::from(1 << (8 * chunk.len())) + f64::from(digit))
        })
    }
}

/// The vectors of one cone, each in a numbered slot: all coordinates for one modulus, then the next.
pub(super) struct Residues<'a> {
    arrangement: &'a Arrangement,
    dimension: usize,
    /// Empty if too many would be needed.
    moduli: Vec<Modulus>,
    slots: Vec<Lanes>,
    /// Whether the vector in a slot is zero modulo none of the primes.
    is_faithful: Vec<bool>,
    normals: Vec<Lanes>,
    /// Where each hyperplane's residues begin in `normals`.
    starts: Vec<Option<u32>>,
}

impl<'a> Residues<'a> {
    pub(super) fn new(arrangement: &'a Arrangement) -> Self {
        let dimension = arrangement.dimension();
        let mut squares: Vec<u64> = arrangement.hyperplanes().map(|n| dot(n, n).bits()).collect();
        squares.sort_unstable();
        let hadamard_bits = squares.iter().rev().take(dimension).sum::<u64>() as f64 / 2.0;
        let count = (hadamard_bits / (4.0 * BITS_PER_PRIME)) as usize + 1;
        let primes = PRIMES.get(..4 * count).filter(|_| count * dimension <= MOST_REGISTERS);
        let modulus = |&primes: &[f64; 4]| Modulus {
            primes: Lanes(primes),
            inverses: Lanes(primes.map(f64::recip)),
        };
        let (slots, is_faithful, normals) = Default::default();
        Self {
            arrangement,
            dimension,
            moduli: primes.unwrap_or_default().as_chunks().0.iter().map(modulus).collect(),
            slots,
            is_faithful,
            normals,
            starts: vec![None; squares.len()],
        }
    }

    /// The number of registers in a slot.
    #[inline(always)]
    pub(super) fn width(&self) -> usize {
        self.moduli.len() * self.dimension
    }

    pub(super) fn add_slot(&mut self) {
        self.slots.resize(self.slots.len() + self.width(), Lanes::ZERO);
        self.is_faithful.push(false);
    }

    fn of_vector(&self, vector: &[Int]) -> Vec<Lanes> {
        let entries: Vec<Vec<u8>> = vector.iter().map(Int::to_le_bytes).collect();
        let residues =
            |&modulus: &Modulus| entries.iter().map(move |entry| modulus.of_bytes(entry));
        self.moduli.iter().flat_map(residues).collect()
    }

    pub(super) fn is_faithful(&self, slot: usize) -> bool {
        self.is_faithful[slot]
    }

    /// Stores a primitive vector.
    pub(super) fn set(&mut self, slot: usize, vector: &[Int]) {
        let residues = self.of_vector(vector);
        self.slots[slot * residues.len()..][..residues.len()].copy_from_slice(&residues);
        self.is_faithful[slot] = !self.moduli.is_empty();
    }

    #[inline(always)]
    pub(super) fn copy(&mut self, from: usize, to: usize) {
        let width = self.width();
        self.slots.copy_within(from * width..(from + 1) * width, to * width);
        self.is_faithful[to] = self.is_faithful[from];
    }

    #[inline(always)]
    fn start_of(&mut self, hyperplane: usize) -> usize {
        self.starts[hyperplane].unwrap_or_else(|| self.load(hyperplane)) as usize
    }

    #[cold]
    fn load(&mut self, hyperplane: usize) -> u32 {
        if self.normals.len() > CACHED_REGISTERS {
            self.normals.clear();
            self.starts.fill(None);
        }
        let start = self.normals.len() as u32;
        let normal = self.arrangement.normal(Halfspace::new(hyperplane, true));
        self.normals.extend(self.of_vector(normal));
        *self.starts[hyperplane].insert(start)
    }

    /// Whether the residues prove that a vector lies on a hyperplane.
    #[inline(always)]
    pub(super) fn proves_zero(&mut self, hyperplane: usize, slot: usize) -> bool {
        let (start, d) = (self.start_of(hyperplane), self.dimension);
        let (mut normal, mut vector) = (&self.normals[start..], &self.slots[slot * self.width()..]);
        let mut sizes = Lanes::ZERO;
        for modulus in &self.moduli {
            sizes += modulus.dot(&normal[..d], &vector[..d]).abs();
            (normal, vector) = (&normal[d..], &vector[d..]);
        }
        (sizes.sum() == 0.0) & self.is_faithful[slot]
    }

    /// Stores the combination of the vectors in the slots `x` and `y` that lies on a hyperplane.
    #[inline(always)]
    pub(super) fn eliminate(&mut self, slot: usize, hyperplane: usize, x: usize, y: usize) {
        let (start, width, d) = (self.start_of(hyperplane), self.width(), self.dimension);
        let [result, x, y] = self
            .slots
            .get_disjoint_mut([slot, x, y].map(|slot| slot * width..(slot + 1) * width))
            .expect("the slots differ");
        let mut is_faithful = !self.moduli.is_empty();
        for (group, modulus) in self.moduli.iter().enumerate() {
            let (x, y) = (&x[group * d..][..d], &y[group * d..][..d]);
            let normal = &self.normals[start + group * d..][..d];
            let (a, b) = (modulus.dot(normal, x), modulus.dot(normal, y));
            let mut sizes = Lanes::ZERO;
            for (entry, (&x, &y)) in result[group * d..].iter_mut().zip(x.iter().zip(y)) {
                *entry = modulus.reduce(b * x - a * y);
                sizes += entry.abs();
            }
            is_faithful &= (sizes * -1.0).largest() < 0.0;
        }
        self.is_faithful[slot] = is_faithful;
    }
}
