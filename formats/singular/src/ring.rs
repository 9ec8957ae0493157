//! The declaration of the ring.

use gitfan_notation::{Kind, Names, Tokens, no_characteristic, read_names};
use gitfan_source::{Fault, Parsed, Span};

/// Reads `= 0, (x, y), dp` or `= QQ[x, y]`. The ordering does not matter.
pub(crate) fn read_ring(mut tokens: Tokens) -> Parsed<Names> {
    if tokens.is_empty() {
        let help =
            "a ring without a definition has characteristic 32003; write ring R = 0, (x, y), dp;";
        return Err(no_characteristic(tokens.last).help(help));
    }
    tokens.expect('=')?;
    let end = tokens.outer().find(|(_, token)| token.is(',') || token.is('['));
    check_coefficients(tokens.take(end.map_or(tokens.rest.len(), |end| end.0)))?;
    let mut parts = tokens.items();
    let variables = parts.next().ok_or_else(|| tokens.expected("the variables"))?;
    let mut names = Names::default();
    read_names(variables, &mut names)?;
    if names.written().is_empty() {
        return Err(variables.span().fault("the ring has no variables"));
    }
    // A missing semicolon must not hide the next declaration behind the ordering.
    if let Some(mut ordering) = parts.next() {
        ordering.next_of(Kind::Word);
        ordering.group();
        let rest = if ordering.is_empty() { parts.next().unwrap_or(ordering) } else { ordering };
        rest.finish("`;` after the ordering")?;
    }
    Ok(names)
}

fn check_coefficients(mut tokens: Tokens) -> Parsed<()> {
    let span = tokens.span();
    let tokens = tokens.group().unwrap_or(tokens);
    let finite = tokens.rest.iter().any(|token| token.kind == Kind::Number && token.text != "0");
    match tokens.rest {
        [field] if matches!(field.text, "0" | "QQ") => Ok(()),
        [field, ..] if matches!(field.text, "real" | "complex") => Err(span
            .fault("decimal (floating-point) coefficients are not supported")
            .help("declare the ring in characteristic 0")),
        [field, comma, ..] if matches!(field.text, "0" | "QQ") && comma.is(',') => {
            Err(no_parameters(span))
        }
        _ if finite => Err(no_characteristic(span)),
        _ => Err(span.fault("only rational coefficients are supported: write 0 or QQ here")),
    }
}

pub(crate) fn no_parameters(span: Span) -> Fault {
    span.fault("parameters and field extensions are not supported")
        .help("give each parameter a rational value")
}
