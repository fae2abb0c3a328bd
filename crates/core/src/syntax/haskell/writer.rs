//! What writing in our spelling keeps track of: pieces of text, and the names in scope.
//!
//! No name that it binds hides another, so any piece can be moved under any binder.

use super::constructors::Constructors;
use crate::notation::{IF_KEYWORDS, KEYWORDS};
use std::collections::BTreeSet;

/// Equations can turn into exponentially many arms, so the pieces written are counted.
const MOST_PIECES: u32 = 3000;
const MOST_DEPTH: u32 = 150;
/// Arms or bindings that are longer than this together go on lines of their own.
pub(super) const LINE: usize = 72;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Shape {
    Atom,
    Application,
    /// A λ, `let`, `if` or `case`, which needs brackets in an application.
    Open,
}

#[derive(Clone)]
pub(super) struct Code {
    pub text: String,
    pub shape: Shape,
}

impl Code {
    pub fn atom(text: impl Into<String>) -> Code {
        Code { text: text.into(), shape: Shape::Atom }
    }

    pub fn open(text: String) -> Code {
        Code { text, shape: Shape::Open }
    }

    fn bracketed(&self) -> String {
        if self.shape == Shape::Atom { self.text.clone() } else { format!("({})", self.text) }
    }

    pub fn applied(self, arguments: &[Code]) -> Code {
        if arguments.is_empty() {
            return self;
        }
        let head = if self.shape == Shape::Open { self.bracketed() } else { self.text };
        let text = arguments.iter().fold(head, |text, argument| text + " " + &argument.bracketed());
        Code { text, shape: Shape::Application }
    }

    pub fn lambda(parameters: &[String], body: Code) -> Code {
        if parameters.is_empty() { body } else { Code::open(format!("λ{}. {}", parameters.join(" "), body.text)) }
    }

    pub fn recursor(keyword: &str, subject: &Code, arms: &[String]) -> Code {
        let start = format!("{keyword} {} as", subject.text);
        let one_line = arms.join(" | ");
        if one_line.chars().count() <= LINE && !one_line.contains('\n') {
            return Code::open(format!("{start} {{ {one_line} }}"));
        }
        let arms: Vec<String> = arms.iter().map(|arm| arm.replace('\n', "\n  ")).collect();
        Code::open(format!("{start}\n  {{ {} }}", arms.join("\n  | ")))
    }
}

/// What a name of the source has become: `x` may now be `fst p`, and a local `go` may be `go n`.
#[derive(Clone)]
pub(super) struct Meaning {
    pub code: Code,
    /// The bound names in `code`.
    pub variables: Vec<String>,
}

impl Meaning {
    pub fn variable(name: &str) -> Meaning {
        Meaning { code: Code::atom(name), variables: vec![name.to_owned()] }
    }
}

pub(super) struct Writer<'a> {
    pub constructors: &'a Constructors,
    /// The names that a new definition must avoid.
    pub defined: &'a BTreeSet<String>,
    /// The definition being written. In `append xs ys = xs ++ ys`, the operator cannot become that name.
    pub displaced: Option<&'a str>,
    /// The words in that definition.
    pub words: BTreeSet<&'a str>,
    pub scope: Vec<(&'a str, Meaning)>,
    /// The names that are bound in the text round the place being written.
    pub bound: Vec<String>,
    pub globals: BTreeSet<String>,
    /// Local recursive functions, each now a definition: its name and text.
    pub lifted: Vec<(String, String)>,
    pieces: u32,
    depth: u32,
}

impl<'a> Writer<'a> {
    pub fn new(constructors: &'a Constructors, defined: &'a BTreeSet<String>) -> Writer<'a> {
        Writer {
            constructors,
            defined,
            displaced: None,
            words: BTreeSet::new(),
            scope: Vec::new(),
            bound: Vec::new(),
            globals: BTreeSet::new(),
            lifted: Vec::new(),
            pieces: 0,
            depth: 0,
        }
    }

    /// Writes one piece. Whatever `write` binds goes out of scope after it.
    pub fn piece<T>(&mut self, write: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        self.pieces += 1;
        if self.pieces > MOST_PIECES || self.depth == MOST_DEPTH {
            return None;
        }
        let scope = self.scope.len();
        let bound = self.bound.len();
        self.depth += 1;
        let written = write(self);
        self.depth -= 1;
        self.scope.truncate(scope);
        self.bound.truncate(bound);
        written
    }

    /// Binds `wanted`, with primes if it is reserved or in use.
    pub fn bind(&mut self, wanted: &str) -> String {
        let mut name = wanted.to_owned();
        while KEYWORDS.contains(&&*name) || IF_KEYWORDS.contains(&&*name) || self.bound.contains(&name) {
            name.push('\'');
        }
        self.bound.push(name.clone());
        name
    }

    /// Binds the first of `candidates` that the source does not use.
    pub fn invent(&mut self, candidates: &[&str]) -> String {
        let is_free = |name: &&&str| !self.words.contains(**name) && !self.bound.iter().any(|bound| bound == **name);
        match candidates.iter().find(is_free) {
            Some(name) => self.bind(name),
            None => self.bind(&format!("{}0", candidates[0])),
        }
    }

    pub fn meaning(&self, name: &str) -> Option<&Meaning> {
        self.scope.iter().rfind(|(bound, _)| *bound == name).map(|(_, meaning)| meaning)
    }

    /// `None` if a binder hides it.
    pub fn global(&mut self, name: &str) -> Option<Code> {
        self.globals.insert(name.to_owned());
        (!self.bound.iter().any(|bound| bound == name)).then(|| Code::atom(name))
    }

    /// A call of one of the libraries' functions.
    pub fn call(&mut self, function: &str, arguments: &[Code]) -> Option<Code> {
        Some(self.global(function).filter(|_| Some(function) != self.displaced)?.applied(arguments))
    }

    /// Haskell's `undefined`, for a case that no equation covers.
    pub fn failure(&mut self) -> Option<Code> {
        self.call("undefined", &[Code::atom("()")])
    }

    pub fn if_then(&mut self, condition: &Code, if_true: &Code, if_false: &Code) -> Code {
        self.globals.insert("if".to_owned());
        let start = format!("if {} then {}", condition.text, if_true.text);
        let gap = if start.len() + if_false.text.len() > LINE { "\n  " } else { " " };
        Code::open(format!("{start}{gap}else {}", if_false.text))
    }
}
