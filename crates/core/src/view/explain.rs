//! The next step: its rule, the parts of the state that the rule names, and why it is that rule.

use super::marks::{forced, inspects};
use super::read::{Context, Hints, Item, ReadOptions, Role, Source};
use super::scene::NextStep;
use super::text::Text;
use super::tree::{Form, Tree, TreeId};
use super::words::{label, member_met};
use crate::code::{self, Coterm, Term, TypeHead, Written};
use crate::machine::engine::Engine;
use crate::machine::heap::{CotermView, Object, TermView};
use crate::machine::replay::Step;
use crate::machine::rule::Rule;
use crate::machine::state::State;
use crate::notation::{Side, Sign};
use crate::setup::{Notation, Strategy};
use crate::table::{MemberId, RowId};
use serde::Serialize;

const PART_BUDGET: usize = 30;

#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct NextRule {
    pub rule: Rule,
    /// The rule with its metavariables, as `before ↦ after`.
    pub schema: &'static str,
    /// What each metavariable is in this state.
    pub parts: Vec<(&'static str, Text)>,
    pub sentence: &'static str,
}

/// Where in a side of the cut a metavariable is.
#[derive(Clone, Copy)]
enum Place {
    /// The side as it is shown, with a name still folded.
    Whole,
    /// Under its binder.
    Body,
    /// Inside one layer of `succ V` or `tail E`.
    Inside,
    First,
    Second,
    /// The body of the arm for this member.
    Arm(MemberId),
}

fn places(rule: Rule, member: Option<MemberId>) -> Vec<(&'static str, Side, Place)> {
    use Place::*;
    use Side::{Coterm, Term};
    let arm = |built_in| Arm(member.unwrap_or(built_in));
    match rule {
        Rule::Mu => vec![("c", Term, Body), ("E", Coterm, Whole)],
        Rule::MuTilde => vec![("V", Term, Whole), ("c", Coterm, Body)],
        Rule::BetaFun => vec![("v", Term, Body), ("V", Coterm, First), ("E", Coterm, Second)],
        Rule::BetaZero => vec![("V", Term, Inside), ("v", Coterm, arm(MemberId::ZERO)), ("E", Coterm, Second)],
        Rule::BetaSucc => vec![("V", Term, Inside), ("w", Coterm, arm(MemberId::SUCC)), ("E", Coterm, Second)],
        Rule::BetaHead => vec![("V", Term, Second), ("e", Term, arm(MemberId::HEAD)), ("E", Coterm, Inside)],
        Rule::BetaTail => vec![("V", Term, Second), ("f", Term, arm(MemberId::TAIL)), ("E", Coterm, Inside)],
        Rule::BetaPair => vec![("v", Term, First), ("w", Term, Second), ("E", Coterm, Inside)],
        Rule::BetaSum => vec![("V", Term, Inside), ("e", Coterm, First), ("f", Coterm, Second)],
        Rule::BetaData => vec![("w", Coterm, arm(MemberId::SUCC)), ("E", Coterm, Second)],
        Rule::BetaCodata => vec![("V", Term, Second), ("f", Term, arm(MemberId::TAIL)), ("E", Coterm, Second)],
        Rule::PushArg => vec![("M", Term, First), ("N", Term, Second), ("E", Coterm, Whole)],
        Rule::PushRec => vec![("M", Term, Second), ("E", Coterm, Whole)],
        Rule::PushSucc => vec![("R", Term, Inside), ("E", Coterm, Whole)],
        Rule::EvalArg => vec![("V", Term, Whole), ("R", Coterm, First), ("E", Coterm, Second)],
        Rule::ReturnArg => vec![("V", Term, Whole), ("W", Coterm, First), ("E", Coterm, Second)],
        Rule::ReturnSucc => vec![("V", Term, Whole), ("E", Coterm, Inside)],
    }
}

