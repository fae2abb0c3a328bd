//! Reads FILE: a path, standard input or a link.

use crate::report::{Outcome, Report};
use cutaway_core::Setup;
use std::ffi::OsStr;
use std::io::Read;
use std::path::Path;

/// Enough for the largest program in UTF-32, or its link; an endless input is not read further.
const MOST_BYTES: u64 = 4 * cutaway_core::limits::SOURCE_BYTES as u64 + 8;

pub struct Source {
    /// What messages call it.
    pub name: String,
    pub setup: Setup,
    pub is_link: bool,
}

pub fn read(file: &OsStr, report: &mut Report) -> Outcome<Source> {
    let given = file.to_string_lossy();
    let is_address = given.contains("://") || given.contains("%23") || given.contains('#') && !given.ends_with(".cut");
    if !Path::new(file).exists() && (is_address || Setup::from_link(&given).is_ok()) {
        return from_link(&given, report);
    }
    let name = if given == "-" { "<stdin>" } else { &given };
    let bytes = read_bytes(file).map_err(|error| {
        let hint = "give a .cut file, - for standard input, or a link in quotes";
        report.usage(&format!("cannot read {name}: {error}"), hint)
    })?;
    // A link can be too long for a command line. No program starts like one.
    let decoded = cutaway_core::decode(&bytes);
    let text = decoded.as_deref().map_or_else(|_| String::from_utf8_lossy(&bytes), Into::into);
    if ["http://", "https://", "file://"].iter().any(|scheme| text.trim_start().starts_with(scheme)) {
        return from_link(&text, report);
    }
    let source = decoded.map_err(|error| report.diagnostic(name, "", &error))?;
    Ok(Source { name: name.to_owned(), setup: Setup::new(source), is_link: false })
}

fn read_bytes(file: &OsStr) -> std::io::Result<Vec<u8>> {
    let reader: Box<dyn Read> =
        if file == "-" { Box::new(std::io::stdin()) } else { Box::new(std::fs::File::open(file)?) };
    let mut bytes = Vec::new();
    reader.take(MOST_BYTES).read_to_end(&mut bytes)?;
    Ok(bytes)
}

fn from_link(link: &str, report: &mut Report) -> Outcome<Source> {
    let setup = Setup::from_link(link).map_err(|error| report.usage(&error.to_string(), error.hint()))?;
    Ok(Source { name: "<link>".to_owned(), setup, is_link: true })
}
