//! A derivation as plain data.

use crate::notation::Side;
use crate::view::text::Text;
use serde::Serialize;

/// A proof tree, conclusion first.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Derivation {
    pub inferences: Vec<Inference>,
    /// Whether the rules are System T's own, which have no two-sided form.
    pub natural_deduction: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Inference {
    /// The rule's name and its subscript, such as `NatR` and `succ`. `Def` is an instance of a definition's type, and
    /// `⋮` stands for a part that is left out.
    /// A rule of a declared type is `DataR`, `DataL`, `CodataR` or `CodataL` here, and has its own name in `name`.
    pub rule: (&'static str, &'static str),
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) declared_rule: Option<(String, String)>,
    /// How many times in a row the rule is used.
    pub times: u64,
    /// The names that the subject uses; at the root, all the entry's free names.
    pub context: Vec<Assumption>,
    /// Whether further variables, and further covariables, are in scope but unused: Γ and Δ.
    pub has_more: [bool; 2],
    pub subject: Text,
    /// The side and type of the subject; `None` for a command.
    pub typed: Option<(Side, String)>,
    /// Indices into `Derivation::inferences`.
    pub premises: Vec<usize>,
    /// Why the rule does not apply here.
    pub failure: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Assumption {
    pub side: Side,
    pub name: String,
    #[serde(rename = "type")]
    pub ty: String,
}

impl Derivation {
    pub fn holds(&self) -> bool {
        self.inferences.iter().all(|inference| inference.failure.is_none())
    }
}

impl Inference {
    /// The rule's name and its subscript, for declared types too: `ListR` and `cons`.
    pub fn name(&self) -> (&str, &str) {
        self.declared_rule.as_ref().map_or(self.rule, |(name, subscript)| (name, subscript))
    }
}
