//! Focusing makes code legal for a strategy, innermost first, by naming each operand that still computes.
//!
//! | Where | Becomes |
//! | --- | --- |
//! | `K R₁ V R₂`, and `corec {…} with R` | `μδ.⟨R₁ ‖ μ̃y₁.⟨R₂ ‖ μ̃y₂.⟨K y₁ V y₂ ‖ δ⟩⟩⟩` |
//! | `d R₁ R₂ e`, and `R · e` | `μ̃f.⟨R₁ ‖ μ̃y₁.⟨R₂ ‖ μ̃y₂.⟨f ‖ d y₁ y₂ e⟩⟩⟩`, then the next row inside |
//! | `d V… r`, `V · r` and `rec {…} with r` | `μ̃p.⟨μβ.⟨p ‖ d V… β⟩ ‖ r⟩` |
//!
//! R is a term that is no value, and r a coterm that is no covalue.

use super::values::Values;
use crate::code::{
    Code, Command, Coterm, CotermId, Form, NodeId, Note, Origin, Repeat, Term, TermId, TypeHead, Variable, Written,
};
use crate::notation::Side;
use crate::table::RowId;
use std::rc::Rc;

pub(super) fn focus(code: &mut Code, values: &mut Values, is_as_typed: &dyn Fn(NodeId) -> bool) {
    for id in code.parts_first() {
        let computing: Vec<_> = operands(&code.node(id).form).into_iter().filter(|&part| code.computes(part)).collect();
        let is_all_sugar = computing.iter().all(|&part| code.node(part).note.written.is_some());
        if computing.is_empty() || is_as_typed(id) && !is_all_sugar {
            values.classify(code, id);
            continue;
        }
        let unfocused = code.node(id).clone();
        code.stamp = Note { written: None, origin: Origin::Focusing, ..unfocused.note };
        let mut focuser = Focuser { code, values, origin: unfocused.note.origin };
        let focused = match &unfocused.form {
            Form::Term(term) => focuser.term(term.clone()).0,
            Form::Coterm(coterm) => focuser.coterm(coterm.clone()).0,
        };
        // The two swap ids, so that whatever holds this node now holds the focused one.
        code.nodes.swap(id.0 as usize, focused.0 as usize);
        values.moved(focused, id);
        let written = match code.node(id).form {
            Form::Term(Term::Repeat(_)) | Form::Coterm(Coterm::Repeat(_)) => Written::Power,
            Form::Term(_) | Form::Coterm(_) => Written::Unfocused(focused),
        };
        code.node_mut(id).note.written = is_all_sugar.then(|| Rc::new(written));
    }
}

/// The parts that must be values or covalues.
fn operands(form: &Form) -> Vec<NodeId> {
    match form {
        Form::Term(Term::Construct { fields, .. }) => fields.iter().map(|field| field.0).collect(),
        Form::Term(Term::Corec { seed, .. }) => vec![seed.0],
        Form::Coterm(Coterm::Destruct { arguments, rest, .. }) => {
            arguments.iter().map(|argument| argument.0).chain([rest.0]).collect()
        }
        Form::Coterm(Coterm::Call { argument, rest }) => vec![argument.0, rest.0],
        Form::Coterm(Coterm::Rec { rest, .. }) => vec![rest.0],
        Form::Term(_) | Form::Coterm(_) => Vec::new(),
    }
}

struct Focuser<'a> {
    code: &'a mut Code,
    values: &'a mut Values,
    /// Of the node being focused, which its focused copy keeps.
    origin: Origin,
}

/// An operand that computes, and the variable that stands in its place.
struct Named {
    operand: TermId,
    variable: Variable,
}