/// The root itself where the tree is cut short.
fn find(tree: &Tree, place: Place) -> TreeId {
    let arm_of = |arms: TreeId, member| match &tree[arms].form {
        Form::Arms { arms, .. } => arms.iter().find(|arm| arm.member == member).map(|arm| arm.body),
        _ => None,
    };
    let found = match (place, &tree[tree.root].form) {
        (Place::Body, Form::Lambda { body, .. } | Form::Bind { body, .. }) => Some(*body),
        (Place::Arm(member), Form::With { arms, .. }) => arm_of(*arms, member),
        (Place::Second, Form::RecAs { subject, .. }) => Some(*subject),
        (Place::First, _) => tree.parts(tree.root).first().copied(),
        (Place::Second, _) => tree.parts(tree.root).last().copied(),
        (Place::Whole | Place::Inside | Place::Body | Place::Arm(_), _) => None,
    };
    found.unwrap_or(tree.root)
}

/// A state that is about to step, with its two sides as the rule sees them.
struct Redex {
    rule: Rule,
    state: State,
    term: Object,
    coterm: Object,
    notation: Notation,
    width: usize,
}

impl Redex {
    fn of(engine: &mut Engine, state: State, notation: Notation, width: usize) -> Option<Redex> {
        let (rule, _) = engine.after(state)?;
        let state = engine.focused(state);
        let (term, coterm) = engine.exposed(state);
        let term = forced(engine, Step { from: state, rule }, term).filter(|_| rule == Rule::Mu).unwrap_or(term);
        Some(Redex { rule, state, term: term.0, coterm: coterm.0, notation, width })
    }

    fn tree(&self, engine: &Engine, object: Object, role: Role) -> Tree {
        let options = ReadOptions { shows_bindings: false, numbers_cells: true, ..ReadOptions::within(PART_BUDGET) };
        let source = Source { engine, now: self.state.store.now, options: options.notation(self.notation) };
        let context = Context { role, ..Context::default() };
        source.read(&mut Hints::default(), |reader| reader.queue(Item::old(object), engine.heap.side(object), context))
    }

    fn text(&self, tree: &Tree, id: TreeId) -> Text {
        tree.printer(id).fit(self.width.saturating_sub(6), 1)
    }

    fn parts(&self, engine: &mut Engine, schema: &str) -> Vec<(&'static str, Text)> {
        let member = member_met(engine, self.state, self.rule);
        let mut parts = Vec::new();
        for (name, side, place) in places(self.rule, member).into_iter().filter(|part| schema.contains(part.0)) {
            let exposed = side.pick(self.term, self.coterm);
            let (object, role) = match place {
                Place::Whole => (side.pick(self.state.term.0, self.state.coterm.0), Role::Inner),
                Place::Inside => (engine.heap.peel(exposed), Role::Inner),
                Place::Body | Place::First | Place::Second | Place::Arm(_) => (exposed, Role::Unsugared),
            };
            let tree = self.tree(engine, object, role);
            // `zero` alone has no payload to speak of.
            if !(self.rule == Rule::BetaZero && name == "V" && matches!(tree[tree.root].form, Form::Unit)) {
                parts.push((name, self.text(&tree, find(&tree, place))));
            }
        }
        parts
    }

    /// The sugar that the rule looks into, and the code that it stands for.
    fn opens(&self, engine: &Engine) -> Option<(Text, Text)> {
        let inspected = [(Side::Term, self.term), (Side::Coterm, self.coterm)];
        inspected.into_iter().filter(|&(side, _)| inspects(self.rule, side)).find_map(|(_, object)| {
            let written = self.tree(engine, object, Role::Inner);
            written[written.root].is_sugar.then(|| {
                let code = self.tree(engine, object, Role::Unsugared);
                (self.text(&written, written.root), self.text(&code, code.root))
            })
        })
    }

