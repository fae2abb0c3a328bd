//! The message for a program that has nothing to run.

use super::Program;
use crate::diagnostic::{Diagnostic, Edit};

impl Program {
    pub(super) fn no_entry(&self) -> Diagnostic {
        let error = |hint: &str| Diagnostic::general("this program has no entry", hint);
        let main = self.own_definitions().find(|definition| &*definition.name == "main");
        let Some(definition) = main.or_else(|| self.own_definitions().last()) else {
            return error("add a line to run, such as `⟨plus ‖ 2 · 3 · α⟩`");
        };
        let name = &definition.name;
        if main.is_none() && definition.ty.as_ref().is_none_or(|ty| ty.is_function()) {
            return error(&format!(
                "a definition does not run by itself; add a line that calls it, such as `{name} …`"
            ));
        }
        let last_item = self.own_definitions().last().unwrap_or(definition).span;
        let line_end = self.source[last_item.range().end..]
            .find(['\n', '\r'])
            .map_or(self.source.len(), |length| last_item.range().end + length);
        let edit = Edit::insert(line_end as u32, self.line_break_at(last_item.start) + name);
        error(&format!("a definition does not run by itself; add the line `{name}`"))
            .with_fix(format!("Add the line `{name}`"), vec![edit])
    }
}
