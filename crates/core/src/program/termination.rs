//! Every well-typed program ends, unless it has a recursive definition or a type that can encode one.

use super::Program;
use super::items::Definition;
use crate::diagnostic::Diagnostic;
use crate::graph;
use crate::limits;
use crate::sorting::Sorting;
use crate::table::{RowId, Type, TypeTable};
use std::collections::{BTreeMap, BTreeSet, HashSet};

impl Program {
    /// Why the entry numbered from 1, or the last, may run for ever: a clause such as "`from` calls itself".
    pub fn may_not_end(&self, entry: Option<usize>) -> Option<String> {
        let entry = self.entries.get(entry.unwrap_or(self.entries.len()).checked_sub(1)?)?;
        let reached: Vec<_> = self.reachable(&entry.uses).into_iter().map(|id| &self.definitions[id]).collect();
        if let Some(recursive) = reached.iter().rfind(|definition| recurs(definition)) {
            return Some(calls_itself(recursive));
        }
        let looping = looping_rows(&self.table);
        let mut rows = entry.rows.iter().chain(reached.iter().flat_map(|definition| &definition.rows));
        rows.find(|row| looping.contains(row)).map(|&row| takes_itself(&self.table, row))
    }

    /// A warning at each of the program's own definitions and types that lets a run go on for ever. They are not among
    /// `diagnostics`, since nothing is wrong.
    pub fn termination_notes(&self) -> Vec<Diagnostic> {
        let note =
            |span, why: String, hint: &str| Diagnostic::warning(span, format!("{why}, so a run may not end"), hint);
        let mut notes = Vec::new();
        for definition in self.own_definitions().filter(|definition| recurs(definition)).take(limits::DIAGNOSTICS) {
            let hint = "that is allowed; a definition that recurs only by `rec … as` or `iter … as` always ends";
            notes.push(note(definition.name_span, calls_itself(definition), hint));
        }
        let looping = looping_rows(&self.table);
        for &(span, row) in self.type_names.iter().filter(|(_, row)| looping.contains(row)).take(limits::DIAGNOSTICS) {
            let hint = "that is allowed; such a type lets a function be applied to itself";
            notes.push(note(span, takes_itself(&self.table, row), hint));
        }
        notes.order_by_key(|note| note.span.map(|span| span.start));
        notes
    }
}

fn recurs(definition: &Definition) -> bool {
    definition.is_recursive && definition.is_in_cycle && definition.body.is_some()
}

fn calls_itself(definition: &Definition) -> String {
    format!("`{}` calls itself", definition.name)
}

fn takes_itself(table: &TypeTable, row: RowId) -> String {
    format!("the type `{}` holds something that takes that same type as an argument", table[row].name)
}

/// An argument of a row, by position.
type Slot = (RowId, usize);

/// Left of an arrow. A destructor's argument counts as standing there too.
const INPUT: Slot = (RowId::FUNCTION, 0);

/// A row or a parameter, somewhere in the declaration of `owner`.
struct Occurrence<'a> {
    owner: RowId,
    ty: &'a Type,
    /// The slot directly round it, and the occurrence whose slot that is.
    slot: Option<Slot>,
    parent: Option<usize>,
}

/// Parents come before what is inside them.
fn occurrences(table: &TypeTable) -> Vec<Occurrence<'_>> {
    let mut all = Vec::new();
    for member in table.member_ids().filter(|member| member.is_declared()).map(|member| &table[member]) {
        let slot = Some(INPUT).filter(|_| !member.is_constructor());
        all.extend(member.fields.iter().map(|field| Occurrence {
            owner: member.row,
            ty: &field.ty,
            slot,
            parent: None,
        }));
        all.extend(member.result.iter().map(|result| Occurrence {
            owner: member.row,
            ty: &result.ty,
            slot: None,
            parent: None,
        }));
    }
    let mut next = 0;
    while let Some(&Occurrence { owner, ty, .. }) = all.get(next) {
        if let Type::Row { row, arguments } = ty {
            let inside = |(position, ty)| Occurrence { owner, ty, slot: Some((*row, position)), parent: Some(next) };
            all.extend(arguments.iter().enumerate().map(inside));
        }
        next += 1;
    }
    all
}

/// Which occurrences are inputs. With `data Test A { test (A → Bool) }`, so is the argument of every `Test`.
fn inputs(table: &TypeTable, all: &[Occurrence]) -> BTreeSet<usize> {
    let mut by_slot = BTreeMap::<Slot, Vec<usize>>::new();
    let mut children = vec![Vec::new(); all.len()];
    for (index, occurrence) in all.iter().enumerate() {
        if let Some(slot) = occurrence.slot {
            by_slot.entry(slot).or_default().push(index);
        }
        if let Some(parent) = occurrence.parent {
            children[parent].push(index);
        }
    }
    let mut inputs = BTreeSet::new();
    let mut pending = by_slot.remove(&INPUT).unwrap_or_default();
    while let Some(index) = pending.pop() {
        if !inputs.insert(index) {
            continue;
        }
        pending.extend(&children[index]);
        let Occurrence { owner, ty: Type::Variable(name), .. } = all[index] else { continue };
        let position = table[owner].parameters.iter().position(|parameter| parameter == name);
        pending.extend(position.and_then(|position| by_slot.remove(&(owner, position))).unwrap_or_default());
    }
    inputs
}

/// The declared types that have a type of their own cycle as an input.
fn looping_rows(table: &TypeTable) -> HashSet<RowId> {
    let all = occurrences(table);
    let index = |row: RowId| row.0 as usize;
    let mut uses = vec![Vec::new(); table.row_ids().count()];
    for occurrence in &all {
        if let Type::Row { row, .. } = occurrence.ty {
            uses[index(occurrence.owner)].push(index(*row));
        }
    }
    let mut cycle_of = vec![0; uses.len()];
    for (number, component) in graph::components(&uses).into_iter().enumerate() {
        component.into_iter().for_each(|row| cycle_of[row] = number);
    }
    let loops = |input: &&Occurrence| matches!(input.ty, Type::Row { row, .. } if cycle_of[index(*row)] == cycle_of[index(input.owner)]);
    inputs(table, &all).into_iter().map(|input| &all[input]).filter(loops).map(|input| input.owner).collect()
}
