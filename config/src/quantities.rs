//! Sizes and durations with their units, as `[run]` and the flags give them.

use std::time::Duration;

use gitfan_source::{Diagnostic, quote};

/// The least size that needs no unit. A smaller bare number most likely means MB or GB.
pub(crate) const BARE_BYTES: u64 = 1_000_000;

/// Reads a number of bytes such as `1000000`, `500MB`, `1.5 GiB` or `2G`. The units `kB` to `TB`
/// are powers of 1000; `KiB` to `TiB`, and `K` to `T` as batch schedulers have them, of 1024.
///
/// # Errors
/// If the text is no positive size below 2^64 bytes, or a number below a million without a unit.
pub fn parse_size(text: &str) -> Result<u64, Diagnostic> {
    let bytes = |unit: &str| {
        if matches!(unit, "" | "b") {
            return Some(1);
        }
        let (prefix, rest) = unit.split_at_checked(1)?;
        let power = "kmgt".find(prefix)? as u32 + 1;
        match rest {
            "b" => Some(1000_u128.pow(power)),
            "" | "ib" => Some(1024_u128.pow(power)),
            _ => None,
        }
    };
    let bare = scaled(text, |unit| unit.is_empty().then_some(1));
    if bare.is_some_and(|size| size < BARE_BYTES) {
        let (shown, number) = (quote(text), text.trim());
        let units = if bare == Some(0) {
            "500MB or 2GiB".to_owned()
        } else {
            format!("{number}MB or {number}GB")
        };
        return Err(Diagnostic::new(format!("{shown} would be bytes; add a unit, as in {units}")));
    }
    scaled(text, bytes).filter(|&size| size > 0).ok_or_else(|| {
        Diagnostic::new(format!("{} is no size; write bytes, or as in 500MB or 2GiB", quote(text)))
    })
}

/// Reads a duration such as `90` or `0.5` in seconds, or `250ms`, `30s`, `10min`, `2h` or `1d`,
/// or as Slurm writes it: `01:00:00` or `2-12:00:00`.
///
/// # Errors
/// If the text is no duration from 0 to 500 years, or is ambiguous like `10:30`.
pub fn parse_duration(text: &str) -> Result<Duration, Diagnostic> {
    const SECOND: u128 = 1_000_000_000;
    let nanoseconds = |unit: &str| match unit {
        "ms" => Some(SECOND / 1000),
        "" | "s" | "sec" | "second" | "seconds" => Some(SECOND),
        "m" | "min" | "minute" | "minutes" => Some(60 * SECOND),
        "h" | "hour" | "hours" => Some(3600 * SECOND),
        "d" | "day" | "days" => Some(86_400 * SECOND),
        _ => None,
    };
    if clock(&format!("0:{}", text.trim())).is_some() {
        return Err(Diagnostic::new(format!(
            "{} is ambiguous: it may start with hours or minutes; write as in 10:30:00 or 90min",
            quote(text)
        )));
    }
    clock(text.trim()).or_else(|| scaled(text, nanoseconds)).map(Duration::from_nanos).ok_or_else(
        || {
            Diagnostic::new(format!(
                "{} is no duration; write seconds, or as in 10min, 2h or 01:30:00",
                quote(text)
            ))
        },
    )
}

/// The nanoseconds of `hours:minutes:seconds`, or of `days-hours` with minutes and seconds or not.
fn clock(text: &str) -> Option<u64> {
    let (days, time) = text.split_once('-').unwrap_or(("0", text));
    let parts: Vec<&str> = time.split(':').collect();
    if parts.len() > 3 || parts.len() < 3 && !text.contains('-') {
        return None;
    }
    let mut seconds = u64::from(days.parse::<u32>().ok()?) * 86_400;
    for (part, unit) in parts.into_iter().zip([3600, 60, 1]) {
        seconds += u64::from(part.parse::<u32>().ok()?) * unit;
    }
    seconds.checked_mul(1_000_000_000)
}

/// A decimal number times the value of the unit after it, rounded down.
fn scaled(text: &str, unit_value: impl Fn(&str) -> Option<u128>) -> Option<u64> {
    let text = text.trim().to_lowercase().replace('_', "");
    let (number, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    let (whole, fraction) = number.trim().split_once('.').unwrap_or((number.trim(), ""));
    let digits: u128 = format!("{whole}{fraction}").parse().ok()?;
    let scale = 10_u128.checked_pow(fraction.len().try_into().ok()?)?;
    (digits.checked_mul(unit_value(unit)?)? / scale).try_into().ok()
}
