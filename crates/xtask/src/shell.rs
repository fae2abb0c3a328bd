//! Running other programs from the root of the checkout.

use std::env;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::Mutex;

pub type Outcome<T = ()> = Result<T, Box<dyn std::error::Error>>;

/// Folders to search before all others.
static PREFERRED: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

/// Asked of cargo at run time, since this program may have been compiled before the checkout was moved or copied.
pub fn root() -> PathBuf {
    let manifest = env::var_os("CARGO_MANIFEST_DIR").unwrap_or_else(|| env!("CARGO_MANIFEST_DIR").into());
    Path::new(&manifest).ancestors().nth(2).expect("this crate is in crates/").to_owned()
}

/// Puts these folders first on the PATH of every later command.
pub fn prefer(folders: impl IntoIterator<Item = PathBuf>) {
    PREFERRED.lock().expect("no holder of the lock panics").extend(folders);
}

/// Outside the checkout, so that another clone reuses the tools.
pub fn tools_folder() -> PathBuf {
    let cache = env::var_os("XDG_CACHE_HOME").map(PathBuf::from).or_else(|| Some(env::home_dir()?.join(".cache")));
    cache.unwrap_or_else(env::temp_dir).join("cutaway").join("tools")
}

/// The words of `line`, with our tools first on the PATH.
pub fn command(line: &str) -> Command {
    let mut ours = PREFERRED.lock().expect("no holder of the lock panics").clone();
    ours.extend([tools_folder().join("bin"), root().join("node_modules").join(".bin")]);
    let theirs = env::var_os("PATH").unwrap_or_default();
    let path = env::join_paths(ours.into_iter().chain(env::split_paths(&theirs))).unwrap_or(theirs);
    let mut words = line.split_whitespace();
    let program = words.next().expect("a command has a program");
    let mut command = Command::new(if cfg!(windows) && program == "npm" { "npm.cmd" } else { program });
    // `cargo run` has set these for its own toolchain, and the wasm may need another.
    command.args(words).current_dir(root()).env("PATH", path).env_remove("CARGO").env_remove("CARGO_TARGET_DIR");
    command
}

pub trait Run {
    /// Says what it runs, and fails if that does.
    fn run(&mut self) -> Outcome;
    /// What it prints, if it exists and succeeds.
    fn answer(&mut self) -> Option<String>;
}

impl Run for Command {
    fn run(&mut self) -> Outcome {
        let words = [self.get_program()].into_iter().chain(self.get_args());
        let line = words.map(|word| word.to_string_lossy()).collect::<Vec<_>>().join(" ");
        eprintln!("xtask: {line}");
        match self.status() {
            Ok(status) if status.success() => Ok(()),
            Ok(status) => Err(format!("`{line}` failed ({status})").into()),
            Err(error) => Err(format!("`{line}` did not start: {error}").into()),
        }
    }

    fn answer(&mut self) -> Option<String> {
        let output = self.stdin(Stdio::null()).output().ok().filter(|output| output.status.success())?;
        Some(String::from_utf8_lossy(&output.stdout).trim().to_owned())
    }
}
