//! Declarations, and the recursors and corecursors of declared types.

use super::Reader;
use super::grammar::bind;
use crate::literal::declared::{Declaration, Member, Signature};
use crate::literal::expr::{Expr, Form, Word};
use cutaway_core::Side::{self, Coterm, Term};
use std::rc::Rc;

/// `member pattern… → results…. body`
struct Arm {
    member: Member,
    pattern: Vec<String>,
    results: Vec<String>,
    body: Expr,
}

impl Reader {
    /// A declaration up to its `{`, if the text is one.
    pub fn declaration_head(&mut self) -> Option<Declaration> {
        let side = match self.peek(0) {
            "data" if self.is_at_names(1, 1, "{") => Term,
            "codata" if self.is_at_names(1, 1, "{") => Coterm,
            _ => return None,
        };
        self.take();
        Some(Declaration { name: self.take(), side, parameters: self.names(), signatures: Vec::new() })
    }

    pub fn signatures(&mut self) -> Vec<Signature> {
        self.braced(|this| {
            let name = this.take();
            let mut fields = Vec::new();
            while !["→", "|", "}"].contains(&this.peek(0)) {
                fields.push(this.type_atom());
            }
            Signature { name, fields, result: this.eat("→").then(|| this.ty()) }
        })
    }

    fn braced<T>(&mut self, read: impl Fn(&mut Reader) -> T) -> Vec<T> {
        self.expect("{");
        let mut found = vec![read(self)];
        while self.eat("|") {
            found.push(read(self));
        }
        self.expect("}");
        found
    }

    /// What follows the `{` of an object in a result: `count → 3 | next → …}`.
    pub(super) fn observed(&mut self) -> Expr {
        let owner = self.vocabulary.member(self.peek(0)).expect("an observation starts with its destructor").owner;
        let mut answers = Vec::new();
        while !self.eat("}") {
            self.eat("|");
            self.before("→", Reader::take);
            answers.push(self.round());
        }
        Form::Observed(owner).of(&answers)
    }

    /// What follows `if`.
    pub(super) fn conditional(&mut self) -> Expr {
        let condition = self.before("then", Reader::app);
        let if_true = self.before("else", Reader::app);
        Form::MatchAs(Word::Case, self.vocabulary.types["Bool"].clone()).of([&if_true, &self.app(), &condition])
    }

    pub(super) fn declared_recursor(&mut self, word: Word, ty: &Rc<Declaration>, subject: Option<Expr>) -> Expr {
        let mut arms = self.braced(Reader::member_arm);
        arms.sort_by_key(|arm| arm.member.index);
        assert!(arms.iter().map(|arm| arm.member.clone()).eq(ty.members()), "{ty:?} needs one arm for each member");
        let (form, last) = match (ty.side, subject) {
            (Term, Some(subject)) => (Form::MatchAs(word, ty.clone()), subject),
            (Term, None) => {
                self.expect("with");
                (Form::Match(word, ty.clone()), self.expr())
            }
            (Coterm, _) if self.eat("with") => (Form::Comatch(word, ty.clone()), self.app()),
            (Coterm, _) => {
                let arms: Vec<Expr> = arms.iter().map(|arm| bind_all(Term, &arm.pattern, arm.body.clone())).collect();
                return Form::Object(ty.clone()).of(&arms);
            }
        };
        let bound = if ty.side == Term { constructor_arm } else { destructor_arm };
        form.of(&arms.into_iter().map(|arm| bound(arm, word)).chain([last]).collect::<Vec<_>>())
    }

    fn member_arm(&mut self) -> Arm {
        let name = self.take();
        let member = self.vocabulary.member(&name).unwrap_or_else(|| panic!("`{name}` is no member"));
        let pattern = self.before("→", Reader::names);
        let results = if self.is_at_names(0, 1, ".") { self.before(".", Reader::names) } else { Vec::new() };
        Arm { member, pattern, results, body: self.expr() }
    }
}

fn bind_all(side: Side, names: &[String], body: Expr) -> Expr {
    names.iter().rfold(body, |body, name| bind(side, name, &body))
}

/// `x…. y…. v`, with an empty name for each binder that is left out.
fn constructor_arm(Arm { member, mut pattern, mut results, body }: Arm, word: Word) -> Expr {
    let recursive = member.recursive_fields();
    if word == Word::Iter {
        recursive.iter().for_each(|&field| pattern.insert(field, String::new()));
    }
    let calls = if word == Word::Case { 0 } else { recursive.len() };
    if results.is_empty() {
        results.resize(calls, String::new());
    }
    assert_eq!((pattern.len(), results.len()), (member.fields.len(), calls), "the binders of {member:?}");
    bind_all(Term, &pattern, bind_all(Term, &results, body))
}

/// `x…. α. γ. e`, likewise.
fn destructor_arm(Arm { member, mut pattern, mut results, body }: Arm, word: Word) -> Expr {
    if word == Word::Iter && member.has_recursive_result() {
        pattern.push(String::new());
    }
    let calls = usize::from(word != Word::Case && member.has_recursive_result());
    if results.is_empty() {
        results.resize(calls, String::new());
    }
    assert_eq!((pattern.len(), results.len()), (member.fields.len() + 1, calls), "the binders of {member:?}");
    let (arguments, answer) = pattern.split_at(member.fields.len());
    bind_all(Term, arguments, bind_all(Coterm, answer, bind_all(Coterm, &results, body)))
}
