//! Types as text, for those of the table and for the checker's alike.

use super::{MemberId, RowId, Type, TypeTable};
use crate::notation::Sign;

/// The outermost part of a type, however that is stored.
pub(crate) enum Outline<T> {
    Word(String),
    Row { row: RowId, arguments: Vec<T> },
}

/// The loosest thing that may stand somewhere without brackets.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(crate) enum Level {
    Atom,
    Application,
    Product,
    Sum,
    Function,
}

enum Pending<'a, T> {
    Text(&'a str),
    Type(T, Level),
}

/// Bytes after which a declared field is cut short.
const FIELD_BYTES: usize = 200;

impl TypeTable {
    /// Cuts the text short after `budget` bytes. It does not recurse, since an inferred type may be very deep.
    pub fn type_text<T>(&self, root: T, level: Level, budget: usize, mut open: impl FnMut(T) -> Outline<T>) -> String {
        let mut text = String::new();
        let mut pending = vec![Pending::Type(root, level)];
        while let Some(next) = pending.pop() {
            match next {
                _ if text.len() > budget => return text + "…",
                Pending::Text(piece) => text.push_str(piece),
                Pending::Type(ty, level) => match open(ty) {
                    Outline::Word(word) => text.push_str(&word),
                    Outline::Row { row, arguments } => {
                        pending.extend(self.pieces(row, arguments, level).into_iter().rev())
                    }
                },
            }
        }
        text
    }

    fn pieces<T>(&self, row: RowId, arguments: Vec<T>, level: Level) -> Vec<Pending<'_, T>> {
        let name = Pending::Text(&self[row].name);
        let (own, left) = match row {
            _ if arguments.is_empty() => return vec![name],
            RowId::PRODUCT => (Level::Product, Level::Application),
            RowId::SUM => (Level::Sum, Level::Product),
            RowId::FUNCTION => (Level::Function, Level::Sum),
            _ => (Level::Application, Level::Atom),
        };
        let mut arguments = arguments.into_iter();
        let mut pieces = Vec::new();
        if own == Level::Application {
            pieces.push(name);
            pieces.extend(arguments.flat_map(|argument| [Pending::Text(" "), Pending::Type(argument, Level::Atom)]));
        } else {
            pieces.extend(arguments.next().map(|argument| Pending::Type(argument, left)));
            pieces.extend([Pending::Text(" "), name, Pending::Text(" ")]);
            pieces.extend(arguments.next().map(|argument| Pending::Type(argument, own)));
        }
        if own > level {
            pieces.insert(0, Pending::Text("("));
            pieces.push(Pending::Text(")"));
        }
        pieces
    }

    pub fn written_text(&self, ty: &Type, level: Level) -> String {
        let nat = Type::nat();
        self.type_text(ty, level, FIELD_BYTES, |ty| match ty {
            Type::Variable(name) => Outline::Word(name.to_string()),
            _ if *ty == nat => Outline::Word("Nat".to_owned()),
            Type::Row { row, arguments } => Outline::Row { row: *row, arguments: arguments.iter().collect() },
        })
    }

    /// A declared type with its parameters: `List A`.
    pub fn heading(&self, row: RowId) -> String {
        self.written_text(&self.own_type(row), Level::Function)
    }

    pub fn declaration_text(&self, row: RowId) -> String {
        let keyword = if self[row].sign == Sign::Positive { "data" } else { "codata" };
        let members: Vec<_> = self[row].members.iter().map(|&member| self.member_text(member)).collect();
        format!("{keyword} {} {{ {} }}", self.heading(row), members.join(" | "))
    }

    /// As its declaration has it: `cons A (List A)`, `add Nat → Counter`.
    pub fn member_text(&self, member: MemberId) -> String {
        let mut words = vec![self[member].name.to_string()];
        words.extend(self[member].fields.iter().map(|field| self.written_text(&field.ty, Level::Atom)));
        if let Some(result) = &self[member].result {
            words.push(format!("→ {}", self.written_text(&result.ty, Level::Function)));
        }
        words.join(" ")
    }

    /// The type of a member used as a function: `A → List A → List A`, `Counter → Nat → Counter`.
    pub fn function_text(&self, member: MemberId) -> String {
        let member = &self[member];
        let own = self.own_type(member.row);
        let (subject, result) = match &member.result {
            Some(result) => (Some(&own), &result.ty),
            None => (None, &own),
        };
        let operands = subject.into_iter().chain(member.fields.iter().map(|field| &field.ty));
        let mut types: Vec<_> = operands.map(|ty| self.written_text(ty, Level::Sum)).collect();
        types.push(self.written_text(result, Level::Function));
        types.join(" → ")
    }
}
