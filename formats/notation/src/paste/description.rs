//! The words with which a system describes a value: a heading before it, or Macaulay2's type after it.

use gitfan_source::Parsed;

use super::session::without_prompts;
use crate::matrix::Size;
use crate::{Kind, Token, Tokens, no_characteristic};

/// The patterns with which each heading starts and ends. It is on one line, unless it goes on after
/// `of` to describe a ring.
const HEADINGS: [(&str, &str); 12] = [
    ("# × #", ":"),
    ("# - element", ":"),
    ("Out [ # ]", ":"),
    ("Ideal generated", "by"),
    ("Ideal of", "Basis :"),
    ("Ideal of", "basis :"),
    ("Quotient of", "by the ideal"),
    ("Quotient of", "by ideal"),
    ("?", "graded by"),
    ("The # gradings", "are :"),
    ("The grading", "is :"),
    ("Permutation group", "generators"),
];

/// A value, and what its description says about it.
pub(super) struct Described<'a> {
    pub(super) value: Tokens<'a>,
    pub(super) size: Option<Size>,
    /// Whether each line of the value is one item.
    pub(super) by_lines: bool,
}

impl<'a> Described<'a> {
    /// Removes the prompts and the description. `is_foreign` tells the words that are no variables.
    pub(super) fn read(tokens: Tokens<'a>, is_foreign: impl Fn(&Token) -> bool) -> Parsed<Self> {
        let mut described = Self { value: without_prompts(tokens)?, size: None, by_lines: false };
        refuse_wrapped(described.value)?;
        described.remove_heading()?;
        if described.value.peek().is_some_and(is_foreign) {
            described.value.eat_pattern("o# =");
        }
        described.remove_type().map(|()| described)
    }

    fn remove_heading(&mut self) -> Parsed<()> {
        let text = self.value;
        let mut known = HEADINGS.iter().filter(|(start, _)| text.starts_with(start));
        let length = known.find_map(|(start, end)| match start.ends_with("of") {
            true => Some(text.rest.len() - text.splits(end).next()?.1.rest.len()),
            false => {
                let line = text.lines().next()?;
                Some(line.rest.len() - line.splits(end).next_back()?.1.rest.len())
            }
        });
        let Some(mut heading) = length.map(|length| self.value.take(length)) else { return Ok(()) };
        self.size = match heading.rest {
            [height, times, width, ..] if times.is('*') => Some(Size::new(height, Some(width))?),
            [count, ..] | [_, count, ..] if count.kind == Kind::Number => {
                Some(Size::new(count, None)?)
            }
            _ => None,
        };
        // The value of `Quotient of R by ideal` is that ideal, so only R must be a polynomial ring.
        let is_quotient = heading.rest.last().is_some_and(|word| word.text == "ideal")
            && heading.eat_word("Quotient");
        self.by_lines = !is_quotient && !heading.starts_with("Out");
        check_ring(heading)
    }

    /// Removes Macaulay2's last line, such as `o2 : Matrix ZZ <-- ZZ`, and the exponents above it.
    fn remove_type(&mut self) -> Parsed<()> {
        let Some((value, mut after)) = self.value.splits("o# :").next() else { return Ok(()) };
        let kind = after.take(after.rest.iter().take_while(|token| token.indent.is_none()).count());
        after.finish("the end of the display").and_then(|()| check_ring(kind))?;
        self.value = value;
        // Every row of a matrix ends in a bar, so bare numbers below one are its size.
        if let [rows @ .., height, width] = value.rest
            && rows.last().is_some_and(|bar| bar.is('|'))
            && value.lines().last().is_some_and(|line| line.matches("# #"))
        {
            (self.value.rest, self.size) = (rows, Some(Size::new(height, Some(width))?));
        }
        Ok(())
    }
}

fn refuse_wrapped(tokens: Tokens) -> Parsed<()> {
    let is_dashes = |line: &Tokens| line.rest.len() > 8 && line.rest.iter().all(|t| t.is('-'));
    let Some(line) = tokens.lines().find(is_dashes) else { return Ok(()) };
    let fault = line.span().fault("a display that is wrapped at a line of dashes cannot be read");
    Err(fault.help("in Macaulay2, set `printWidth = 0` first"))
}

/// Refuses the description of a ring that is no polynomial ring of characteristic 0.
pub(super) fn check_ring(mut description: Tokens) -> Parsed<()> {
    while let Some(token) = description.next_if(|_| true) {
        let word = token.text.to_lowercase();
        // Oscar names the ring only through a type, such as `FqMPolyRingElem`.
        let is_finite_type = ["fq", "fp", "zzmod"].iter().any(|prefix| word.starts_with(prefix))
            && (word.ends_with("elem") || word.ends_with("matrix"));
        return Err(match word.as_str() {
            "finite" | "gf" | "modulo" | "prime" | "residue" => no_characteristic(token.span),
            "zz" if description.starts_with("/") => no_characteristic(token.span),
            _ if is_finite_type => no_characteristic(token.span),
            "ideal" if description.starts_with("(") => {
                token.span.fault("here begins a second ideal; paste only one")
            }
            "quotient" | "quotientring" | "mpolyquoringelem" | "laurent" => {
                let fault = token.span.fault("only ideals of a polynomial ring are supported");
                fault.help("paste the preimage of the ideal in the polynomial ring")
            }
            _ => continue,
        });
    }
    Ok(())
}
