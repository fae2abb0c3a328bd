//! The settings that choose what is shown of a run, and change none of its steps.

use super::naming::named;
use super::semantics::Encodings;

named! {
    /// How a state prints the code that came from sugar and has not begun to run.
    Notation {
        Written = "written",
        Machine = "machine",
    }
}

named! {
    /// How far one Step goes.
    Pace {
        EveryRule = "rule",
        /// To the next β, by way of any μ and μ̃ steps.
        Beta = "beta",
    }
}

named! {
    /// What an embed can show besides its stages.
    Part {
        Title = "title",
        Reading = "reading",
        Rule = "rule",
        Sentence = "sentence",
        Sparklines = "sparklines",
        Parting = "parting",
        Result = "result",
        Caption = "caption",
        Controls = "controls",
        /// "Open in the editor".
        Link = "link",
    }
}

named! {
    Tab {
        Steps = "steps",
        Cost = "cost",
        Types = "types",
        Translation = "translation",
    }
}

named! {
    /// What a student must predict before each step.
    Exercise {
        Rule = "rule",
        State = "state",
    }
}

named! {
    /// What a cost plot shows.
    Measure {
        Total = "total",
        Steps = "steps",
        Readback = "readback",
        Continuation = "continuation",
        Seed = "seed",
        Store = "store",
    }
}

/// Whose typing derivation to show.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Derive {
    State,
    Entry,
    Definition(String),
}

impl Derive {
    pub fn id(&self) -> String {
        match self {
            Derive::State => "state".to_owned(),
            Derive::Entry => "entry".to_owned(),
            Derive::Definition(name) => format!("of:{name}"),
        }
    }

    pub fn from_id(id: &str) -> Option<Derive> {
        match id {
            "state" => Some(Derive::State),
            "entry" => Some(Derive::Entry),
            _ => id.strip_prefix("of:").map(|name| Derive::Definition(name.to_owned())),
        }
    }
}

/// The settings of the cost lab.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Plot {
    /// `None` varies the first param.
    pub param: Option<String>,
    pub from: u32,
    pub to: u32,
    pub measure: Measure,
    pub log: bool,
    /// Each strategy is plotted with these as well as without.
    pub compare: Encodings,
}
