//! Sets the size of the wasm's stack, for the facade and for both crates under `web/`.
//!
//! The parser recurses to the limit on nesting, which needs more than the default of 1 MiB. This is not a flag in
//! `.cargo/config.toml`, because anyone's `RUSTFLAGS` would replace that.

const STACK_BYTES: usize = 4 << 20;

fn main() {
    println!("cargo::rerun-if-env-changed=TARGET");
    if std::env::var("TARGET").is_ok_and(|target| target.starts_with("wasm32")) {
        println!("cargo::rustc-link-arg=-zstack-size={STACK_BYTES}");
    }
}
