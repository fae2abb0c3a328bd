//! The items of a program's text, and of the libraries that it sees.

use super::declared::Declaration;
use super::expr::{Expr, Form};
use super::read::{Reader, Vocabulary};
use crate::support::read;
use std::collections::BTreeMap;
use std::rc::Rc;

const USE_BASICS: &str = "use \"basics\"";

pub struct Definition {
    /// Its signature is an annotation round it.
    pub body: Expr,
    pub is_recursive: bool,
}

pub struct Program {
    pub vocabulary: Vocabulary,
    /// A `param` counts as one.
    pub definitions: BTreeMap<String, Definition>,
    /// The last.
    pub entry: Option<Expr>,
    /// Where a name that it does not define is looked up.
    pub library: Option<Rc<Program>>,
}

thread_local! {
    static PRELUDE: Rc<Program> = Rc::new(Program::over(None, &read("tests/cases/prelude.cut"), false));
    static BASICS: Rc<Program> =
        Rc::new(Program::over(Some(PRELUDE.with(Rc::clone)), &read("tests/cases/basics.cut"), true));
}

impl Program {
    pub fn new(source: &str) -> Program {
        let has_basics = source.lines().any(|line| line.starts_with(USE_BASICS));
        let library = if has_basics { BASICS.with(Rc::clone) } else { PRELUDE.with(Rc::clone) };
        Program::over(Some(library), source, has_basics)
    }

    fn over(library: Option<Rc<Program>>, source: &str, has_if: bool) -> Program {
        let mut vocabulary = library.as_ref().map(|library| library.vocabulary.clone()).unwrap_or_default();
        vocabulary.has_if = has_if;
        let items = declare(items(source, has_if), &mut vocabulary);
        let mut program = Program { vocabulary, definitions: BTreeMap::new(), entry: None, library };
        let mut signatures = Vec::new();
        for item in items {
            let mut reader = program.reader(&item);
            let is_recursive = reader.is_at_names(1, 2, "=") && reader.eat("rec");
            reader.eat("param");
            if reader.is_at_names(0, 1, "=") {
                let names = reader.before("=", Reader::names);
                let body = reader.body(&names[1..]);
                program.definitions.insert(names[0].clone(), Definition { body, is_recursive });
            } else if reader.is_at_names(0, 1, ":") {
                signatures.push((reader.before(":", Reader::take), reader.ty()));
            } else {
                program.entry = Some(reader.body(&[]));
            }
        }
        for (name, ty) in signatures {
            let definition = program.definitions.get_mut(&name).expect("a signature has a definition");
            definition.body = Form::Annotated(ty).of([&definition.body]);
        }
        program
    }

    pub fn reader(&self, text: &str) -> Reader {
        Reader::knowing(&self.vocabulary, text)
    }
}

fn items(source: &str, has_if: bool) -> Vec<String> {
    let mut items: Vec<String> = Vec::new();
    let lines = source.lines().filter_map(|line| line.split("--").next());
    for line in lines.filter(|line| !line.trim().is_empty() && !line.starts_with(USE_BASICS)) {
        let is_branch = has_if && ["then ", "else "].iter().any(|word| line.starts_with(word));
        match items.last_mut() {
            Some(item) if line.starts_with(' ') || is_branch || has_open_bracket(item) => *item += &format!(" {line}"),
            _ => items.push(line.to_owned()),
        }
    }
    items
}

fn has_open_bracket(item: &str) -> bool {
    item.matches(['(', '[', '{', '⟨']).count() > item.matches([')', ']', '}', '⟩']).count()
}

/// Adds the types and params of `items` to `vocabulary`, and gives back the items that are not declarations.
fn declare(mut items: Vec<String>, vocabulary: &mut Vocabulary) -> Vec<String> {
    // A field may mention a later type, so all the heads are read first.
    for item in &items {
        let mut reader = Reader::new(item);
        if let Some(head) = reader.declaration_head() {
            vocabulary.types.insert(head.name.clone(), Rc::new(head));
        } else if reader.eat("param") {
            vocabulary.params.insert(reader.before("=", Reader::take), reader.take().parse().unwrap());
        }
    }
    items.retain(|item| {
        let mut reader = Reader::knowing(vocabulary, item);
        let Some(head) = reader.declaration_head() else { return true };
        vocabulary.types.insert(head.name.clone(), Rc::new(Declaration { signatures: reader.signatures(), ..head }));
        false
    });
    items
}
