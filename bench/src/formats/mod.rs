//! The forms of a report.

mod chart;
pub(crate) mod csv;
pub(crate) mod json;
pub(crate) mod svg;
pub(crate) mod text;

/// A time with three significant digits and its unit.
pub fn show_seconds(seconds: f64) -> String {
    let (value, unit) = match seconds {
        0.0 => return "0".to_owned(),
        ..0.0 => return format!("-{}", show_seconds(-seconds)),
        ..0.000_999_5 => (seconds * 1e6, "µs"),
        ..0.999_5 => (seconds * 1e3, "ms"),
        _ => (seconds, "s"),
    };
    let decimals = usize::from(value < 99.95) + usize::from(value < 9.995);
    format!("{value:.decimals$} {unit}")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn times_have_three_digits() {
        let shown = [0.000_012_34, 0.000_999_9, 0.099_99, 0.999_9, 12.34, 1234.5].map(show_seconds);
        assert_eq!(shown, ["12.3 µs", "1.00 ms", "100 ms", "1.00 s", "12.3 s", "1234 s"]);
    }
}
