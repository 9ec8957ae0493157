//! One backend of each kind, whose option `fault` says how it misbehaves. By default each gives
//! well-formed wrong answers, which only a check can tell from right ones.

mod chambers;
mod filter;
mod kernel;
mod traversal;

use gitfan_plugin::backend::{Backend, ChamberStrategy, Options};
use gitfan_plugin::{Error, Result};

gitfan_plugin::export!(backends);

fn backends() -> Vec<Backend> {
    assert!(std::env::var_os("FAULTY_AT_START").is_none(), "planted");
    let summary = "misbehaves";
    let backends = [
        Backend::filter("faulty-filter", summary, |o, ideal| {
            Ok(filter::Filter(fault(o)?, ideal.clone()))
        }),
        Backend::oracle("faulty-oracle", summary, |o, ideal| {
            Ok(filter::Filter(fault(o)?, ideal.clone()))
        }),
        Backend::chambers("faulty-chambers", summary, |o| {
            Ok(ChamberStrategy::Lazy(Box::new(chambers::Rule(fault(o)?))))
        }),
        Backend::kernel("faulty-kernel", summary, |o| Ok(kernel::Kernel::new(fault(o)?))),
        Backend::traversal("faulty-traversal", summary, |o| Ok(traversal::Walk(fault(o)?))),
    ];
    let with_options = |backend: Backend| {
        let backend = backend.with_option("fault", "lie", "how to misbehave");
        backend.with_option("number", -1, "is echoed").with_option("flag", false, "is echoed")
    };
    backends.map(with_options).into()
}

fn fault(options: &Options) -> Result<String> {
    match options.text("fault")? {
        "panic-at-once" => panic!("planted"),
        "refuse" => Err(options.refuse("fault", "anything else")),
        text if text.starts_with("echo") => {
            let (number, flag) = (options.integer("number")?, options.flag("flag")?);
            Err(Error::Failed(format!("{text} {number} {flag}")))
        }
        other => Ok(other.to_owned()),
    }
}
