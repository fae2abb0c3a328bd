//! Lists the gallery's files for `src/gallery.rs`.

#![allow(clippy::disallowed_methods)]

use std::path::{Path, PathBuf};

fn main() -> std::io::Result<()> {
    // `gallery` is a link, which `cargo package` follows. Where git cannot make links, the checkout has the folder.
    let folder = ["gallery", "../../examples"].map(Path::new).into_iter().find(|path| path.is_dir());
    let lost = "the crate has no gallery: where git makes no links, package it with `cargo xtask dist`";
    let folder = folder.ok_or_else(|| std::io::Error::other(lost))?;
    println!("cargo::rerun-if-changed={}", folder.display());
    let mut files: Vec<PathBuf> = folder.read_dir()?.map(|entry| Ok(entry?.path())).collect::<std::io::Result<_>>()?;
    files.retain(|path| path.extension().is_some_and(|ending| ending == "cut"));
    files.sort();
    let row = |path: &PathBuf| {
        let stem = path.file_stem().unwrap_or_default().to_string_lossy();
        let name = stem.trim_start_matches(|c: char| c.is_ascii_digit() || c == '-');
        format!(r#"({name:?}, include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/", {path:?}))),"#)
    };
    let out = PathBuf::from(std::env::var_os("OUT_DIR").ok_or(std::io::ErrorKind::NotFound)?);
    std::fs::write(out.join("gallery.rs"), format!("&[{}]", files.iter().map(row).collect::<String>()))
}
