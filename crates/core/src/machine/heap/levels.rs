//! What read-back keeps in the heap: the parts of the result that it has read, and the jobs that are left.
//!
//! Both are lists that are only ever added to, and each fresh covariable holds them as they stood. So a jump to an
//! earlier covariable goes back to the result as it was, with no further work.

use super::header::RecordKind;
use super::{CotermKind, CotermRef, Header, Heap, Kind, Object, TermRef};
use crate::code::Code;
use crate::table::{MemberId, RowId};

/// One node of a result. They come outermost first, and left to right.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Part {
    /// `count` layers of a constructor, round its fields.
    Constructor {
        member: MemberId,
        count: u32,
    },
    Pair,
    /// A stream, round its first elements.
    Stream,
    /// Declared codata, round what its destructors without arguments give.
    Object(RowId),
    /// What has no parts to read: a numeral, a function, `()` or a free variable.
    Leaf(TermRef),
    /// `μκ.⟨term ‖ coterm⟩`, where that command is blocked or stuck and `level` is κ.
    Stopped {
        term: TermRef,
        coterm: CotermRef,
        level: CotermRef,
    },
    /// `…`, for what read-back goes no further into.
    Unread,
}

#[derive(Clone, Copy)]
pub(in crate::machine) enum Job {
    Field(TermRef),
    Observe {
        subject: TermRef,
        destructor: MemberId,
    },
    /// This element of a stream, and the later ones.
    Element {
        stream: TermRef,
        index: u32,
    },
}

/// Newest first.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::machine) struct Parts(Object);

/// Next first.
#[derive(Clone, Copy)]
pub(in crate::machine) struct Jobs(Object);

#[derive(Clone, Copy)]
pub(in crate::machine) struct Level {
    pub parts: Parts,
    pub jobs: Jobs,
    /// How many declared constructors are among the parts.
    pub constructors: u32,
    /// How many objects the part in hand is inside.
    pub nesting: u32,
}

impl Level {
    pub const EMPTY: Level =
        Level { parts: Parts(Object::UNIT), jobs: Jobs(Object::UNIT), constructors: 0, nesting: 0 };
}

const NOTHING: Object = Object::UNIT;

impl Heap {
    #[inline(always)]
    pub(in crate::machine) fn new_level(&mut self, level: Level) -> CotermRef {
        let fields = [level.parts.0, level.jobs.0, Object::number(level.constructors), Object::number(level.nesting)];
        CotermRef(self.allocate(Header::new(Kind::Coterm(CotermKind::Level), Code::NOWHERE), fields))
    }

    /// A free covariable starts the result again, so it counts as the empty level.
    #[inline(always)]
    pub(in crate::machine) fn level(&self, covariable: CotermRef) -> Level {
        if self.header(covariable.0).coterm_kind() != CotermKind::Level {
            return Level::EMPTY;
        }
        let [parts, jobs, constructors, nesting] = self.fields(covariable.0);
        Level { parts: Parts(parts), jobs: Jobs(jobs), constructors: constructors.count(), nesting: nesting.count() }
    }

    #[inline(always)]
    fn record(&mut self, kind: RecordKind, next: Object, variant: u32, [first, second, third]: [Object; 3]) -> Object {
        let header = Header::new(Kind::Record(kind), Code::NOWHERE);
        self.allocate(header, [next, Object::number(variant), first, second, third])
    }

    #[inline(always)]
    pub(in crate::machine) fn push_part(&mut self, earlier: Parts, part: Part) -> Parts {
        let (variant, fields) = match part {
            Part::Constructor { member, count } => (0, [Object::number(member.0), Object::number(count), NOTHING]),
            Part::Pair => (1, [NOTHING; 3]),
            Part::Stream => (2, [NOTHING; 3]),
            Part::Object(row) => (3, [Object::number(row.0), NOTHING, NOTHING]),
            Part::Leaf(term) => (4, [term.0, NOTHING, NOTHING]),
            Part::Stopped { term, coterm, level } => (5, [term.0, coterm.0, level.0]),
            Part::Unread => (6, [NOTHING; 3]),
        };
        Parts(self.record(RecordKind::Part, earlier.0, variant, fields))
    }

    #[inline(always)]
    pub(in crate::machine) fn pop_part(&self, parts: Parts) -> Option<(Part, Parts)> {
        if parts.0 == NOTHING {
            return None;
        }
        let [earlier, variant, first, second, third] = self.fields(parts.0);
        let part = match variant.count() {
            0 => Part::Constructor { member: MemberId(first.count()), count: second.count() },
            1 => Part::Pair,
            2 => Part::Stream,
            3 => Part::Object(RowId(first.count())),
            4 => Part::Leaf(TermRef(first)),
            5 => Part::Stopped { term: TermRef(first), coterm: CotermRef(second), level: CotermRef(third) },
            _ => Part::Unread,
        };
        Some((part, Parts(earlier)))
    }

    pub(in crate::machine) fn push_job(&mut self, later: Jobs, job: Job, nesting: u32) -> Jobs {
        let (variant, subject, detail) = match job {
            Job::Field(field) => (0, field, 0),
            Job::Observe { subject, destructor } => (1, subject, destructor.0),
            Job::Element { stream, index } => (2, stream, index),
        };
        Jobs(self.record(
            RecordKind::Job,
            later.0,
            variant,
            [subject.0, Object::number(detail), Object::number(nesting)],
        ))
    }

    /// The next job, how many objects it is inside, and the jobs after it.
    pub(in crate::machine) fn pop_job(&self, jobs: Jobs) -> Option<(Job, u32, Jobs)> {
        if jobs.0 == NOTHING {
            return None;
        }
        let [later, variant, subject, detail, nesting] = self.fields(jobs.0);
        let job = match variant.count() {
            0 => Job::Field(TermRef(subject)),
            1 => Job::Observe { subject: TermRef(subject), destructor: MemberId(detail.count()) },
            _ => Job::Element { stream: TermRef(subject), index: detail.count() },
        };
        Some((job, nesting.count(), Jobs(later)))
    }
}
