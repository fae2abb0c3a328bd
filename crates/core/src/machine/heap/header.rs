//! The first word of an object: what kind it is, and which node of code it came from.

use crate::code::NodeId;

macro_rules! kinds {
    ($(#[$doc:meta])* $name:ident { $($(#[$variant_doc:meta])* $variant:ident,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(in crate::machine) enum $name { $($(#[$variant_doc])* $variant,)* }

        impl $name {
            const BY_CODE: [$name; 1 << KIND_BITS] = {
                let listed = [$($name::$variant,)*];
                let mut table = [listed[0]; 1 << KIND_BITS];
                $(table[$name::$variant as usize] = $name::$variant;)*
                table
            };
        }
    };
}

kinds! {
    /// The outermost form of a term.
    TermKind {
        Mu,
        Lambda,
        Zero,
        Succ,
        Left,
        Right,
        Pair,
        /// Of a stream.
        Corec,
        /// Of declared data.
        Constructor,
        /// Of declared codata.
        CodataCorec,
        Unit,
        Free,
        Apply,
        RecAs,
        SuccOf,
        // These three come last. Each may stand for another term, which a rule sees through it.
        Definition,
        Repeat,
        Cell,
    }
}

kinds! {
    /// The outermost form of a coterm.
    CotermKind {
        MuTilde,
        Call,
        /// Of numbers.
        Rec,
        Head,
        Tail,
        Fst,
        Snd,
        Copair,
        /// Of declared data.
        DataRec,
        /// Of declared codata.
        Destructor,
        /// By need: the μ̃ of a binding that is being forced.
        Update,
        Empty,
        Covariable,
        /// Read-back's fresh covariable.
        Level,
        Compose,
        SuccFrame,
        Repeat,
    }
}

kinds! {
    /// What the heap holds besides terms and coterms.
    RecordKind {
        Place,
        Part,
        Job,
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::machine) enum Kind {
    Term(TermKind),
    Coterm(CotermKind),
    Record(RecordKind),
}

const KIND_BITS: u32 = 5;
const IS_COTERM: u32 = 1 << KIND_BITS;
const IS_RECORD: u32 = IS_COTERM << 1;
const COMPUTES: u32 = IS_RECORD << 1;
const NODE_SHIFT: u32 = KIND_BITS + 3;
/// Set in every header, which makes it greater than any address.
pub(super) const IS_HEADER: u32 = 1 << 30;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::machine) struct Header(pub(super) u32);

impl Header {
    #[inline(always)]
    pub const fn new(kind: Kind, node: NodeId) -> Header {
        let kind = match kind {
            Kind::Term(kind) => kind as u32,
            Kind::Coterm(kind) => kind as u32 | IS_COTERM,
            Kind::Record(kind) => kind as u32 | IS_RECORD,
        };
        Header(IS_HEADER | node.0 << NODE_SHIFT | kind)
    }

    /// For a term that is no value, or a coterm that is no covalue.
    pub fn computing(self) -> Header {
        Header(self.0 | COMPUTES)
    }

    #[inline(always)]
    pub fn computes(self) -> bool {
        self.0 & COMPUTES != 0
    }

    #[inline(always)]
    pub fn node(self) -> NodeId {
        NodeId((self.0 - IS_HEADER) >> NODE_SHIFT)
    }

    #[inline(always)]
    fn code(self) -> usize {
        self.0 as usize % (1 << KIND_BITS)
    }

    #[inline(always)]
    pub fn is(self, kind: Kind) -> bool {
        self.is_like(Header::new(kind, NodeId(0)))
    }

    /// Whether the two have one kind.
    #[inline(always)]
    pub fn is_like(self, other: Header) -> bool {
        self.0 % COMPUTES == other.0 % COMPUTES
    }

    #[inline(always)]
    pub fn is_coterm(self) -> bool {
        self.0 & IS_COTERM != 0
    }

    /// Only for a term.
    #[inline(always)]
    pub fn term_kind(self) -> TermKind {
        TermKind::BY_CODE[self.code()]
    }

    /// For a term: whether it is a definition, a power or a cell.
    #[inline(always)]
    pub fn may_stand_for_another(self) -> bool {
        self.code() >= TermKind::Definition as usize
    }

    /// Only for a coterm.
    #[inline(always)]
    pub fn coterm_kind(self) -> CotermKind {
        CotermKind::BY_CODE[self.code()]
    }

    #[inline(always)]
    pub fn kind(self) -> Kind {
        if self.0 & IS_RECORD != 0 {
            Kind::Record(RecordKind::BY_CODE[self.code()])
        } else if self.is_coterm() {
            Kind::Coterm(self.coterm_kind())
        } else {
            Kind::Term(self.term_kind())
        }
    }

    /// The number of fields: `fixed`, and if `varies`, as many more as the node has captures or operands.
    #[inline(always)]
    pub(super) fn width(self) -> Width {
        const WIDTHS: [Width; COMPUTES as usize] = {
            let mut widths = [Width { fixed: 0, varies: false }; COMPUTES as usize];
            let mut code = 0;
            while code < 1 << KIND_BITS {
                widths[code] = term_width(TermKind::BY_CODE[code]);
                widths[code + IS_COTERM as usize] = coterm_width(CotermKind::BY_CODE[code]);
                widths[code + IS_RECORD as usize] = record_width(RecordKind::BY_CODE[code]);
                code += 1;
            }
            widths
        };
        WIDTHS[(self.0 % COMPUTES) as usize]
    }
}

#[derive(Clone, Copy)]
pub(super) struct Width {
    pub fixed: u8,
    pub varies: bool,
}

const fn exactly(fixed: u8) -> Width {
    Width { fixed, varies: false }
}

const fn at_least(fixed: u8) -> Width {
    Width { fixed, varies: true }
}

// The fields themselves are named in `view.rs`, `cells.rs` and `levels.rs`.

const fn term_width(kind: TermKind) -> Width {
    use TermKind::*;
    match kind {
        Unit | Free => exactly(0),
        Definition => exactly(1),
        Zero | Succ | Left | Right | SuccOf | Repeat => exactly(2),
        Cell => exactly(7),
        Mu | Lambda | Pair | Apply => at_least(0),
        Corec | CodataCorec | RecAs | Constructor => at_least(1),
    }
}

const fn coterm_width(kind: CotermKind) -> Width {
    use CotermKind::*;
    match kind {
        Empty | Covariable => exactly(0),
        Call | Compose | Head | Tail | Fst | Snd | SuccFrame | Repeat => exactly(2),
        Update | Level => exactly(4),
        MuTilde | Copair => at_least(0),
        Rec | DataRec => at_least(1),
        Destructor => at_least(2),
    }
}

const fn record_width(kind: RecordKind) -> Width {
    match kind {
        RecordKind::Place => exactly(4),
        RecordKind::Part | RecordKind::Job => exactly(5),
    }
}
