//! Asks the facade for what the open tab shows, once after each change, so that drawing only reads.

use super::Model;
use super::steps::StepsView;
use cutaway_wasm::{Derivation, Derive, Diagnostic, Tab, Translated, derive};

/// Cells for the subject of one judgment.
const SUBJECT_CELLS: usize = 40;

pub(crate) enum Content {
    Steps(StepsView),
    Cost,
    Types(Result<Derivation, Diagnostic>),
    /// By pane.
    Translation(Vec<(usize, Result<Vec<Translated>, Diagnostic>)>),
}

impl Model {
    pub(super) fn take_snapshot(&mut self) -> Content {
        let shown = self.setup().pane_ids().into_iter();
        match self.setup().tab {
            Tab::Cost => Content::Cost,
            Tab::Types => Content::Types(self.derivation(SUBJECT_CELLS)),
            Tab::Translation => Content::Translation(shown.map(|pane| (pane, self.translation(pane))).collect()),
            _ => Content::Steps(self.steps_view()),
        }
    }

    #[inline(never)]
    fn translation(&mut self, pane: usize) -> Result<Vec<Translated>, Diagnostic> {
        let cells = self.cells;
        self.session
            .error(pane)
            .cloned()
            .map_or_else(|| Ok(self.session.run(pane).map_or(Vec::new(), |run| run.translation(cells))), Err)
    }

    /// Whose derivation is on show. A program that cannot run has no state, so its first ill-typed item stands in.
    pub(crate) fn derived_subject(&self) -> Derive {
        match &self.setup().derive {
            Derive::State if self.session.error(self.setup().derived_pane()).is_some() => {
                let culprit =
                    self.session.program().items().into_iter().find(|item| item.ty.is_none() && item.entry.is_none());
                culprit.map_or(Derive::Entry, |item| Derive::Definition(item.label))
            }
            chosen => chosen.clone(),
        }
    }

    #[inline(never)]
    pub fn derivation(&mut self, cells: usize) -> Result<Derivation, Diagnostic> {
        let (pane, mut setup) = (self.setup().derived_pane(), self.setup().clone());
        let position = self.session.position(pane);
        setup.derive = self.derived_subject();
        match self.session.run(pane).filter(|_| setup.derive == Derive::State) {
            Some(run) => Ok(run.derivation(position, cells)),
            None => derive(self.session.program(), &setup, setup.pane(pane).semantics, cells),
        }
    }
}
