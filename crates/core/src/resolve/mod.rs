//! Sorts surface expressions into terms, coterms and commands by position, and resolves their names.

mod arm_shapes;
mod arms;
mod coterms;
pub(crate) mod globals;
mod names;
pub(crate) mod parts;
mod scope;
mod sides;
mod slips;
pub(crate) mod suggest;
mod terms;
pub(crate) mod tree;
pub(crate) mod types;

use crate::diagnostic::{Diagnostic, Outcome, Span, fail};
use crate::notation::{Name, Side};
use crate::syntax::surface::{self, Expr, Form};
use crate::table::{MemberId, RowId, Type, TypeTable};
use globals::Globals;
use scope::Scope;
use std::collections::BTreeSet;
use std::rc::Rc;
use suggest::Suggestions;
use tree::{Command, DefinitionId, EntryBody, NodeId, Term};
use types::TypeReader;

/// What resolving an item finds out, beside its tree.
#[derive(Default)]
pub(crate) struct Findings {
    /// The definitions that the item mentions, and where.
    pub uses: Vec<(DefinitionId, Span)>,
    /// The types whose members it mentions.
    pub rows: BTreeSet<RowId>,
    /// An entry's free variables and covariables.
    pub free: BTreeSet<(Side, Name)>,
    /// Where a member heads an arm or takes its operands, and so is no expression of its own.
    pub member_names: Vec<(Span, MemberId)>,
    pub warnings: Vec<Diagnostic>,
    /// Whether it mentions a `Global::Faulty`.
    pub is_spoiled: bool,
}

/// Resolves one item.
pub(crate) struct Resolver<'a> {
    globals: &'a Globals,
    table: &'a TypeTable,
    suggestions: &'a Suggestions,
    scope: Scope,
    nodes: u32,
    is_entry: bool,
    /// Inside an arm that could name its recursive result and does not: that result's side, and how such an arm starts.
    unnamed_result: Option<(Side, Name)>,
    /// The names of the `let`s whose bound term is being read.
    unfinished_lets: Vec<Name>,
    pub findings: Findings,
}

impl<'a> Resolver<'a> {
    pub fn new(globals: &'a Globals, table: &'a TypeTable, suggestions: &'a Suggestions) -> Resolver<'a> {
        Resolver {
            globals,
            table,
            suggestions,
            scope: Scope::default(),
            nodes: 0,
            is_entry: false,
            unnamed_result: None,
            unfinished_lets: Vec::new(),
            findings: Findings::default(),
        }
    }

    pub fn definition(&mut self, body: &Expr) -> Outcome<Term> {
        let mut rest = body;
        while let Form::Lambda { parameter, body, .. } = &rest.form {
            self.warn_if_constructor(parameter);
            rest = body;
        }
        self.term(body)
    }

    pub fn entry(&mut self, entry: &Expr) -> Outcome<EntryBody> {
        self.is_entry = true;
        match entry.form {
            Form::Cut { .. } => self.command(entry).map(|command| EntryBody::Command(*command)),
            _ => self.term(entry).map(EntryBody::Term),
        }
    }

    fn command(&mut self, command: &Expr) -> Outcome<Box<Command>> {
        let Form::Cut { term, coterm } = &command.form else {
            let hint = "the body of μ or μ̃ is a command, `⟨term ‖ coterm⟩`";
            return fail(command.span, "a command belongs here, in angle brackets", hint);
        };
        Ok(Box::new(Command { span: command.span, term: self.term(term)?, coterm: self.coterm(coterm)? }))
    }

    fn annotation(&mut self, written: &surface::Type) -> Outcome<Rc<Type>> {
        self.warn_if_list(written);
        let mut reader = TypeReader::new(self.globals, self.table);
        let ty = reader.read(written)?;
        self.findings.is_spoiled |= reader.is_spoiled;
        Ok(Rc::new(ty))
    }

    fn next_node(&mut self) -> NodeId {
        self.nodes += 1;
        NodeId(self.nodes - 1)
    }
}
