//! Items, and the equations and guards that local definitions share with them.

use super::constructors::Constructor;
use super::cursor::Cursor;
use super::lex::{Kind, Token};
use super::read_type::{Numeric, Written};
use super::tree::{Binding, Branch, Clause, Expr, Item, Pattern};
use crate::table::text::Level;

const NO_OPERATORS: &str = "an operator cannot be defined, only a function";

fn operator_name(operator: &str) -> Option<&'static str> {
    match operator {
        "++" => Some("append"),
        "!!" => Some("nth"),
        "^" => Some("power"),
        _ => None,
    }
}

/// Where the operator stands in an equation such as `[] ++ ys = ys`.
fn infix_position(tokens: &[Token]) -> Option<usize> {
    let mut left_side = tokens.iter().take_while(|token| !matches!(&*token.text, "=" | "|"));
    let position = left_side.position(|token| token.text == "`" || operator_name(&token.text).is_some())?;
    (position > 1 || tokens[0].text != "(").then_some(position)
}

/// What an item defines, if it looks like an equation.
pub(super) fn defined_name(tokens: &[Token]) -> Option<&str> {
    let word = |position: usize| tokens.get(position).map(|token| &*token.text);
    if !tokens.iter().any(|token| token.text == "=") || matches!(word(1)?, ":" | "::") {
        return None;
    }
    match infix_position(tokens) {
        Some(position) => operator_name(word(position)?).or(word(position + 1)),
        None if word(0)? == "(" => operator_name(word(1)?),
        None if word(0)? == "rec" => word(1),
        None => word(0),
    }
}

