//! Code as the machine reads it while it runs.
//!
//! Every variable and every node has a register, its [`Slot`]. A variable's holds its value. A closed node's holds an
//! object that was built once, before the run. Any other node's holds that node itself, unbuilt. So a rule gets at any
//! part of a node in the same way, by reading one register.

use crate::table::MemberId;

#[derive(Clone, Copy)]
pub(super) struct Slot(pub u32);

/// `⟨term ‖ coterm⟩`.
#[derive(Clone, Copy)]
pub(super) struct Command {
    pub term: Slot,
    pub coterm: Slot,
}

/// `μα.c`.
#[derive(Clone, Copy)]
pub(super) struct Mu {
    pub alpha: Slot,
    pub c: Command,
}

/// `μ̃x.c`.
#[derive(Clone, Copy)]
pub(super) struct MuTilde {
    pub x: Slot,
    pub c: Command,
}

/// `λx.v`.
#[derive(Clone, Copy)]
pub(super) struct Lambda {
    pub x: Slot,
    pub v: Slot,
}

/// `(v, w)`.
#[derive(Clone, Copy)]
pub(super) struct Pair {
    pub v: Slot,
    pub w: Slot,
}

/// `[e, f]`.
#[derive(Clone, Copy)]
pub(super) struct Copair {
    pub e: Slot,
    pub f: Slot,
}

/// `{zero x → v | succ y → z.w}`.
#[derive(Clone, Copy)]
pub(super) struct NumberArms {
    pub x: Slot,
    pub v: Slot,
    pub y: Slot,
    pub succ: Recursion,
}

/// `{head α → e | tail β → γ.f}`.
#[derive(Clone, Copy)]
pub(super) struct StreamArms {
    pub alpha: Slot,
    pub e: Slot,
    pub beta: Slot,
    pub tail: Corecursion,
}

/// `K xs… → ys…. w`.
pub(super) struct DataArm {
    pub xs: Box<[Slot]>,
    pub w: Slot,
    /// `None` if there are no `ys`.
    pub recursion: Option<Recursion>,
}

/// `d xs… β → γ.f`.
pub(super) struct CodataArm {
    pub xs: Box<[Slot]>,
    pub beta: Slot,
    pub f: Slot,
    /// `None` if there is no `γ`.
    pub corecursion: Option<Corecursion>,
}

/// One arm for each member of a declared type.
pub(super) struct DeclaredArms<Arm> {
    pub first_member: MemberId,
    pub arms: Box<[Arm]>,
}

impl<Arm> DeclaredArms<Arm> {
    /// `None` for a member of another type, which only an unchecked program can bring here.
    #[inline(always)]
    pub fn of(&self, member: MemberId) -> Option<&Arm> {
        self.arms.get(member.0.wrapping_sub(self.first_member.0) as usize)
    }
}

/// See `code::Recursion`.
#[derive(Clone, Copy)]
pub(super) struct Recursion {
    pub field: Slot,
    pub call: Slot,
    pub resume: Slot,
    pub rest: Slot,
}

/// See `code::Corecursion`.
#[derive(Clone, Copy)]
pub(super) struct Corecursion {
    pub next_seed: Slot,
    pub resume: Slot,
    pub seed: Slot,
    pub rest: Slot,
}

/// System T's `{zero → v | succ y → z.w}`.
#[derive(Clone, Copy)]
pub(super) struct SystemTArms {
    pub v: Slot,
    pub y: Slot,
    pub z: Slot,
    pub w: Slot,
    /// `rec y as {…}`, `λz.w`, and the one applied to the other.
    pub call: Slot,
    pub function: Slot,
    pub application: Slot,
}

pub(super) enum Arms {
    Numbers(NumberArms),
    Streams(StreamArms),
    Data(DeclaredArms<DataArm>),
    Codata(DeclaredArms<CodataArm>),
    SystemT(SystemTArms),
    /// The code is for showing, and will not run.
    Absent,
}

#[derive(Default)]
pub(super) enum Parts {
    #[default]
    Leaf,
    Mu(Mu),
    MuTilde(MuTilde),
    Lambda(Lambda),
    Pair(Pair),
    Copair(Copair),
    Apply {
        function: Slot,
        argument: Slot,
    },
    /// A power of a built-in constructor or destructor.
    Run {
        count: u32,
        operand: Slot,
    },
    Repeat {
        count: u32,
        operand: Slot,
        hole: Slot,
        layer: Slot,
    },
    Call {
        argument: Slot,
        rest: Slot,
    },
    Construct {
        constructor: MemberId,
        fields: Box<[Slot]>,
    },
    Destruct {
        destructor: MemberId,
        arguments: Box<[Slot]>,
        rest: Slot,
    },
    /// A recursor or a corecursor. The operand is what follows `with`, or System T's subject.
    With {
        operand: Slot,
        arms: Arms,
    },
}

#[derive(Default)]
pub(super) struct Recipe {
    pub captures: Box<[Slot]>,
    pub parts: Parts,
    /// Whether its object holds its captures and nothing else.
    pub is_closure: bool,
}

impl Recipe {
    /// How many of its object's fields are not the same in number for every object of that kind.
    pub fn width(&self) -> u32 {
        match &self.parts {
            Parts::Construct { fields: operands, .. } | Parts::Destruct { arguments: operands, .. } => {
                operands.len() as u32
            }
            _ => self.captures.len() as u32,
        }
    }
}
