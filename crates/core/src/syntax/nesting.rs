//! Bounds an item's depth before parsing: neither pest nor wasm guards its stack.

use super::scan::{Bracket, Kind, Token};
use crate::diagnostic::{Outcome, fail};
use crate::limits::NESTING;
use crate::notation::Op;

/// One open bracket, or the item itself.
#[derive(Default)]
struct Level {
    /// The depth just inside the bracket.
    base: u32,
    /// Where a `·` brings the depth back to: `rec {…} with` reaches over the rest of a chain.
    chain_base: u32,
    /// The depth to go back to when the bracket closes.
    outside: u32,
    /// Each `let`, `if`, `rec` or `corec` that still waits for its `in`, `else`, `as` or `with`.
    waiting: Vec<Waiting>,
    /// How many names the λ or definition being read has bound so far.
    binders: Option<u32>,
    holds_arms: bool,
    before_arm_arrow: bool,
}

#[derive(PartialEq)]
enum Waiting {
    /// A corecursor, whose seed ends at a `·`.
    Seed,
    Other,
}

impl Level {
    /// Counts one more bound name. The first is on the level of its λ.
    fn bind(&mut self) -> u32 {
        let deeper = self.binders.is_some_and(|count| count > 0);
        self.binders = self.binders.map(|count| count + 1);
        u32::from(deeper)
    }
}

/// A level is a bracket, a binder, or a prefix such as `succ`. A prefix and the bracket that holds its operand are one
/// level, so `succ (` and `μα.⟨` count once, as a reader would count them.
pub(super) fn check(text: &str, tokens: &[Token]) -> Outcome<()> {
    let mut gauge = Gauge::default();
    let first_binding = tokens.iter().find(|token| token.kind == Kind::Equals || token.text(text) == "let");
    if first_binding.is_some_and(|token| token.kind == Kind::Equals) {
        gauge.level.binders = Some(0);
    }
    for token in tokens {
        gauge.read(token.kind, token.text(text));
        if gauge.depth > NESTING || gauge.outer.len() > 2 * NESTING as usize {
            let message = format!("this is nested deeper than the limit of {NESTING} levels");
            return fail(token.span, message, "name an inner part with a definition, or write a run as `succ^600 x`");
        }
    }
    Ok(())
}

#[derive(Default)]
struct Gauge {
    depth: u32,
    level: Level,
    outer: Vec<Level>,
    /// Whether a bracket here would hold the operand of something that is already counted.
    after_prefix: bool,
    after_atom: bool,
    after_caret: bool,
    after_arms: bool,
}

impl Gauge {
    fn read(&mut self, kind: Kind, word: &str) {
        let was_after_prefix = std::mem::take(&mut self.after_prefix);
        // A `cocase` may end with its arms, and then waits no more.
        if std::mem::take(&mut self.after_arms) && word != "with" {
            self.level.waiting.pop_if(|waiting| *waiting == Waiting::Seed);
        }
        // An op among the arguments, as in `f zero zero`, takes no operand.
        let is_argument = self.after_atom && Op::named(word).is_some();
        self.after_atom =
            is_argument || !self.after_caret && matches!(kind, Kind::Name | Kind::Numeral | Kind::Close(_));
        self.after_caret = word == "^";
        match kind {
            _ if is_argument => {}
            Kind::Open(bracket) => self.open(bracket, was_after_prefix),
            Kind::Close(_) => {
                self.depth = self.level.outside;
                self.after_arms = self.level.holds_arms;
                self.level = self.outer.pop().unwrap_or_default();
            }
            Kind::Arrow if self.level.before_arm_arrow => {
                self.level.before_arm_arrow = false;
                self.after_prefix = true;
            }
            Kind::Keyword if self.level.before_arm_arrow && Op::named(word).is_some() => {}
            Kind::Binding => {
                self.depth += 1;
                self.level.binders = Some(0);
            }
            Kind::Dot | Kind::Equals => self.end_binders(),
            Kind::Arrow if self.level.binders.is_some() => self.end_binders(),
            Kind::Colon => self.level.binders = None,
            Kind::Keyword => self.keyword(word),
            Kind::Name if self.level.binders.is_some() => self.depth += self.level.bind(),
            Kind::Name if matches!(word, "Stream" | "Numbered") => self.prefix(),
            Kind::Arrow | Kind::TypeSymbol if !matches!(word, "⊤" | "⊥") => self.prefix(),
            Kind::Power | Kind::Numeral | Kind::Sign => self.after_prefix = was_after_prefix,
            Kind::Push if self.level.waiting.is_empty() => self.depth = self.level.chain_base,
            Kind::Bar | Kind::Comma => {
                self.depth = self.level.base;
                self.level.chain_base = self.level.base;
                self.level.before_arm_arrow = self.level.holds_arms;
                self.level.waiting.clear();
            }
            _ => {}
        }
    }

    fn open(&mut self, bracket: Bracket, is_operand: bool) {
        let outside = self.depth + self.level.bind();
        self.depth = outside + u32::from(!is_operand);
        let holds_arms = bracket == Bracket::Curly;
        let inner = Level {
            base: self.depth,
            chain_base: self.depth,
            outside,
            holds_arms,
            before_arm_arrow: holds_arms,
            ..Level::default()
        };
        self.outer.push(std::mem::replace(&mut self.level, inner));
    }

    fn prefix(&mut self) {
        self.depth += 1;
        self.after_prefix = true;
    }

    fn end_binders(&mut self) {
        self.level.binders = None;
        self.after_prefix = true;
    }

    fn keyword(&mut self, word: &str) {
        self.after_prefix = true;
        match word {
            "then" => {}
            "as" | "in" | "else" => {
                self.level.waiting.pop();
            }
            "with" => {
                if self.level.waiting.pop() != Some(Waiting::Seed) {
                    self.level.chain_base = self.depth;
                }
            }
            "let" | "if" | "rec" | "iter" | "case" => {
                self.depth += 1;
                self.level.waiting.push(Waiting::Other);
            }
            "corec" | "coiter" | "cocase" => {
                self.depth += 1;
                self.level.waiting.push(Waiting::Seed);
            }
            _ => self.depth += 1,
        }
    }
}
