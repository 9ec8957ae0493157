//! The commands of LaTeX that occur in pasted polynomials and matrices.

use crate::Kind;

/// Commands that only change the look.
const LAYOUT: [&str; 21] = [
    ",",
    ";",
    ":",
    "!",
    " ",
    "[",
    "]",
    "(",
    ")",
    "left",
    "right",
    "big",
    "Big",
    "bigl",
    "bigr",
    "Bigl",
    "Bigr",
    "quad",
    "qquad",
    "hline",
    "displaystyle",
];

/// The name of the command that `rest` starts with: a run of letters, or one other character.
fn command(rest: &str) -> Option<&str> {
    let name = rest.strip_prefix('\\')?;
    let letters = name.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(name.len());
    name.get(..letters.max(1))
}

/// The length of the layout that `rest` starts with. Magma's `$.1` opens no formula.
pub(crate) fn layout(rest: &str) -> Option<usize> {
    if let Some(after) = rest.strip_prefix('$') {
        return (!after.trim_start_matches(' ').starts_with('.')).then_some(1);
    }
    command(rest).filter(|name| LAYOUT.contains(name)).map(|name| 1 + name.len())
}

/// The kind and the length of the command that `rest` starts with, unless it is a name like `\alpha`.
/// The ends of a matrix are square brackets, and so are the angles around generators.
pub(crate) fn symbol(rest: &str) -> Option<(Kind, usize)> {
    let name = command(rest).unwrap_or_default();
    // A variable may follow the sign of a product without a space.
    let product =
        ["cdot", "times"].into_iter().find(|sign| name.starts_with(sign) && name != "cdots");
    let name = product.unwrap_or(name);
    let mut length = 1 + name.len();
    let symbol = match name {
        "cdot" | "times" => '*',
        "{" | "lbrace" => '{',
        "}" | "rbrace" => '}',
        "langle" => '[',
        "rangle" => ']',
        "\\" | "cr" => '\\',
        "begin" | "end" => {
            let environment = argument(&rest[length..])
                .filter(|text| text.ends_with("matrix}") || *text == "{array}")?;
            length += environment.len();
            if (name, environment) == ("begin", "{array}") {
                length += argument(&rest[length..])?.len();
            }
            if name == "begin" { '[' } else { ']' }
        }
        _ if name.starts_with(char::is_alphabetic) => return None,
        _ => return Some((Kind::Symbol('\\'), 1)),
    };
    Some((Kind::Symbol(symbol), length))
}

/// A short argument with its braces, such as `{pmatrix}` or the columns `{rr|r}`.
fn argument(rest: &str) -> Option<&str> {
    let inside = rest.strip_prefix('{')?;
    let length = inside.find(|c: char| !c.is_ascii_alphabetic() && !"| ".contains(c))?;
    inside[length..].starts_with('}').then(|| &rest[..length + 2])
}
