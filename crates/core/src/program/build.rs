//! From items to a program: declare the names, resolve the bodies, then check them in dependency order.

use super::declare::Declarer;
use super::items::{Definition, Entry, Health};
use super::{Program, advice, cycles};
use crate::check::{self, Environment, Progress, Unchecked};
use crate::diagnostic::{Diagnostic, Outcome, Severity, Span, Topic, counted};
use crate::graph;
use crate::limits;
use crate::notation::{Name, Side};
use crate::resolve::globals::Globals;
use crate::resolve::suggest::Suggestions;
use crate::resolve::tree::DefinitionId;
use crate::resolve::{Findings, Resolver};
use crate::sorting::Sorting;
use crate::syntax::parse_items;
use crate::syntax::surface::{Expr, Item, ItemKind};
use crate::table::{RowId, TypeTable};
use std::collections::{BTreeSet, HashSet};
use std::rc::Rc;

static PRELUDE_SOURCE: &str = include_str!("../prelude.cut");
static BASICS_SOURCE: &str = include_str!("../basics.cut");

thread_local! {
    static PRELUDE: Rc<Program> = Rc::new(library(PRELUDE_SOURCE, None));
    static BASICS: Rc<Program> = Rc::new(library(BASICS_SOURCE, Some(&prelude())));
}

pub(super) fn prelude() -> Rc<Program> {
    PRELUDE.with(Rc::clone)
}

/// With the prelude in scope.
pub(super) fn basics() -> Rc<Program> {
    BASICS.with(Rc::clone)
}

fn library(source: &'static str, outer: Option<&Program>) -> Program {
    let mut program = Program::inside(outer, source);
    program.uses_basics = outer.is_some();
    let items = parse_items(source, program.uses_basics, &mut program.faults);
    program.add(&items, &[], Some(source));
    program
}

pub(super) fn program(source: &str, overrides: &[(String, u32)]) -> Program {
    let mut faults = Vec::new();
    let items = parse_items(source, false, &mut faults);
    let uses_basics = items.iter().any(|item| matches!(item.kind, ItemKind::Use));
    let outer = if uses_basics { basics() } else { prelude() };
    let mut program = Program { faults, ..Program::inside(Some(&outer), source) };
    program.add(&items, overrides, None);
    let mut faults = std::mem::take(&mut program.faults);
    if !faults.is_empty() {
        advice::advise(&program, &basics(), &items, &mut gravest(&mut faults));
    }
    program.show(faults);
    program
}

pub(super) fn extension(outer: &Program, text: &str) -> Program {
    let mut program = Program::inside(Some(outer), text);
    let items = parse_items(text, outer.uses_basics, &mut program.faults);
    for item in items.iter().filter(|item| matches!(item.kind, ItemKind::Use) && !outer.uses_basics) {
        program.report(Diagnostic::error(item.span, "the program does not use this library", "remove this line"));
    }
    program.add(&items, &[], None);
    let faults = std::mem::take(&mut program.faults);
    program.show(faults);
    program
}

impl Program {
    /// A program with no items of its own yet.
    fn inside(outer: Option<&Program>, source: &str) -> Program {
        let table = outer.map_or_else(|| Rc::new(TypeTable::built_in()), |outer| outer.table.clone());
        let definitions = outer.map_or(Vec::new(), |outer| outer.definitions.clone());
        Program {
            source: source.to_owned(),
            uses_basics: outer.is_some_and(|outer| outer.uses_basics),
            first_own: definitions.len(),
            first_own_row: RowId(table.row_ids().count() as u32),
            table,
            definitions,
            globals: outer.map_or_else(Globals::default, |outer| outer.globals.clone()),
            entries: Vec::new(),
            params: Vec::new(),
            type_names: Vec::new(),
            member_names: Vec::new(),
            faults: Vec::new(),
            diagnostics: Vec::new(),
        }
    }

    fn add(&mut self, items: &[Item], overrides: &[(String, u32)], library: Option<&'static str>) {
        let bodies = Declarer { program: self, overrides, library, own_names: BTreeSet::new() }.declare(items);
        self.resolve(items, bodies);
        self.check();
        self.faults.order_by_key(place);
    }

    fn show(&mut self, mut faults: Vec<Diagnostic>) {
        let mut shown: Vec<Diagnostic> = gravest(&mut faults).into_iter().map(|fault| fault.clone()).collect();
        let left_out = faults.len() - shown.len();
        // Two faults that one rewriting mends have become one message.
        let mut seen = HashSet::new();
        shown.retain(|fault| seen.insert((place(fault), fault.message.clone())));
        shown.order_by_key(place);
        if let Some(last) = shown.last_mut().filter(|_| left_out > 0) {
            let more = counted(left_out as u64, "more message");
            last.hint += &format!(" ({more} not shown, past the limit of {})", limits::DIAGNOSTICS);
        }
        self.diagnostics = shown;
        self.faults = faults;
    }

    pub(super) fn own(&mut self, id: DefinitionId) -> &mut Definition {
        Rc::get_mut(&mut self.definitions[id]).expect("only an outer program's definitions are shared")
    }

    pub(super) fn report(&mut self, fault: Diagnostic) {
        self.faults.push(fault);
    }

