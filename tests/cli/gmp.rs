//! The backends on GMP's integers, which only a build with the feature `gmp` has.

use crate::program::gitfan;

const CONFIG: [&str; 2] = ["--config", "config/optional/gmp.toml"];

#[test]
#[cfg(not(feature = "gmp"))]
fn a_build_without_them_says_how_to_get_them() {
    gitfan(["fan", "examples/g24.toml"].iter().chain(&CONFIG)).fails(2, &["--features gmp"]);
}

#[test]
#[cfg(feature = "gmp")]
fn they_give_the_same_bytes() {
    for name in crate::cases::quick() {
        let args = ["fan", &crate::program::case(&name), "--format", "json", "--audit"];
        let (plain, gmp) = (gitfan(args), gitfan(args.iter().chain(&CONFIG)));
        assert_eq!((gmp.code, gmp.stdout), (plain.code, plain.stdout), "{name}");
    }
}

#[test]
#[cfg(feature = "gmp")]
fn they_pass_the_conformance_suites() {
    use gitfan::backend::{Choice, Kind};
    use gitfan_conformance::{kernel::check_kernel, oracle::check_oracle};

    let select = |kind, choice: Choice| gitfan::registry().select(kind, &choice).unwrap();
    for modular in [true, false] {
        let oracle = select(Kind::Oracle, Choice::from("groebner-gmp").with("modular", modular));
        check_oracle(&oracle, &select(Kind::Oracle, "direct".into()))
            .unwrap_or_else(|wrong| panic!("{wrong}"));
    }
    for kernel in
        [Choice::from("double-description-gmp").with("big_integers", true), "lp-gmp".into()]
    {
        check_kernel(&select(Kind::Kernel, kernel)).unwrap_or_else(|wrong| panic!("{wrong}"));
    }
}
