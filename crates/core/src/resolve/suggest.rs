//! Did-you-mean.

use super::globals::Globals;
use crate::notation::KEYWORDS;
use std::cell::Cell;

/// Comparisons for one program. Without a cap, many free names among many definitions would cost their product.
const COMPARISONS: usize = 200_000;
const LONGEST_NAME: usize = 40;

#[derive(Default)]
pub(crate) struct Suggestions {
    compared: Cell<usize>,
}

impl Suggestions {
    pub fn nearest<'a>(
        &self,
        name: &str,
        locals: impl Iterator<Item = &'a str>,
        globals: Option<&'a Globals>,
    ) -> Option<&'a str> {
        let length = name.chars().count();
        // Short names such as `x` and `xs` are near everything.
        if !(3..=LONGEST_NAME).contains(&length) {
            return None;
        }
        let lower = name.to_ascii_lowercase();
        let defined = globals.into_iter().flat_map(|globals| globals.terms.keys().map(|name| &**name).chain(KEYWORDS));
        locals
            .chain(defined)
            .take(COMPARISONS.saturating_sub(self.compared.get()))
            .inspect(|_| self.compared.set(self.compared.get() + 1))
            .filter(|candidate| candidate.len() > 2 && candidate.len().abs_diff(name.len()) <= 3)
            .map(|candidate| (strsim::osa_distance(&lower, &candidate.to_ascii_lowercase()), candidate))
            .filter(|&(distance, _)| distance <= (length / 3).min(3))
            .min_by_key(|&(distance, _)| distance)
            .map(|(_, candidate)| candidate)
    }
}
