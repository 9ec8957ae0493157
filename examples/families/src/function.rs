//! Polynomials in a few parameters. A family gives each variable of its ring as such a function, for
//! example as a minor of a general matrix, and finds the relations between them by linear algebra.

use gitfan_core::arithmetic::Int;

/// The exponents of a monomial, each in [`BITS`] bits, so that monomials multiply by an addition.
/// There is room for 42 parameters with exponents up to 7; the families need 36 and 4.
pub(crate) type Exponents = u128;

const BITS: usize = 3;

/// A polynomial in the parameters, by its non-zero terms in ascending order.
#[derive(Clone)]
pub(crate) struct Function(Vec<(Exponents, Int)>);

impl Function {
    /// A coefficient times the product of some parameters.
    pub(crate) fn term(coefficient: impl Into<Int>, parameters: &[usize]) -> Self {
        let exponents = parameters.iter().map(|parameter| 1 << (BITS * parameter)).sum();
        Self::collected(vec![(exponents, coefficient.into())])
    }

    pub(crate) fn terms(&self) -> &[(Exponents, Int)] {
        &self.0
    }

    /// Each term as its coefficient and its parameters, which stand as often as their exponent says.
    pub(crate) fn products(&self) -> impl Iterator<Item = (&Int, Vec<usize>)> {
        let parameters = |exponents: Exponents| {
            let exponent =
                move |parameter| (exponents >> (BITS * parameter)) as usize % (1 << BITS);
            (0..Exponents::BITS as usize / BITS)
                .flat_map(move |p| std::iter::repeat_n(p, exponent(p)))
        };
        self.0.iter().map(move |(exponents, a)| (a, parameters(*exponents).collect()))
    }

    /// The value when the parameters have these values.
    pub(crate) fn at(&self, values: &[Int]) -> Int {
        let term = |(a, parameters): (&Int, Vec<usize>)| {
            parameters.into_iter().fold(a.clone(), |product, p| product * &values[p])
        };
        self.products().map(term).sum()
    }

    pub(crate) fn times(&self, other: &Self) -> Self {
        let products =
            self.0.iter().flat_map(|(m, a)| other.0.iter().map(move |(n, b)| (m + n, a * b)));
        Self::collected(products.collect())
    }

    /// The sum of functions, each negated if the number beside it is odd.
    pub(crate) fn signed_sum(summands: impl Iterator<Item = (usize, Self)>) -> Self {
        let terms = summands.flat_map(|(parity, Self(terms))| {
            terms.into_iter().map(move |(m, a)| (m, if parity % 2 == 0 { a } else { -a }))
        });
        Self::collected(terms.collect())
    }

    fn collected(mut terms: Vec<(Exponents, Int)>) -> Self {
        terms.sort_by_key(|term| term.0);
        terms.dedup_by(|later, kept| {
            let alike = later.0 == kept.0;
            if alike {
                kept.1 += &later.1;
            }
            alike
        });
        terms.retain(|term| !term.1.is_zero());
        Self(terms)
    }
}

/// A matrix, by its entry in a row and a column.
type Matrix<'a> = &'a dyn Fn(usize, usize) -> Function;

/// The minor in these rows and as many columns.
pub(crate) fn minor(matrix: Matrix, rows: &[usize], columns: &[usize]) -> Function {
    let Some((&row, rows)) = rows.split_first() else { return Function::term(1, &[]) };
    expansion(matrix, row, columns, |others| minor(matrix, rows, others))
}

/// The minor of a matrix of integers.
pub(crate) fn integer_minor(matrix: &[Vec<i64>], rows: &[usize], columns: &[usize]) -> Int {
    minor(&|i, j| Function::term(matrix[i][j], &[]), rows, columns).at(&[])
}

/// The Pfaffian of a skew matrix in these rows and columns. Only entries above the diagonal count.
pub(crate) fn pfaffian(matrix: Matrix, indices: &[usize]) -> Function {
    let Some((&row, columns)) = indices.split_first() else { return Function::term(1, &[]) };
    expansion(matrix, row, columns, |others| pfaffian(matrix, others))
}

/// The expansion along a row: each entry times the `cofactor` of the other columns.
fn expansion(
    matrix: Matrix,
    row: usize,
    columns: &[usize],
    cofactor: impl Fn(&[usize]) -> Function,
) -> Function {
    Function::signed_sum(columns.iter().enumerate().map(|(place, &column)| {
        let others = [&columns[..place], &columns[place + 1..]].concat();
        (place, matrix(row, column).times(&cofactor(&others)))
    }))
}
