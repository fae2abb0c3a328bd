//! Writes two tables: the gallery's files for `src/gallery.rs`, and the styled letters for `src/syntax/normalise.rs`.

#![allow(clippy::disallowed_methods)]

use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};
use unicode_normalization::UnicodeNormalization;

fn main() -> std::io::Result<()> {
    let out = PathBuf::from(std::env::var_os("OUT_DIR").ok_or(std::io::ErrorKind::NotFound)?);
    std::fs::write(out.join("gallery.rs"), gallery()?)?;
    std::fs::write(out.join("styled.rs"), styled_letters())
}

fn gallery() -> std::io::Result<String> {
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
    Ok(format!("&[{}]", files.iter().map(row).collect::<String>()))
}

/// NFKC is kept to these, in this order. It would also lower an exponent or a sign.
const STYLED: [RangeInclusive<char>; 6] = ['µ'..='µ', '₀'..='₉', 'ℎ'..='ℎ', '！'..='～', '𝐀'..='𝟉', '𝟎'..='𝟿'];

/// Each styled letter with its plain one. Folding at run time would put all of NFKC's tables in every download.
fn styled_letters() -> String {
    let row = |styled: char| Some(format!("({styled:?}, {:?}),", std::iter::once(styled).nfkc().next()?));
    format!("&[{}]", STYLED.into_iter().flatten().filter_map(row).collect::<String>())
}
