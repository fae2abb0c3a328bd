//! The words for a name that nothing binds, and for a binder or annotation that was meant as a pattern.

use super::Resolver;
use super::globals::Global;
use super::sides::wrong_side;
use crate::diagnostic::{Diagnostic, Outcome, Severity, Span, Topic};
use crate::notation::{Name, Side};
use crate::syntax::surface::{self, Word};
use crate::syntax::{foreign_word, in_greek};

/// How many definitions a hint lists.
const LISTED: usize = 8;

impl Resolver<'_> {
    /// An error in a definition, which must be closed. In an entry, a warning if the name looks like a slip.
    pub(super) fn unbound(&self, name: &Name, side: Side, span: Span) -> Outcome<Option<Diagnostic>> {
        let this = side.pick("variable", "covariable");
        if let Some(hint) = self.on_other_side(name, side) {
            if self.is_entry {
                return Ok(Some(Diagnostic::warning(span, format!("`{name}` is a free {this} here"), hint)));
            }
            return Err(Diagnostic::error(span, wrong_side(side), hint));
        }
        // These only echo a warning about the word before them.
        let leader = match &**name {
            "then" | "else" => "if",
            "basics" => "use",
            _ => "",
        };
        if self.findings.free.contains(&(side, leader.into())) {
            return Ok(None);
        }
        let near = self.suggestions.nearest(name, self.scope.names(side), (side == Side::Term).then_some(self.globals));
        let is_own_let = side == Side::Term && self.unfinished_lets.contains(name);
        // The paper's free names are single letters, and any covariable is a place for a result.
        let may_be_free = self.is_entry && (side == Side::Coterm || in_greek(name).0.chars().count() == 1);
        if may_be_free && !is_own_let && near.is_none() && foreign_word(name).is_none() {
            return Ok(None);
        }
        let message = self.not_defined(name, side, span, near, is_own_let);
        if self.is_entry { Ok(Some(message.with_severity(Severity::Warning))) } else { Err(message) }
    }

    #[inline(never)]
    fn not_defined(&self, name: &Name, side: Side, span: Span, near: Option<&str>, is_own_let: bool) -> Diagnostic {
        let this = side.pick("variable", "covariable");
        let hint = match (foreign_word(name), near) {
            _ if is_own_let => format!("a `let` cannot use its own name; to recur, give it a line: `rec {name} x = …`"),
            (Some(ours), _) => ours.to_owned(),
            (None, Some(near)) => format!("did you mean `{near}`?"),
            _ if self.is_entry => format!("it is left as a free variable; what is defined is {}", self.definitions()),
            _ => match &self.unnamed_result {
                Some((result_side, arm)) if *result_side == side => {
                    let what = side.pick("the recursive result", "where the next seed goes");
                    format!("if it is {what}, name it after the arrow, with a dot: `{arm} → {name}. …`")
                }
                _ => side.pick("bind it with λ or define it: a definition must be closed", "bind it with μ").to_owned(),
            },
        };
        let mut message = Diagnostic::error(span, format!("the {this} `{name}` is not defined"), hint);
        if let Some(near) = near.filter(|_| !is_own_let && foreign_word(name).is_none()) {
            message = message.with_replacement(near);
        }
        message.about(side.pick(Topic::UnknownName, Topic::Other))
    }

    /// The hint for a name that means something, but only on the other side of a cut.
    fn on_other_side(&self, name: &Name, side: Side) -> Option<String> {
        match self.globals.terms.get(name) {
            Some(&Global::Member(member)) if !self.table[member].is_constructor() => {
                Some(format!("`{name}` is a destructor; say where its result goes, as in `{name} α`"))
            }
            Some(_) => Some(format!("`{name}` is a term; it goes left of `‖`, or before a `·`")),
            None => self.scope.find(side.dual(), name).map(|_| {
                let other = side.pick("covariable", "variable");
                format!("`{name}` is bound as a {other}; λ and μ̃ bind variables, μ binds covariables")
            }),
        }
    }

    /// The program's own first, then the prelude's arithmetic.
    fn definitions(&self) -> String {
        let own = self.globals.own_definitions.iter().map(Name::as_ref).take(LISTED);
        let prelude = ["plus", "times", "pred", "fact"].into_iter().filter(|name| !own.clone().any(|own| own == *name));
        let names: Vec<String> = own.clone().chain(prelude).map(|name| format!("`{name}`")).collect();
        format!("{} and the rest of the prelude", names.join(", "))
    }

    /// `isZero Zero = 1` binds a variable, and matches nothing.
    pub(super) fn warn_if_constructor(&mut self, binder: &Word) {
        let name = &*binder.text;
        let is_constant = match self.globals.terms.get(name) {
            Some(&Global::Member(member)) => {
                self.table[member].is_constructor() && self.table[member].fields.is_empty()
            }
            _ => matches!(name, "nil" | "true" | "false"),
        };
        let mut letters = name.chars();
        let is_capitalised =
            letters.next().is_some_and(char::is_uppercase) && letters.next().is_some_and(char::is_lowercase);
        if is_constant || is_capitalised {
            let message = format!("`{name}` is a new variable here, which matches anything");
            let hint = "take the argument apart in the body, as in `f n = case n as { zero → … | succ m → … }`";
            self.findings.warnings.push(Diagnostic::warning(binder.span, message, hint).about(Topic::Pattern));
        }
    }

    /// `(x:xs)` gives `x` a type, and is no list.
    pub(super) fn warn_if_list(&mut self, annotation: &surface::Type) {
        let surface::Type::Named { name, arguments, .. } = annotation else { return };
        let is_plural = name.text.len() > 1 && name.text.ends_with('s') && name.text.starts_with(char::is_lowercase);
        let is_variable = is_plural || name.is_blank() || &*name.text == "rest";
        if is_variable && arguments.is_empty() && !self.globals.types.contains_key(&name.text) {
            let message = format!("`{}` is a type variable here, since `:` gives a type", name.text);
            let hint = "a list is `cons x xs`, and is taken apart with `case ys as { nil → … | cons x xs → … }`";
            self.findings.warnings.push(Diagnostic::warning(name.span, message, hint).about(Topic::Pattern));
        }
    }
}
