//! The words for two types that do not agree.

use super::show::TypeNames;
use super::types::{Failure, Node, TypeId, Types};
use crate::diagnostic::{Diagnostic, Severity, Span, Topic};
use crate::notation::{Side, Sign};
use crate::syntax::means_nat;
use crate::table::{MemberId, RowId, TypeTable};

const TYPE_BYTES: usize = 200;

/// What set the expectation that an expression is checked against.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Why {
    Use,
    Cut,
    Signature,
    Annotation,
    Argument,
    /// The argument of a function that `let` bound, and that would be polymorphic as a definition.
    LetArgument,
    Applied,
    ExtraArgument,
    /// An observation that was put on a call stack: `tail · α`.
    PushedObservation,
    Operand(MemberId),
    /// An operand past the last that a declared member takes.
    ExtraOperand(MemberId),
    /// What an arm of a `cocase` with no seed gives.
    Result(MemberId),
    Condition,
    OtherBranch,
    Matched,
    OtherArm,
    Seed,
    Pattern,
}

impl Why {
    /// The reason that holds for a part of the expression.
    pub fn inside(self) -> Why {
        if matches!(self, Why::Signature | Why::Annotation | Why::OtherArm | Why::OtherBranch) {
            self
        } else {
            Why::Use
        }
    }
}

pub(super) struct Mismatch {
    pub span: Span,
    pub side: Side,
    pub found: TypeId,
    pub expected: TypeId,
    pub why: Why,
}

impl Mismatch {
    #[inline(never)]
    pub fn explain(&self, types: &mut Types, table: &TypeTable) -> Diagnostic {
        let &Mismatch { span, side, found, expected, why } = self;
        let is_infinite = types.unify(found, expected) == Err(Failure::Infinite);
        let mut names = TypeNames::new(types, table, TYPE_BYTES);
        let has = names.show(found);
        let wanted = names.show(expected);
        let this = side.pick("this has type", "this consumes");
        let but = match (why, side) {
            (Why::Signature, _) => "the signature asks for".to_owned(),
            (Why::Annotation, _) => "the annotation says".to_owned(),
            (Why::Argument | Why::LetArgument, _) => "the function takes".to_owned(),
            (Why::Applied | Why::ExtraArgument | Why::ExtraOperand(_), Side::Term) => {
                "it is applied like a function,".to_owned()
            }
            (Why::Operand(member), _) => format!("`{}` {}", table[member].name, side.pick("needs", "passes on")),
            (Why::Result(member), _) => format!("`{}` gives", table[member].name),
            (Why::Condition, _) => "`if` needs".to_owned(),
            (Why::OtherBranch, _) => "the other branch gives".to_owned(),
            (Why::Matched, _) => "the arms take".to_owned(),
            (Why::OtherArm | Why::Pattern, _) => side.pick("the other arm gives", "the other arm consumes").to_owned(),
            (Why::Seed, _) => "the arms take a seed of type".to_owned(),
            (Why::Cut, Side::Term) => "its consumer takes".to_owned(),
            (_, Side::Term) => "its place needs".to_owned(),
            (_, Side::Coterm) => "it is given".to_owned(),
        };
        let (message, hint) = if is_infinite {
            let hint =
                "no type can contain itself: a function cannot take itself, and a seed or result cannot grow in type";
            (format!("this needs an infinite type: `{has}` would have to equal `{wanted}`"), hint.to_owned())
        } else {
            (format!("{this} `{has}`, but {but} `{wanted}`"), self.hint(types, table))
        };
        Diagnostic::error(span, message, hint).with_severity(Severity::TypeError).about(self.topic(types, table))
    }

    fn topic(&self, types: &Types, table: &TypeTable) -> Topic {
        let either = |test: &dyn Fn(TypeId) -> bool| test(self.found) || test(self.expected);
        if either(&|ty| matches!(types.node(ty), Node::Rigid { name, .. } if means_nat(name))) {
            Topic::MeantNat
        } else if either(&|ty| types.row(ty) == Some(RowId::STREAM))
            && either(&|ty| types.row(ty).is_some_and(|row| &*table[row].name == "List"))
        {
            Topic::ListForStream
        } else {
            Topic::Other
        }
    }

