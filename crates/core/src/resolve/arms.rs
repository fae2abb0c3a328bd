//! Recursors, corecursors and their sugar: binds what each arm names, and resolves its body.

use super::Resolver;
use super::arm_shapes::{ArmReader, Construct, Shape, Shapes, blank};
use super::globals::Global;
use super::sides::wrong_side;
use super::tree::{
    Arms, Binder, Branch, Command, CorecArm, Coterm, CotermForm, Method, Pattern, RecArm, Term, TermForm,
};
use crate::diagnostic::{Diagnostic, Outcome, Span, fail};
use crate::notation::{Name, Scheme, Side, Sign};
use crate::syntax::surface::{self, Expr, Form, Word};
use crate::table::{MemberId, RowId};

impl<'a> Resolver<'a> {
    /// `rec M as {…}`, on numbers, declared data or a sum.
    #[inline(never)]
    pub(super) fn rec_as(&mut self, subject: &Expr, written: &surface::Arms, span: Span) -> Outcome<TermForm> {
        let subject = self.boxed_term(subject)?;
        let construct = if written.scheme == Scheme::Case { Construct::CaseAs } else { Construct::Recursor };
        let Some(shapes) = self.shapes(written, construct)? else { return Ok(TermForm::Omitted) };
        if shapes.row == RowId::SUM {
            return self.sum_case(*subject, &shapes, written.sign, span);
        }
        Ok(TermForm::RecAs { subject, arms: self.arms(written, &shapes, Self::rec_arm)?, is_if: false })
    }

    #[inline(never)]
    pub(super) fn rec(&mut self, written: &surface::Arms, rest: &Expr) -> Outcome<CotermForm> {
        let Some(shapes) = self.shapes(written, Construct::Recursor)? else { return Ok(CotermForm::Omitted) };
        Ok(CotermForm::Rec { arms: self.arms(written, &shapes, Self::rec_arm)?, rest: self.boxed_coterm(rest)? })
    }

    #[inline(never)]
    pub(super) fn corec(&mut self, written: &surface::Arms, seed: &Expr) -> Outcome<TermForm> {
        let Some(shapes) = self.shapes(written, Construct::Corecursor)? else { return Ok(TermForm::Omitted) };
        Ok(TermForm::Corec { arms: self.arms(written, &shapes, Self::corec_arm)?, seed: self.boxed_term(seed)? })
    }

    #[inline(never)]
    pub(super) fn object(&mut self, written: &surface::Arms, span: Span) -> Outcome<TermForm> {
        if written.arms.first().is_none_or(|arm| matches!(&*arm.member.text, "head" | "tail")) {
            return fail(span, "this `cocase` is missing its `with`", "write `cocase {…} with seed`");
        }
        let Some(shapes) = self.shapes(written, Construct::Object)? else { return Ok(TermForm::Omitted) };
        Ok(TermForm::Object { arms: self.arms(written, &shapes, Self::method)? })
    }

    /// `if M then N else P` is `case M as {true → N | false → P}`.
    #[inline(never)]
    pub(super) fn if_then(&mut self, condition: &Expr, [if_true, if_false]: [&Expr; 2]) -> Outcome<TermForm> {
        let Some(&Global::Member(truth)) = self.globals.terms.get("true") else {
            self.findings.is_spoiled = true;
            return Ok(TermForm::Omitted);
        };
        let subject = self.boxed_term(condition)?;
        let mut arms = Vec::new();
        for branch in [if_true, if_false] {
            arms.push(RecArm { fields: Vec::new(), results: Vec::new(), body: self.term(branch)? });
        }
        let span = if_true.span.to(if_false.span);
        let arms = Box::new(Arms { row: self.table[truth].row, scheme: Scheme::Case, sign: None, span, arms });
        Ok(TermForm::RecAs { subject, arms, is_if: true })
    }

