use gitfan_config::{ProblemFile, Source};
use gitfan_core::{Error, Monitor};

use crate::{accepted, pasted};

const SCRIPT: &str = "ring R = 0, (x, y, z), dp; poly unused = (x + y + z)^140; ideal J = x - y;";

#[test]
fn a_monitor_does_not_change_what_is_read() {
    for text in [&pasted("x, y", "(x + y)^3"), "ring R = 0, (x, y), dp; ideal J = x - y;"] {
        let read = ProblemFile::parse_interruptibly(Source::new("test", text), &Monitor::default());
        assert_eq!(read.unwrap().unwrap().problem(), accepted(text).problem());
    }
}

/// A script goes on after a fault in a value that it does not use, but not after a stop there.
#[test]
fn an_expansion_is_counted_and_can_be_stopped() {
    for text in [&pasted("x, y, z", "(x + y + z)^140"), SCRIPT] {
        let monitor = Monitor::default();
        let read = std::thread::scope(|scope| {
            let reader = scope
                .spawn(|| ProblemFile::parse_interruptibly(Source::new("test", text), &monitor));
            // The text has far fewer tokens, so these steps are those of the expansion.
            while !reader.is_finished() && monitor.stats().tasks.iter().all(|task| task.done < 1000)
            {
                std::thread::yield_now();
            }
            monitor.stop();
            reader.join().unwrap()
        });
        assert_eq!(read.err(), Some(Error::Stopped), "{text}");
    }
}