    /// A schema and a sentence that fit this state better than the rule's own.
    fn in_particular(&self, engine: &mut Engine) -> (Option<String>, Option<String>) {
        if let Some(member) = member_met(engine, self.state, self.rule) {
            let (schema, sentence) = self.declared(engine, member);
            return (Some(schema), Some(sentence));
        }
        let shown = engine.heap.term(engine.value_of(self.state.term, self.state));
        let coterm = engine.heap.coterm(crate::machine::heap::CotermRef(self.coterm));
        let is_mu = matches!(engine.heap.term(crate::machine::heap::TermRef(self.term)), TermView::Mu(_));
        let (schema, sentence) = match (self.rule, shown, coterm) {
            (Rule::Mu, TermView::Cell(_), _) => (
                Some("x = μα.c, and ⟨x ‖ E⟩ ↦ c[μ̃x.⟨x ‖ E⟩/α]"),
                "The variable is needed, so its binding is forced: a frame waits to store the value.".to_owned(),
            ),
            (Rule::MuTilde, _, CotermView::Update(_)) => (
                Some("⟨V ‖ μ̃x.c⟩ ↦ c[V/x]"),
                "The binding has its value, which replaces the variable everywhere: it is never computed again."
                    .to_owned(),
            ),
            (Rule::Mu | Rule::MuTilde, _, CotermView::MuTilde(_)) if is_mu => (None, self.critical_pair(engine)),
            (Rule::Mu, _, _) => return (None, self.what_starts(engine).map(str::to_owned)),
            _ => return (None, None),
        };
        (schema.map(str::to_owned), Some(sentence))
    }

    /// As written, sugar shows no μ, so its step is told in the sugar's own words.
    fn what_starts(&self, engine: &Engine) -> Option<&'static str> {
        let written = engine.code.node(engine.heap.node(self.term)).note.written.as_deref();
        match written.filter(|_| self.notation == Notation::Written)? {
            Written::Apply { .. } => {
                Some("The call starts: its function comes into hand, and its last argument waits.")
            }
            Written::Let { .. } => Some("The let starts: what it names comes into hand, and its body waits."),
            Written::RecAs { .. } | Written::SumCase { .. } => {
                Some("What is to be inspected comes into hand, and the arms wait for it.")
            }
            Written::Observe { .. } => Some("What is to be observed comes into hand, and the question waits for it."),
            Written::Bare { .. } | Written::Object { .. } | Written::Power | Written::Unfocused(_) => None,
        }
    }

    /// Why, at `⟨μ ‖ μ̃⟩`, this side goes first.
    fn critical_pair(&self, engine: &Engine) -> String {
        let code = &engine.code;
        let winner = engine.heap.node(if self.rule == Rule::Mu { self.term } else { self.coterm });
        let (code::Form::Term(Term::Mu { covariable: bound, sign, .. })
        | code::Form::Coterm(Coterm::MuTilde { variable: bound, sign, .. })) = code.node(winner).form
        else {
            unreachable!("this is a critical pair")
        };
        let outcome = if self.rule == Rule::Mu {
            "the producer runs first, while the μ̃ waits for its value"
        } else {
            "the producer is passed on as it is, and runs wherever it is used"
        };
        let head = code[bound].head;
        let reason = match (engine.semantics.strategy, head) {
            (Strategy::ByValue, _) => "By value,".to_owned(),
            (Strategy::ByName, _) => "By name,".to_owned(),
            (Strategy::ByNeed, _) => "The μ̃ asks for its variable at once, so".to_owned(),
            (Strategy::Polarised, _) if sign != Some(head.sign(&code.table)) => "Its written sign decides:".to_owned(),
            (Strategy::Polarised, TypeHead::Open) => {
                "The program leaves this type open, which counts as positive, so".to_owned()
            }
            (Strategy::Polarised, TypeHead::Parameter(sign)) => {
                format!("The type here is a type variable that stands for a {} type, so", sign_in_words(sign))
            }
            (Strategy::Polarised, TypeHead::Row(row)) => {
                let name = match row {
                    RowId::NUMBERED => "Nat".to_owned(),
                    RowId::SUM | RowId::PRODUCT | RowId::FUNCTION => format!("A {} B", code.table[row].name),
                    _ => code.table[row].name.to_string(),
                };
                format!("The type {name} is {}, so", sign_in_words(code.table[row].sign))
            }
        };
        format!("{reason} {outcome}.")
    }

    fn declared(&self, engine: &Engine, id: MemberId) -> (String, String) {
        let code = &engine.code;
        let member = &code.table[id];
        let name = &member.name;
        let operands = |letter: &str| if member.fields.is_empty() { String::new() } else { format!(" {letter}…") };
        let (xs, substitution) = (operands("x"), if member.fields.is_empty() { "" } else { "[V…/x…]" });
        let arms = engine.heap.node(if member.is_constructor() { self.coterm } else { self.term });
        match code.node(arms).form {
            code::Form::Coterm(Coterm::Rec { arms, .. }) => {
                let word = code[arms].scheme.word(Side::Coterm);
                let left =
                    |results| format!("⟨{name}{} ‖ {word} {{… | {name}{xs} → {results}w}} with E⟩", operands("V"));
                let call = |field| format!("μα.⟨{field} ‖ {word} {{…}} with α⟩");
                let body = format!("⟨w{substitution} ‖ E⟩");
                match code[arms].arms[member.position].results.len() {
                    0 => {
                        (format!("{} ↦ {body}", left("")), format!("The value was built by {name}, so that arm runs."))
                    }
                    1 => (
                        format!("{} ↦ ⟨{} ‖ μ̃y.{body}⟩", left("y. "), call("Vᵢ")),
                        format!(
                            "The recursion on the field of {name} comes into hand, and the arm waits for its result."
                        ),
                    ),
                    _ => (
                        format!("{} ↦ ⟨{} ‖ μ̃y₁.⟨{} ‖ μ̃y₂.…{body}⟩⟩", left("y₁ y₂…. "), call("Vᵢ"), call("Vⱼ")),
                        format!(
                            "Each recursive field of {name} gets a recursion of its own, from left to right, before the arm."
                        ),
                    ),
                }
            }
            code::Form::Term(Term::Corec { arms, .. }) => {
                let word = code[arms].scheme.word(Side::Term);
                let left = |next| format!("⟨{word} {{… | {name}{xs} β → {next}f}} with V ‖ {name}{} E⟩", operands("W"));
                let body = format!("⟨V ‖ f[{}E/β]⟩", if member.fields.is_empty() { "" } else { "W…/x…, " });
                match code[arms].arms[member.position].next_seed {
                    None => (
                        format!("{} ↦ {body}", left("")),
                        format!("The object is asked for {name}, so its seed goes to that arm."),
                    ),
                    Some(_) => (
                        format!("{} ↦ ⟨μγ.{body} ‖ μ̃s.⟨{word} {{…}} with s ‖ E⟩⟩", left("γ. ")),
                        "The work that makes the next seed comes into hand, and the object waits for it.".to_owned(),
                    ),
                }
            }
            code::Form::Term(_) | code::Form::Coterm(_) => unreachable!("a member meets arms"),
        }
    }
}

