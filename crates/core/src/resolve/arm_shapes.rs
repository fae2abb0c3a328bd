//! Which arms a recursor or corecursor has, and what each may bind. Whatever the source leaves out becomes `_` here.

use super::globals::{Global, Globals};
use crate::diagnostic::{Diagnostic, Outcome, Span, Topic, counted, fail};
use crate::notation::{Op, Scheme, Side};
use crate::syntax::surface::{Arm, Arms, Pattern, Word};
use crate::table::{MemberId, RowId, TypeTable};

/// The most members that a hint lists.
const LISTED: usize = 8;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Construct {
    Recursor,
    /// `case M as {…}`, which also takes sums.
    CaseAs,
    Corecursor,
    /// `cocase {…}` with no seed.
    Object,
}

impl Construct {
    fn side(self) -> Side {
        match self {
            Construct::Recursor | Construct::CaseAs => Side::Coterm,
            Construct::Corecursor | Construct::Object => Side::Term,
        }
    }
}

/// The arms of one row, in the row's order.
pub(super) struct Shapes<'a> {
    pub row: RowId,
    pub arms: Vec<Shape<'a>>,
}

pub(super) struct Shape<'a> {
    pub member: MemberId,
    pub arm: &'a Arm,
    /// A name for each field or argument, and in a corecursor one more for the covariable.
    pub binders: Vec<Word>,
    /// How many results or next seeds the arm has. The source names all of them or none.
    pub results: usize,
}

pub(super) struct ArmReader<'a> {
    pub globals: &'a Globals,
    pub table: &'a TypeTable,
    pub arms: &'a Arms,
    pub construct: Construct,
}