impl Focuser<'_> {
    fn term(&mut self, term: Term) -> TermId {
        match term {
            Term::Construct { constructor, power, fields } => {
                let row = self.code.table[constructor].row;
                let layer = |this: &mut Self, mut fields: Box<[TermId]>| {
                    let named = this.name(&mut fields, "y");
                    this.built_from(row, named, Term::Construct { constructor, power: 1, fields })
                };
                let innermost = layer(self, fields.clone());
                if power == 1 {
                    return innermost;
                }
                if self.code.node(fields[0]).note.written.is_some() {
                    let unfocused = self.code.construct(constructor, 1, fields);
                    self.code.written_as(innermost, Written::Unfocused(unfocused.0));
                }
                let hole = self.code.fresh(Side::Term, "_", TypeHead::Row(row));
                let inner = self.code.variable(hole);
                self.code.node_mut(inner).computes = true;
                let layer = layer(self, [inner].into());
                let repeat = Repeat { member: constructor, count: power - 1, hole, layer, operand: innermost };
                TermId(self.repeat(Form::Term(Term::Repeat(repeat))))
            }
            Term::Corec { arms, seed } => {
                let mut seeds = [seed];
                let named = self.name(&mut seeds, "y");
                let [seed] = seeds;
                self.built_from(self.code[arms].row, named, Term::Corec { arms, seed })
            }
            _ => unreachable!("no other term has operands"),
        }
    }

    fn coterm(&mut self, coterm: Coterm) -> CotermId {
        match coterm {
            Coterm::Destruct { destructor, power, mut arguments, rest } => {
                let row = self.code.table[destructor].row;
                let named = self.name(&mut arguments, "x");
                let frame = |rest| Coterm::Destruct { destructor, power: 1, arguments: arguments.clone(), rest };
                let innermost = self.frame(row, rest, frame);
                if power == 1 {
                    return self.given(row, named, innermost);
                }
                let hole = self.code.fresh(Side::Coterm, "_", TypeHead::Row(row));
                let inner = self.code.covariable(hole);
                self.code.node_mut(inner).computes = true;
                let layer = self.frame(row, inner, frame);
                let repeat = Repeat { member: destructor, count: power - 1, hole, layer, operand: innermost };
                CotermId(self.repeat(Form::Coterm(Coterm::Repeat(repeat))))
            }
            Coterm::Call { argument, rest } => {
                let mut arguments = [argument];
                let named = self.name(&mut arguments, "x");
                let [argument] = arguments;
                let stack = self.frame(RowId::FUNCTION, rest, |rest| Coterm::Call { argument, rest });
                self.given(RowId::FUNCTION, named, stack)
            }
            Coterm::Rec { arms, rest } => self.frame(self.code[arms].row, rest, |rest| Coterm::Rec { arms, rest }),
            _ => unreachable!("no other coterm has operands"),
        }
    }

    /// Puts a variable in the place of each operand that computes.
    fn name(&mut self, operands: &mut [TermId], name: &str) -> Vec<Named> {
        let mut named = Vec::new();
        for operand in operands {
            if self.code.computes(*operand) {
                let variable = self.code.fresh(Side::Term, name, self.head_of(operand.0));
                named.push(Named { operand: *operand, variable });
                *operand = self.code.variable(variable);
            }
        }
        named
    }

    /// `⟨R₁ ‖ μ̃y₁.⟨R₂ ‖ μ̃y₂.last⟩⟩`.
    fn after(&mut self, named: Vec<Named>, last: Command) -> Command {
        named.into_iter().rfold(last, |then, Named { operand, variable }| {
            let sign = self.code[variable].head.sign(&self.code.table);
            Command { term: operand, coterm: self.values.mu_tilde(self.code, sign, variable, then.term, then.coterm) }
        })
    }

    /// `μδ.⟨R ‖ μ̃y.⟨value ‖ δ⟩⟩`.
    fn built_from(&mut self, row: RowId, named: Vec<Named>, value: Term) -> TermId {
        let delta = self.code.fresh(Side::Coterm, "δ", TypeHead::Row(row));
        let term = self.code.made_by(self.origin, |code| code.term(value));
        let last = Command { term, coterm: self.code.covariable(delta) };
        let body = self.after(named, last);
        self.values.mu(self.code, self.code.table[row].sign, delta, body.term, body.coterm)
    }

    /// `μ̃f.⟨R ‖ μ̃x.⟨f ‖ stack⟩⟩`, or the stack itself if no argument computes.
    fn given(&mut self, row: RowId, named: Vec<Named>, stack: CotermId) -> CotermId {
        if named.is_empty() {
            return stack;
        }
        let f = self.code.fresh(Side::Term, "f", TypeHead::Row(row));
        let last = Command { term: self.code.variable(f), coterm: stack };
        let body = self.after(named, last);
        self.values.mu_tilde(self.code, self.code.table[row].sign, f, body.term, body.coterm)
    }

    /// `frame(rest)`, or `μ̃p.⟨μβ.⟨p ‖ frame(β)⟩ ‖ rest⟩` if `rest` computes.
    fn frame(&mut self, row: RowId, rest: CotermId, frame: impl Fn(CotermId) -> Coterm) -> CotermId {
        if !self.code.computes(rest) {
            return self.code.made_by(self.origin, |code| code.coterm(frame(rest)));
        }
        let head = self.head_of(rest.0);
        let p = self.code.fresh(Side::Term, "p", TypeHead::Row(row));
        let beta = self.code.fresh(Side::Coterm, "β", head);
        let subject = self.code.variable(p);
        let answer = self.code.covariable(beta);
        let on_covalue = self.code.made_by(self.origin, |code| code.coterm(frame(answer)));
        let result = self.values.mu(self.code, head.sign(&self.code.table), beta, subject, on_covalue);
        self.values.mu_tilde(self.code, self.code.table[row].sign, p, result, rest)
    }

    fn repeat(&mut self, form: Form) -> NodeId {
        let id = self.code.add(form);
        self.values.classify(self.code, id);
        id
    }

    /// The type of an operand that computes: that of what its μ or μ̃ binds.
    fn head_of(&self, mut id: NodeId) -> TypeHead {
        loop {
            id = match &self.code.node(id).form {
                Form::Term(Term::Definition(instance)) => self.code[*instance].body.0,
                Form::Term(Term::Repeat(repeat)) => repeat.layer.0,
                Form::Coterm(Coterm::Repeat(repeat)) => repeat.layer.0,
                Form::Term(Term::Mu { covariable: bound, .. } | Term::Variable(bound))
                | Form::Coterm(Coterm::MuTilde { variable: bound, .. } | Coterm::Covariable(bound)) => {
                    return self.code[*bound].head;
                }
                Form::Term(_) | Form::Coterm(_) => unreachable!("nothing else computes"),
            }
        }
    }
}
