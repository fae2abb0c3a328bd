//! A judgment as text, in the paper's one-sided form or as a two-sided sequent.

use super::derivation::{Assumption, Derivation, Inference};
use crate::notation::Side;
use crate::view::text::{Line, Piece, Text, Token};

#[derive(Default)]
struct Sequent {
    pieces: Vec<Piece>,
}

impl Sequent {
    fn symbol(&mut self, symbol: &str) -> &mut Self {
        self.space().pieces.push(Piece::plain(symbol, Token::Symbol, None));
        self
    }

    fn space(&mut self) -> &mut Self {
        if self.pieces.last().is_some_and(|last| last.text != "(") {
            self.pieces.push(Piece::plain(" ", Token::Space, None));
        }
        self
    }

    fn ty(&mut self, relation: &str, ty: &str) -> &mut Self {
        self.symbol(relation).space();
        let mut rest = ty;
        while let Some(first) = rest.chars().next() {
            let is_word = |c: char| c.is_alphabetic() || matches!(c, '0'..='9' | '_' | '\'');
            let length =
                if is_word(first) { rest.find(|c| !is_word(c)).unwrap_or(rest.len()) } else { first.len_utf8() };
            let token = match first {
                ' ' => Token::Space,
                _ if is_word(first) => Token::Type,
                _ => Token::Symbol,
            };
            self.pieces.push(Piece::plain(&rest[..length], token, None));
            rest = &rest[length..];
        }
        self
    }

    /// A list of assumptions, between the letters that stand for unused ones.
    fn context<'a>(
        &mut self,
        [before, after]: [Option<&str>; 2],
        assumptions: impl Iterator<Item = &'a Assumption>,
        negates: bool,
    ) -> &mut Self {
        let start = self.pieces.len();
        let separate = |this: &mut Self| {
            this.pieces.extend((this.pieces.len() > start).then(|| Piece::plain(",", Token::Symbol, None)))
        };
        if let Some(letter) = before {
            self.symbol(letter);
        }
        for Assumption { side, name, ty } in assumptions {
            separate(self);
            self.space().pieces.push(Piece::plain(name, Token::Variable, Some(*side)));
            self.ty(if negates { side.pick(":", "÷") } else { ":" }, ty);
        }
        if let Some(letter) = after {
            separate(self);
            self.symbol(letter);
        }
        self
    }

    fn subject(&mut self, inference: &Inference) -> &mut Self {
        self.space().pieces.extend(inference.subject.pieces().cloned());
        self
    }
}

impl Derivation {
    /// One-sided: `Γ ⊢ v : A`, `Γ ⊢ e ÷ A` and `Γ ⊢ c`.
    /// Two-sided: `Γ ⊢ v : A | Δ`, `Γ | e : A ⊢ Δ` and `c : (Γ ⊢ Δ)`.
    pub fn judgment(&self, index: usize, two_sided: bool) -> Text {
        let inference = &self.inferences[index];
        let mut out = Sequent::default();
        let on = |side: Side| inference.context.iter().filter(move |assumption| assumption.side == side);
        let [more_variables, more_covariables] = inference.has_more;
        let gamma = [more_variables.then_some("Γ"), None];
        let delta = [None, more_covariables.then_some("Δ")];
        match &inference.typed {
            typed if !two_sided || self.natural_deduction => {
                let more = inference.has_more.contains(&true).then_some("Γ");
                out.context([more, None], inference.context.iter(), true).symbol("⊢").subject(inference);
                if let Some((side, ty)) = typed {
                    out.ty(side.pick(":", "÷"), ty);
                }
            }
            Some((Side::Term, ty)) => {
                out.context(gamma, on(Side::Term), false).symbol("⊢").subject(inference).ty(":", ty);
                out.symbol("|").context(delta, on(Side::Coterm), false);
            }
            Some((Side::Coterm, ty)) => {
                out.context(gamma, on(Side::Term), false).symbol("|").subject(inference).ty(":", ty);
                out.symbol("⊢").context(delta, on(Side::Coterm), false);
            }
            None => {
                out.subject(inference).symbol(":").symbol("(").context(gamma, on(Side::Term), false);
                out.symbol("⊢").context(delta, on(Side::Coterm), false).pieces.push(Piece::plain(
                    ")",
                    Token::Symbol,
                    None,
                ));
            }
        }
        Text { lines: vec![Line { indent: 0, pieces: out.pieces }] }
    }

    /// The tree as an outline, each conclusion above its premises.
    pub fn to_text(&self, two_sided: bool) -> String {
        let mut text = String::new();
        let mut pending = vec![(0, String::new(), String::new())];
        while let Some((index, branch, trunk)) = pending.pop() {
            let inference: &Inference = &self.inferences[index];
            let failure = inference.failure.as_ref().map_or(String::new(), |why| format!("   ✗ fails: {why}"));
            text += &format!("{branch}{}   ({}){failure}\n", self.judgment(index, two_sided), inference.label());
            for (position, &premise) in inference.premises.iter().rev().enumerate() {
                let [branch, more] = if position == 0 { ["└─ ", "   "] } else { ["├─ ", "│  "] };
                pending.push((premise, format!("{trunk}{branch}"), format!("{trunk}{more}")));
            }
        }
        text
    }
}

impl Inference {
    /// The rule's name on one line: `Cut`, `×L₁`, `NatR succ × 3`.
    pub fn label(&self) -> String {
        let subscript = match self.name().1 {
            "" => String::new(),
            "1" => "₁".to_owned(),
            "2" => "₂".to_owned(),
            word => format!(" {word}"),
        };
        let times = if self.times > 1 { format!(" × {}", self.times) } else { String::new() };
        format!("{}{subscript}{times}", self.name().0)
    }
}
