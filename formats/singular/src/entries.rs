//! The entries of ideals, vectors, matrices and lists, by their indices.

use std::rc::Rc;

use gitfan_core::arithmetic::Int;
use gitfan_notation::Sum;
use gitfan_source::{Fault, Parsed, Span};

use crate::conversion::Item;
use crate::reader::Reader;
use crate::value::{Value, all_known, small, unfollowed};

impl<'a> Reader<'a> {
    /// The value of `whole[index]`.
    pub(crate) fn entries(
        &mut self,
        whole: &Value<'a>,
        index: &[Value<'a>],
        span: Span,
    ) -> Parsed<Value<'a>> {
        all_known([whole].into_iter().chain(index))?;
        let mut entries = Vec::new();
        let mut push = |entry: Value<'a>| {
            self.count_repeated(usize::from(!entries.is_empty()), span)?;
            self.count_copy(&entry, span).map(|()| entries.push(entry))
        };
        match (whole, index) {
            (Value::Ideal(ideal), _) if !ideal.is_literal => return Err(reordered(span)),
            (Value::Ideal(ideal), [index]) => {
                for place in positions(index, ideal.generators.len(), span)? {
                    push(Value::Poly(Sum::clone(&ideal.generators[place].0)))?;
                }
            }
            (Value::IntVec(vector), [index]) => {
                for place in positions(index, vector.len(), span)? {
                    push(Value::integer(vector[place].clone()))?;
                }
            }
            (Value::List(list), [index]) => {
                for place in positions(index, list.len(), span)? {
                    push(list[place].clone())?;
                }
            }
            (Value::Matrix(matrix), [rows, columns]) => {
                let typed = if matrix.is_big { Value::BigInt } else { Value::integer };
                let columns = positions(columns, matrix.width(), span)?;
                for row in positions(rows, matrix.rows.len(), span)? {
                    columns.iter().try_for_each(|&j| push(typed(matrix.rows[row][j].clone())))?;
                }
            }
            (Value::Stage(stage), [Value::Int(1)]) => push(stage.first_orbit(span)?)?,
            _ => return Err(unfollowed(span)),
        }
        Ok(Value::gather(entries))
    }

    /// `whole` after the assignment `whole[index] = items`. All but a matrix grow as needed.
    pub(crate) fn with_entries(
        &mut self,
        mut whole: Value<'a>,
        index: &[Value<'a>],
        mut items: Vec<Item<'a>>,
        span: Span,
    ) -> Parsed<Value<'a>> {
        all_known([&whole].into_iter().chain(index).chain(items.iter().map(|item| &item.0)))?;
        let one_place = || match (index, items.len()) {
            ([Value::Int(place @ 1..)], 1) => Ok(*place as usize - 1),
            _ => Err(unfollowed(span)),
        };
        match &mut whole {
            Value::Ideal(ideal) if !ideal.is_literal => return Err(reordered(span)),
            Value::Ideal(ideal) => {
                let place = one_place()?;
                let (value, written) = items.remove(0);
                let (generator, size) =
                    (Rc::new(self.polynomial(value, written)?), ideal.generators.len());
                let generators = &mut self.unshared(ideal, size, span)?.generators;
                self.grow(generators, place, (Rc::new(Sum::default()), span), span)?;
                generators[place] = (generator, written);
            }
            Value::IntVec(entries) => {
                let place = one_place()?;
                let Value::Int(entry) = items[0].0 else { return Err(unfollowed(span)) };
                let size = entries.len();
                let entries = self.unshared(entries, size, span)?;
                self.grow(entries, place, Int::ZERO, span)?;
                entries[place] = entry.into();
            }
            Value::List(list) => {
                let place = one_place()?;
                let Value::List(new) = self.list(items, span)? else {
                    return Err(unfollowed(span));
                };
                self.count_steps(list.len(), span)?;
                let list = Rc::make_mut(list);
                if place > list.len() {
                    return Err(unfollowed(span));
                }
                list.splice(place..list.len().min(place + 1), new.iter().cloned());
            }
            Value::Matrix(matrix) => {
                let [rows, columns] = index else { return Err(unfollowed(span)) };
                let rows = positions(rows, matrix.rows.len(), span)?;
                let columns = positions(columns, matrix.width(), span)?;
                let entries = self.integers(items, matrix.is_big)?;
                if entries.len() != rows.len() * columns.len() {
                    return Err(unfollowed(span));
                }
                let size = matrix.rows.len() * matrix.width();
                let all = self.unshared(&mut matrix.rows, size, span)?;
                let places = rows.iter().flat_map(|&i| columns.iter().map(move |&j| (i, j)));
                places.zip(entries).for_each(|((i, j), entry)| all[i][j] = entry);
            }
            _ => return Err(unfollowed(span)),
        }
        Ok(whole)
    }

    /// A value to change, which is first copied if another name shares it.
    fn unshared<'v, T: Clone>(
        &mut self,
        shared: &'v mut Rc<T>,
        size: usize,
        span: Span,
    ) -> Parsed<&'v mut T> {
        self.count_repeated(if Rc::strong_count(shared) > 1 { size } else { 0 }, span)?;
        Ok(Rc::make_mut(shared))
    }

    /// Appends zeros until there is an entry at `place`.
    fn grow<T: Clone>(
        &mut self,
        all: &mut Vec<T>,
        place: usize,
        zero: T,
        span: Span,
    ) -> Parsed<()> {
        self.count_repeated(place.saturating_sub(all.len()), span)?;
        all.resize(all.len().max(place + 1), zero);
        Ok(())
    }
}

/// The places, counted from 0, that an `int` or an `intvec` selects among `length` entries.
fn positions(index: &Value, length: usize, span: Span) -> Parsed<Vec<usize>> {
    let place = |number: Option<i32>| {
        let place = number.and_then(|number| usize::try_from(number).ok()?.checked_sub(1));
        place
            .filter(|&place| place < length)
            .ok_or_else(|| span.fault(format!("this index is not in 1..{length}")))
    };
    match index {
        Value::Int(number) => Ok(vec![place(Some(*number))?]),
        Value::IntVec(numbers) if numbers.len() <= length => {
            numbers.iter().map(|n| place(small(n))).collect()
        }
        _ => Err(unfollowed(span)),
    }
}

/// The fault for asking an ideal that is not literal for its generators.
pub(crate) fn reordered(span: Span) -> Fault {
    span.fault(
        "the generators of this ideal are computed by `std` or `+`, so their places are unknown",
    )
    .help("append a generator with `J = J, f;`, or leave out `std`")
}
