//! The input files of TOPCOM and mptopcom: a list of vectors, then optionally a list of symmetries
//! that count the vectors from 0, and a triangulation to start from.
//!
//! ```text
//! [[0,0,1],[1,0,1],[1,1,1],[0,1,1]]
//! [[1,2,3,0]]
//! ```

use gitfan_core::arithmetic::Int;
use gitfan_core::backend::Interrupt;
use gitfan_notation::{
    Dialect, Kind, Permutation, Point, Row, Tokens, WrittenSymmetry, lex, limits, tokenise,
};
use gitfan_source::{Parsed, Span};

/// What an input file says.
pub struct TopcomFile {
    /// The vectors, each multiplied by the least common denominator of its entries.
    pub vectors: Vec<Row>,
    /// The place of their list.
    pub span: Span,
    /// The symmetries. They are to be detected if the file has none.
    pub symmetry: WrittenSymmetry,
    /// Whether a triangulation follows. It only tells TOPCOM where to start.
    pub has_seed: bool,
}

impl TopcomFile {
    /// Whether a text starts with a list of lists of numbers.
    pub fn recognises(text: &str) -> bool {
        let start = Vec::from_iter(lex(text, Dialect::Pasted).take(3));
        matches!(start[..], [outer, inner, first] if outer.is('[') && inner.is('[')
            && matches!(first.kind, Kind::Number | Kind::Symbol('-')))
    }

    /// Reads a file.
    ///
    /// # Errors
    /// At the first fault in the text, or if `interrupt` asks to stop.
    pub fn read(text: &str, interrupt: &dyn Interrupt) -> Parsed<Self> {
        let all = tokenise(text, Dialect::Pasted, |span| span, interrupt)?;
        let mut tokens = Tokens::new(&all, Span::default(), interrupt);
        let span = tokens.peek().map(|open| open.span).unwrap_or_default();
        let vectors = read_lists(&mut tokens, read_vector)?;
        let generators = match tokens.peek() {
            Some(open) if open.is('[') => {
                read_lists(&mut tokens, |list| read_symmetry(list, vectors.len()))?
            }
            _ => Vec::new(),
        };
        let has_seed = tokens.peek().is_some_and(|open| open.is('{')) && tokens.group().is_some();
        tokens.finish("the end of TOPCOM's input")?;
        Ok(Self { vectors, span, symmetry: WrittenSymmetry { generators, detect: true }, has_seed })
    }
}

/// Reads `[[...], [...]]`, and hands the inside of each inner list to `read`.
fn read_lists<T>(tokens: &mut Tokens, read: impl Fn(Tokens) -> Parsed<T>) -> Parsed<Vec<T>> {
    let unclosed = |tokens: &Tokens| tokens.expected("a list in a pair of brackets");
    let mut inside = tokens.group().ok_or_else(|| unclosed(tokens))?;
    let mut lists = Vec::new();
    while !inside.is_empty() {
        lists.push(read(inside.group().ok_or_else(|| unclosed(&inside))?)?);
        inside.eat(',');
    }
    Ok(lists)
}

fn read_vector(tokens: Tokens) -> Parsed<Row> {
    let (mut fractions, mut common) = (Vec::new(), Int::ONE);
    for mut item in tokens.items() {
        let numerator = item.integer()?;
        let denominator = if item.eat('/') { item.integer()? } else { Int::ONE };
        item.finish("a comma")?;
        if denominator.is_zero() {
            return Err(item.last.fault("division by zero"));
        }
        common = num_integer::lcm(common, denominator.clone());
        if common.bits() > limits::BITS {
            let limit = limits::DIGITS;
            return Err(item
                .last
                .fault(format!("the denominators exceed the limit of {limit} digits")));
        }
        fractions.push((numerator, denominator));
    }
    let entries =
        fractions.iter().map(|(numerator, denominator)| &common / denominator * numerator);
    Ok(Row::new(entries.collect(), tokens.span()))
}

fn read_symmetry(tokens: Tokens, count: usize) -> Parsed<(Permutation, Span)> {
    let image = |item: Tokens| {
        let (index, span) = (gitfan_notation::integer(item)?, item.span());
        if index.sign().is_lt() || index >= count.into() {
            let message = format!("there is no point {index}: TOPCOM counts these {count} from 0");
            return Err(span.fault(message));
        }
        Ok(Point { text: (index + Int::ONE).to_string(), span })
    };
    Ok((Permutation::Images(tokens.items().map(image).collect::<Parsed<_>>()?), tokens.span()))
}
