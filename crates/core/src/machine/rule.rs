//! The rules of all three machines, by name.

use serde::Serialize;

macro_rules! rules {
    ($($rule:ident $id:literal $label:literal,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
        #[non_exhaustive]
        pub enum Rule { $(#[serde(rename = $id)] $rule,)* }

        impl Rule {
            pub const ALL: &[Rule] = &[$(Rule::$rule,)*];

            /// The stable name, as in JSON and `data-rule`.
            pub fn id(self) -> &'static str {
                match self { $(Rule::$rule => $id,)* }
            }

            /// The paper's label, as its main symbol and its subscript.
            pub fn label_parts(self) -> (&'static str, &'static str) {
                let label = match self { $(Rule::$rule => $label,)* };
                label.strip_prefix('β').map_or((label, ""), |subscript| ("β", subscript))
            }
        }
    };
}

rules! {
    Mu "mu" "μ",
    MuTilde "mu~" "μ̃",
    BetaFun "beta-fun" "β→",
    BetaZero "beta-zero" "βzero",
    BetaSucc "beta-succ" "βsucc",
    BetaHead "beta-head" "βhead",
    BetaTail "beta-tail" "βtail",
    BetaPair "beta-pair" "β×",
    BetaSum "beta-sum" "β+",
    PushArg "push-arg" "push-arg",
    PushRec "push-rec" "push-rec",
    PushSucc "push-succ" "push-succ",
    EvalArg "eval-arg" "eval-arg",
    ReturnArg "return-arg" "return-arg",
    ReturnSucc "return-succ" "return-succ",
    BetaData "beta-data" "βdata",
    BetaCodata "beta-codata" "βcodata",
}

/// How often each rule has fired, by `Rule as usize`.
pub(crate) type RuleCounts = [u64; Rule::ALL.len()];

impl Rule {
    pub fn from_id(id: &str) -> Option<Rule> {
        Rule::ALL.iter().copied().find(|rule| rule.id() == id)
    }

    pub fn label(self) -> String {
        let (symbol, subscript) = self.label_parts();
        format!("{symbol}{subscript}")
    }

    /// Whether it computes, where the others only move the focus.
    pub fn is_beta(self) -> bool {
        self.label_parts().0 == "β"
    }

    /// The rule that the dual program fires at the same step.
    pub fn dual(self) -> Option<Rule> {
        use Rule::*;
        match self {
            Mu => Some(MuTilde),
            MuTilde => Some(Mu),
            BetaZero => Some(BetaHead),
            BetaHead => Some(BetaZero),
            BetaSucc => Some(BetaTail),
            BetaTail => Some(BetaSucc),
            BetaPair => Some(BetaSum),
            BetaSum => Some(BetaPair),
            BetaFun | BetaData | BetaCodata | PushArg | PushRec | PushSucc | EvalArg | ReturnArg | ReturnSucc => None,
        }
    }
}
