//! A cycle may pass only through definitions that are written `rec f x = …`.

use super::Program;
use super::items::Definition;
use super::structural::as_recursor;
use crate::diagnostic::{Diagnostic, Edit};
use crate::resolve::tree::{Binder, DefinitionId, TermForm};

/// The error for a cycle, if it has one. `cycle` is sorted.
pub(super) fn refusal(program: &Program, cycle: &[DefinitionId]) -> Option<Diagnostic> {
    let unmarked: Vec<&Definition> =
        cycle.iter().map(|&id| &*program.definitions[id]).filter(|found| !found.is_recursive).collect();
    let user = unmarked.last()?;
    let &(used, span) = user.uses.iter().find(|(used, _)| cycle.binary_search(used).is_ok())?;
    let message = if cycle.len() == 1 || user.name == program.definitions[used].name {
        format!("`{}` is defined in terms of itself", user.name)
    } else {
        format!("`{}` and `{}` are defined in terms of each other", user.name, program.definitions[used].name)
    };
    let error = |hint: String| Diagnostic::error(span, message, hint);
    let parameters: Option<Vec<Vec<&Binder>>> =
        unmarked.iter().map(|definition| written_parameters(program, definition)).collect();
    let names = parameters.iter().flatten().last().into_iter().flatten().map(|parameter| &*parameter.name);
    let heading = names.fold(format!("rec {}", user.name), |heading, name| heading + " " + name);
    if let [only] = cycle
        && let Some(recursor) = as_recursor(program, *only)
    {
        let aside = if parameters.is_some() {
            format!("; or let it call itself, with `{heading} = …`")
        } else {
            String::new()
        };
        return Some(error(format!("{}{aside}", recursor.hint)).with_fix(recursor.label, recursor.edits));
    }
    let recursor = "the recursor `rec`, as in `rec n as {…}`, needs no call, and `corec` makes a stream";
    if parameters.is_none() {
        return Some(error(format!("only a function may call itself, written `{heading} x = …`; {recursor}")));
    }
    let others = if unmarked.len() > 1 { ", and the same for the others in the cycle" } else { "" };
    let hint = format!("write `{heading} = …`{others}, which may then not end; {recursor}");
    let before = program.source[..span.range().start].trim_end_matches([' ', '\t']);
    if before.ends_with(['\n', '\r']) && !before.trim_end().ends_with('=') {
        return Some(error(format!("if this line is an entry, remove its indent; otherwise {hint}")));
    }
    let edits = unmarked.iter().map(|definition| Edit::insert(definition.span.start, "rec ")).collect();
    Some(error(hint).with_fix(format!("Write `{heading} = …`"), edits))
}

/// Those before the `=`, if there are any.
fn written_parameters<'a>(program: &Program, definition: &'a Definition) -> Option<Vec<&'a Binder>> {
    let equals = definition.span.start + program.source[definition.span.range()].find('=')? as u32;
    let mut parameters = Vec::new();
    let mut body = definition.body.as_ref()?;
    while let TermForm::Lambda { parameter, body: inner, .. } = &body.form
        && parameter.span.start < equals
    {
        parameters.push(parameter);
        body = inner;
    }
    Some(parameters).filter(|parameters| !parameters.is_empty())
}
