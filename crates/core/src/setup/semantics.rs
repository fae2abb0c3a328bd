//! How one pane runs the program: its strategy, its machine and its encodings.

use super::naming::named;
use crate::diagnostic::Diagnostic;

named! {
    Strategy {
        ByValue = "cbv",
        ByName = "cbn",
        Polarised = "polarised",
        ByNeed = "need",
    }
}

named! {
    MachineKind {
        Uniform = "uniform",
        SystemT = "system-t",
        KrivineCek = "krivine-cek",
    }
}

impl MachineKind {
    pub fn title(self) -> &'static str {
        match self {
            MachineKind::Uniform => "uniform",
            MachineKind::SystemT => "System T",
            MachineKind::KrivineCek => "Krivine and CEK",
        }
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

    /// Reads `all`, `both`, or ids between commas. Each comes once, in the order of `ALL`.
    pub fn parse_list(text: &str) -> Option<Vec<Strategy>> {
        let mut chosen = Vec::new();
        for word in text.split(',').map(str::trim) {
            match word {
                "all" => chosen.extend(Strategy::ALL),
                "both" => chosen.extend([Strategy::ByValue, Strategy::ByName]),
                _ => chosen.push(Strategy::from_id(word)?),
            }
        }
        Some(Strategy::ALL.iter().copied().filter(|strategy| chosen.contains(strategy)).collect())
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
        let [rec_as_iter, corec_as_coiter] = Encodings::IDS;
        let mut ids = Vec::new();
        ids.extend(self.rec_as_iter.then_some(rec_as_iter));
        ids.extend(self.corec_as_coiter.then_some(corec_as_coiter));
        ids
    }

    /// Switches the encoding with this id; false if there is none.
    pub fn set(&mut self, id: &str, on: bool) -> bool {
        match id {
            "rec-as-iter" => self.rec_as_iter = on,
            "corec-as-coiter" => self.corec_as_coiter = on,
            _ => return false,
        }
        true
    }

    /// These and the others together.
    pub(crate) fn with(self, others: Encodings) -> Encodings {
        Encodings {
            rec_as_iter: self.rec_as_iter || others.rec_as_iter,
            corec_as_coiter: self.corec_as_coiter || others.corec_as_coiter,
        }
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

    /// Refuses choices that do not go together, whatever the program.
    pub fn validate(self) -> Result<(), Diagnostic> {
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
        }
        if self.machine == MachineKind::Uniform || self.encodings.is_empty() && !self.dual {
            return Ok(());
        }
        let what = if self.dual { "duality needs" } else { "the encodings need" };
        let message = format!("{what} pairs and sums, which `{}` does not have", self.machine.id());
        Err(Diagnostic::general(message, "use the uniform machine"))
    }
}
