//! Every type is a row of one table: its members, and each member's fields.
//!
//! ```text
//! data Numbered A { zero A | succ (Numbered A) }      codata Stream A { head → A | tail → Stream A }
//! data A + B      { left A | right B }                codata A × B    { fst → A | snd → B }
//! ```
//!
//! Those four rows come first in every table, with ⊤, ⊥ and → as rows that have no members. A program's declarations
//! follow them.

pub(crate) mod text;

use crate::notation::{Name, Op, Sign};
use std::ops::Index;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct RowId(pub u32);

impl RowId {
    pub const NUMBERED: RowId = RowId(0);
    pub const STREAM: RowId = RowId(1);
    pub const SUM: RowId = RowId(2);
    pub const PRODUCT: RowId = RowId(3);
    pub const TOP: RowId = RowId(4);
    pub const BOTTOM: RowId = RowId(5);
    pub const FUNCTION: RowId = RowId(6);

    pub fn is_declared(self) -> bool {
        self > RowId::FUNCTION
    }

    /// Functions and declared types have none.
    pub fn dual(self) -> Option<RowId> {
        match self {
            RowId::NUMBERED => Some(RowId::STREAM),
            RowId::STREAM => Some(RowId::NUMBERED),
            RowId::SUM => Some(RowId::PRODUCT),
            RowId::PRODUCT => Some(RowId::SUM),
            RowId::TOP => Some(RowId::BOTTOM),
            RowId::BOTTOM => Some(RowId::TOP),
            _ => None,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct MemberId(pub u32);

impl MemberId {
    pub const ZERO: MemberId = MemberId(0);
    pub const SUCC: MemberId = MemberId(1);
    pub const HEAD: MemberId = MemberId(2);
    pub const TAIL: MemberId = MemberId(3);
    pub const LEFT: MemberId = MemberId(4);
    pub const RIGHT: MemberId = MemberId(5);
    pub const FST: MemberId = MemberId(6);
    pub const SND: MemberId = MemberId(7);

    pub fn is_declared(self) -> bool {
        self > MemberId::SND
    }

    pub fn of_op(op: Op) -> MemberId {
        match op {
            Op::Zero => MemberId::ZERO,
            Op::Succ => MemberId::SUCC,
            Op::Head => MemberId::HEAD,
            Op::Tail => MemberId::TAIL,
            Op::Left => MemberId::LEFT,
            Op::Right => MemberId::RIGHT,
            Op::Fst => MemberId::FST,
            Op::Snd => MemberId::SND,
        }
    }

    /// The reserved word for a member that is not declared.
    pub fn op(self) -> Option<Op> {
        Op::ALL.into_iter().find(|&op| MemberId::of_op(op) == self)
    }
}

/// A type as a signature, an annotation or a field gives it. `List Nat` is the row `List` with one argument.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Type {
    Variable(Name),
    Row { row: RowId, arguments: Vec<Type> },
}

impl Type {
    /// `Numbered ⊤`.
    pub fn nat() -> Type {
        let top = Type::Row { row: RowId::TOP, arguments: Vec::new() };
        Type::Row { row: RowId::NUMBERED, arguments: vec![top] }
    }
}

/// Indexed by `RowId` and by `MemberId`: `table[row]`, `table[member]`.
#[derive(Clone)]
pub(crate) struct TypeTable {
    rows: Vec<Row>,
    members: Vec<Member>,
}

#[derive(Clone)]
pub(crate) struct Row {
    pub name: Name,
    /// Positive for data and ⊤; negative for codata, ⊥ and →.
    pub sign: Sign,
    pub parameters: Vec<Name>,
    /// In declaration order.
    pub members: Vec<MemberId>,
}

/// A constructor or a destructor.
#[derive(Clone)]
pub(crate) struct Member {
    pub name: Name,
    pub row: RowId,
    /// Its place among the members of its row.
    pub position: usize,
    /// A constructor's fields, or a destructor's arguments.
    pub fields: Vec<Field>,
    /// What a destructor gives; `None` for a constructor.
    pub result: Option<Field>,
}

#[derive(Clone)]
pub(crate) struct Field {
    /// Its variables are the row's parameters.
    pub ty: Type,
    /// Exactly the declared type with its own parameters. Never set on a destructor's argument.
    pub is_recursive: bool,
}

impl Member {
    pub fn is_constructor(&self) -> bool {
        self.result.is_none()
    }

    /// How many calls a recursor or corecursor makes for this member.
    pub fn recursive_parts(&self) -> usize {
        self.fields.iter().chain(&self.result).filter(|field| field.is_recursive).count()
    }
}

impl TypeTable {
    pub fn built_in() -> TypeTable {
        let mut table = TypeTable { rows: Vec::new(), members: Vec::new() };
        let rows: [(&str, Sign, &[&str]); 7] = [
            ("Numbered", Sign::Positive, &["A"]),
            ("Stream", Sign::Negative, &["A"]),
            ("+", Sign::Positive, &["A", "B"]),
            ("×", Sign::Negative, &["A", "B"]),
            ("⊤", Sign::Positive, &[]),
            ("⊥", Sign::Negative, &[]),
            ("→", Sign::Negative, &["A", "B"]),
        ];
        for (name, sign, parameters) in rows {
            table.add_row(name.into(), sign, parameters.iter().map(|&parameter| parameter.into()).collect());
        }
        let variable = |name: &str| Type::Variable(name.into());
        table.add_member(RowId::NUMBERED, "zero".into(), vec![variable("A")], None);
        table.add_member(RowId::NUMBERED, "succ".into(), vec![table.own_type(RowId::NUMBERED)], None);
        table.add_member(RowId::STREAM, "head".into(), Vec::new(), Some(variable("A")));
        table.add_member(RowId::STREAM, "tail".into(), Vec::new(), Some(table.own_type(RowId::STREAM)));
        table.add_member(RowId::SUM, "left".into(), vec![variable("A")], None);
        table.add_member(RowId::SUM, "right".into(), vec![variable("B")], None);
        table.add_member(RowId::PRODUCT, "fst".into(), Vec::new(), Some(variable("A")));
        table.add_member(RowId::PRODUCT, "snd".into(), Vec::new(), Some(variable("B")));
        table
    }

    pub fn add_row(&mut self, name: Name, sign: Sign, parameters: Vec<Name>) -> RowId {
        self.rows.push(Row { name, sign, parameters, members: Vec::new() });
        RowId(self.rows.len() as u32 - 1)
    }

    pub fn add_member(&mut self, row: RowId, name: Name, fields: Vec<Type>, result: Option<Type>) -> MemberId {
        let own_type = self.own_type(row);
        let is_constructor = result.is_none();
        let fields =
            fields.into_iter().map(|ty| Field { is_recursive: is_constructor && ty == own_type, ty }).collect();
        let result = result.map(|ty| Field { is_recursive: ty == own_type, ty });
        let id = MemberId(self.members.len() as u32);
        self.members.push(Member { name, row, position: self[row].members.len(), fields, result });
        self.rows[row.0 as usize].members.push(id);
        id
    }

    /// The row with its own parameters: `List A`.
    pub fn own_type(&self, row: RowId) -> Type {
        Type::Row { row, arguments: self[row].parameters.iter().cloned().map(Type::Variable).collect() }
    }

    pub fn row_ids(&self) -> impl Iterator<Item = RowId> + use<> {
        (0..self.rows.len() as u32).map(RowId)
    }

    pub fn member_ids(&self) -> impl Iterator<Item = MemberId> + use<> {
        (0..self.members.len() as u32).map(MemberId)
    }
}

impl Index<RowId> for TypeTable {
    type Output = Row;

    fn index(&self, row: RowId) -> &Row {
        &self.rows[row.0 as usize]
    }
}

impl Index<MemberId> for TypeTable {
    type Output = Member;

    fn index(&self, member: MemberId) -> &Member {
        &self.members[member.0 as usize]
    }
}

#[test]
fn each_op_is_the_member_of_that_name() {
    let table = TypeTable::built_in();
    for op in Op::ALL {
        assert_eq!(&*table[MemberId::of_op(op)].name, op.word());
    }
}
