//! Reads a derivation off a typed tree: one inference for each part. No rule is applied here.

use super::derivation::{Assumption, Inference};
use super::rule_names::{RuleName, RuleNames};
use crate::check::{Clash, Judged, TypeId, TypeNames};
use crate::notation::{Name, Side};
use crate::resolve::parts::Part;
use crate::resolve::tree::{Binder, BinderId, Coterm, CotermForm, NodeId, Term, TermForm};
use crate::table::TypeTable;
use crate::view::text::{Line, Piece, Text, Token};
use std::collections::BTreeSet;

const TYPE_BYTES: usize = 160;
/// An entry may have thousands of free names; a judgment lists no more than this many.
const MOST_FREE_NAMES: usize = 40;

/// A part to give an inference for, under the binders round it.
struct Goal<'a> {
    part: Part<'a>,
    scope: Vec<(Side, &'a Binder)>,
    /// The `zero` inside a numeral, which has no part of its own.
    is_inner_zero: bool,
    premises: Vec<usize>,
}

/// `subject` gives the text of a part, or `None` for one that is not shown and so has no inference.
pub(super) fn inferences(
    root: Part,
    judged: &Judged,
    table: &TypeTable,
    natural_deduction: bool,
    subject: &dyn Fn(Part) -> Option<Text>,
) -> Vec<Inference> {
    let mut goals = vec![Goal { part: root, scope: Vec::new(), is_inner_zero: false, premises: Vec::new() }];
    let mut subjects = vec![subject(without_annotations(root)).unwrap_or_else(zero)];
    let mut pending = vec![0];
    while let Some(index) = pending.pop() {
        for premise in premises(&goals[index], judged) {
            let text = if premise.is_inner_zero { Some(zero()) } else { subject(without_annotations(premise.part)) };
            let Some(text) = text else { continue };
            let position = goals.len();
            goals[index].premises.push(position);
            goals.push(premise);
            subjects.push(text);
        }
        pending.extend(goals[index].premises.iter().rev());
    }
    let rules = RuleNames { table, natural_deduction };
    let mut reader = Reader { judged, rules, names: judged.typing.names(table, TYPE_BYTES) };
    let inference = |(index, (goal, subject))| reader.inference(goal, subject, index == 0);
    goals.into_iter().zip(subjects).enumerate().map(inference).collect()
}

fn premises<'a>(goal: &Goal<'a>, judged: &Judged) -> Vec<Goal<'a>> {
    let part = without_annotations(goal.part);
    if goal.is_inner_zero || !is_typed(part, judged) {
        return Vec::new();
    }
    if matches!(part, Part::Term(Term { form: TermForm::Numeral(1..), .. })) {
        return vec![Goal { part, scope: goal.scope.clone(), is_inner_zero: true, premises: Vec::new() }];
    }
    let mut premises = Vec::new();
    for child in part.children() {
        let scope = [goal.scope.as_slice(), &child.binders].concat();
        premises.push(Goal { part: child.part, scope, is_inner_zero: false, premises: Vec::new() });
    }
    premises
}

