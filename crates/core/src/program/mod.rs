//! A whole program, parsed, resolved and checked, with the prelude in scope.

mod advice;
mod build;
mod cycles;
mod declare;
mod items;
mod no_entry;
mod structural;
mod termination;

use crate::diagnostic::{Diagnostic, Outcome, Severity, Span};
use crate::graph;
use crate::notation::{IF_KEYWORDS, KEYWORDS, Side};
use crate::resolve::globals::{Global, Globals};
use crate::resolve::tree::{DefinitionId, EntryBody};
use crate::sorting::Sorting;
use crate::syntax::one_line;
use crate::table::{MemberId, RowId, TypeTable};
pub(crate) use items::{Definition, Entry, Health};
use serde::Serialize;
use std::collections::BTreeSet;
use std::rc::Rc;

/// A checked program. Items with errors are kept apart, so the others still run.
pub struct Program {
    source: String,
    uses_basics: bool,
    pub(crate) table: Rc<TypeTable>,
    /// The libraries' first, then the program's own in source order.
    pub(crate) definitions: Vec<Rc<Definition>>,
    pub(crate) globals: Globals,
    pub(crate) entries: Vec<Entry>,
    params: Vec<Param>,
    first_own: DefinitionId,
    first_own_row: RowId,
    /// Where the program declares its types, and where it names a member that is no expression.
    type_names: Vec<(Span, RowId)>,
    member_names: Vec<(Span, MemberId)>,
    /// Every error and warning. `diagnostics` holds those that are shown.
    faults: Vec<Diagnostic>,
    diagnostics: Vec<Diagnostic>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Param {
    pub name: String,
    pub value: u32,
    /// The value written in the source, before any override.
    pub written: u32,
}

/// A definition or an entry, with its type.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct ItemType {
    /// A definition's name, or an entry's text.
    pub label: String,
    /// For an entry, its number from 1.
    pub entry: Option<usize>,
    /// For a command, the types of its free names: `α : Nat`. `None` after an error.
    #[serde(rename = "type")]
    pub ty: Option<String>,
    pub is_command: bool,
}

/// A declared constructor or destructor.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct MemberInfo {
    pub name: String,
    /// As a function: `A → List A → List A`.
    #[serde(rename = "type")]
    pub ty: String,
    pub is_destructor: bool,
}

impl Program {
    /// Reads `source`. Each of `overrides` replaces the value of the `param` that it names.
    pub fn new(source: &str, overrides: &[(String, u32)]) -> Program {
        build::program(source, overrides)
    }

    /// Reads `text` with this program's types, definitions and params in scope.
    pub(crate) fn extended(&self, text: &str) -> Program {
        build::extension(self, text)
    }

    pub fn source(&self) -> &str {
        &self.source
    }

