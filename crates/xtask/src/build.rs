//! The site and the npm package.

use crate::shell::{Outcome, Run, command, root};
use crate::tools::{self, TRUNK, WASM_PACK};
use crate::{node, wasm};

#[derive(Clone, Copy, PartialEq)]
pub enum Quality {
    /// What is published, made by Trunk and wasm-pack.
    Release,
    /// As fast to run and somewhat larger, made without them.
    Local,
    /// Incremental and barely optimised, for the next look at a change.
    Quick,
}

impl Quality {
    /// For a page on this computer, a smaller download is not worth the minutes that Trunk takes to install.
    pub fn for_serving() -> Quality {
        if TRUNK.is_installed() { Quality::Release } else { Quality::Local }
    }

    fn profile(self) -> &'static str {
        if self == Quality::Quick { "quick" } else { "web" }
    }
}

pub fn site(quality: Quality) -> Outcome {
    // What may need the user's help comes before what takes long.
    node::set_up()?;
    wasm::toolchain()?;
    tools::wasm_bindgen()?.set_up()?;
    if quality == Quality::Release {
        TRUNK.set_up()?;
        wasm::compiler("cargo fetch --locked")?.run()?;
        // Trunk refuses the usual `NO_COLOR=1`.
        return wasm::compiler("trunk build")?.env_remove("NO_COLOR").run();
    }
    let (profile, target) = (quality.profile(), wasm::TARGET);
    let packages = "--package cutaway-page --package cutaway-embed";
    wasm::compiler(&format!("cargo build --locked --target {target} --profile {profile} {packages}"))?.run()?;
    let compiled = root().join("target/wasm").join(target).join(profile);
    let modules = ["cutaway-page", "cutaway-embed"]
        .map(|name| (compiled.join(name.replace('-', "_")).with_extension("wasm"), name));
    let bound = root().join("target/bound").join(profile);
    wasm::bind(&modules, &bound)?;
    command("node static/build.js").arg(bound).run()
}

pub fn npm_package(quality: Quality) -> Outcome {
    site(quality)?;
    let (profile, target) = (quality.profile(), wasm::TARGET);
    if quality == Quality::Release {
        WASM_PACK.set_up()?;
        let pack = "wasm-pack build crates/wasm --target web --mode no-install --no-pack --out-name cutaway";
        wasm::compiler(&format!("{pack} --profile {profile} --out-dir ../../target/facade --features js"))?.run()?;
        return command("node static/package.js target/facade").run();
    }
    // In the site's folder, the feature would have each build undo the other's.
    let folder = root().join("target/wasm-facade");
    let build = format!("cargo build --locked --target {target} --profile {profile} --package cutaway-wasm");
    wasm::compiler(&format!("{build} --features js"))?.env("CARGO_TARGET_DIR", &folder).run()?;
    let bound = root().join("target/bound").join(profile);
    wasm::bind(&[(folder.join(target).join(profile).join("cutaway_wasm.wasm"), "cutaway")], &bound)?;
    command("node static/package.js --no-element-types").arg(bound).run()
}
