//! One degree of F4: the matrix of the pairs and their reducers, and its new rows.

use std::borrow::Cow;

use gitfan_core::Error;
use gitfan_equations::{Budget, Coefficient, Halt};

use super::matrix::{Matrix, Row};
use super::monomials::{MonomialId, Monomials};
use super::pairs::Pairs;

/// The machine words that the monomials and the entries of one matrix may fill. A larger one takes
/// gigabytes to write down, and far longer to reduce than anyone would wait.
const MAX_WORDS: usize = 1 << 26;
/// The words that the tables and the pivot of one column take, apart from its exponents.
const WORDS_PER_COLUMN: usize = 8;

/// A normalized homogeneous polynomial, largest monomial first.
pub(super) struct Element<C> {
    pub(super) monomials: Vec<MonomialId>,
    pub(super) coefficients: Vec<C>,
}

/// What one degree adds to a basis.
pub(super) struct Progress<C> {
    /// Reduced by the basis and by each other.
    pub(super) elements: Vec<Element<C>>,
    /// For each generator, whether it lies outside the span of all that came before it.
    pub(super) is_needed: Vec<bool>,
}

/// Reduces the pairs of one degree, and then some generators of that degree.
pub(super) fn step<C: Coefficient>(
    degree: u64,
    generators: &[Element<C>],
    basis: &[Element<C>],
    pairs: &mut Pairs,
    table: &mut Monomials,
    budget: &mut Budget,
) -> Result<Progress<C>, Halt> {
    let taken = pairs.take(degree);
    let mut halves: Vec<(MonomialId, usize)> =
        taken.iter().flat_map(|pair| pair.elements.map(|element| (pair.lcm, element))).collect();
    halves.sort_unstable();
    halves.dedup();

    let mut columns = Columns { table, monomials: Vec::new(), numbers: Vec::new(), n_entries: 0 };
    let (mut reducers, mut rows) = (Vec::new(), Vec::new());
    for like in halves.chunk_by(|a, b| a.0 == b.0) {
        budget.spend(like.len() * basis[like[0].1].monomials.len())?;
        let mut multiples = like.iter().map(|&(lcm, element)| columns.row(&basis[element], lcm));
        reducers.extend(multiples.next());
        rows.extend(multiples);
        columns.check_size(like[0].0)?;
    }
    let n_from_pairs = rows.len();
    rows.extend(generators.iter().map(|f| columns.row(f, f.monomials[0])));
    columns.add_reducers(&mut reducers, basis, pairs, budget)?;
    let monomials = columns.sort(reducers.iter_mut().chain(&mut rows));

    let mut matrix = Matrix::new(monomials.len(), reducers.into_iter());
    // Rows with small leads are short, and once reduced they keep the later ones short.
    rows[..n_from_pairs].sort_by_key(|row| std::cmp::Reverse(row.columns[0]));
    let mut grew: Vec<bool> =
        rows.iter().map(|row| matrix.insert(row, budget)).collect::<Result<_, _>>()?;
    let element = |row: Row<C>| Element {
        monomials: row.columns.iter().map(|&column| monomials[column as usize]).collect(),
        coefficients: row.coefficients.into_owned(),
    };
    let elements = matrix.into_new_rows(budget)?.into_iter().map(element).collect();
    Ok(Progress { elements, is_needed: grew.split_off(n_from_pairs) })
}

/// The monomials of a matrix, numbered as they turn up.
struct Columns<'t> {
    table: &'t mut Monomials,
    monomials: Vec<MonomialId>,
    /// The column of each monomial of the table.
    numbers: Vec<Option<u32>>,
    /// The entries of all rows so far.
    n_entries: usize,
}

impl Columns<'_> {
    /// The multiple of `element` that starts with `lead`.
    fn row<'a, C: Clone>(&mut self, element: &'a Element<C>, lead: MonomialId) -> Row<'a, C> {
        let column = |&monomial: &MonomialId| {
            let product = self.table.scale(monomial, lead, element.monomials[0]);
            if self.numbers.len() <= product.index() {
                self.numbers.resize(2 * product.index() + 1, None);
            }
            *self.numbers[product.index()].get_or_insert_with(|| {
                self.monomials.push(product);
                self.monomials.len() as u32 - 1
            })
        };
        let columns = element.monomials.iter().map(column).collect();
        self.n_entries += element.monomials.len();
        Row { columns, coefficients: Cow::Borrowed(&element.coefficients) }
    }

    /// Refuses a matrix that has grown too large. `monomial` is one of its columns.
    fn check_size(&self, monomial: MonomialId) -> Result<(), Halt> {
        let per_column = WORDS_PER_COLUMN + self.table.packing.n_words();
        if per_column * self.monomials.len() + self.n_entries / 2 <= MAX_WORDS {
            return Ok(());
        }
        let (megabytes, degree) = (MAX_WORDS >> 17, self.table.degree(monomial));
        Err(Halt::Error(Error::Failed(format!(
            "a Groebner basis needs a matrix of over {megabytes} MB in degree {degree}"
        ))))
    }

    /// Gives each column that a lead divides a row that starts there, from the shortest element.
    fn add_reducers<'a, C: Clone>(
        &mut self,
        reducers: &mut Vec<Row<'a, C>>,
        basis: &'a [Element<C>],
        pairs: &Pairs,
        budget: &mut Budget,
    ) -> Result<(), Halt> {
        let mut has_reducer = vec![false; self.monomials.len()];
        reducers.iter().for_each(|row| has_reducer[row.columns[0] as usize] = true);
        let mut leads: Vec<(usize, MonomialId)> = pairs.minimal_leads().collect();
        leads.sort_by_key(|&(element, _)| basis[element].monomials.len());
        let mut column = 0;
        while let Some(&monomial) = self.monomials.get(column) {
            if has_reducer.get(column) != Some(&true)
                && let Some(&(element, _)) =
                    leads.iter().find(|l| self.table.divides(l.1, monomial))
            {
                budget.spend(basis[element].monomials.len())?;
                reducers.push(self.row(&basis[element], monomial));
            }
            budget.spend(leads.len())?;
            self.check_size(monomial)?;
            column += 1;
        }
        Ok(())
    }

    /// Renumbers the columns of `rows` from the largest monomial down, and returns the monomials.
    fn sort<'r, 'a: 'r, C: Clone + 'a>(
        self,
        rows: impl Iterator<Item = &'r mut Row<'a, C>>,
    ) -> Vec<MonomialId> {
        let mut order: Vec<usize> = (0..self.monomials.len()).collect();
        order.sort_unstable_by_key(|&column| self.table.words(self.monomials[column]));
        let mut ranks = vec![0; order.len()];
        order.iter().zip(0..).for_each(|(&column, rank)| ranks[column] = rank);
        rows.flat_map(|row| &mut row.columns).for_each(|column| *column = ranks[*column as usize]);
        order.iter().map(|&column| self.monomials[column]).collect()
    }
}
