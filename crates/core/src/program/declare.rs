//! Gives every type, member, param and definition its name, before any body is read: items come in any order.

use super::items::{Definition, Health};
use super::{Param, Program};
use crate::diagnostic::{Diagnostic, Outcome, Topic};
use crate::limits;
use crate::notation::Name;
use crate::resolve::globals::Global;
use crate::resolve::tree::DefinitionId;
use crate::resolve::types::TypeReader;
use crate::syntax::surface::{self, Declaration, Expr, Item, ItemKind, Word};
use crate::table::{RowId, Type};
use std::collections::BTreeSet;
use std::rc::Rc;

const BUILT_IN_TYPES: [&str; 6] = ["Nat", "ℕ", "Numbered", "Stream", "Top", "Bot"];

pub(super) struct Declarer<'a> {
    pub program: &'a mut Program,
    pub overrides: &'a [(String, u32)],
    pub library: Option<&'static str>,
    /// The names of terms that this text has given so far.
    pub own_names: BTreeSet<Name>,
}

/// A member's fields and result.
type MemberTypes = (Vec<Type>, Option<Type>);

impl Declarer<'_> {
    /// Gives the bodies that are left to resolve.
    pub fn declare(mut self, items: &[Item]) -> Vec<(DefinitionId, &Expr)> {
        let rows: Vec<Option<RowId>> = items.iter().map(|item| self.type_name(item)).collect();
        let mut bodies = Vec::new();
        for (item, row) in items.iter().zip(rows) {
            match &item.kind {
                ItemKind::Declaration(declaration) => self.members(declaration, row),
                ItemKind::BrokenDeclaration { members, .. } => members.iter().for_each(|name| self.faulty(name)),
                ItemKind::Param { name, value } => self.param(name, *value),
                ItemKind::Definition { name, is_recursive, body } => {
                    let hint = "rename one; a function has one equation, and takes a number apart with `rec` or `case`";
                    if self.claim(name, hint) {
                        bodies.push((self.definition(item, name, *is_recursive), body));
                    }
                }
                ItemKind::BrokenDefinition { name }
                    if self.own_names.insert(name.text.clone()) && !self.is_member(name) =>
                {
                    self.definition(item, name, false);
                }
                ItemKind::BrokenDefinition { name } => self.spoil(name),
                ItemKind::Use
                | ItemKind::Signature { .. }
                | ItemKind::Entry(_)
                | ItemKind::BrokenEntry
                | ItemKind::BrokenOther => {}
            }
        }
        for item in items {
            if let ItemKind::Signature { name, ty } = &item.kind {
                self.signature(name, ty);
            }
        }
        bodies
    }

    fn error(&mut self, name: &Word, problem: &str, hint: impl Into<String>) {
        self.program.report(Diagnostic::error(name.span, format!("`{}` {problem}", name.text), hint));
    }

    fn taken_by_library(&mut self, name: &Word, problem: &str) {
        let error = Diagnostic::error(name.span, format!("`{}` {problem}", name.text), "choose another name");
        self.program.report(error.about(Topic::NameTaken));
    }

    fn type_name(&mut self, item: &Item) -> Option<RowId> {
        let declaration = match &item.kind {
            ItemKind::Declaration(declaration) => declaration,
            ItemKind::BrokenDeclaration { name, .. } => {
                self.program.globals.types.entry(name.text.clone()).or_insert(None);
                return None;
            }
            _ => return None,
        };
        let Declaration { sign, name, parameters, .. } = declaration;
        if let Some(built_in) = [name].into_iter().chain(parameters).find(|word| BUILT_IN_TYPES.contains(&&*word.text))
        {
            self.error(built_in, "is a built-in type", "choose another name");
            return None;
        }
        match self.program.globals.types.get(&name.text) {
            Some(&Some(row)) if row < self.program.first_own_row => {
                self.taken_by_library(name, "is already a type of `basics`");
                return None;
            }
            Some(_) => {
                self.error(name, "is declared twice", "rename or remove one");
                return None;
            }
            None => {}
        }
        let mut seen = BTreeSet::new();
        if let Some(repeated) = parameters.iter().find(|parameter| !seen.insert(&parameter.text)) {
            self.error(repeated, "is a parameter twice", "rename or remove one");
            self.program.globals.types.insert(name.text.clone(), None);
            return None;
        }
        let parameters = parameters.iter().map(|parameter| parameter.text.clone()).collect();
        let row = Rc::make_mut(&mut self.program.table).add_row(name.text.clone(), *sign, parameters);
        self.program.globals.types.insert(name.text.clone(), Some(row));
        self.program.type_names.push((name.span, row));
        Some(row)
    }

    /// A declaration with any fault gets no members, and whatever mentions one of them cannot run.
    fn members(&mut self, declaration: &Declaration, row: Option<RowId>) {
        let names = || declaration.members.iter().map(|member| &member.name);
        let Some(row) = row else { return names().for_each(|name| self.faulty(name)) };
        let types = self.member_types(declaration, row).unwrap_or_else(|error| {
            self.program.report(error);
            None
        });
        let mut is_sound = true;
        for name in names() {
            if name.is_blank() {
                self.error(name, "cannot name a member", "choose another name");
                is_sound = false;
            } else if self.claim(name, "members and definitions share their names, so rename one") {
                self.program.globals.terms.insert(name.text.clone(), Global::Faulty);
            } else {
                is_sound = false;
            }
        }
        for (name, (fields, result)) in names().zip(types.filter(|_| is_sound).into_iter().flatten()) {
            let member = Rc::make_mut(&mut self.program.table).add_member(row, name.text.clone(), fields, result);
            self.program.globals.terms.insert(name.text.clone(), Global::Member(member));
            self.program.member_names.push((name.span, member));
        }
    }

    /// `None` if a field mentions a type that could not be read.
    fn member_types(&self, declaration: &Declaration, row: RowId) -> Outcome<Option<Vec<MemberTypes>>> {
        let mut reader = TypeReader::new(&self.program.globals, &self.program.table).for_fields_of(row);
        let mut types = Vec::new();
        for member in &declaration.members {
            types.push((
                reader.read_all(&member.fields)?,
                member.result.as_ref().map(|ty| reader.read(ty)).transpose()?,
            ));
        }
        Ok(Some(types).filter(|_| !reader.is_spoiled))
    }

    fn is_member(&self, name: &Word) -> bool {
        matches!(self.program.globals.terms.get(&name.text), Some(Global::Member(_)))
    }

    /// Whether the name is free to give. A library's definitions may be shadowed, but not its members.
    fn claim(&mut self, name: &Word, hint: &str) -> bool {
        let is_new = self.own_names.insert(name.text.clone());
        match self.program.globals.terms.get(&name.text) {
            Some(&Global::Member(member)) => {
                let problem =
                    format!("is already a member of `{}`", self.program.table[self.program.table[member].row].name);
                if self.program.table[member].row < self.program.first_own_row {
                    self.taken_by_library(name, &format!("{problem}, in `basics`"));
                } else {
                    self.error(name, &problem, "members and definitions share their names, so rename one");
                }
            }
            _ if is_new => return true,
            _ => self.error(name, "is defined twice", hint),
        }
        self.spoil(name);
        false
    }

    /// Of two meanings for a name, neither is safe to run.
    fn spoil(&mut self, name: &Word) {
        match self.program.definition_named(&name.text) {
            Some(id) => self.program.own(id).health = Health::Broken,
            None => {
                self.program.globals.terms.insert(name.text.clone(), Global::Faulty);
            }
        }
    }

    fn faulty(&mut self, name: &Word) {
        if !self.own_names.contains(&name.text) && !self.is_member(name) {
            self.program.globals.terms.insert(name.text.clone(), Global::Faulty);
        }
    }

    fn param(&mut self, name: &Word, written: u32) {
        if self.claim(name, "rename or remove one") {
            let set = self.overrides.iter().rfind(|(overridden, _)| *overridden == *name.text);
            let value = set.map_or(written, |&(_, value)| value.min(limits::NUMERAL));
            self.program.globals.terms.insert(name.text.clone(), Global::Param(value));
            self.program.params.push(Param { name: name.text.to_string(), value, written });
        }
    }

    fn definition(&mut self, item: &Item, name: &Word, is_recursive: bool) -> DefinitionId {
        let id = self.program.definitions.len();
        if self.library.is_none() {
            self.program.globals.own_definitions.push(name.text.clone());
        }
        self.program.globals.terms.insert(name.text.clone(), Global::Definition(id));
        self.program.definitions.push(Rc::new(Definition {
            name: name.text.clone(),
            name_span: name.span,
            span: item.span,
            library: self.library,
            is_recursive,
            is_in_cycle: false,
            body: None,
            signature: None,
            uses: Vec::new(),
            rows: BTreeSet::new(),
            ty: None,
            typing: None,
            health: Health::Sound,
        }));
        id
    }

    fn signature(&mut self, name: &Word, written: &surface::Type) {
        let mut reader = TypeReader::new(&self.program.globals, &self.program.table);
        let ty = reader.read(written);
        let is_spoiled = reader.is_spoiled;
        let own = self.program.definition_named(&name.text).filter(|&id| id >= self.program.first_own);
        match (ty, own) {
            (Err(error), _) => self.program.report(error),
            _ if is_spoiled => {}
            (Ok(ty), Some(id)) => {
                if self.program.own(id).signature.replace(ty).is_some() {
                    self.error(name, "has two signatures", "remove one");
                }
            }
            _ if self.program.globals.terms.get(&name.text) == Some(&Global::Faulty) => {}
            _ if self.is_member(name) => {
                self.error(name, "is a member, so it takes no signature", "its declaration gives its type")
            }
            _ => self.error(name, "has a signature but no definition", format!("add a line `{} = …`", name.text)),
        }
    }
}