impl<'a> Cursor<'a> {
    /// Reads all the tokens.
    pub fn item(&mut self) -> Option<Item<'a>> {
        let readers =
            [Self::needless, Self::data, Self::synonym, Self::signature, Self::main, Self::equation, Self::entry];
        readers.into_iter().find_map(|read| {
            *self = Cursor::new(self.tokens, self.constructors);
            let item = read(self)?;
            self.take(";");
            (self.position == self.tokens.len()).then_some(item)
        })
    }

    fn needless(&mut self) -> Option<Item<'a>> {
        let message = match [self.ahead(0), self.ahead(1), self.ahead(2)] {
            ["import" | "module", name, _] if name.starts_with(char::is_uppercase) => "there are no modules",
            ["main", "::", "IO"] => "there is no `IO`: a line that is a term runs, and its result is shown",
            ["data", "Nat", "="] => "`Nat` is built in, with `zero` and `succ`",
            _ => return None,
        };
        self.position = self.tokens.len();
        self.foreign(0, message);
        Some(Item::Needless)
    }

    fn data(&mut self) -> Option<Item<'a>> {
        if !self.take("data") {
            self.need("newtype")?;
        }
        let heading: Vec<&str> = std::iter::from_fn(|| self.name()).collect();
        heading.first()?;
        self.need("=")?;
        self.foreign(0, "a declaration lists its constructors in curly brackets, with no `=`");
        let members = self.separated("|", |this| Some((this.name()?, this.fields()?)))?;
        if self.take("deriving") {
            self.position = self.tokens.len();
        }
        let family =
            members.iter().map(|(name, fields)| Constructor { name: name.to_string(), fields: fields.len() }).collect();
        let texts: Vec<String> = members
            .iter()
            .map(|(name, fields)| {
                fields.iter().fold(name.to_string(), |text, field| text + " " + &field.at(Level::Atom))
            })
            .collect();
        self.types.remove(heading[0]);
        let text = format!("data {} {{ {} }}", heading.join(" "), texts.join(" | "));
        Some(Item::Data { text, types: std::mem::take(&mut self.types), family })
    }

    /// The names of a record's fields are dropped.
    fn fields(&mut self) -> Option<Vec<Written>> {
        if !self.take("{") {
            return self.atomic_types(&Numeric::new());
        }
        self.bracketed("}", |this| {
            this.separated(",", |this| {
                this.name()?;
                this.need("::")?;
                this.function_type(&Numeric::new())
            })
        })
    }

    fn synonym(&mut self) -> Option<Item<'a>> {
        self.need("type")?;
        let name = self.name().filter(|name| name.starts_with(char::is_uppercase))?;
        self.need("=")?;
        self.foreign(0, "a type cannot be given another name");
        Some(Item::Synonym { name, text: self.function_type(&Numeric::new())?.at(Level::Atom) })
    }

    /// A name, or ours for an operator in brackets.
    fn defined(&mut self) -> Option<&'a str> {
        let Some(name) = operator_name(self.ahead(1)).filter(|_| self.sees("(") && self.ahead(2) == ")") else {
            return self.name();
        };
        self.position += 3;
        self.foreign(0, NO_OPERATORS);
        Some(name)
    }

    fn signature(&mut self) -> Option<Item<'a>> {
        let name = self.defined()?;
        if self.take("::") {
            self.foreign(self.position - 1, "a signature has one colon");
        } else {
            self.need(":")?;
        }
        let text = format!("{name} : {}", self.constrained_type()?);
        Some(Item::Signature { text, types: std::mem::take(&mut self.types) })
    }

    /// `main = print M` is the entry `M`.
    fn main(&mut self) -> Option<Item<'a>> {
        self.need("main")?;
        self.need("=")?;
        self.take("do");
        self.need("print")?;
        self.foreign(self.position - 1, "there is no `print`: a line that is a term runs, and its result is shown");
        self.take("$");
        self.entry()
    }

    fn equation(&mut self) -> Option<Item<'a>> {
        if let Some(position) = infix_position(self.tokens) {
            let left = self.pattern().filter(|_| self.position == position)?;
            if self.take("`") {
                self.name()?;
                self.need("`")?;
            } else {
                self.advance()?;
            }
            self.foreign(position, NO_OPERATORS);
            let patterns = vec![left, self.pattern()?];
            return Some(Item::Equation {
                name: defined_name(self.tokens)?,
                is_operator: true,
                clause: self.clause(patterns, "=")?,
            });
        }
        self.take("rec");
        let is_operator = self.sees("(");
        let name = self.defined()?;
        let patterns = self.atomic_patterns()?;
        if !patterns.iter().all(Pattern::is_plain) {
            self.foreign(0, "a definition takes only names before `=`");
        }
        Some(Item::Equation { name, is_operator, clause: self.clause(patterns, "=")? })
    }

    fn entry(&mut self) -> Option<Item<'a>> {
        self.expr().map(Item::Entry)
    }

    /// What follows the patterns: a body after `arrow`, or guards, and then perhaps a `where`.
    pub fn clause(&mut self, patterns: Vec<Pattern<'a>>, arrow: &str) -> Option<Clause<'a>> {
        let start = self.position;
        let mut branches = Vec::new();
        if self.take(arrow) {
            branches.push(Branch { guard: None, body: self.expr()? });
        } else {
            while self.take("|") {
                self.foreign(self.position - 1, "there are no guards");
                let guard =
                    Some(self.guard()?).filter(|guard| !matches!(guard, Expr::Name("otherwise" | "True" | "true")));
                self.need(arrow)?;
                branches.push(Branch { guard, body: self.expr()? });
            }
            branches.first()?;
        }
        let mut locals = Vec::new();
        if arrow == "=" && self.take("where") {
            self.foreign(self.position - 1, "`where` is not a keyword here");
            locals = self.bindings()?;
        }
        Some(self.finish_clause(start, patterns, branches, locals))
    }

    pub fn finish_clause(
        &self,
        start: usize,
        patterns: Vec<Pattern<'a>>,
        branches: Vec<Branch<'a>>,
        locals: Vec<Binding<'a>>,
    ) -> Clause<'a> {
        let bound: Vec<&str> =
            patterns.iter().chain(locals.iter().map(|local| &local.pattern)).flat_map(Pattern::names).collect();
        let words = self.tokens[start..self.position].iter().filter(|token| token.kind == Kind::Word);
        let mentions = words.map(|token| &*token.text).filter(|word| !bound.contains(word)).collect();
        Clause { patterns, branches, locals, mentions }
    }

    /// The equations of one function become one binding. Local signatures are dropped.
    pub fn bindings(&mut self) -> Option<Vec<Binding<'a>>> {
        let mut bindings: Vec<Binding> = Vec::new();
        for mut binding in self.block(&[";", ",", "and"], Self::binding)?.into_iter().flatten() {
            match bindings.last_mut() {
                Some(last)
                    if !binding.clauses[0].patterns.is_empty() && last.pattern.names() == binding.pattern.names() =>
                {
                    last.clauses.append(&mut binding.clauses);
                }
                _ => bindings.push(binding),
            }
        }
        Some(bindings)
    }

    fn binding(&mut self) -> Option<Option<Binding<'a>>> {
        if self.ahead(1) == "::" {
            self.position += 2;
            return self.constrained_type().map(|_| None);
        }
        let (pattern, parameters) = match self.name() {
            Some("_") => (Pattern::Any, Vec::new()),
            Some(name) => (Pattern::variable(name), self.atomic_patterns()?),
            None => (self.pattern()?, Vec::new()),
        };
        Some(Some(Binding { pattern, clauses: vec![self.clause(parameters, "=")?] }))
    }
}
