//! From a checked program to [`Code`] for one machine and one strategy. Each pass has a file.

mod captures;
mod dual;
mod encode;
mod focus;
mod refuse;
mod signs;
mod sugar;
mod system_t;
mod translate;
mod unroll;
mod values;

use crate::code::{Code, NodeId};
use crate::diagnostic::Outcome;
use crate::program::Program;
use crate::setup::{MachineKind, Semantics, Strategy};
pub(crate) use translate::{Purpose, Subject, library_offset};
use values::Values;

pub(crate) fn lower(program: &Program, subject: Subject, semantics: Semantics, purpose: Purpose) -> Outcome<Code> {
    semantics.validate()?;
    refuse::what_the_machine_lacks(program, subject, semantics)?;
    let translate::Translation { mut code, entry_nodes } = translate::translate(program, subject, semantics, purpose)?;
    // A prediction is taken as typed, but a folded name in it stands for its body as that runs.
    let is_as_typed = |id: NodeId| purpose == Purpose::Compare && entry_nodes.contains(&id.0);
    encode::encode(&mut code, semantics.encodings, &is_as_typed);
    signs::assign(&mut code, semantics.strategy);

    // Focusing is its own mirror image, so the dual by name is the program focused by value and then flipped.
    let mirrored = match semantics.strategy {
        Strategy::ByValue if semantics.dual => Strategy::ByName,
        Strategy::ByName if semantics.dual => Strategy::ByValue,
        strategy => strategy,
    };
    let mut values = Values::new(mirrored);
    match purpose {
        _ if semantics.machine != MachineKind::Uniform => system_t::classify(&mut code, semantics.strategy),
        Purpose::Run | Purpose::Translate | Purpose::Compare => focus::focus(&mut code, &mut values, &is_as_typed),
        Purpose::Print | Purpose::Derive => {}
    }
    if semantics.dual {
        dual::flip(&mut code);
        values = Values::new(semantics.strategy);
    }
    if purpose == Purpose::Run {
        unroll::unroll(&mut code, &mut values, semantics);
    }
    captures::find(&mut code)?;
    Ok(code)
}
