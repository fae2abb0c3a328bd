//! What a name stands for: a binder, a definition, a param, a member, or in an entry, itself.

use super::Resolver;
use super::globals::Global;
use super::sides::wrong_side;
use super::tree::{Binder, CotermForm, TermForm};
use crate::diagnostic::{Diagnostic, Outcome, Span, fail};
use crate::notation::{Name, Side};
use crate::syntax::foreign_word;
use crate::syntax::surface::{Power, Word};

impl Resolver<'_> {
    pub(super) fn bind(&mut self, side: Side, name: &Word) -> Binder {
        self.scope.bind(side, name)
    }

    #[inline(never)]
    pub(super) fn variable(&mut self, name: &Name, span: Span) -> Outcome<TermForm> {
        refuse_blank(name, span)?;
        if let Some(binder) = self.scope.find(Side::Term, name) {
            return Ok(TermForm::Variable(binder));
        }
        Ok(match self.globals.terms.get(name) {
            Some(&Global::Param(value)) => TermForm::Numeral(value),
            Some(&Global::Definition(id)) => {
                self.findings.uses.push((id, span));
                TermForm::Definition(id)
            }
            Some(&Global::Member(member)) => {
                self.findings.rows.insert(self.table[member].row);
                if self.table[member].is_constructor() && self.table[member].fields.is_empty() {
                    TermForm::Construct { constructor: member, power: 1, fields: Vec::new() }
                } else {
                    TermForm::Bare { member, power: 1 }
                }
            }
            Some(Global::Faulty) => {
                self.findings.is_spoiled = true;
                TermForm::Omitted
            }
            None => {
                self.free(name, Side::Term, span)?;
                TermForm::Free(name.clone())
            }
        })
    }

    #[inline(never)]
    pub(super) fn covariable(&mut self, name: &Name, span: Span) -> Outcome<CotermForm> {
        refuse_blank(name, span)?;
        if let Some(binder) = self.scope.find(Side::Coterm, name) {
            return Ok(CotermForm::Covariable(binder));
        }
        self.free(name, Side::Coterm, span)?;
        Ok(CotermForm::Free(name.clone()))
    }

    fn free(&mut self, name: &Name, side: Side, span: Span) -> Outcome<()> {
        if !self.findings.free.contains_key(&(side, name.clone())) {
            self.findings.free.insert((side, name.clone()), span);
            let warning = self.unbound(name, side, span)?;
            self.findings.warnings.extend(warning);
        }
        Ok(())
    }

    /// An error in a definition, which must be closed. In an entry, a warning if the name looks like a slip.
    fn unbound(&self, name: &Name, side: Side, span: Span) -> Outcome<Option<Diagnostic>> {
        let this = side.pick("variable", "covariable");
        let global = self.globals.terms.get(name);
        let on_other_side = global.is_some() || self.scope.find(side.dual(), name).is_some();
        let near = self.suggestions.nearest(name, self.scope.names(side), (side == Side::Term).then_some(self.globals));
        let hint = match (global, near, foreign_word(name)) {
            (Some(&Global::Member(member)), ..) if !self.table[member].is_constructor() => {
                format!("`{name}` is a destructor; say where its result goes, as in `{name} α`")
            }
            (Some(_), ..) => format!("`{name}` is a term; it goes left of `‖`, or before a `·`"),
            _ if on_other_side => {
                let other = side.pick("covariable", "variable");
                format!("`{name}` is bound as a {other}; λ and μ̃ bind variables, μ binds covariables")
            }
            (_, _, Some(ours)) => ours.to_owned(),
            (_, Some(near), _) => format!("did you mean `{near}`?"),
            _ if self.is_entry => return Ok(None),
            _ => match &self.unnamed_result {
                Some((result_side, arm)) if *result_side == side => {
                    let what = side.pick("the recursive result", "where the next seed goes");
                    format!("if it is {what}, name it after the arrow, with a dot: `{arm} → {name}. …`")
                }
                _ => side.pick("bind it with λ or define it: a definition must be closed", "bind it with μ").to_owned(),
            },
        };
        if self.is_entry {
            Ok(Some(Diagnostic::warning(span, format!("`{name}` is a free {this} here"), hint)))
        } else if on_other_side {
            fail(span, wrong_side(side), hint)
        } else {
            fail(span, format!("the {this} `{name}` is not defined"), hint)
        }
    }

    pub(super) fn power(&mut self, power: &Power) -> Outcome<u32> {
        let word = match power {
            Power::Count(count) => return Ok(*count),
            Power::Param(word) => word,
        };
        match self.globals.terms.get(&word.text) {
            Some(&Global::Param(value)) => Ok(value),
            Some(Global::Faulty) => {
                self.findings.is_spoiled = true;
                Ok(1)
            }
            _ => {
                let hint = format!("an exponent is a number or a param; add the line `param {} = 3`", word.text);
                fail(word.span, format!("`{}` is not a param", word.text), hint)
            }
        }
    }
}

fn refuse_blank(name: &str, span: Span) -> Outcome<()> {
    if name == "_" { fail(span, "`_` binds nothing, so it cannot be used", "give the binder a name") } else { Ok(()) }
}
