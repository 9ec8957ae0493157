//! Hashes of whole results, in constant memory and whatever the order of their parts.
//!
//! The digest of a set is the sum, modulo 2^128, of the 128-bit XXH3 hashes of its members.

use std::sync::Mutex;

use gitfan_core::arithmetic::Int;
use gitfan_core::geometry::Halfspace;
use gitfan_core::{AFaces, Chamber, GitFan, Orbit, Result, Sink, Tally, lock};
use rustc_hash::FxHashMap;
use xxhash_rust::xxh3::xxh3_128;

pub(crate) fn of_afaces(afaces: &AFaces) -> u128 {
    afaces.iter().map(|face| xxh3_128(face.to_string().as_bytes())).fold(0, u128::wrapping_add)
}

/// The digest of the orbits, each as its size and the facet normals of its representative. With
/// `expand` each chamber counts as an orbit of size 1, as it does under the trivial group.
pub(crate) fn of_fan(fan: &GitFan<'_>, expand: bool) -> Result<(Tally, u128)> {
    let sink = Summing { fan, expand, sum: Mutex::new(0) };
    let tally = fan.stream(&sink)?;
    Ok((tally, *lock(&sink.sum)))
}

struct Summing<'a> {
    fan: &'a GitFan<'a>,
    expand: bool,
    sum: Mutex<u128>,
}

impl Sink for Summing<'_> {
    fn accept(&self, orbits: Vec<Orbit>) -> Result<()> {
        // The numbers of facets mean nothing outside one run, so their normals are hashed.
        let mut normals: FxHashMap<Halfspace, u128> = FxHashMap::default();
        let mut hash = |chamber: &Chamber, size: &Int| {
            let normal = |&facet: &Halfspace| {
                let new = || xxh3_128(format!("{:?}", self.fan.normal(facet)).as_bytes());
                *normals.entry(facet).or_insert_with(new)
            };
            let facets = chamber.facets().iter().map(normal).fold(0, u128::wrapping_add);
            xxh3_128(&[facets.to_le_bytes().as_slice(), &size.to_le_bytes()].concat())
        };
        let of_orbit = |Orbit { representative, size }: &Orbit| {
            if !self.expand {
                return hash(representative, size);
            }
            let members = self.fan.members(representative);
            members.iter().map(|member| hash(member, &Int::ONE)).fold(0, u128::wrapping_add)
        };
        let batch = orbits.iter().map(of_orbit).fold(0, u128::wrapping_add);
        let mut sum = lock(&self.sum);
        *sum = sum.wrapping_add(batch);
        Ok(())
    }
}