/// The part, then what it annotates, and so on inwards. An annotation has no rule of its own.
fn layers(part: Part<'_>) -> impl Iterator<Item = Part<'_>> {
    std::iter::successors(Some(part), |part| match part {
        Part::Term(Term { form: TermForm::Annotated { term, .. }, .. }) => Some(Part::Term(term)),
        Part::Coterm(Coterm { form: CotermForm::Annotated { coterm, .. }, .. }) => Some(Part::Coterm(coterm)),
        _ => None,
    })
}

fn without_annotations(part: Part<'_>) -> Part<'_> {
    layers(part).last().unwrap_or(part)
}

fn node(part: Part) -> Option<(Side, NodeId)> {
    match part {
        Part::Command(_) => None,
        Part::Term(term) => Some((Side::Term, term.id)),
        Part::Coterm(coterm) => Some((Side::Coterm, coterm.id)),
    }
}

/// False for what the checker did not reach before a limit.
fn is_typed(part: Part, judged: &Judged) -> bool {
    node(part).is_none_or(|(_, id)| judged.typing.type_of_node(id).is_some())
}

fn zero() -> Text {
    Text { lines: vec![Line { indent: 0, pieces: vec![Piece::plain("0", Token::Numeral, Some(Side::Term))] }] }
}

/// The names that a part mentions.
#[derive(Default)]
struct Mentions<'a> {
    bound: BTreeSet<BinderId>,
    free: BTreeSet<(Side, &'a Name)>,
}

fn mentions(whole: Part<'_>) -> Mentions<'_> {
    let mut mentions = Mentions::default();
    for part in whole.walk() {
        match part {
            Part::Term(Term { form: TermForm::Variable(binder), .. })
            | Part::Coterm(Coterm { form: CotermForm::Covariable(binder), .. }) => mentions.bound.insert(*binder),
            Part::Term(Term { form: TermForm::Free(name), .. }) => mentions.free.insert((Side::Term, name)),
            Part::Coterm(Coterm { form: CotermForm::Free(name), .. }) => mentions.free.insert((Side::Coterm, name)),
            _ => continue,
        };
    }
    mentions
}

struct Reader<'a> {
    judged: &'a Judged,
    rules: RuleNames<'a>,
    names: TypeNames<'a>,
}

impl Reader<'_> {
    fn inference(&mut self, goal: Goal, subject: Text, is_root: bool) -> Inference {
        let (context, has_more) = self.context(&goal, is_root);
        let part = without_annotations(goal.part);
        let clash_at = |layer| self.judged.clashes.get(&node(layer)?.1).copied();
        let clash = layers(goal.part).filter_map(clash_at).last().filter(|_| !goal.is_inner_zero);
        let typed = node(goal.part).and_then(|(side, id)| {
            let ty = self.judged.typing.type_of_node(id)?;
            Some((side, clash.map_or(ty, |clash| clash.expected)))
        });
        let name = match typed {
            _ if goal.is_inner_zero => self.rules.nat("zero"),
            _ if !is_typed(part, self.judged) => RuleName::LEFT_OUT,
            None if goal.premises.is_empty() => RuleName::LEFT_OUT,
            _ => self.rules.of(part, typed.is_some_and(|(_, ty)| self.judged.typing.is_nat(ty))),
        };
        let typed =
            typed.map(|(side, ty)| (side, if goal.is_inner_zero { "Nat".to_owned() } else { self.names.show(ty) }));
        let failure = clash.zip(typed.as_ref()).map(|(clash, (side, _))| self.failure(clash, *side));
        let RuleName { rule, declared: declared_rule, times } = name;
        Inference { rule, declared_rule, times, context, has_more, subject, typed, premises: goal.premises, failure }
    }

    fn failure(&mut self, clash: Clash, side: Side) -> String {
        let verb = side.pick("gives", "consumes");
        format!("this {verb} {}, but {} is needed here", self.names.show(clash.found), self.names.show(clash.expected))
    }

    /// The assumptions that the subject uses, and whether there are more variables, and more covariables.
    fn context(&mut self, goal: &Goal, is_root: bool) -> (Vec<Assumption>, [bool; 2]) {
        let mentions = mentions(goal.part);
        let mut context = Vec::new();
        let mut unused = BTreeSet::new();
        let mut assume = |side: Side, name: &str, ty: TypeId, is_used: bool| {
            if is_used {
                context.push(Assumption { side, name: name.to_owned(), ty: self.names.show(ty) });
            } else if name != "_" {
                unused.insert(side);
            }
        };
        for ((side, name), &ty) in self.judged.free.iter().take(MOST_FREE_NAMES) {
            assume(*side, name, ty, is_root || mentions.free.contains(&(*side, name)));
        }
        for &(side, binder) in &goal.scope {
            if let Some(ty) = self.judged.typing.type_of_binder(binder.id) {
                assume(side, &binder.name, ty, mentions.bound.contains(&binder.id));
            }
        }
        (context, [Side::Term, Side::Coterm].map(|side| unused.contains(&side)))
    }
}
