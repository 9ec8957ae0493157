use std::time::Duration;

use gitfan_config::{parse_duration, parse_size};

use crate::{accepted, pasted};

#[test]
fn small_sizes_need_a_unit() {
    assert!(parse_size("8").unwrap_err().to_string().contains("8MB or 8GB"));
    assert!(["0", "0.5", "999999"].into_iter().all(|text| parse_size(text).is_err()));
    let file = accepted(&format!("{}\n[run]\nmemory_limit = '1kB'", pasted("x", "")));
    assert_eq!(accepted(&file.write(file.language())).settings().memory_limit, Some(1000));
}

#[test]
fn durations_of_slurm() {
    let times = ["01:00:00", "100:02:03", "2-12:00:00", "1-0:30", "1-1"];
    let seconds = times.map(|text| parse_duration(text).unwrap().as_secs());
    assert_eq!(seconds, [3600, 360_123, 216_000, 88_200, 90_000]);
    assert!(parse_duration("10:30").unwrap_err().to_string().contains("ambiguous"));
    for text in ["1:2:3:4", "1::3", "1-", "-1:00:00", "1-2-3", "4000000000-0"] {
        assert!(parse_duration(text).is_err(), "{text}");
    }
    let file = accepted(&format!("{}\n[run]\ntime_limit = 01:00:00", pasted("x", "")));
    assert_eq!(file.settings().time_limit, Some(Duration::from_secs(3600)));
}

#[test]
fn sizes_and_durations() {
    let sizes = ["1_000_000", "500MB", "1.5 KiB", "2g"].map(|text| parse_size(text).unwrap());
    assert_eq!(sizes, [1_000_000, 500_000_000, 1536, 2 << 30]);
    let times = ["0", "0.25", "250ms", "1.5min", "2h"].map(|text| parse_duration(text).unwrap());
    assert_eq!(times, [0, 250, 250, 90_000, 7_200_000].map(Duration::from_millis));
    for text in ["", "-1", "1,5", "nan", "1e400", "1é", "99999999999999999999999"] {
        assert!(parse_size(text).is_err() && parse_duration(text).is_err(), "{text}");
    }
}
