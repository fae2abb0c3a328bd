//! The next or previous use of a rule, call of a definition or return.
//!
//! Panes that are in step stay so, and go to the nearest find of any. Otherwise each goes to its own.

use super::state::Session;
use super::terms::{Arrival, Panes};
use cutaway_core::{Found, Search};

impl Session {
    pub(super) fn find_next(&mut self, panes: Panes, search: &Search) -> Arrival {
        let mut finds = Vec::new();
        // The least position up to which a pane has found nothing, and may yet.
        let mut undecided_from: Option<u64> = None;
        for pane in self.chosen(panes) {
            let (from, length) = (self.position(pane), self.length(pane));
            match self.run(pane).map(|run| run.find_next(search, from)) {
                Some(Found::At(position)) if position <= self.length(pane) => finds.push((pane, position)),
                Some(Found::NotYet) if self.is_growing(pane) => {
                    undecided_from = Some(undecided_from.map_or(length, |least| least.min(length)));
                }
                Some(Found::At(_) | Found::NotYet | Found::Nowhere) | None => {}
            }
        }
        let nearest = finds.iter().map(|(_, position)| *position).min().filter(|_| self.is_in_step());
        match (nearest, undecided_from) {
            (Some(nearest), _) if undecided_from.is_none_or(|from| nearest <= from) => self.all_to(panes, nearest),
            (_, Some(_)) => Arrival::Waiting,
            (_, None) => self.put_each(finds),
        }
    }

    pub(super) fn find_previous(&mut self, panes: Panes, search: &Search) -> Arrival {
        let (is_in_step, lead) = (self.is_in_step(), self.lead(panes));
        let mut finds = Vec::new();
        for pane in self.chosen(panes) {
            // The last step of a pane that ended earlier is behind the reader too.
            let from = if is_in_step { lead.min(self.position(pane) + 1) } else { self.position(pane) };
            if let Some(Found::At(position)) = self.run(pane).map(|run| run.find_previous(search, from)) {
                finds.push((pane, position));
            }
        }
        match finds.iter().map(|(_, position)| *position).max() {
            Some(nearest) if is_in_step => self.all_to(panes, nearest),
            _ => self.put_each(finds),
        }
    }
}
