//! Finds each tool, or installs it.

use crate::shell::{Outcome, Run, command, root, tools_folder};
use crate::version::Version;
use std::ops::Range;
use std::{env, fs};

/// A program from the system's packages.
pub struct Package {
    name: &'static str,
    /// It is there if this succeeds.
    probe: &'static str,
    debian: &'static str,
}

/// The probe needs `node::set_up`.
pub const CHROMIUM: Package = Package {
    name: "Chromium, Chrome or Edge (or set CHROMIUM to its path)",
    probe: "node bench/chromium.js",
    debian: "chromium",
};
pub const TEX: Package = Package {
    name: "TeX Live, with Beamer",
    probe: "kpsewhich beamer.cls tikz.sty",
    debian: "texlive-latex-recommended texlive-pictures",
};
pub const GNU_TIME: Package = Package { name: "GNU time", probe: "time --version", debian: "time" };

pub fn can_use_apt() -> bool {
    command("id -u").answer().as_deref() == Some("0") && command("apt-get --version").answer().is_some()
}

pub fn apt_install(packages: &str) -> Outcome {
    command("apt-get update -qq").run()?;
    let mut install = command(&format!("apt-get install -y -qq --no-install-recommends {packages}"));
    install.env("DEBIAN_FRONTEND", "noninteractive").run()
}

pub fn system(packages: &[Package]) -> Outcome {
    let missing = packages.iter().filter(|package| command(package.probe).answer().is_none());
    let (names, debian): (Vec<_>, Vec<_>) = missing.map(|package| (package.name, package.debian)).unzip();
    let (names, debian) = (names.join("; "), debian.join(" "));
    if names.is_empty() {
        Ok(())
    } else if can_use_apt() {
        apt_install(&debian)
    } else {
        Err(format!("please install {names}.\nOn Debian: sudo apt-get install {debian}").into())
    }
}

/// A program from crates.io.
pub struct Tool {
    program: &'static str,
    /// The package and the flags for `cargo install`.
    install: &'static str,
    /// What we install.
    version: Version,
    /// What will do, if it is there already.
    compatible: Range<Version>,
}

pub const TRUNK: Tool = Tool {
    program: "trunk",
    install: "trunk --locked",
    version: Version(0, 21, 14),
    compatible: Version(0, 21, 9)..Version(0, 23, 0),
};
/// 0.14 brought `--profile`.
pub const WASM_PACK: Tool = Tool {
    program: "wasm-pack",
    install: "wasm-pack --locked",
    version: Version(0, 15, 1),
    compatible: Version(0, 14, 0)..Version(1, 0, 0),
};

/// The program must be of exactly the library's version.
pub fn wasm_bindgen() -> Outcome<Tool> {
    let lock = fs::read_to_string(root().join("Cargo.lock"))?;
    let entry = lock.lines().skip_while(|line| *line != r#"name = "wasm-bindgen""#).nth(1);
    let version = entry.and_then(|line| Version::find(line.split('"').nth(1)?));
    let version @ Version(major, minor, patch) = version.ok_or("Cargo.lock has no wasm-bindgen")?;
    Ok(Tool {
        program: "wasm-bindgen",
        install: "wasm-bindgen-cli --bin wasm-bindgen",
        version,
        compatible: version..Version(major, minor, patch + 1),
    })
}

impl Tool {
    pub fn is_installed(&self) -> bool {
        Version::of(self.program).is_some_and(|found| self.compatible.contains(&found))
    }

    /// Unoptimised, since each is built once and runs for seconds.
    pub fn set_up(&self) -> Outcome {
        if self.is_installed() {
            return Ok(());
        }
        let Tool { program, install, version, .. } = self;
        eprintln!("xtask: installing {program} {version}, which takes a few minutes, once");
        // Trunk locks a libdeflate that asks for the `evex512` target unless this is defined. GCC 16 has dropped it.
        let c_flags = format!("{} -D__EVEX512__", env::var("CFLAGS").unwrap_or_default());
        let mut cargo = command(&format!("cargo install {install} --version {version} --debug --force --quiet --root"));
        cargo.arg(tools_folder()).env("CARGO_PROFILE_DEV_DEBUG", "false").env("CFLAGS", c_flags.trim()).run()
    }
}
