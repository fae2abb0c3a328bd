//! Expressions.

use super::cursor::Cursor;
use super::lex::Kind;
use super::tree::{Arm, Branch, Clause, Expr, Pattern, Qualifier};
use crate::notation::Op;

#[derive(Clone, Copy)]
struct Operator<'a> {
    text: &'a str,
    precedence: u8,
    groups_right: bool,
    /// Three for a name between backticks.
    tokens: usize,
}

/// What may end an application, beside the tokens that cannot start an argument.
#[derive(Clone, Copy, PartialEq)]
enum Ending {
    /// A name before `=` starts the next binding, as in `let x = 1 y = 2 in …`.
    Binding,
    /// In a guard, that name is the last argument.
    Guard,
    /// The `as` of `rec n as {…}`. Elsewhere `as` is a name.
    As,
}

impl<'a> Cursor<'a> {
    pub fn expr(&mut self) -> Option<Expr<'a>> {
        self.operators(0, Ending::Binding)
    }

    pub fn guard(&mut self) -> Option<Expr<'a>> {
        self.operators(0, Ending::Guard)
    }

    fn boxed(&mut self) -> Option<Box<Expr<'a>>> {
        self.expr().map(Box::new)
    }

    /// With the precedence that Haskell gives it.
    fn sees_operator(&self) -> Option<Operator<'a>> {
        let is_quoted = self.sees("`") && self.ahead(2) == "`";
        let text = if is_quoted { self.ahead(1) } else { &self.peek()?.text };
        let (precedence, groups_right) = match text {
            "elem" if is_quoted => (4, false),
            "div" | "mod" | "rem" | "quot" if is_quoted => (7, false),
            _ if is_quoted => (9, false),
            "$" => (0, true),
            "||" => (2, true),
            "&&" => (3, true),
            "==" | "/=" | "!=" | "<" | "<=" | ">" | ">=" => (4, false),
            ":" | "++" => (5, true),
            "+" | "-" => (6, false),
            "*" => (7, false),
            "^" => (8, true),
            "!!" => (9, false),
            "." => (9, true),
            _ => return None,
        };
        Some(Operator { text, precedence, groups_right, tokens: if is_quoted { 3 } else { 1 } })
    }

    fn pass(&mut self, operator: Operator) {
        let start = self.position;
        self.position += operator.tokens;
        match operator.text {
            _ if operator.tokens > 1 => self.foreign(start, "a function comes before its arguments, with no backticks"),
            "." => self.foreign(start, "a `.` does not compose functions here"),
            ":" => self.foreign(start, "a `:` gives a type here, and makes no list"),
            text => self.foreign(start, format!("there is no `{text}` on terms")),
        }
    }

    fn operators(&mut self, lowest: u8, ending: Ending) -> Option<Expr<'a>> {
        let mut left = self.nested(|this| this.application(ending))?;
        while let Some(operator) = self.sees_operator().filter(|operator| operator.precedence >= lowest) {
            // `1.5`, the `y.` of an arm, `tail^3` and `(x : Nat)` are something else.
            let is_type =
                self.ahead(1).starts_with(char::is_uppercase) && self.constructors.find(self.ahead(1)).is_none();
            match (operator.text, &left) {
                (".", Expr::Constant(_)) => return None,
                (".", _) if self.touches_previous(self.position) && !self.touches_previous(self.position + 1) => {
                    return None;
                }
                ("^", Expr::Name(name)) if Op::named(name).is_some() => return None,
                (":", _) if is_type => return None,
                _ => self.pass(operator),
            }
            let right = if self.sees(")") {
                None
            } else {
                Some(
                    self.nested(|this| this.operators(operator.precedence + u8::from(!operator.groups_right), ending))?,
                )
            };
            left = Expr::Infix { operator: operator.text, left: Some(Box::new(left)), right: right.map(Box::new) };
        }
        Some(left)
    }

    fn application(&mut self, ending: Ending) -> Option<Expr<'a>> {
        let function = self.atom()?;
        let mut arguments = Vec::new();
        while let Some(next) = self.peek() {
            let is_argument = match next.kind {
                Kind::Word if ending == Ending::As && next.text == "as" => false,
                Kind::Word if next.text == "and" && self.ahead(2) == "=" => false,
                Kind::Word => self.sees_name() && (ending == Ending::Guard || self.ahead(1) != "="),
                Kind::Number => true,
                Kind::Quoted | Kind::Symbol => matches!(&*next.text, "(" | "[" | "\\"),
            };
            if !is_argument {
                break;
            }
            arguments.push(self.nested(Self::atom)?);
        }
        Some(if arguments.is_empty() { function } else { Expr::Apply { function: Box::new(function), arguments } })
    }

    fn atom(&mut self) -> Option<Expr<'a>> {
        let start = self.position;
        let is_name = self.sees_name();
        let token = self.advance()?;
        match &*token.text {
            "(" if self.take(")") => Some(Expr::Constant("()")),
            "(" => self.bracketed(")", |this| this.round(start)),
            "[" => {
                let list = if self.take("]") { Expr::List(Vec::new()) } else { self.bracketed("]", Self::square)? };
                self.foreign(start, "square brackets make no list here");
                Some(list)
            }
            "\\" => self.lambda(start),
            "if" => self.if_then(),
            "let" => self.let_in(start),
            "case" => self.case(),
            keyword @ ("rec" | "iter") => self.recursor(keyword),
            "corec" | "coiter" | "cocase" | "mu" | "_" | "lambda" | "match" => None,
            "error" if self.peek().is_some_and(|next| next.kind == Kind::Quoted) => {
                self.position += 1;
                self.foreign(start, "there is no `error`");
                Some(Expr::Failure)
            }
            name if is_name => Some(Expr::Name(name)),
            digits if digits.bytes().all(|byte| byte.is_ascii_digit()) => Some(Expr::Constant(digits)),
            _ => None,
        }
    }

    fn round(&mut self, start: usize) -> Option<Expr<'a>> {
        if let Some(operator) = self.sees_operator() {
            self.pass(operator);
            let right = if self.sees(")") { None } else { Some(self.boxed()?) };
            // `(* … *)` is a comment in another language.
            if matches!(right.as_deref(), Some(Expr::Infix { right: None, .. })) {
                return None;
            }
            // `(-1)` is a negative number.
            return (operator.text != "-" || right.is_none()).then_some(Expr::Infix {
                operator: operator.text,
                left: None,
                right,
            });
        }
        let parts = self.separated(",", Self::expr)?;
        if parts.len() > 2 {
            self.foreign(start, "a pair has only two components");
        }
        parts.into_iter().rev().reduce(|second, first| Expr::Pair { first: Box::new(first), second: Box::new(second) })
    }

    fn square(&mut self) -> Option<Expr<'a>> {
        let first = self.boxed()?;
        if self.take("..") {
            return Some(Expr::Range { from: first, to: self.boxed()? });
        }
        if self.take("|") {
            return Some(Expr::Comprehension { element: first, qualifiers: self.separated(",", Self::qualifier)? });
        }
        let mut elements = vec![*first];
        while self.take(",") {
            elements.push(self.expr()?);
        }
        Some(Expr::List(elements))
    }

    fn qualifier(&mut self) -> Option<Qualifier<'a>> {
        let start = self.position;
        if let Some(pattern) = self.pattern()
            && self.take("<-")
        {
            return Some(Qualifier::Generator { pattern, list: self.expr()? });
        }
        self.position = start;
        self.expr().map(Qualifier::Guard)
    }

    fn plain_clause(&mut self, patterns: Vec<Pattern<'a>>) -> Option<Clause<'a>> {
        let start = self.position;
        let branches = vec![Branch { guard: None, body: self.expr()? }];
        Some(self.finish_clause(start, patterns, branches, Vec::new()))
    }

    fn lambda(&mut self, start: usize) -> Option<Expr<'a>> {
        let patterns = self.atomic_patterns().filter(|patterns| !patterns.is_empty())?;
        if !patterns.iter().all(Pattern::is_plain) {
            self.foreign(start + 1, "`λ` binds only names");
        }
        if !self.take(".") {
            self.need("->")?;
        }
        self.plain_clause(patterns).map(Expr::Lambda)
    }

    fn if_then(&mut self) -> Option<Expr<'a>> {
        let condition = self.boxed()?;
        self.need("then")?;
        let if_true = self.boxed()?;
        self.need("else")?;
        Some(Expr::If { condition, if_true, if_false: self.boxed()? })
    }

    fn let_in(&mut self, start: usize) -> Option<Expr<'a>> {
        self.take("rec");
        let bindings = self.bindings()?;
        let end = self.position;
        self.position = start + 1;
        match &bindings[..] {
            [_, _, ..] => self.foreign(start, "a `let` has one binding"),
            [only]
                if only
                    .pattern
                    .names()
                    .iter()
                    .any(|name| only.clauses.iter().any(|clause| clause.mentions.contains(name)))
                    && (!only.clauses[0].patterns.is_empty()
                        || matches!(only.clauses[0].branches[0].body, Expr::Lambda(_))) =>
            {
                self.foreign(start, "a `let` cannot be recursive");
            }
            [only] if !only.pattern.is_plain() || !only.clauses[0].patterns.is_empty() => {
                self.foreign(start, "a `let` binds one name, with no parameters");
            }
            _ => {}
        }
        self.position = end;
        self.need("in")?;
        Some(Expr::Let { bindings, body: self.boxed()? })
    }

    fn case(&mut self) -> Option<Expr<'a>> {
        let subject = Box::new(self.operators(0, Ending::As)?);
        let clauses = if self.take("of") {
            self.foreign(self.position - 1, "`of` is not a keyword here");
            self.block(&[";", "|"], |this| {
                let pattern = this.pattern()?;
                this.clause(vec![pattern], "->")
            })?
        } else {
            self.need("as")?;
            self.block(&[";", "|"], |this| {
                let pattern = this.arm_pattern()?;
                this.plain_clause(vec![pattern])
            })?
        };
        Some(Expr::Case { subject, clauses })
    }

    /// With its arrow. Ours is a constructor and plain names.
    fn arm_pattern(&mut self) -> Option<Pattern<'a>> {
        let start = self.position;
        let pattern = self.pattern()?;
        let first_word = &self.tokens[start].text;
        match &pattern {
            // More likely a misspelt constructor than a name for all other cases.
            Pattern::Named { .. } => return None,
            Pattern::Constructor { name, fields } if name == first_word => {
                if !fields.iter().all(Pattern::is_plain) {
                    self.foreign(start + 1, "an arm takes a plain name for each field");
                }
            }
            _ if self.position == start + 1 => self.foreign(start, format!("an arm cannot start with `{first_word}`")),
            _ => self.foreign(start, "an arm starts with one of its type's own constructors"),
        }
        self.need("->")?;
        Some(pattern)
    }

    fn recursor(&mut self, keyword: &'a str) -> Option<Expr<'a>> {
        let subject = Box::new(self.operators(0, Ending::As)?);
        self.need("as")?;
        Some(Expr::Recursor { keyword, subject, arms: self.block(&[";", "|"], Self::arm)? })
    }

    fn arm(&mut self) -> Option<Arm<'a>> {
        let start = self.position;
        // `iter` leaves fields out, so these are not counted.
        let ours = self.name().filter(|name| self.constructors.family(name).is_some()).zip(self.atomic_patterns());
        let (constructor, fields) = match ours {
            Some((name, fields)) if self.take("->") => (name.to_owned(), fields),
            _ => {
                self.position = start;
                let Pattern::Constructor { name, fields } = self.arm_pattern()? else { return None };
                (name, fields)
            }
        };
        let body_start = self.position;
        let results = self.atomic_patterns().filter(|_| self.take(".")).unwrap_or_else(|| {
            self.position = body_start;
            Vec::new()
        });
        fields.iter().chain(&results).all(Pattern::is_plain).then_some(())?;
        Some(Arm { constructor, fields, results, body: self.expr()? })
    }
}
