//! The errors for a fan that cannot be drawn as asked.

use gitfan_core::{Error, Subject};

pub(crate) fn refusal(message: impl Into<String>) -> Error {
    Error::input(Subject::Call, message)
}

pub(crate) fn no_section() -> Error {
    refusal(
        "the effective cone contains a line, so it has no cross-section; draw a slice, spanned by two or three weights, each given with --slice",
    )
}

pub(crate) fn no_area() -> Error {
    refusal("the slice meets the support in a cone of lower dimension, so there is nothing to draw")
}
