//! Reading a stored result.

use gitfan_core::{Error, Monitor};
use gitfan_verify::StoredFan;

fn with_orbit_of_size(size: &str) -> String {
    format!(r#"{{"symmetries": [], "orbits": [{{"size": {size} , "facets": [[1]]}}]}}"#)
}

#[test]
fn integers_of_any_length_are_exact() {
    let size = format!("1{}1", "0".repeat(400));
    let stored = StoredFan::parse(&with_orbit_of_size(&size), &Monitor::default()).unwrap();
    assert_eq!(stored.n_listed().to_string(), size);
}

#[test]
fn nothing_else_passes_for_an_integer() {
    for size in ["1.0", "1e3", "\"1\"", "[1]", "true"] {
        let error = StoredFan::parse(&with_orbit_of_size(size), &Monitor::default()).err().unwrap();
        assert!(error.to_string().contains(&format!("{size} is no integer at line 1")), "{error}");
    }
}

#[test]
fn a_stop_is_no_fault_of_the_result() {
    let monitor = Monitor::default();
    monitor.stop();
    assert_eq!(StoredFan::parse(&with_orbit_of_size("1"), &monitor).err(), Some(Error::Stopped));
}
