//! What a name stands for: a binder, a definition, a param, a member, or in an entry, itself.

use super::Resolver;
use super::globals::Global;
use super::tree::{CotermForm, TermForm};
use crate::diagnostic::{Outcome, Span, fail};
use crate::notation::{Name, Side};
use crate::syntax::surface::Power;

impl Resolver<'_> {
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
        if self.findings.free.insert((side, name.clone())) {
            let warning = self.unbound(name, side, span)?;
            self.findings.warnings.extend(warning);
        }
        Ok(())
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
