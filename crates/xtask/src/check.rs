//! Tests and lints.

use crate::build::{self, Quality};
use crate::shell::{Outcome, Run, command, root};
use crate::{node, tools, wasm};

/// The crates that only ever run in a browser.
const BROWSER_CRATES: [&str; 4] = ["cutaway-wasm", "cutaway-ui", "cutaway-page", "cutaway-embed"];

/// `crates/cli/tests/latex.rs` asks the same.
fn is_ci() -> bool {
    std::env::var("CI").is_ok_and(|value| !["", "0", "false"].contains(&value.as_str()))
}

pub fn test() -> Outcome {
    node::set_up()?;
    tools::system(&[tools::CHROMIUM])?;
    let tex = tools::system(&[tools::TEX]);
    if tex.is_err() && is_ci() {
        return tex;
    }
    wasm::toolchain()?;
    command("cargo test --locked --package cutaway-core --package cutaway-wasm --package cutaway --package xtask")
        .run()?;
    build::npm_package(Quality::Release)?;
    let mut files: Vec<_> =
        root().join("tests/web").read_dir()?.map(|entry| Ok(entry?.path())).collect::<Outcome<_>>()?;
    files.retain(|path| path.to_string_lossy().ends_with(".test.js"));
    files.sort();
    command("node --test --test-reporter=spec").args(files).run()?;
    if let Err(advice) = tex {
        eprintln!("xtask: the tests that compile LaTeX were skipped. To run them, {advice}");
    }
    Ok(())
}

/// Needs the npm package, whose types the scripts use.
pub fn lint() -> Outcome {
    for component in
        ["fmt", "clippy"].into_iter().filter(|name| command(&format!("cargo {name} --version")).answer().is_none())
    {
        command(&format!("rustup component add {}", component.replace("fmt", "rustfmt"))).run()?;
    }
    command("cargo fmt --all --check").run()?;
    command("rustfmt --check --edition 2024 fuzz/fuzz_targets/program.rs fuzz/fuzz_targets/link.rs").run()?;
    let deny = ["--", "-D", "warnings"];
    command("cargo clippy --locked --workspace --all-targets")
        .args(BROWSER_CRATES.map(|name| format!("--exclude={name}")))
        .args(deny)
        .run()?;
    let mut browser =
        wasm::compiler(&format!("cargo clippy --locked --target {} --features cutaway-wasm/js", wasm::TARGET))?;
    browser.args(BROWSER_CRATES.map(|name| format!("--package={name}"))).args(deny).run()?;
    command("npm run --silent lint").run()
}
