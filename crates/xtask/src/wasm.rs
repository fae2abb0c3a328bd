//! Compiling for wasm: the toolchain, its flags, and the way round Trunk and wasm-pack for quick builds.

use crate::shell::{Outcome, Run, command, root};
use crate::tools;
use std::env;
use std::path::{Path, PathBuf};
use std::process::Command;

pub const TARGET: &str = "wasm32-unknown-unknown";
const FALLBACK_TOOLCHAIN: &str = "debian-wasm";

fn rustc(arguments: &str, toolchain: Option<&str>) -> Option<String> {
    let mut rustc = command(&format!("rustc {arguments}"));
    rustc.envs(toolchain.map(|name| ("RUSTUP_TOOLCHAIN", name))).env("RUSTUP_AUTO_INSTALL", "0").answer()
}

fn has_target(toolchain: Option<&str>) -> bool {
    let folder = rustc(&format!("--print target-libdir --target {TARGET}"), toolchain);
    folder.is_some_and(|folder| Path::new(&folder).exists())
}

/// The toolchain that has the wasm target; `None` is the default one.
pub fn toolchain() -> Outcome<Option<&'static str>> {
    if let Some(found) = [None, Some(FALLBACK_TOOLCHAIN)].into_iter().find(|&toolchain| has_target(toolchain)) {
        return Ok(found);
    }
    if command(&format!("rustup target add {TARGET}")).run().is_ok() {
        return Ok(None);
    }
    if !tools::can_use_apt() {
        let ways = "`rustup target add` it, or on Debian 12 run crates/xtask/wasm-from-debian.sh as root";
        return Err(format!("please install Rust's {TARGET} target: {ways}").into());
    }
    eprintln!("xtask: rustup has no wasm target to offer, so it is built from Debian's packages");
    command("bash crates/xtask/wasm-from-debian.sh").run()?;
    Ok(Some(FALLBACK_TOOLCHAIN))
}

/// The user's flags, and ours after them. A panic names its file, so ours keep the builder's folders out of the wasm.
fn encoded_flags(toolchain: Option<&str>) -> String {
    const SEPARATOR: &str = "\x1f";
    let mut flags: Vec<String> = match env::var("CARGO_ENCODED_RUSTFLAGS") {
        Ok(encoded) => encoded.split_terminator(SEPARATOR).map(str::to_owned).collect(),
        Err(_) => env::var("RUSTFLAGS").unwrap_or_default().split_whitespace().map(str::to_owned).collect(),
    };
    let cargo_home = env::var_os("CARGO_HOME").map(PathBuf::from).or_else(|| Some(env::home_dir()?.join(".cargo")));
    flags.extend(rustc("--print sysroot", toolchain).map(|sysroot| format!("--remap-path-prefix={sysroot}=rust")));
    flags.extend(cargo_home.map(|home| format!("--remap-path-prefix={}=cargo", home.display())));
    flags.join(SEPARATOR)
}

/// A command that compiles for wasm. It has its own target folder, or two toolchains would rebuild each other's macros.
pub fn compiler(line: &str) -> Outcome<Command> {
    let toolchain = toolchain()?;
    let mut compiler = command(line);
    compiler.envs(toolchain.map(|name| ("RUSTUP_TOOLCHAIN", name)));
    compiler.env("CARGO_ENCODED_RUSTFLAGS", encoded_flags(toolchain));
    compiler.env("CARGO_TARGET_DIR", root().join("target/wasm"));
    Ok(compiler)
}

/// Runs wasm-bindgen on each module that has changed, all at once. A module is a compiled file and its output's name.
pub fn bind(modules: &[(PathBuf, &str)], folder: &Path) -> Outcome {
    let modified = |path: &Path| path.metadata().and_then(|file| file.modified()).ok();
    let bind_one = |(compiled, name): &(PathBuf, &str)| {
        if modified(&folder.join(format!("{name}.js"))) > modified(compiled) {
            return Ok(());
        }
        let mut bindgen = command(&format!("wasm-bindgen --target web --no-demangle --out-name {name} --out-dir"));
        bindgen.arg(folder).arg(compiled).run().map_err(|error| error.to_string())
    };
    std::thread::scope(|scope| {
        let running: Vec<_> = modules.iter().map(|module| scope.spawn(move || bind_one(module))).collect();
        running.into_iter().try_for_each(|thread| Ok(thread.join().expect("the thread does not panic")?))
    })
}
