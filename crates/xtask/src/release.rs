//! The folder `release/`: the site, the npm tarball and the crates.

use crate::build::{self, Quality};
use crate::shell::{Outcome, Run, command, root};
use std::fs;
use std::path::Path;

const PUBLISHED_CRATES: [&str; 3] = ["cutaway-core", "cutaway-wasm", "cutaway"];

pub fn release() -> Outcome {
    build::npm_package(Quality::Release)?;
    let release = root().join("release");
    if release.exists() {
        fs::remove_dir_all(&release)?;
    }
    copy_folder(&root().join("dist"), &release.join("site"))?;
    command("npm pack --ignore-scripts --silent --pack-destination release").run()?;
    with_real_folder(&root().join("crates/core/gallery"), || {
        let packages = PUBLISHED_CRATES.map(|name| format!("--package={name}"));
        command("cargo package --locked --allow-dirty").args(packages).run()
    })?;
    for file in PUBLISHED_CRATES.map(|name| format!("{name}-{}.crate", env!("CARGO_PKG_VERSION"))) {
        fs::copy(root().join("target/package").join(&file), release.join(&file))?;
    }
    eprintln!("xtask: the release is in {}", release.display());
    Ok(())
}

/// Where git cannot make a link, it writes the link's target into a file. A copy of the target stands in meanwhile.
fn with_real_folder(link: &Path, work: impl FnOnce() -> Outcome) -> Outcome {
    if link.is_dir() {
        return work();
    }
    let target = fs::read_to_string(link)?;
    fs::remove_file(link)?;
    let outcome = copy_folder(&link.with_file_name(target.trim()), link).and_then(|()| work());
    fs::remove_dir_all(link)?;
    fs::write(link, target)?;
    outcome
}

fn copy_folder(from: &Path, to: &Path) -> Outcome {
    fs::create_dir_all(to)?;
    for entry in from.read_dir()? {
        let entry = entry?;
        if entry.file_type()?.is_dir() {
            copy_folder(&entry.path(), &to.join(entry.file_name()))?;
        } else {
            fs::copy(entry.path(), to.join(entry.file_name()))?;
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_link_that_is_a_file_is_a_folder_for_a_while_even_if_the_work_fails() -> Outcome {
        let folder = std::env::temp_dir().join(format!("cutaway-link-{}", std::process::id()));
        let link = folder.join("core/gallery");
        fs::create_dir_all(folder.join("core"))?;
        fs::create_dir_all(folder.join("examples"))?;
        fs::write(folder.join("examples/one.cut"), "pred 1")?;
        fs::write(&link, "../examples")?;
        let failure = with_real_folder(&link, || Err(fs::read_to_string(link.join("one.cut"))?.into())).unwrap_err();
        assert_eq!(failure.to_string(), "pred 1");
        assert_eq!(fs::read_to_string(&link)?, "../examples");
        Ok(fs::remove_dir_all(folder)?)
    }
}