    /// Errors and warnings, in source order.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    pub fn params(&self) -> &[Param] {
        &self.params
    }

    fn own_definitions(&self) -> impl Iterator<Item = &Definition> {
        self.definitions[self.first_own..].iter().map(Rc::as_ref)
    }

    /// The program's own definitions and entries, in source order.
    pub fn items(&self) -> Vec<ItemType> {
        let mut items: Vec<_> = self.entries.iter().map(|entry| entry.span.start).zip(self.entry_types()).collect();
        for definition in self.own_definitions() {
            let ty = definition.ty.as_ref().map(|ty| ty.to_text(&self.table));
            items.push((
                definition.span.start,
                ItemType { label: definition.name.to_string(), entry: None, ty, is_command: false },
            ));
        }
        items.order_by_key(|&(start, _)| start);
        items.into_iter().map(|(_, item)| item).collect()
    }

    pub fn entry_types(&self) -> Vec<ItemType> {
        let describe = |(index, entry): (usize, &Entry)| {
            let is_command = matches!(entry.body, Some(EntryBody::Command(_)));
            let ty = entry.ty.as_ref().map(|ty| ty.to_text(&self.table));
            ItemType { label: one_line(&self.source[entry.span.range()]), entry: Some(index + 1), ty, is_command }
        };
        self.entries.iter().enumerate().map(describe).collect()
    }

    /// The definitions in scope, the libraries' included, with their types.
    pub fn definitions_in_scope(&self) -> Vec<(String, Option<String>)> {
        let visible = (0..self.definitions.len()).filter(|&id| self.is_visible(id)).map(|id| &self.definitions[id]);
        visible.map(|found| (found.name.to_string(), found.ty.as_ref().map(|ty| ty.to_text(&self.table)))).collect()
    }

    /// The declared constructors and destructors in scope.
    pub fn members_in_scope(&self) -> Vec<MemberInfo> {
        let describe = |member: MemberId| MemberInfo {
            name: self.table[member].name.to_string(),
            ty: self.table.function_text(member),
            is_destructor: !self.table[member].is_constructor(),
        };
        self.table.member_ids().filter(|member| member.is_declared()).map(describe).collect()
    }

    /// The declared types in scope, each with its declaration on one line.
    pub fn types_in_scope(&self) -> Vec<(String, String)> {
        let declared = self.table.row_ids().filter(|&row| row.is_declared() && !self.table[row].members.is_empty());
        declared.map(|row| (self.table[row].name.to_string(), self.table.declaration_text(row))).collect()
    }

    /// The words that are reserved in every program.
    pub fn keywords() -> &'static [&'static str] {
        &KEYWORDS
    }

    /// The words that are reserved in this one: `use "basics"` adds `if`, `then` and `else`.
    pub fn keywords_in_scope(&self) -> Vec<&'static str> {
        KEYWORDS.into_iter().chain(IF_KEYWORDS.into_iter().filter(|_| self.uses_basics)).collect()
    }

    /// The smallest expression, binder or member round a byte offset, with its side and type.
    pub fn type_at(&self, offset: usize) -> Option<(Span, Side, String)> {
        let offset = u32::try_from(offset).ok()?;
        if let Some(&(span, member)) = self.member_names.iter().find(|(span, _)| span.holds(offset)) {
            return Some((span, Side::Term, self.table.function_text(member)));
        }
        let definitions = self.own_definitions().map(|item| (item.span, &item.typing, &item.uses));
        let entries = self.entries.iter().map(|item| (item.span, &item.typing, &item.uses));
        let (_, typing, uses) = definitions.chain(entries).find(|(span, ..)| span.holds(offset))?;
        let hover = typing.as_ref()?.hover(&self.table, offset)?;
        // A faulty definition fits any use, so what it leaves unknown is no type variable.
        let is_certain = !hover.has_unknowns || self.worst(uses) == Health::Sound;
        is_certain.then_some((hover.span, hover.side, hover.ty))
    }

    /// The definitions that `uses` reach, each after all that it uses, as far as cycles allow.
    pub(crate) fn reachable(&self, uses: &[(DefinitionId, Span)]) -> Vec<DefinitionId> {
        self.reachable_through(uses, |_| true)
    }

    /// The same, as if only the definitions that `enters` accepts were there.
    pub(crate) fn reachable_through(
        &self,
        uses: &[(DefinitionId, Span)],
        enters: impl Fn(DefinitionId) -> bool,
    ) -> Vec<DefinitionId> {
        let entered = |&(id, _): &(DefinitionId, Span)| Some(id).filter(|&id| enters(id));
        let uses_of = |id: DefinitionId| self.definitions[id].uses.iter().filter_map(entered);
        graph::dependencies_first(uses.iter().filter_map(entered), &mut BTreeSet::new(), uses_of)
    }

    /// Whether the definition's name still means it, rather than something that shadows it.
    pub(crate) fn is_visible(&self, id: DefinitionId) -> bool {
        self.definition_named(&self.definitions[id].name) == Some(id)
    }

    pub(crate) fn definition_named(&self, name: &str) -> Option<DefinitionId> {
        match self.globals.terms.get(name) {
            Some(&Global::Definition(id)) => Some(id),
            _ => None,
        }
    }

    /// The entry numbered from 1, or the last, if it can run.
    pub(crate) fn runnable_entry(&self, number: Option<usize>, unchecked: bool) -> Outcome<&Entry> {
        let count = self.entries.len();
        let Some(entry) = number.unwrap_or(count).checked_sub(1).and_then(|index| self.entries.get(index)) else {
            return Err(match number.filter(|_| count > 0) {
                Some(number) => {
                    Diagnostic::general(format!("there is no entry {number}"), format!("choose one from 1 to {count}"))
                }
                None => self.faults_of(Severity::Error).next().cloned().unwrap_or_else(|| self.no_entry()),
            });
        };
        match entry.health {
            Health::Sound => Ok(entry),
            Health::IllTyped if unchecked => Ok(entry),
            health => Err(self.cause(health, entry.span, &entry.uses)),
        }
    }

    /// What starts a new item in the same column as the one at `offset`.
    fn line_break_at(&self, offset: u32) -> String {
        let line = self.source[..offset as usize].rsplit(['\n', '\r']).next().unwrap_or_default();
        let indent: String = line.chars().filter(|c| c.is_whitespace()).collect();
        if self.source.contains("\r\n") { format!("\r\n{indent}") } else { format!("\n{indent}") }
    }

    fn faults_of(&self, severity: Severity) -> impl Iterator<Item = &Diagnostic> {
        self.faults.iter().filter(move |fault| fault.severity == severity)
    }

    /// The error to blame for the poor `health` of the item at `span`.
    #[inline(never)]
    pub(crate) fn cause(&self, health: Health, span: Span, uses: &[(DefinitionId, Span)]) -> Diagnostic {
        let severity = if health == Health::Broken { Severity::Error } else { Severity::TypeError };
        let faulty =
            self.reachable_through(uses, |id| id >= self.first_own && self.definitions[id].health != Health::Sound);
        let mut places: Vec<Span> = faulty.into_iter().map(|id| self.definitions[id].span).chain([span]).collect();
        places.order_by_key(|place| place.start);
        let is_inside = |at: Span| {
            places[..places.partition_point(|place| place.start <= at.start)]
                .last()
                .is_some_and(|place| place.holds(at.start))
        };
        let inside = self.faults_of(severity).find(|fault| fault.span.is_some_and(is_inside));
        // A second definition of a name spoils the first from outside it, and a declaration its members.
        inside.or_else(|| self.faults_of(severity).next()).cloned().unwrap_or_else(|| {
            Diagnostic::error(span, "this uses a definition that has an error", "mend that first")
                .with_severity(severity)
        })
    }
}
