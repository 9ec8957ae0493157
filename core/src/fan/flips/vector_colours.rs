//! Keys for the orbits of chambers under a large group.
//!
//! Each orbit of pairs of a basis and a vector has a random weight of 128 bits, and a chamber
//! colours a vector with the sum of the weights of its bases with that vector. The numbers of these
//! pairs in each orbit determine the chamber: they determine its vertex of a polyhedron of which
//! the fan is the normal fan, just as the GKZ vector of a triangulation does. So the colours are a
//! hash of the chamber that the group merely permutes, and a stabiliser chain brings them into
//! their least order.

use super::keys::{Keys, actions_on_bases, random};
use crate::Result;
use crate::arithmetic::Int;
use crate::backend::{Interrupt, Key};
use crate::geometry::Bases;
use crate::symmetry::{Permutation, StabiliserChain, pair_leaders};

/// For each position, the vector whose colour is brought there.
type Order = [u8; Bases::CAPACITY];

pub(super) struct VectorColours {
    /// The number of vectors.
    width: usize,
    /// For each basis and each vector, the number of the orbit of the pair.
    pairs: Vec<u32>,
    weights: Vec<u128>,
    /// For each level of the chain, the points of the base's orbit and the elements that bring them
    /// there.
    levels: Vec<(Vec<u8>, Vec<Order>)>,
    /// The odd factor of each position in the key.
    factors: Vec<u128>,
}

impl VectorColours {
    /// `generators` permute the vectors of the bases.
    pub(super) fn new(
        bases: &Bases,
        generators: &[Permutation],
        interrupt: &dyn Interrupt,
    ) -> Result<Self> {
        let width = bases.vectors.len();
        let on_bases = actions_on_bases(bases, generators, interrupt)?;
        let on_pairs = Vec::from_iter(on_bases.iter().zip(generators));
        let leaders = pair_leaders((bases.sets.len(), width), &on_pairs, interrupt)?;
        let (mut pairs, mut weights) = (Vec::<u32>::new(), Vec::new());
        for (pair, leader) in leaders.into_iter().enumerate() {
            pairs.push(if leader == pair { weights.len() as u32 } else { pairs[leader] });
            weights.extend((leader == pair).then(|| random(0, pair)));
        }
        let coset = |(point, element): (usize, &Permutation)| {
            (
                point as u8,
                std::array::from_fn(|i| if i < width { element.image(i) as u8 } else { 0 }),
            )
        };
        let chain = StabiliserChain::new(width, generators, interrupt)?;
        let levels =
            chain.transversals().map(|level| level.into_iter().map(coset).unzip()).collect();
        Ok(Self {
            width,
            pairs,
            weights,
            levels,
            factors: (0..width).map(|i| random(1, i) | 1).collect(),
        })
    }

    /// Adds the weights of a basis to the colours of a chamber, or with `ADD` false takes them
    /// away.
    #[inline]
    fn apply<const ADD: bool>(&self, colours: &mut [u128], basis: usize) {
        for (colour, &pair) in
            colours.iter_mut().zip(&self.pairs[basis * self.width..][..self.width])
        {
            let weight = self.weights[pair as usize];
            *colour = if ADD { colour.wrapping_add(weight) } else { colour.wrapping_sub(weight) };
        }
    }

    /// The key of the orbit of a chamber, and the order of its stabiliser.
    #[inline]
    fn identify(&self, colours: &[u128]) -> (Key, Int) {
        let mut order: Order = std::array::from_fn(|i| i as u8);
        // Without ties, each level has one best coset. `% 64` only spares the check of an index.
        for (points, elements) in &self.levels {
            let (mut least, mut best, mut is_tied) = (u64::MAX, 0, true);
            for (coset, &point) in points.iter().enumerate() {
                let colour = colours[usize::from(order[usize::from(point) % 64])] as u64;
                is_tied = (is_tied & (colour > least)) | (colour == least);
                best = if colour < least { coset } else { best };
                least = least.min(colour);
            }
            if is_tied {
                return self.identify_with_ties(colours);
            }
            order = self.compose(&order, &elements[best]);
        }
        (self.hash(colours, &order), Int::ONE)
    }

    /// Follows all cosets that tie. Those that lead to the same colours are merged and counted.
    #[cold]
    fn identify_with_ties(&self, colours: &[u128]) -> (Key, Int) {
        let mut orders: Vec<(Order, Key, Int)> =
            vec![(std::array::from_fn(|i| i as u8), Key(0), Int::ONE)];
        for (points, elements) in &self.levels {
            let colour =
                |order: &Order, point: u8| colours[usize::from(order[usize::from(point)])] as u64;
            let all = orders
                .iter()
                .flat_map(|(order, ..)| points.iter().map(|&point| colour(order, point)));
            let (least, mut next) = (all.min(), Vec::<(Order, Key, Int)>::new());
            for (order, _, count) in &orders {
                let tied = points
                    .iter()
                    .zip(elements)
                    .filter(|(point, _)| Some(colour(order, **point)) == least);
                for order in tied.map(|(_, element)| self.compose(order, element)) {
                    let key = self.hash(colours, &order);
                    match next.iter_mut().find(|(_, known, _)| *known == key) {
                        Some((.., total)) => *total += count,
                        None => next.push((order, key, count.clone())),
                    }
                }
            }
            orders = next;
        }
        orders.into_iter().map(|(_, key, count)| (key, count)).min().expect("some coset is least")
    }

    #[inline]
    fn compose(&self, order: &Order, element: &Order) -> Order {
        let mut composed = [0; Bases::CAPACITY];
        for (to, &from) in composed.iter_mut().zip(&element[..self.width]) {
            *to = order[usize::from(from) % 64];
        }
        composed
    }

    #[inline]
    fn hash(&self, colours: &[u128], order: &Order) -> Key {
        let terms =
            self.factors.iter().zip(order).map(|(f, &v)| f.wrapping_mul(colours[usize::from(v)]));
        Key(terms.fold(0, u128::wrapping_add))
    }
}

impl Keys for VectorColours {
    /// The colours of the chamber, and room for those of a neighbour.
    type State = [Vec<u128>; 2];

    fn blank(&self) -> Self::State {
        [vec![0; self.width], vec![0; self.width]]
    }

    #[inline]
    fn enter(&self, [colours, _]: &mut Self::State, bases: impl Iterator<Item = usize>) {
        colours.fill(0);
        bases.for_each(|basis| self.apply::<true>(colours, basis));
    }

    #[inline]
    fn key(
        &self,
        [own, colours]: &mut Self::State,
        removed: &[u32],
        added: &[u32],
        _: impl Iterator<Item = usize> + Clone,
    ) -> Key {
        colours.copy_from_slice(own);
        removed.iter().for_each(|&basis| self.apply::<false>(colours, basis as usize));
        added.iter().for_each(|&basis| self.apply::<true>(colours, basis as usize));
        self.identify(colours).0
    }

    fn stabiliser_order(
        &self,
        [colours, _]: &Self::State,
        _: impl Iterator<Item = usize> + Clone,
    ) -> Int {
        self.identify(colours).1
    }
}
