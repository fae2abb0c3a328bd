//! `cargo xtask`. It has no dependencies, so that it starts in seconds on a fresh machine.

mod build;
mod check;
mod node;
mod release;
mod shell;
mod tools;
mod version;
mod wasm;

use build::Quality;
use shell::{Outcome, Run, command};
use std::process::ExitCode;

const USAGE: &str = "Usage: cargo xtask COMMAND

  serve [--quick] [--port N]  build the page, and serve it on this computer
  build [--quick]             leave the site in dist/
  test                        every test, then every lint
  lint                        rustfmt, clippy, ESLint and tsc alone
  bench [GROUP...]            the benchmark, or some groups of its rows, such as native or rates
  npm [--quick]               leave the npm package's files in npm/
  dist                        leave the site, the npm tarball and the crates in release/

Each installs what it needs, and says so. --quick builds in seconds after a change, but larger and slower wasm.";

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let outcome = match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["serve", ref rest @ ..] => serve(rest),
        ["build"] => build::site(Quality::Release),
        ["build", "--quick"] => build::site(Quality::Quick),
        ["test"] => check::test().and_then(|()| check::lint()),
        ["lint"] => build::npm_package(Quality::Quick).and_then(|()| check::lint()),
        ["bench", ref rest @ ..] => bench(rest),
        ["npm"] => build::npm_package(Quality::Release),
        ["npm", "--quick"] => build::npm_package(Quality::Quick),
        ["dist"] => release::release(),
        ["help" | "--help" | "-h"] => {
            println!("{USAGE}");
            Ok(())
        }
        _ => {
            eprintln!("{USAGE}");
            return ExitCode::from(2);
        }
    };
    outcome.inspect_err(|error| eprintln!("xtask: {error}")).map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}

fn serve(arguments: &[&str]) -> Outcome {
    build::site(if arguments.contains(&"--quick") { Quality::Quick } else { Quality::for_serving() })?;
    command("node static/serve.js").args(arguments.iter().filter(|&&word| word != "--quick")).run()
}

fn bench(arguments: &[&str]) -> Outcome {
    node::set_up()?;
    tools::system(&[tools::GNU_TIME])?;
    let browser_groups = ["browser", "wasm", "seeks", "stepping", "tasks", "bytes"];
    if arguments.is_empty() || arguments.iter().any(|group| browser_groups.contains(group)) {
        tools::system(&[tools::CHROMIUM])?;
        build::npm_package(Quality::Release)?;
    }
    command("cargo build --release --locked --package cutaway --bins --examples").run()?;
    command("rustc -O --edition 2021 bench/peers/bare.rs -o target/release/bare").run()?;
    command("node bench/main.js").args(arguments).run()
}
