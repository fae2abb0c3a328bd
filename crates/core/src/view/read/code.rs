//! Code under an environment, in machine notation.

use super::Reader;
use super::item::{Env, Item};
use super::resolve::{Resolved, Site};
use crate::code::{self, Arms, Command, Coterm, CotermId, NodeId, PairPattern, Term, TermId, Variable};
use crate::notation::{Side, Sign};
use crate::table::MemberId;
use crate::view::text::Fold;
use crate::view::tree::{Arm, Form, TreeId};

/// One arm of a recursor or of a corecursor.
struct ArmParts<'a> {
    fields: &'a [Variable],
    covariable: Option<Variable>,
    results: &'a [Variable],
    body: NodeId,
    pattern: Option<PairPattern>,
}

impl<'a> Reader<'a> {
    pub(super) fn term(&mut self, id: TermId, env: &Env, site: &Site) -> TreeId {
        self.queue(Item::Code(id.0, env.clone()), Side::Term, site.context)
    }

    pub(super) fn terms(&mut self, ids: &[TermId], env: &Env, site: &Site) -> Vec<TreeId> {
        ids.iter().map(|&id| self.term(id, env, site)).collect()
    }

    fn coterm(&mut self, id: CotermId, env: &Env, site: &Site) -> TreeId {
        self.queue(Item::Code(id.0, env.clone()), Side::Coterm, site.context)
    }

    pub(super) fn code(&mut self, node: NodeId, env: &Env, site: &mut Site) -> Form {
        let code = self.code;
        match &code.node(node).form {
            code::Form::Term(term) => match term {
                Term::Construct { constructor, power, fields } => Form::Construct {
                    constructor: *constructor,
                    power: (*power).into(),
                    fields: self.terms(fields, env, site),
                },
                Term::SuccOf { power, operand } => Form::Construct {
                    constructor: MemberId::SUCC,
                    power: (*power).into(),
                    fields: vec![self.term(*operand, env, site)],
                },
                Term::Lambda { parameter, body } => {
                    let binder = self.binder(*parameter, site);
                    Form::Lambda {
                        parameter: binder.1,
                        body: self.term(*body, &env.under(code, node, &[binder]), site),
                    }
                }
                Term::Mu { covariable, sign, body } => self.bind(node, *covariable, *sign, *body, env, site),
                Term::Pair { first, second } => {
                    Form::Pair { first: self.term(*first, env, site), second: self.term(*second, env, site) }
                }
                Term::Apply { function, argument } => {
                    Form::Apply { function: self.term(*function, env, site), argument: self.term(*argument, env, site) }
                }
                Term::Corec { arms, seed } => Form::With {
                    arms: self.queue(Item::CorecArms(*arms, env.clone()), Side::Term, site.context),
                    operand: self.term(*seed, env, site),
                },
                Term::RecAs { subject, arms } => Form::RecAs {
                    arms: self.queue(Item::RecArms(*arms, env.clone()), Side::Coterm, site.context),
                    subject: self.term(*subject, env, site),
                },
                Term::Variable(_)
                | Term::Free(_)
                | Term::Definition(_)
                | Term::Numeral(_)
                | Term::Unit
                | Term::Repeat(_) => {
                    unreachable!("`resolve` has seen through these")
                }
            },
            code::Form::Coterm(coterm) => match coterm {
                Coterm::Destruct { destructor, power, arguments, rest } => Form::Destruct {
                    destructor: *destructor,
                    power: (*power).into(),
                    arguments: self.terms(arguments, env, site),
                    rest: self.coterm(*rest, env, site),
                },
                Coterm::Call { argument, rest } => {
                    Form::Call { argument: self.term(*argument, env, site), rest: self.coterm(*rest, env, site) }
                }
                Coterm::MuTilde { variable, sign, body } => self.bind(node, *variable, *sign, *body, env, site),
                Coterm::Copair { left, right } => {
                    Form::Pair { first: self.coterm(*left, env, site), second: self.coterm(*right, env, site) }
                }
                Coterm::Rec { arms, rest } => Form::With {
                    arms: self.queue(Item::RecArms(*arms, env.clone()), Side::Coterm, site.context),
                    operand: self.coterm(*rest, env, site),
                },
                Coterm::Covariable(_) | Coterm::Free(_) | Coterm::Empty | Coterm::Repeat(_) => {
                    unreachable!("`resolve` has seen through these")
                }
            },
        }
    }

