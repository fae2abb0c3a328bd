//! Items and expressions in our spelling.

use super::tree::{Arm, Clause, Expr, Pattern, Qualifier};
use super::writer::{Code, Meaning, Writer};
use std::collections::BTreeSet;

type TextAndGlobals = (String, BTreeSet<String>);

impl<'a> Writer<'a> {
    pub fn definition(mut self, name: &'a str, is_operator: bool, clauses: &'a [Clause<'a>]) -> Option<TextAndGlobals> {
        self.displaced = Some(name).filter(|_| !is_operator);
        for clause in clauses {
            self.words.extend(clause.patterns.iter().flat_map(Pattern::names).chain(clause.mentions.iter().copied()));
        }
        let (parameters, body) = self.function(clauses)?;
        // A lifted function that calls it back is in its cycle too.
        let keyword = if self.globals.remove(name) { "rec " } else { "" };
        let heading = [&[name.to_owned()], &parameters[..]].concat().join(" ");
        Some(self.with_lifted(format!("{keyword}{heading} = {}", body.text), true))
    }

    pub fn entry(mut self, body: &'a Expr<'a>) -> Option<TextAndGlobals> {
        let body = self.expr(body)?;
        Some(self.with_lifted(body.text, false))
    }

    /// A definition stays next to its signature, and an entry stays last.
    fn with_lifted(self, item: String, comes_first: bool) -> TextAndGlobals {
        let mut items: Vec<String> = self.lifted.into_iter().map(|(_, text)| text).collect();
        items.insert(if comes_first { 0 } else { items.len() }, item);
        (items.join("\n"), self.globals)
    }

    pub fn expr(&mut self, expr: &'a Expr<'a>) -> Option<Code> {
        self.applied(expr, &[])
    }

    fn exprs(&mut self, exprs: &'a [Expr<'a>]) -> Option<Vec<Code>> {
        exprs.iter().map(|expr| self.expr(expr)).collect()
    }

    /// `expr` with further arguments, which a section or a composition takes in at once.
    fn applied(&mut self, expr: &'a Expr<'a>, further: &[Code]) -> Option<Code> {
        self.piece(|this| {
            let code = match expr {
                Expr::Apply { function, arguments } => {
                    let arguments = [this.exprs(arguments)?, further.to_vec()].concat();
                    return this.applied(function, &arguments);
                }
                Expr::Infix { operator, left, right } => {
                    return this.infix(operator, left.as_deref(), right.as_deref(), further);
                }
                Expr::Name(name) => this.named(name)?,
                Expr::Constant(text) => Code::atom(*text),
                Expr::Failure => this.failure()?,
                Expr::Lambda(clause) => {
                    let (parameters, body) = this.function(std::slice::from_ref(clause))?;
                    Code::lambda(&parameters, body)
                }
                Expr::If { condition, if_true, if_false } => {
                    let parts = [this.expr(condition)?, this.expr(if_true)?, this.expr(if_false)?];
                    this.if_then(&parts[0], &parts[1], &parts[2])
                }
                Expr::Let { bindings, body } => this.with_locals(bindings, &mut |this| this.expr(body))?,
                Expr::Case { subject, clauses } => this.case(subject, clauses)?,
                Expr::Recursor { keyword, subject, arms } => {
                    let subject = this.expr(subject)?;
                    let arms: Option<Vec<_>> = arms.iter().map(|arm| this.piece(|this| this.arm(arm))).collect();
                    Code::recursor(keyword, &subject, &arms?)
                }
                Expr::Pair { first, second } => {
                    Code::atom(format!("({}, {})", this.expr(first)?.text, this.expr(second)?.text))
                }
                Expr::List(elements) => {
                    let nil = this.global("nil")?;
                    this.exprs(elements)?.into_iter().try_rfold(nil, |rest, first| this.call("cons", &[first, rest]))?
                }
                Expr::Range { from, to } => {
                    let ends = [this.expr(from)?, this.expr(to)?];
                    this.call("fromTo", &ends)?
                }
                Expr::Comprehension { element, qualifiers } => {
                    let nil = this.global("nil")?;
                    this.comprehension(element, qualifiers, &nil)?
                }
            };
            Some(code.applied(further))
        })
    }

    fn named(&mut self, name: &str) -> Option<Code> {
        match (self.meaning(name), self.constructors.find(name)) {
            (Some(meaning), _) => Some(meaning.code.clone()),
            (None, Some(constructor)) => self.global(&constructor.name),
            (None, None) if name == "undefined" => self.failure(),
            (None, None) => self.global(name),
        }
    }

