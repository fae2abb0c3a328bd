//! The versions of installed programs.

use crate::shell::{Run, command};
use std::fmt;

/// Major, minor and patch.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Version(pub u32, pub u32, pub u32);

impl Version {
    /// `None` if the program is not installed.
    pub fn of(program: &str) -> Option<Version> {
        Version::find(&command(&format!("{program} --version")).answer()?)
    }

    /// The first version in a text such as `trunk 0.21.14` or `v22.13.0`. What follows a `-` is ignored.
    pub fn find(text: &str) -> Option<Version> {
        text.split_whitespace().find_map(|word| {
            let mut numbers = word.trim_start_matches('v').split(['.', '-']).map(|number| number.parse().ok());
            Some(Version(numbers.next()??, numbers.next()??, numbers.next()??))
        })
    }
}

impl fmt::Display for Version {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let Version(major, minor, patch) = self;
        write!(formatter, "{major}.{minor}.{patch}")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_version_is_found_in_what_programs_print() {
        assert_eq!(Version::find("wasm-bindgen 0.2.130 (3f1a9c2)"), Some(Version(0, 2, 130)));
        assert_eq!(Version::find("trunk 0.22.0-beta.1"), Some(Version(0, 22, 0)));
        assert_eq!(Version::find("v18.19.0\r\n"), Some(Version(18, 19, 0)));
        assert_eq!(Version::find("trunk 1.2"), None);
    }
}
