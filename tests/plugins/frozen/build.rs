//! The layout of a type records its package, so this one goes by the name of the original.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-env=CARGO_PKG_NAME=gitfan-plugin");
    println!("cargo::rustc-env=CARGO_PKG_VERSION=1.0.0");
}