    fn resolve(&mut self, items: &[Item], bodies: Vec<(DefinitionId, &Expr)>) {
        let suggestions = Suggestions::default();
        for (id, written) in bodies {
            let mut resolver = Resolver::new(&self.globals, &self.table, &suggestions);
            let body = resolver.definition(written);
            let mut findings = resolver.findings;
            let body = self.accept(body, &mut findings);
            let definition = self.own(id);
            definition.body = body;
            definition.uses = findings.uses;
            definition.rows = findings.rows;
        }
        for item in items {
            let mut findings = Findings::default();
            let body = match &item.kind {
                ItemKind::Entry(written) => {
                    let mut resolver = Resolver::new(&self.globals, &self.table, &suggestions);
                    let body = resolver.entry(written);
                    findings = resolver.findings;
                    self.accept(body, &mut findings)
                }
                ItemKind::BrokenEntry => None,
                _ => continue,
            };
            self.entries.push(Entry {
                span: item.span,
                body,
                answer: answer(&findings),
                uses: findings.uses,
                rows: findings.rows,
                ty: None,
                typing: None,
                health: Health::Broken,
            });
        }
    }

    /// Reports what resolving found, and gives the body if it is whole.
    fn accept<Body>(&mut self, body: Outcome<Body>, findings: &mut Findings) -> Option<Body> {
        // Beside an error, a binder that looks like a pattern is only one more sign of it.
        findings.warnings.retain(|warning| body.is_ok() || warning.topic != Topic::Pattern);
        self.faults.append(&mut findings.warnings);
        self.member_names.append(&mut findings.member_names);
        body.map_err(|error| self.report(error)).ok().filter(|_| !findings.is_spoiled)
    }

    fn check(&mut self) {
        let first_own = self.first_own;
        let own_uses = |definition: &Rc<Definition>| {
            definition.uses.iter().filter_map(|(id, _)| id.checked_sub(first_own)).collect()
        };
        let uses: Vec<Vec<usize>> = self.definitions[first_own..].iter().map(own_uses).collect();
        let mut progress = Progress::default();
        for component in graph::components(&uses) {
            let is_cycle = component.len() > 1 || uses[component[0]].contains(&component[0]);
            let group: Vec<DefinitionId> = component.iter().map(|index| first_own + index).collect();
            if is_cycle && let Some(error) = cycles::refusal(self, &group) {
                self.report(error);
                group.iter().for_each(|&id| self.own(id).body = None);
            }
            group.iter().for_each(|&id| self.own(id).is_in_cycle = is_cycle);
            self.check_group(&group, &mut progress);
        }
        for index in 0..self.entries.len() {
            let entry = &self.entries[index];
            let Some(body) = &entry.body else { continue };
            let checked =
                self.with_environment(|environment| check::entry(environment, body, entry.span, &mut progress));
            let own = if checked.ty.is_some() { Health::Sound } else { Health::IllTyped };
            let health = own.max(self.worst(&entry.uses));
            let entry = &mut self.entries[index];
            entry.ty = checked.ty.filter(|_| health == Health::Sound);
            entry.typing = Some(checked.typing);
            entry.health = health;
        }
        self.faults.append(&mut progress.diagnostics);
    }

    /// Checks one definition, or one cycle. All of a cycle use each other, so they share their health.
    fn check_group(&mut self, group: &[DefinitionId], progress: &mut Progress) {
        let unchecked = |&id: &DefinitionId| {
            let Definition { name_span, signature, body, .. } = &*self.definitions[id];
            Some(Unchecked { id, name_span: *name_span, signature: signature.as_ref(), body: body.as_ref()? })
        };
        let Some(cycle) = group.iter().map(unchecked).collect::<Option<Vec<_>>>() else {
            return group.iter().for_each(|&id| self.own(id).health = Health::Broken);
        };
        let checked = self.with_environment(|environment| check::definitions(environment, &cycle, progress));
        let mut health = if checked[0].ty.is_some() { Health::Sound } else { Health::IllTyped };
        for definition in group.iter().map(|&id| &self.definitions[id]) {
            health = health.max(definition.health).max(self.worst(&definition.uses));
        }
        for (&id, checked) in group.iter().zip(checked) {
            let definition = self.own(id);
            definition.ty = checked.ty.filter(|_| health == Health::Sound);
            definition.typing = Some(checked.typing);
            definition.health = health;
        }
    }

    /// The health of the worst of these definitions.
    pub(super) fn worst(&self, uses: &[(DefinitionId, Span)]) -> Health {
        uses.iter().map(|&(id, _)| self.definitions[id].health).max().unwrap_or(Health::Sound)
    }

    pub(crate) fn with_environment<T>(&self, check: impl FnOnce(Environment) -> T) -> T {
        check(Environment { table: &self.table, scheme_of: &|id| self.definitions[id].ty.as_ref() })
    }
}

/// A covariable that the entry does not use.
fn answer(findings: &Findings) -> Name {
    let numbered = (1..).map(|number: u32| Name::from(format!("α{number}")));
    let mut candidates = ["α", "β", "γ"].map(Name::from).into_iter().chain(numbered);
    candidates.find(|name| !findings.free.contains(&(Side::Coterm, name.clone()))).unwrap_or_default()
}

fn place(fault: &Diagnostic) -> u32 {
    fault.span.map_or(0, |span| span.start)
}

/// The first few of the gravest kinds, so that the list still shows whether the program can run.
fn gravest(faults: &mut [Diagnostic]) -> Vec<&mut Diagnostic> {
    let mut ranked: Vec<&mut Diagnostic> = faults.iter_mut().collect();
    ranked.order_by_key(|fault| match fault.severity {
        Severity::Error => 0,
        Severity::TypeError => 1,
        Severity::Warning => 2,
    });
    ranked.truncate(limits::DIAGNOSTICS);
    ranked
}