impl<'a> ArmReader<'a> {
    /// `None` if an arm names a member of a faulty declaration.
    pub fn read(&self) -> Outcome<Option<Shapes<'a>>> {
        let mut members = Vec::new();
        for arm in &self.arms.arms {
            members.push(match (Op::named(&arm.member.text), self.globals.terms.get(&arm.member.text)) {
                (Some(op), _) => Some(MemberId::of_op(op)),
                (_, Some(&Global::Member(member))) => Some(member),
                (_, Some(Global::Faulty)) => return Ok(None),
                _ => None,
            });
        }
        let row = self.row(&members)?;
        let mut arms = Vec::new();
        for (&member, arm) in self.table[row].members.iter().zip(self.in_order(row, &members)?) {
            arms.push(Shape { member, arm, binders: self.binders(member, arm)?, results: self.results(member, arm)? });
        }
        Ok(Some(Shapes { row, arms }))
    }

    fn word(&self) -> &'static str {
        self.arms.scheme.word(self.construct.side())
    }

    /// That of the first arm that this construct could have.
    fn row(&self, members: &[Option<MemberId>]) -> Outcome<RowId> {
        let is_recursor = self.construct.side() == Side::Coterm;
        let known = members.iter().flatten().map(|&member| &self.table[member]);
        let mut fitting = known.filter(|member| member.is_constructor() == is_recursor && member.row != RowId::PRODUCT);
        match fitting.next().map(|member| member.row) {
            Some(RowId::SUM) if self.construct != Construct::CaseAs => {
                let hint = "write `case s as { left x → … | right y → … }`, or the coterm `[μ̃x.⟨…⟩, μ̃y.⟨…⟩]`";
                fail(self.arms.span, format!("this `{}` takes numbers, not sums", self.word()), hint)
            }
            Some(row) => Ok(row),
            None => Ok(if is_recursor { RowId::NUMBERED } else { RowId::STREAM }),
        }
    }

    fn in_order(&self, row: RowId, members: &[Option<MemberId>]) -> Outcome<Vec<&'a Arm>> {
        let mut found = vec![None; self.table[row].members.len()];
        for (arm, &member) in self.arms.arms.iter().zip(members) {
            let Some(member) = member.filter(|&member| self.table[member].row == row) else {
                return Err(self.foreign_arm(row, arm, member));
            };
            if found[self.table[member].position].replace(arm).is_some() {
                return fail(arm.member.span, format!("this is a second `{}` arm", arm.member.text), self.outline(row));
            }
        }
        let absent = self.table[row].members.iter().zip(&found).filter(|(_, arm)| arm.is_none());
        let missing: Vec<_> = absent.map(|(&member, _)| format!("`{}`", self.table[member].name)).collect();
        let message = match &missing[..] {
            [] => return Ok(found.into_iter().flatten().collect()),
            [only] => format!("the {only} arm is missing"),
            [others @ .., last] if others.len() < LISTED => {
                format!("the {} and {last} arms are missing", others.join(", "))
            }
            _ => format!(
                "the {} and {} more arms are missing",
                missing[..LISTED - 1].join(", "),
                missing.len() + 1 - LISTED
            ),
        };
        fail(self.arms.span, message, self.outline(row))
    }

    #[inline(never)]
    fn foreign_arm(&self, row: RowId, arm: &Arm, member: Option<MemberId>) -> Diagnostic {
        let name = &arm.member.text;
        let (message, hint) = match member.map(|member| &self.table[member]) {
            Some(member)
                if member.row.is_declared() && member.is_constructor() != (self.construct.side() == Side::Coterm) =>
            {
                let (kind, advice) = if member.is_constructor() {
                    ("constructor", "take data apart with `rec`, `iter` or `case`")
                } else {
                    ("destructor", "make codata with `corec`, `coiter` or `cocase`")
                };
                (format!("`{}` has no arm for the {kind} `{name}`", self.word()), advice.to_owned())
            }
            Some(member) if member.row.is_declared() || row.is_declared() => {
                let [theirs, ours] = [member.row, row].map(|row| &self.table[row].name);
                (format!("`{name}` belongs to `{theirs}`, but these arms are for `{ours}`"), self.outline(row))
            }
            Some(_) => (format!("`{}` has no `{name}` arm", self.word()), self.outline(row)),
            None if row.is_declared() => {
                (format!("`{}` has no member `{name}`", self.table[row].name), self.outline(row))
            }
            None => {
                let hint =
                    "an arm starts with `zero` or `succ`, `head` or `tail`, `left` or `right`, or a declared member";
                (format!("an arm cannot start with `{name}`"), hint.to_owned())
            }
        };
        Diagnostic::error(arm.member.span, message, hint).about(if member.is_none() {
            Topic::UnknownName
        } else {
            Topic::Other
        })
    }

    /// A hint that names the row's members.
    fn outline(&self, row: RowId) -> String {
        let members = &self.table[row].members;
        let arm = |&member: &MemberId| {
            let binds = !row.is_declared() || self.names_wanted(member) > 0;
            format!("{} {}→ …", self.table[member].name, if binds { "… " } else { "" })
        };
        let mut arms: Vec<String> = members.iter().take(LISTED).map(arm).collect();
        if members.len() > LISTED {
            arms.push("…".to_owned());
        }
        let arms = arms.join(" | ");
        if row.is_declared() {
            format!("`{}` has one arm for each member of `{}`: `{{ {arms} }}`", self.word(), self.table[row].name)
        } else {
            format!("`{}` has two arms: `{{ {arms} }}`", self.word())
        }
    }

    /// For each name that the arm binds before its arrow, whether the source writes it. `iter` leaves out the recursive
    /// fields, and `coiter` the covariable of a recursive result.
    fn written_places(&self, member: MemberId) -> Vec<bool> {
        let member = &self.table[member];
        let result = member.result.iter().filter(|_| self.construct != Construct::Object);
        member.fields.iter().chain(result).map(|part| !part.is_recursive || self.arms.scheme != Scheme::Iter).collect()
    }

    fn names_wanted(&self, member: MemberId) -> usize {
        self.written_places(member).into_iter().filter(|&is_written| is_written).count()
    }

    fn binders(&self, member: MemberId, arm: &Arm) -> Outcome<Vec<Word>> {
        let places = self.written_places(member);
        let given = &arm.binders;
        if given.len() == places.len() {
            let mut unwanted = given.iter().zip(&places).filter(|(name, is_written)| !**is_written && !name.is_blank());
            return match unwanted.next() {
                Some((name, _)) => Err(self.not_bound_by_iter(member, name)),
                None => Ok(given.clone()),
            };
        }
        match (member, &given[..]) {
            (MemberId::ZERO, []) => Ok(Vec::new()),
            (_, []) if !member.is_declared() => Ok(vec![blank(arm)]),
            (_, [first, .., last]) if !member.is_declared() => {
                let hint = "write `succ m → …`; a recursive result is named after the arrow: `succ m → y. …`";
                fail(first.span.to(last.span), "an arm takes one plain name before its arrow", hint)
            }
            _ if given.len() == self.names_wanted(member) => {
                let mut names = given.iter().cloned();
                let name = |is_written| if is_written { names.next() } else { None };
                Ok(places.into_iter().map(name).map(|name| name.unwrap_or_else(|| blank(arm))).collect())
            }
            _ => Err(self.wrong_count(member, arm)),
        }
    }

    #[inline(never)]
    fn not_bound_by_iter(&self, member: MemberId, name: &Word) -> Diagnostic {
        let side = self.construct.side();
        let field = if member.is_declared() { "a recursive field" } else { "the predecessor" };
        let message = format!("`{}` does not bind {}", self.word(), side.pick("the rest of the observation", field));
        Diagnostic::error(name.span, message, format!("use `{}`, or remove `{}`", Scheme::Rec.word(side), name.text))
    }

    #[inline(never)]
    fn wrong_count(&self, member: MemberId, arm: &Arm) -> Diagnostic {
        let wanted = counted(self.names_wanted(member) as u64, "name");
        let message =
            format!("the `{}` arm takes {wanted} before its arrow, but has {}", arm.member.text, arm.binders.len());
        let leaves_out = self.written_places(member).contains(&false);
        let rule = match self.construct {
            Construct::Recursor if leaves_out => "`iter` names each field that is not recursive",
            Construct::Recursor | Construct::CaseAs => "an arm names each field",
            Construct::Corecursor if !leaves_out => "an arm names each argument, then a covariable for the result",
            Construct::Corecursor => "`coiter` names each argument, and no covariable where the result is recursive",
            Construct::Object => "with no seed, an arm names each argument and no covariable",
        };
        let span = arm.member.span.to(arm.binders.last().unwrap_or(&arm.member).span);
        Diagnostic::error(span, message, format!("it is declared as `{}`, and {rule}", self.table.member_text(member)))
    }

    fn results(&self, member: MemberId, arm: &Arm) -> Outcome<usize> {
        let side = self.construct.side();
        let calls = self.table[member].recursive_parts();
        let is_case = self.arms.scheme == Scheme::Case;
        // On numbers and streams `case` is the paper's sugar for `rec`, and so still has a result.
        let count = if is_case && member.is_declared() { 0 } else { calls };
        let (Some(first), Some(last)) = (arm.results.first(), arm.results.last()) else { return Ok(count) };
        let span = first.span().to(last.span());
        let is_blank = |pattern: &Pattern| matches!(pattern, Pattern::Name(name) if name.is_blank());
        if count == 0 || is_case && !arm.results.iter().all(is_blank) {
            let hint = match member {
                _ if calls > 0 => format!("`{}` does not recur; use `{}`", self.word(), Scheme::Rec.word(side)),
                MemberId::LEFT | MemberId::RIGHT => "a sum has no recursive result; write `left x → …`".to_owned(),
                _ if member.is_declared() => format!("nothing in `{}` is recursive", self.table.member_text(member)),
                _ => format!("only the `{}` arm binds a name with a dot", side.pick("tail", "succ")),
            };
            return fail(span, "this arm has no recursive result to name", hint);
        }
        if arm.results.len() != count {
            let message =
                format!("this arm has {}, but names {}", counted(count as u64, "recursive result"), arm.results.len());
            let hint =
                format!("one name goes before the dot for each recursive part of `{}`", self.table.member_text(member));
            return fail(span, message, hint);
        }
        match arm.results.iter().find(|pattern| matches!(pattern, Pattern::Pair { binds, .. } if *binds == side)) {
            Some(pattern) => {
                let hint = side.pick("a corecursor's pattern is `[β, γ].`", "a recursor's pattern is `(x, y).`");
                fail(pattern.span(), "this pattern has the wrong brackets", hint)
            }
            None => Ok(count),
        }
    }
}

/// The binder for what an arm leaves out. Its place is empty, so that no pointer finds it.
pub(super) fn blank(arm: &Arm) -> Word {
    let end = arm.member.span.end;
    Word { text: "_".into(), span: Span { start: end, end } }
}
