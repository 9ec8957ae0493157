//! The critical pairs that the criteria of Gebauer and Möller leave.

use gitfan_equations::{Budget, Halt};

use super::monomials::{MonomialId, Monomials};

/// Two elements of the basis, by position, and the least common multiple of their leads.
pub(super) struct Pair {
    pub(super) elements: [usize; 2],
    pub(super) lcm: MonomialId,
    degree: u64,
}

#[derive(Default)]
pub(super) struct Pairs {
    /// The leading monomial of every element so far.
    leads: Vec<MonomialId>,
    /// The elements whose lead no later lead divides.
    minimal: Vec<usize>,
    open: Vec<Pair>,
}

impl Pairs {
    /// The minimal generators of the leading ideal, each with its element.
    pub(super) fn minimal_leads(&self) -> impl Iterator<Item = (usize, MonomialId)> {
        self.minimal.iter().map(|&element| (element, self.leads[element]))
    }

    pub(super) fn least_degree(&self) -> Option<u64> {
        self.open.iter().map(|pair| pair.degree).min()
    }

    pub(super) fn take(&mut self, degree: u64) -> Vec<Pair> {
        self.open.extract_if(.., |pair| pair.degree == degree).collect()
    }

    /// Records the next element of the basis, whose lead no earlier lead divides.
    pub(super) fn add(
        &mut self,
        lead: MonomialId,
        table: &mut Monomials,
        budget: &mut Budget,
    ) -> Result<(), Halt> {
        self.drop_chains_through(lead, table);
        let new = self.pairs_with(lead, table);
        budget.spend(self.open.len() + self.minimal.len() * (1 + new.len()))?;
        self.open.extend(new);
        self.minimal.retain(|&element| !table.divides(lead, self.leads[element]));
        self.minimal.push(self.leads.len());
        self.leads.push(lead);
        Ok(())
    }

    /// A pair follows from its two pairs with a third element whose lead divides its lcm, if both
    /// of those have a smaller lcm.
    fn drop_chains_through(&mut self, lead: MonomialId, table: &Monomials) {
        self.open.retain(|pair| {
            let has_same_lcm = |&element: &usize| {
                let words = table.words(self.leads[element]).iter().zip(table.words(lead));
                let lcm = words.map(|(&a, &b)| table.packing.max(a, b));
                lcm.eq(table.words(pair.lcm).iter().copied())
            };
            !table.divides(lead, pair.lcm) || pair.elements.iter().any(has_same_lcm)
        });
    }

    /// One pair for each minimal lcm, and none for an lcm that two coprime leads have.
    fn pairs_with(&self, lead: MonomialId, table: &mut Monomials) -> Vec<Pair> {
        let (packing, stride) = (table.packing, table.packing.n_words());
        let mut lcms = Vec::with_capacity(stride * self.minimal.len());
        for (_, other) in self.minimal_leads() {
            let words = table.words(lead).iter().zip(table.words(other));
            lcms.extend(words.map(|(&a, &b)| packing.max(a, b)));
        }
        let own_degree = table.degree(lead);
        let candidate = |((element, other), lcm)| {
            let degree = packing.degree(lcm);
            (degree, degree < own_degree + table.degree(other), element, lcm)
        };
        let mut candidates: Vec<(u64, bool, usize, &[u64])> =
            self.minimal_leads().zip(lcms.chunks(stride)).map(candidate).collect();
        candidates
            .sort_unstable_by_key(|&(degree, overlaps, element, _)| (degree, overlaps, element));
        let (mut kept, mut pairs) = (Vec::<&[u64]>::new(), Vec::new());
        for (degree, overlaps, element, lcm) in candidates {
            if !kept.iter().any(|smaller| packing.divides(smaller, lcm)) {
                kept.push(lcm);
                if overlaps {
                    let elements = [element, self.leads.len()];
                    pairs.push(Pair { elements, lcm: table.intern(lcm), degree });
                }
            }
        }
        pairs
    }
}
