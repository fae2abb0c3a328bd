//! Changes to the list of panes.

use super::choices::Tab;
use super::pane::{Pane, Position};
use super::semantics::{Semantics, Strategy};
use super::settings::Setup;

impl Setup {
    /// The panes on show, from the left: one to four.
    pub fn pane_list(&self) -> Vec<Pane> {
        self.pane_ids().into_iter().map(|id| self.pane(id)).collect()
    }

    /// Adds a pane with the first strategy that is not on show, at the step that the others have reached.
    pub fn add_pane(&mut self) {
        let mut panes = self.pane_list();
        let is_new = |strategy: &Strategy| panes.iter().all(|pane| pane.semantics.strategy != *strategy);
        let strategy = Strategy::ALL.iter().copied().find(is_new).unwrap_or(Strategy::ByValue);
        let step = panes.iter().map(|pane| pane.position.step).max().unwrap_or(0);
        let like_first = Semantics { strategy, dual: false, ..panes[0].semantics };
        let semantics = if like_first.validate().is_ok() { like_first } else { Semantics::new(strategy) };
        panes.push(Pane { semantics, position: Position::at(step) });
        self.set_pane_list(&panes);
    }

    /// Removes a pane, unless it is the only one.
    pub fn remove_pane(&mut self, id: usize) {
        let derived = self.derived_pane();
        let others: Vec<Pane> =
            self.pane_ids().into_iter().filter(|&other| other != id).map(|other| self.pane(other)).collect();
        self.set_pane_list(&others);
        if derived > id {
            self.set_derived_pane(derived - 1);
        }
    }

    /// Shows one pane for each strategy. Each keeps the machine, encodings and position of the pane that it replaces.
    pub fn set_strategies(&mut self, strategies: &[Strategy]) {
        if let [strategy] = *strategies {
            return self.show_only(strategy);
        }
        let mut panes = Vec::new();
        for (id, &strategy) in strategies.iter().enumerate() {
            let mut pane = self.pane(id.min(self.stored_panes() - 1));
            pane.semantics.strategy = strategy;
            pane.semantics.dual &= id < self.stored_panes() && matches!(strategy, Strategy::ByValue | Strategy::ByName);
            panes.push(pane);
        }
        self.set_pane_list(&panes);
    }

    /// A pane that has this strategy already is the one that stays.
    fn show_only(&mut self, strategy: Strategy) {
        let usual = usize::from(strategy == Strategy::ByName);
        let mut candidates = std::iter::once(usual).chain(0..self.stored_panes());
        let id = candidates.find(|&id| self.pane(id).semantics.strategy == strategy).unwrap_or(usual);
        self.semantics_mut(id).strategy = strategy;
        if id < 2 { self.show_alone(id) } else { self.set_pane_list(&[self.pane(id)]) }
    }

    /// Puts all the panes at one step, or each at its own. Steps that differ set the panes apart.
    pub fn open_at_steps(&mut self, steps: &[u64]) {
        let Some(&last) = steps.last() else { return };
        for id in 0..self.stored_panes() {
            self.set_position(id, Position::at(steps.get(id).copied().unwrap_or(last)));
        }
        if steps.len() > 1 {
            self.apart = steps.iter().any(|&step| step != last);
        }
    }

    /// Turns to the trace of one point of a cost plot, in the pane that fits its curve.
    pub fn open_point(&mut self, param: &str, value: u32, semantics: Semantics) {
        let ids = self.pane_ids();
        let same = ids.iter().find(|&&id| self.pane(id).semantics == semantics);
        let alike = ids.iter().find(|&&id| self.pane(id).semantics.strategy == semantics.strategy);
        *self.semantics_mut(*same.or(alike).unwrap_or(&ids[0])) = semantics;
        self.set_param(param, value);
        self.set_positions(Position::START);
        self.tab = Tab::Steps;
    }
}