fn sign_in_words(sign: Sign) -> &'static str {
    match sign {
        Sign::Positive => "positive",
        Sign::Negative => "negative",
    }
}

pub(super) fn next_rule(engine: &mut Engine, state: State, notation: Notation, width: usize) -> Option<NextRule> {
    let redex = Redex::of(engine, state, notation, width)?;
    let (schema, sentence) = engine.semantics.describe(redex.rule);
    Some(NextRule { rule: redex.rule, schema, parts: redex.parts(engine, schema), sentence })
}

pub(crate) fn next_step(engine: &mut Engine, state: State, notation: Notation, width: usize) -> Option<NextStep> {
    let redex = Redex::of(engine, state, notation, width)?;
    let (usual_schema, usual_sentence) = engine.semantics.describe(redex.rule);
    let (schema, sentence) = redex.in_particular(engine);
    Some(NextStep {
        rule: redex.rule,
        label: label(engine, redex.state, redex.rule),
        parts: redex.parts(engine, usual_schema).into_iter().map(|(name, text)| (name.to_owned(), text)).collect(),
        schema: schema.unwrap_or_else(|| usual_schema.to_owned()),
        sentence: sentence.unwrap_or_else(|| usual_sentence.to_owned()),
        opens: redex.opens(engine),
    })
}
