//! Written types: which names are declared types, and whether each has its arguments.

use super::globals::Globals;
use crate::diagnostic::{Diagnostic, Outcome, Span, Topic, counted, fail};
use crate::syntax::surface::{self, Word};
use crate::table::{RowId, Type, TypeTable};

pub(crate) struct TypeReader<'a> {
    globals: &'a Globals,
    table: &'a TypeTable,
    /// In a declaration, its row, whose parameters are then the only variables.
    declaring: Option<RowId>,
    /// Whether a type was mentioned whose declaration could not be read.
    pub is_spoiled: bool,
}

impl<'a> TypeReader<'a> {
    pub fn new(globals: &'a Globals, table: &'a TypeTable) -> TypeReader<'a> {
        TypeReader { globals, table, declaring: None, is_spoiled: false }
    }

    pub fn for_fields_of(self, row: RowId) -> TypeReader<'a> {
        TypeReader { declaring: Some(row), ..self }
    }

    pub fn read(&mut self, written: &surface::Type) -> Outcome<Type> {
        match written {
            surface::Type::BuiltIn { row, arguments } => {
                Ok(Type::Row { row: *row, arguments: self.read_all(arguments)? })
            }
            surface::Type::Named { span, name, arguments } => match self.row_named(*span, name, arguments.len())? {
                Some(row) => Ok(Type::Row { row, arguments: self.read_all(arguments)? }),
                None => Ok(Type::Variable(name.text.clone())),
            },
        }
    }

    pub fn read_all(&mut self, written: &[surface::Type]) -> Outcome<Vec<Type>> {
        let mut types = Vec::new();
        for ty in written {
            types.push(self.read(ty)?);
        }
        Ok(types)
    }

    /// `None` for a type variable.
    #[inline(never)]
    fn row_named(&mut self, span: Span, name: &Word, given: usize) -> Outcome<Option<RowId>> {
        let is_parameter = self.declaring.is_some_and(|row| self.table[row].parameters.contains(&name.text));
        match self.globals.types.get(&name.text).filter(|_| !is_parameter) {
            Some(&Some(row)) if self.table[row].parameters.len() == given => Ok(Some(row)),
            Some(&Some(row)) => {
                let wanted = counted(self.table[row].parameters.len() as u64, "type");
                let message = format!("`{}` takes {wanted}, but is given {given}", name.text);
                fail(
                    span,
                    message,
                    format!("write `{}`, in brackets if it is a field or an argument", self.table.heading(row)),
                )
            }
            Some(None) => {
                self.is_spoiled = true;
                Ok(None)
            }
            None if given > 0 => {
                let hint = "only `Stream`, `Numbered` and declared types take a type; join others with `→`, `×` or `+`";
                Err(Diagnostic::error(span, "these types stand side by side", hint).about(Topic::UnknownName))
            }
            None => match self.declaring {
                Some(row) if !is_parameter => Err(self.unknown_in_field(name, row)),
                _ => Ok(None),
            },
        }
    }

    fn unknown_in_field(&self, name: &Word, row: RowId) -> Diagnostic {
        let hint = format!("declare it, or make it a parameter: `{} {}`", self.table.heading(row), name.text);
        Diagnostic::error(name.span, format!("the type `{}` is not defined", name.text), hint).about(Topic::UnknownName)
    }
}
