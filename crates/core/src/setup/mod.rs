//! Everything that decides what a reader sees: the program, its settings and the two positions. A link stores this.

mod options;

use crate::diagnostic::{Diagnostic, Outcome};
use crate::limits;
use crate::notation::Side;

/// An enum whose variants have stable names, for flags, attributes, links and JSON.
macro_rules! named {
    ($(#[$doc:meta])* $name:ident { $($(#[$variant_doc:meta])* $variant:ident = $id:literal,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
        #[non_exhaustive]
        pub enum $name { $($(#[$variant_doc])* #[serde(rename = $id)] $variant,)* }

        impl $name {
            pub const ALL: &[$name] = &[$($name::$variant,)*];

            pub fn id(self) -> &'static str {
                [$($id,)*][self as usize]
            }

            pub fn from_id(id: &str) -> Option<$name> {
                Self::ALL.iter().copied().find(|variant| variant.id() == id)
            }
        }
    };
}
pub(crate) use named;

named! {
    Strategy {
        ByValue = "cbv",
        ByName = "cbn",
        Polarised = "polarised",
        ByNeed = "need",
    }
}

named! {
    /// How a state prints the code that came from sugar and has not begun to run.
    Notation {
        Written = "written",
        Machine = "machine",
    }
}

named! {
    MachineKind {
        Uniform = "uniform",
        SystemT = "system-t",
        KrivineCek = "krivine-cek",
    }
}

named! {
    /// Which of the two panes are on show.
    Shown {
        Both = "both",
        Left = "left",
        Right = "right",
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
    }
}

impl Strategy {
    pub fn title(self) -> &'static str {
        match self {
            Strategy::ByValue => "Call-by-value",
            Strategy::ByName => "Call-by-name",
            Strategy::Polarised => "Polarised",
            Strategy::ByNeed => "Call-by-need",
        }
    }

    pub fn phrase(self) -> &'static str {
        match self {
            Strategy::ByValue => "by value",
            Strategy::ByName => "by name",
            Strategy::Polarised => "polarised",
            Strategy::ByNeed => "by need",
        }
    }

    /// The side that goes first in `⟨μα.c ‖ μ̃x.c'⟩`, and so cannot be substituted while it computes.
    pub(crate) fn strict_side(self) -> Side {
        if self == Strategy::ByValue { Side::Term } else { Side::Coterm }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Encodings {
    pub rec_as_iter: bool,
    pub corec_as_coiter: bool,
}

impl Encodings {
    pub const IDS: [&str; 2] = ["rec-as-iter", "corec-as-coiter"];

    pub fn ids(self) -> Vec<&'static str> {
        Encodings::IDS
            .into_iter()
            .zip([self.rec_as_iter, self.corec_as_coiter])
            .filter(|pair| pair.1)
            .map(|pair| pair.0)
            .collect()
    }

    /// Switches the encoding with this id; false if there is none.
    pub fn set(&mut self, id: &str, on: bool) -> bool {
        let switches = [&mut self.rec_as_iter, &mut self.corec_as_coiter];
        Encodings::IDS.into_iter().zip(switches).find(|pair| pair.0 == id).map(|pair| *pair.1 = on).is_some()
    }

    pub fn is_empty(self) -> bool {
        self == Encodings::default()
    }
}

/// How one pane runs the program.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Semantics {
    pub strategy: Strategy,
    pub machine: MachineKind,
    pub encodings: Encodings,
    /// Runs the program's dual.
    pub dual: bool,
}

impl Semantics {
    pub fn new(strategy: Strategy) -> Semantics {
        Semantics { strategy, machine: MachineKind::Uniform, encodings: Encodings::default(), dual: false }
    }

    /// What sets it apart from the plain uniform machine, in words: empty if nothing.
    pub fn details(self) -> String {
        let machine = match (self.machine, self.strategy) {
            (MachineKind::Uniform, _) => None,
            (MachineKind::SystemT, _) => Some("System T"),
            (MachineKind::KrivineCek, Strategy::ByValue) => Some("CEK"),
            (MachineKind::KrivineCek, Strategy::ByName) => Some("Krivine"),
            (MachineKind::KrivineCek, Strategy::Polarised | Strategy::ByNeed) => Some("Krivine or CEK"),
        };
        machine
            .into_iter()
            .chain(self.encodings.ids())
            .chain(self.dual.then_some("dual"))
            .collect::<Vec<_>>()
            .join(", ")
    }

    pub fn title(self) -> String {
        match self.details() {
            details if details.is_empty() => self.strategy.title().to_owned(),
            details => format!("{} ({details})", self.strategy.title()),
        }
    }

    pub(crate) fn validate(self) -> Outcome<()> {
        if matches!(self.strategy, Strategy::Polarised | Strategy::ByNeed) {
            let strategy = self.strategy.id();
            if self.machine != MachineKind::Uniform {
                let message = format!("`{}` has no strategy `{strategy}`", self.machine.id());
                return Err(Diagnostic::general(message, "use the uniform machine, or `cbv` or `cbn`"));
            }
            if self.dual {
                let message = format!("the strategy `{strategy}` has no dual here");
                return Err(Diagnostic::general(message, "run the dual under `cbv` or `cbn`, which mirror each other"));
            }
            return Err(Diagnostic::general(format!("the strategy `{strategy}` cannot run yet"), "use `cbv` or `cbn`"));
        }
        if self.machine == MachineKind::Uniform || self.encodings.is_empty() && !self.dual {
            return Ok(());
        }
        let what = if self.dual { "duality needs" } else { "the encodings need" };
        let message = format!("{what} pairs and sums, which `{}` does not have", self.machine.id());
        Err(Diagnostic::general(message, "use the uniform machine"))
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
        let definition = || id.strip_prefix("of:").map(|name| Derive::Definition(name.to_owned()));
        [Derive::State, Derive::Entry].into_iter().find(|subject| subject.id() == id).or_else(definition)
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

#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Setup {
    pub source: String,
    /// From 1; `None` is the last.
    pub entry: Option<usize>,
    pub params: Vec<(String, u32)>,
    pub limit: u64,
    /// Elements of a stream in a result.
    pub take: u32,
    pub unchecked: bool,
    pub panes: [Semantics; 2],
    pub shown: Shown,
    /// Whether each pane has controls of its own.
    pub apart: bool,
    pub tab: Tab,
    pub exercise: Option<Exercise>,
    pub plot: Plot,
    pub derive: Derive,
    /// Whether the Types tab follows the right pane.
    pub derive_right: bool,
    pub two_sided: bool,
    pub steps: [u64; 2],
}

impl Setup {
    /// A link leaves out what has these values, so they are part of its format.
    pub fn new(source: impl Into<String>) -> Setup {
        Setup {
            source: source.into(),
            entry: None,
            params: Vec::new(),
            limit: limits::DEFAULT_STEPS,
            take: 8,
            unchecked: false,
            panes: [Strategy::ByValue, Strategy::ByName].map(Semantics::new),
            shown: Shown::Both,
            apart: false,
            tab: Tab::Steps,
            exercise: None,
            plot: Plot {
                param: None,
                from: 1,
                to: 32,
                measure: Measure::Total,
                log: false,
                compare: Encodings::default(),
            },
            derive: Derive::State,
            derive_right: false,
            two_sided: false,
            steps: [0, 0],
        }
    }

    /// Turns to the trace of one point of a cost plot, in the pane that fits its curve.
    pub fn open_point(&mut self, param: &str, value: u32, semantics: Semantics) {
        let fits = |pane: &usize| self.panes[*pane] == semantics;
        let has_strategy = |pane: &usize| self.panes[*pane].strategy == semantics.strategy;
        let shown = || self.shown_panes().iter().copied();
        let pane = shown().find(fits).or(shown().find(has_strategy)).unwrap_or(0);
        self.set_param(param, value);
        (self.panes[pane], self.tab, self.steps) = (semantics, Tab::Steps, [0, 0]);
    }

    pub fn set_param(&mut self, name: &str, value: u32) {
        match self.params.iter_mut().find(|param| param.0 == name) {
            Some(param) => param.1 = value,
            None => self.params.push((name.to_owned(), value)),
        }
    }

    /// The indices of the panes on show.
    pub fn shown_panes(&self) -> &'static [usize] {
        match self.shown {
            Shown::Both => &[0, 1],
            Shown::Left => &[0],
            Shown::Right => &[1],
        }
    }
}