    fn arm(&mut self, arm: &'a Arm<'a>) -> Option<String> {
        let mut words = vec![self.global(&arm.constructor)?.text];
        words.extend(arm.fields.iter().map(|field| self.plain_binder(field)));
        let results: Vec<String> = arm.results.iter().map(|result| self.plain_binder(result)).collect();
        let results = if results.is_empty() { String::new() } else { results.join(" ") + ". " };
        Some(format!("{} → {results}{}", words.join(" "), self.expr(&arm.body)?.text))
    }

    fn plain_binder(&mut self, pattern: &Pattern<'a>) -> String {
        let Pattern::Named { name, .. } = pattern else { return "_".to_owned() };
        let bound = self.bind(name);
        self.scope.push((name, Meaning::variable(&bound)));
        bound
    }

    /// A missing operand is the next argument, or else the parameter of a new λ.
    fn infix(
        &mut self,
        operator: &str,
        left: Option<&'a Expr<'a>>,
        right: Option<&'a Expr<'a>>,
        further: &[Code],
    ) -> Option<Code> {
        let mut further = further.iter().cloned();
        let mut parameters = Vec::new();
        let mut operand = |this: &mut Self, written: Option<&'a Expr<'a>>| match written {
            Some(written) => this.expr(written),
            None => further.next().or_else(|| {
                parameters.push(this.invent(&["x", "y", "z", "a", "b"]));
                parameters.last().map(Code::atom)
            }),
        };
        let body = match (operator, left, right) {
            (".", Some(outer), Some(inner)) => {
                let argument = operand(self, None)?;
                let result = self.applied(inner, &[argument])?;
                self.applied(outer, &[result])?
            }
            ("$", Some(function), Some(argument)) => {
                let argument = self.expr(argument)?;
                self.applied(function, &[argument])?
            }
            _ => {
                let left = operand(self, left)?;
                let right = operand(self, right)?;
                self.operation(operator, left, right)?
            }
        };
        let body = body.applied(&further.collect::<Vec<_>>());
        // `(+)` is `plus`, with no λ.
        Some(match body.text.split_once(' ') {
            Some((function, arguments)) if arguments == parameters.join(" ") => Code::atom(function),
            _ => Code::lambda(&parameters, body),
        })
    }

    fn operation(&mut self, operator: &str, left: Code, right: Code) -> Option<Code> {
        match operator {
            "+" => self.call("plus", &[left, right]),
            "-" if right.text == "1" => self.call("pred", &[left]),
            "-" => self.call("minus", &[left, right]),
            "*" => self.call("times", &[left, right]),
            "^" => self.call("power", &[left, right]),
            ":" => self.call("cons", &[left, right]),
            "++" => self.call("append", &[left, right]),
            "!!" => self.call("nth", &[left, right]),
            "==" => self.call("equal", &[left, right]),
            "/=" | "!=" => self.call("equal", &[left, right]).and_then(|equal| self.call("not", &[equal])),
            "<=" => self.call("leq", &[left, right]),
            ">=" => self.call("leq", &[right, left]),
            "<" => self.call("leq", &[Code::atom("succ").applied(&[left]), right]),
            ">" => self.call("leq", &[Code::atom("succ").applied(&[right]), left]),
            // `and` and `or` would run both sides, by value.
            "&&" => Some(self.if_then(&left, &right, &Code::atom("false"))),
            "||" => Some(self.if_then(&left, &Code::atom("true"), &right)),
            "." | "$" => None,
            name => Some(self.named(name)?.applied(&[left, right])),
        }
    }

    /// The elements that the qualifiers give, in front of `rest`.
    fn comprehension(&mut self, element: &'a Expr<'a>, qualifiers: &'a [Qualifier<'a>], rest: &Code) -> Option<Code> {
        self.piece(|this| match qualifiers {
            [] => this.expr(element).and_then(|element| this.call("cons", &[element, rest.clone()])),
            [Qualifier::Guard(guard), later @ ..] => {
                let guard = this.expr(guard)?;
                let kept = this.comprehension(element, later, rest)?;
                Some(this.if_then(&guard, &kept, rest))
            }
            [Qualifier::Generator { pattern, list }, later @ ..] => {
                let list = this.expr(list)?;
                let field = this.binder_for(&[pattern]);
                let result = this.invent(&["rest", "more", "others"]);
                this.bind_irrefutable(pattern, Meaning::variable(&field))?;
                let body = this.comprehension(element, later, &Code::atom(&result))?;
                Some(Code::recursor(
                    "iter",
                    &list,
                    &[format!("nil → {}", rest.text), format!("cons {field} → {result}. {}", body.text)],
                ))
            }
        })
    }
}