    #[inline(never)]
    fn shapes<'w>(&mut self, arms: &'w surface::Arms, construct: Construct) -> Outcome<Option<Shapes<'w>>>
    where
        'a: 'w,
    {
        let shapes = ArmReader { globals: self.globals, table: self.table, arms, construct }.read()?;
        match &shapes {
            Some(shapes) => {
                self.findings.rows.insert(shapes.row);
                self.findings
                    .member_names
                    .extend(shapes.arms.iter().map(|shape| (shape.arm.member.span, shape.member)));
            }
            None => self.findings.is_spoiled = true,
        }
        Ok(shapes)
    }

    fn arms<Arm>(
        &mut self,
        written: &surface::Arms,
        shapes: &Shapes,
        resolve: fn(&mut Self, &Shape) -> Outcome<Arm>,
    ) -> Outcome<Box<Arms<Arm>>> {
        let mut arms = Vec::new();
        for shape in &shapes.arms {
            let depth = self.scope.depth();
            let outer = self.unnamed_result.clone();
            if shape.results > 0 && shape.arm.results.is_empty() && written.scheme != Scheme::Case {
                self.unnamed_result = Some(self.arm_start(shape));
            }
            arms.push(resolve(self, shape)?);
            self.unnamed_result = outer;
            self.scope.leave(depth);
        }
        Ok(Box::new(Arms { row: shapes.row, scheme: written.scheme, sign: written.sign, span: written.span, arms }))
    }

    /// The side of an arm's recursive result, and what stands before its arrow.
    #[inline(never)]
    fn arm_start(&self, shape: &Shape) -> (Side, Name) {
        let side = if self.table[shape.member].is_constructor() { Side::Term } else { Side::Coterm };
        let start = match shape.member {
            MemberId::SUCC => "succ x".to_owned(),
            MemberId::TAIL => "tail β".to_owned(),
            _ => {
                shape.arm.binders.iter().fold(shape.arm.member.text.to_string(), |start, name| start + " " + &name.text)
            }
        };
        (side, start.into())
    }

    fn rec_arm(&mut self, shape: &Shape) -> Outcome<RecArm> {
        shape.binders.iter().for_each(|field| self.warn_if_constructor(field));
        let fields = self.bind_all(&shape.binders);
        let results = self.bind_results(shape, Side::Term);
        Ok(RecArm { fields, results, body: self.term(&shape.arm.body)? })
    }

    fn corec_arm(&mut self, shape: &Shape) -> Outcome<CorecArm> {
        let (covariable, arguments) = shape.binders.split_last().expect("a corecursor's arm has a covariable");
        let arguments = self.bind_all(arguments);
        let covariable = self.scope.bind(Side::Coterm, covariable);
        let next_seed = self.bind_results(shape, Side::Coterm).pop();
        let body = &shape.arm.body;
        let body = self.coterm(body).map_err(|error| with_seed_hint(error, body))?;
        Ok(CorecArm { arguments, covariable, next_seed, body })
    }

    fn method(&mut self, shape: &Shape) -> Outcome<Method> {
        Ok(Method { arguments: self.bind_all(&shape.binders), body: self.term(&shape.arm.body)? })
    }

    fn bind_all(&mut self, variables: &[Word]) -> Vec<Binder> {
        variables.iter().map(|name| self.scope.bind(Side::Term, name)).collect()
    }

    #[inline(never)]
    fn bind_results(&mut self, shape: &Shape, side: Side) -> Vec<Pattern> {
        let bind = |index: usize| match shape.arm.results.get(index) {
            None => Pattern::Name(self.scope.bind(side, &blank(shape.arm))),
            Some(surface::Pattern::Name(name)) => Pattern::Name(self.scope.bind(side, name)),
            Some(surface::Pattern::Pair { span, first, second, .. }) => Pattern::Pair {
                span: *span,
                first: self.scope.bind(side, first),
                second: self.scope.bind(side, second),
            },
        };
        (0..shape.results).map(bind).collect()
    }

    #[inline(never)]
    fn sum_case(&mut self, subject: Term, shapes: &Shapes, sign: Option<Sign>, span: Span) -> Outcome<TermForm> {
        let left = self.branch(&shapes.arms[0])?;
        let right = self.branch(&shapes.arms[1])?;
        Ok(match sign {
            None => TermForm::SumCase { subject: Box::new(subject), left, right },
            Some(_) => self.signed_sum_case(subject, [*left, *right], sign, span),
        })
    }

    fn branch(&mut self, shape: &Shape) -> Outcome<Box<Branch>> {
        let depth = self.scope.depth();
        let variable = self.scope.bind(Side::Term, &shape.binders[0]);
        let body = self.term(&shape.arm.body)?;
        self.scope.leave(depth);
        Ok(Box::new(Branch { variable, body }))
    }

    /// A sum has no recursor to carry a sign, so it goes to the μ of `μα.⟨M ‖ [μ̃x.⟨N ‖ α⟩, μ̃y.⟨P ‖ α⟩]⟩`.
    #[inline(never)]
    fn signed_sum_case(&mut self, subject: Term, branches: [Branch; 2], sign: Option<Sign>, span: Span) -> TermForm {
        let nowhere = Span { start: span.start, end: span.start };
        let covariable = self.scope.hidden(&Word { text: "α".into(), span: nowhere });
        let [left, right] = branches.map(|Branch { variable, body }| {
            let answer = Coterm { id: self.next_node(), span: nowhere, form: CotermForm::Covariable(covariable.id) };
            let body = Box::new(Command { span: body.span, term: body, coterm: answer });
            Box::new(Coterm {
                id: self.next_node(),
                span: nowhere,
                form: CotermForm::MuTilde { variable, sign: None, body },
            })
        });
        let coterm = Coterm { id: self.next_node(), span: nowhere, form: CotermForm::Copair { left, right } };
        TermForm::Mu { covariable, sign, body: Box::new(Command { span, term: subject, coterm }) }
    }
}

/// A term as the body of a corecursor's arm is a misunderstanding of the arm, not of coterms.
#[cold]
fn with_seed_hint(error: Diagnostic, body: &Expr) -> Diagnostic {
    if error.span != Some(body.span) || error.message != wrong_side(Side::Coterm) || matches!(body.form, Form::Name(_))
    {
        return error;
    }
    let hint = "a corecursor's arms consume its seed: `head α → α` hands it out, `μ̃x.⟨succ x ‖ γ⟩` changes it";
    Diagnostic { hint: hint.into(), ..error }
}