    fn bind(
        &mut self,
        node: NodeId,
        bound: Variable,
        sign: Option<Sign>,
        body: Command,
        env: &Env,
        site: &Site,
    ) -> Form {
        let binder = self.binder(bound, site);
        let env = env.under(self.code, node, &[binder]);
        let cut = Form::Cut { term: self.term(body.term, &env, site), coterm: self.coterm(body.coterm, &env, site) };
        Form::Bind { binder: binder.1, sign: self.shown(sign), body: self.add(site.node(cut, site.side)) }
    }

    fn shown(&self, sign: Option<Sign>) -> Option<Sign> {
        sign.filter(|_| self.options.shows_signs)
    }

    /// `{…}`, if the item is arms.
    pub(super) fn folded_arms(&self, resolved: &Resolved, fold: Fold) -> Option<Form> {
        let (row, scheme, sign) = match *resolved {
            Resolved::RecArms(id, _) => (self.code[id].row, self.code[id].scheme, self.code[id].sign),
            Resolved::CorecArms(id, _) => (self.code[id].row, self.code[id].scheme, self.code[id].sign),
            Resolved::Leaf(_) | Resolved::Data(..) | Resolved::Code(..) | Resolved::Power { .. } => return None,
        };
        Some(Form::FoldedArms { row, scheme, sign: self.shown(sign), fold })
    }

    pub(super) fn arms(&mut self, resolved: Resolved, site: &Site) -> Form {
        let code = self.code;
        match &resolved {
            Resolved::RecArms(id, env) => self.fold_again(&resolved, Fold::rec_arms(id.0)).unwrap_or_else(|| {
                self.each_arm(&code[*id], env, site, |arm| ArmParts {
                    fields: &arm.fields,
                    covariable: None,
                    results: &arm.results,
                    body: arm.body.0,
                    pattern: arm.pattern,
                })
            }),
            Resolved::CorecArms(id, env) => self.fold_again(&resolved, Fold::corec_arms(id.0)).unwrap_or_else(|| {
                self.each_arm(&code[*id], env, site, |arm| ArmParts {
                    fields: &arm.arguments,
                    covariable: Some(arm.covariable),
                    results: arm.next_seed.as_slice(),
                    body: arm.body.0,
                    pattern: arm.pattern,
                })
            }),
            Resolved::Leaf(_) | Resolved::Data(..) | Resolved::Code(..) | Resolved::Power { .. } => {
                unreachable!("these are no arms")
            }
        }
    }

    /// Arms are spelt out once, and folded when they come again.
    fn fold_again(&mut self, resolved: &Resolved, fold: Fold) -> Option<Form> {
        if !self.options.fold_arms || self.options.open.contains(&fold) {
            return None;
        }
        if self.hints.seen_arms.contains(&fold) {
            return self.folded_arms(resolved, fold);
        }
        self.hints.seen_arms.push(fold);
        None
    }

    fn each_arm<Code>(
        &mut self,
        arms: &'a Arms<Code>,
        env: &Env,
        site: &Site,
        parts: impl Fn(&'a Code) -> ArmParts<'a>,
    ) -> Form {
        let members = &self.code.table[arms.row].members;
        let shown = members
            .iter()
            .zip(&arms.arms)
            .map(|(&member, arm)| self.arm(member, parts(arm), &arms.captures, env, site));
        let shown = shown.collect();
        Form::Arms { row: arms.row, scheme: arms.scheme, sign: self.shown(arms.sign), arms: shown }
    }

    fn arm(&mut self, member: MemberId, arm: ArmParts, captures: &[Variable], env: &Env, site: &Site) -> Arm {
        let pattern = arm.pattern.filter(|_| self.is_written());
        let halves = pattern.map(|pattern| [pattern.first, pattern.second]);
        let mut binders = Vec::new();
        let mut bind = |variables: &[Variable]| {
            let first = binders.len();
            binders.extend(variables.iter().map(|&variable| self.binder(variable, site)));
            binders[first..].iter().map(|&(_, binder)| binder).collect::<Vec<_>>()
        };
        let fields = bind(arm.fields);
        let covariable = bind(arm.covariable.as_slice()).pop();
        let results = bind(halves.as_ref().map_or(arm.results, |halves| halves));
        let body = Item::Code(pattern.map_or(arm.body, |pattern| pattern.body), env.inside(captures, &binders));
        let body = self.queue(body, site.side.dual(), site.context);
        Arm { member, fields, covariable, results, is_pattern: pattern.is_some(), body }
    }
}
