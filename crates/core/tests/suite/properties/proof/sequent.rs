//! Reads a printed judgment.

use crate::literal::expr::{Expr, Name};
use crate::literal::read::{Reader, Vocabulary};
use crate::literal::types::Type;
use cutaway_core::Side;
use std::collections::BTreeMap;

#[derive(Debug, PartialEq)]
pub struct Sequent {
    pub context: BTreeMap<Name, Type>,
    /// Whether Γ or Δ stands for further names.
    pub has_more: bool,
    pub subject: Expr,
    /// `None` for a command.
    pub typed: Option<(Side, Type)>,
}

#[derive(Default)]
struct Context {
    names: BTreeMap<Name, Type>,
    has_more: bool,
}

impl Context {
    /// A list of `x : A`, which are on `side`, and of `α ÷ A`.
    fn read(&mut self, reader: &mut Reader, side: Side) {
        while let Some(name) = reader.name() {
            if name == "Γ" || name == "Δ" {
                self.has_more = true;
            } else {
                let side = if reader.take() == "÷" { Side::Coterm } else { side };
                assert_eq!(
                    self.names.insert((side, name.as_str().into()), reader.ty()),
                    None,
                    "{name} is listed twice"
                );
            }
            reader.eat(",");
        }
    }

    fn entails(self, subject: Expr, typed: Option<(Side, Type)>) -> Sequent {
        Sequent { context: self.names, has_more: self.has_more, subject, typed }
    }
}

impl Sequent {
    /// `Γ ⊢ v : A`, `Γ ⊢ e ÷ A` or `Γ ⊢ c`.
    pub fn one_sided(text: &str, vocabulary: &Vocabulary) -> Sequent {
        let (mut reader, mut context) = (Reader::knowing(vocabulary, text), Context::default());
        reader.before("⊢", |reader| context.read(reader, Side::Term));
        let side = if text.split_once('⊢').unwrap().1.contains('÷') { Side::Coterm } else { Side::Term };
        let subject = reader.code(side);
        let typed = (reader.eat(":") || reader.eat("÷")).then(|| (side, reader.ty()));
        reader.end();
        context.entails(subject, typed)
    }

    /// `Γ ⊢ v : A | Δ`, `Γ | e : A ⊢ Δ` or `c : (Γ ⊢ Δ)`.
    pub fn two_sided(text: &str, vocabulary: &Vocabulary) -> Sequent {
        let (mut reader, mut context) = (Reader::knowing(vocabulary, text), Context::default());
        let (subject, typed);
        if text.starts_with('⟨') {
            (subject, typed) = (reader.before(":", |reader| reader.code(Side::Term)), None);
            reader.expect("(");
            reader.before("⊢", |reader| context.read(reader, Side::Term));
            reader.before(")", |reader| context.read(reader, Side::Coterm));
        } else {
            context.read(&mut reader, Side::Term);
            let [opener, closer] = if reader.peek(0) == "⊢" { ["⊢", "|"] } else { ["|", "⊢"] };
            let side = if opener == "⊢" { Side::Term } else { Side::Coterm };
            reader.expect(opener);
            subject = reader.before(":", |reader| reader.code(side));
            typed = Some((side, reader.before(closer, Reader::ty)));
            context.read(&mut reader, Side::Coterm);
        }
        reader.end();
        context.entails(subject, typed)
    }
}