    fn hint(&self, types: &Types, table: &TypeTable) -> String {
        let &Mismatch { side, found, expected, why, .. } = self;
        for ty in [expected, found] {
            if let Node::Rigid { name, .. } = types.node(ty) {
                // A longer name, such as `Int`, was probably meant as a type.
                let aside = if name.chars().count() > 2 { "; the numbers are `Nat`" } else { "" };
                return format!("`{name}` is a type variable, so the definition must work for every type{aside}");
            }
        }
        let produced = types.row(side.pick(found, expected));
        let consumed = types.row(side.pick(expected, found));
        let hint = match (why, produced, consumed) {
            (Why::Operand(member) | Why::ExtraOperand(member) | Why::Result(member), ..) if member.is_declared() => {
                let is_waiting = produced == Some(RowId::FUNCTION) && consumed != produced;
                let aside = if is_waiting { "; put a call in brackets" } else { "" };
                return format!("it is declared as `{}`{aside}", table.member_text(member));
            }
            (Why::Condition, Some(RowId::NUMBERED), _) => {
                "a number is no truth value; test it with `isZero`, `leq` or `equal`"
            }
            (Why::OtherBranch, ..) => "both branches must have the same type",
            (Why::ExtraArgument, ..) if side == Side::Coterm => {
                "the call stack has more arguments than the function takes"
            }
            (Why::PushedObservation, ..) => "observations nest, with no `·` between them: `tail (head α)`",
            (Why::LetArgument, ..) => {
                "`let` gives a function one type for all its uses; for several, make it a definition"
            }
            (Why::ExtraArgument, ..) => "there are too many arguments; bracket a compound one: `succ (f x)`",
            (Why::Seed, ..) => "both arms consume the seed, so the first seed must have the type of every later one",
            (Why::Pattern, ..) => "a pattern takes a pair apart, so both arms must work on pairs",
            (Why::OtherArm, ..) => "both arms must have the same type",
            (Why::Signature, ..) => "change the definition or its signature, or remove the signature to see its type",
            (Why::Annotation, ..) => "change the annotation or what it annotates",
            _ if produced == consumed => "they have the same outline, but differ inside",
            (_, _, Some(RowId::BOTTOM)) => "`[]` accepts no value; send the result to a covariable such as `α`",
            (_, Some(RowId::FUNCTION), _) => {
                "the function is still waiting for an argument; put a call in brackets: `succ (f x)`"
            }
            (Why::Argument, Some(RowId::PRODUCT), _) => {
                "give arguments one by one, `f a b`, or take a component of the pair with `fst` or `snd`"
            }
            (_, Some(RowId::STREAM), Some(RowId::PRODUCT)) => {
                "a stream has a `head` and a `tail`; `fst` and `snd` are for pairs"
            }
            (_, Some(RowId::STREAM), _) => "take an element of the stream with `head`",
            (_, Some(RowId::PRODUCT), _) => "take a component of the pair with `fst` or `snd`",
            (_, Some(RowId::SUM), _) => "take the sum apart with `case … as { left x → … | right y → … }`, or `[e, f]`",
            (_, _, Some(RowId::FUNCTION)) => "only a function takes an argument",
            (_, Some(row), _) if row.is_declared() => return taking_apart(table, row),
            (_, _, Some(row)) if row.is_declared() => return making(table, row),
            (_, _, Some(RowId::STREAM)) => "only a stream has a `head` and a `tail`; make one with `corec` or `always`",
            (_, _, Some(RowId::PRODUCT)) => "only a pair has `fst` and `snd`; make one with `(a, b)`",
            (_, _, Some(RowId::SUM)) => "make a sum with `left` or `right`",
            _ => "the two types must be the same",
        };
        hint.to_owned()
    }
}

fn taking_apart(table: &TypeTable, row: RowId) -> String {
    let name = &table[row].name;
    match table[row].sign {
        Sign::Positive => {
            format!("take the `{name}` apart with `case` or `rec`, with an arm for {}", members(table, row, "and"))
        }
        Sign::Negative => format!("observe the `{name}` with {}", members(table, row, "or")),
    }
}

fn making(table: &TypeTable, row: RowId) -> String {
    let name = &table[row].name;
    match table[row].sign {
        Sign::Positive => format!("`{name}` is made with {}", members(table, row, "or")),
        Sign::Negative => {
            format!("`{name}` is made with `cocase` or `corec`, with an arm for {}", members(table, row, "and"))
        }
    }
}

/// The first few: `` `red`, `green` or `blue` ``.
fn members(table: &TypeTable, row: RowId, conjunction: &str) -> String {
    const LISTED: usize = 5;
    let members = &table[row].members;
    let mut names: Vec<_> = members.iter().take(LISTED).map(|&member| format!("`{}`", table[member].name)).collect();
    let last = if members.len() > LISTED { "the others".to_owned() } else { names.pop().unwrap_or_default() };
    if names.is_empty() { last } else { format!("{} {conjunction} {last}", names.join(", ")) }
}
