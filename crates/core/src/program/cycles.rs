//! A cycle may pass only through definitions that are written `rec f x = …`.

use super::Program;
use crate::diagnostic::Diagnostic;
use crate::resolve::tree::DefinitionId;

/// The error for a cycle, if it has one. `cycle` is sorted.
pub(super) fn refusal(program: &Program, cycle: &[DefinitionId]) -> Option<Diagnostic> {
    let user = cycle.iter().map(|&id| &program.definitions[id]).rfind(|definition| !definition.is_recursive)?;
    let &(used, span) = user.uses.iter().find(|(used, _)| cycle.binary_search(used).is_ok())?;
    let used = &program.definitions[used];
    let message = if user.name == used.name {
        format!("`{}` is defined in terms of itself", user.name)
    } else {
        format!("`{}` and `{}` are defined in terms of each other", user.name, used.name)
    };
    let hint = "a definition cannot be recursive: recur on a number with `rec`, or make a stream with `corec`";
    let starts_line = program.source[..span.range().start].trim_end_matches([' ', '\t']).ends_with(['\n', '\r']);
    let aside = if starts_line { "if this line is an entry, remove its indent; " } else { "" };
    Some(Diagnostic::error(span, message, format!("{aside}{hint}")))
}
