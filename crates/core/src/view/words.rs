//! What stands on each side of a cut, in words.

use crate::code::{self, Coterm, NodeId, Term};
use crate::machine::engine::Engine;
use crate::machine::heap::{CotermRef, CotermView, TermRef, TermView};
use crate::machine::rule::Rule;
use crate::machine::state::State;
use crate::notation::Sign;
use crate::table::{MemberId, RowId};

pub(crate) struct Words {
    pub term: String,
    pub coterm: String,
}

impl Words {
    pub fn of(engine: &mut Engine, state: State) -> Words {
        let focused = engine.focused(state);
        let (term, coterm) = engine.exposed(focused);
        Words { term: term_in_words(engine, term), coterm: coterm_in_words(engine, coterm) }
    }
}

/// The free name, the sign or the row that a node has.
fn name_of(engine: &Engine, node: NodeId) -> &str {
    let code = &engine.code;
    match &code.node(node).form {
        code::Form::Term(Term::Free(name)) | code::Form::Coterm(Coterm::Free(name)) => name,
        code::Form::Term(Term::Mu { sign, .. }) | code::Form::Coterm(Coterm::MuTilde { sign, .. }) => {
            sign.map_or("", Sign::raised)
        }
        code::Form::Term(Term::Corec { arms, .. }) => &code.table[code[*arms].row].name,
        code::Form::Term(Term::RecAs { arms, .. }) | code::Form::Coterm(Coterm::Rec { arms, .. }) => {
            &code.table[code[*arms].row].name
        }
        code::Form::Term(_) | code::Form::Coterm(_) => "",
    }
}

fn term_in_words(engine: &Engine, term: TermRef) -> String {
    let table = &engine.code.table;
    let words = match engine.heap.term(term) {
        TermView::Free(node) => return format!("the free variable {}", name_of(engine, node)),
        TermView::Mu(mu) => return format!("a μ{}", name_of(engine, mu.node)),
        TermView::Construct { constructor, .. } => return format!("the constructor {}", table[constructor].name),
        TermView::Corec { arms, .. } => match name_of(engine, arms.node) {
            name if name == &*table[RowId::STREAM].name => "a stream",
            name => return format!("an object of the type {name}"),
        },
        TermView::Number(0) => "the number zero",
        TermView::Number(_) | TermView::Run { constructor: MemberId::ZERO | MemberId::SUCC, .. } => "a number",
        TermView::Run { .. } => "a sum",
        TermView::Unit => "the unit",
        TermView::Lambda(_) => "a function",
        TermView::Pair(_) => "a pair",
        TermView::Cell(_) => "a variable of the store",
        TermView::Apply(_) => "an application",
        TermView::RecAs { .. } => "a recursion that has not started",
        TermView::SuccOf { .. } => "a succ whose operand is not a value",
        TermView::Definition { .. } | TermView::Repeat { .. } => unreachable!("a rule sees through these"),
    };
    words.to_owned()
}

fn coterm_in_words(engine: &Engine, coterm: CotermRef) -> String {
    let table = &engine.code.table;
    let words = match engine.heap.coterm(coterm) {
        CotermView::Covariable(node) => return format!("the covariable {}", name_of(engine, node)),
        CotermView::MuTilde(mu_tilde) => return format!("a μ̃{}", name_of(engine, mu_tilde.node)),
        CotermView::Destruct { destructor, .. } => return format!("the destructor {}", table[destructor].name),
        CotermView::Rec { arms, .. } => match name_of(engine, arms.node) {
            name if name == &*table[RowId::NUMBERED].name => "a recursor on numbers",
            name => return format!("a recursor on the type {name}"),
        },
        CotermView::Level => "the covariable κ",
        CotermView::Empty => "the empty coterm",
        CotermView::Run { destructor: MemberId::HEAD, .. } => "a stream's observation, head",
        CotermView::Run { destructor: MemberId::TAIL, .. } => "a stream's observation, tail",
        CotermView::Run { .. } => "a pair's projection",
        CotermView::Call { .. } => "an argument",
        CotermView::Copair(_) => "the two branches for a sum",
        CotermView::Update(_) => "the μ̃ of a binding that is being forced",
        CotermView::Compose { .. } => "a function that waits for its argument",
        CotermView::SuccFrame { .. } => "a succ that waits for its operand",
        CotermView::Repeat { .. } => unreachable!("a rule sees through this"),
    };
    words.to_owned()
}

/// The declared member that a rule meets in a state.
pub(crate) fn member_met(engine: &mut Engine, state: State, rule: Rule) -> Option<MemberId> {
    if !matches!(rule, Rule::BetaData | Rule::BetaCodata) {
        return None;
    }
    let (term, coterm) = engine.exposed(state);
    match (engine.heap.term(term), engine.heap.coterm(coterm)) {
        (TermView::Construct { constructor: member, .. }, _) | (_, CotermView::Destruct { destructor: member, .. }) => {
            Some(member)
        }
        _ => None,
    }
}

/// A rule's symbol and subscript, as it fires from a state: β and `cons`.
pub(crate) fn label(engine: &mut Engine, from: State, rule: Rule) -> (String, String) {
    let (symbol, subscript) = rule.label_parts();
    let member = member_met(engine, from, rule).map(|member| engine.code.table[member].name.to_string());
    (symbol.to_owned(), member.unwrap_or_else(|| subscript.to_owned()))
}
