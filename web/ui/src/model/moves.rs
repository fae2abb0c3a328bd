//! Moving through a run: by hand, by Play, and quickly from stop to stop.

use super::Model;
use cutaway_wasm::{Arrival, Move, Panes, Search, Side, StackKind};
use std::collections::VecDeque;

/// The most pictures on the way from one stop to the next, and the milliseconds of each.
const GLIDE_PICTURES: u64 = 8;
const GLIDE_DELAY: u32 = 50;
/// Play stays this many milliseconds longer on each letter of a caption, at its usual speed.
const READING_TIME: u32 = 40;
pub(crate) const USUAL_DELAY: u32 = 700;

pub(crate) struct Player {
    pub is_playing: bool,
    pub delay: u32,
    /// Counts the moves that are shown as motion. A jump across the run is not one.
    pub motions: u32,
    /// The positions still to flash by, a list for each picture.
    pub(super) glide: VecDeque<Vec<u64>>,
}

impl Default for Player {
    fn default() -> Player {
        Player { is_playing: false, delay: USUAL_DELAY, motions: 0, glide: VecDeque::new() }
    }
}

impl Model {
    /// The position on show in each pane.
    pub fn positions(&self) -> Vec<u64> {
        self.setup().pane_ids().into_iter().map(|pane| self.session.position(pane)).collect()
    }

    /// The furthest position on show among these panes.
    pub fn position(&self, panes: Panes) -> u64 {
        self.session.lead(panes)
    }

    /// The furthest that these panes may go: in an exercise, as far as has been answered.
    pub fn length(&self, panes: Panes) -> u64 {
        self.session.reach(panes)
    }

    pub fn is_at_end(&self) -> bool {
        !self.session.has_next(Panes::All)
    }

    pub fn is_playing(&self) -> bool {
        self.player.is_playing
    }

    /// To a position for each pane, with the motion that Step would have.
    pub(super) fn glide_to(&mut self, positions: Vec<u64>) {
        let (from, was_gliding) = (self.positions(), !self.player.glide.is_empty());
        self.player.is_playing = false;
        self.go(Panes::All, Move::ToEach(positions));
        self.player.motions += 1;
        self.start_glide(&from, was_gliding);
    }

    /// A reader who clicks again before the last glide is over wants to get there, not to watch.
    fn start_glide(&mut self, from: &[u64], was_gliding: bool) {
        if !self.session.stops().is_empty() && !was_gliding && !self.host.prefers_stillness() {
            self.player.glide = on_the_way(from, &self.positions());
        }
    }

    pub(super) fn go(&mut self, panes: Panes, to: Move) {
        let is_forward = matches!(to, Move::Next | Move::NextRule);
        if is_forward && self.setup().exercise.is_some() && self.is_at_end() {
            self.remark = "Predict the next step first, or reveal it.".to_owned();
            return;
        }
        if matches!(to, Move::End | Move::FindNext(_) | Move::ToPlace(_)) {
            self.is_stopped = false;
        }
        let was_gliding = !std::mem::take(&mut self.player.glide).is_empty();
        let from = self.positions();
        let arrival = self.session.go(panes, to.clone());
        self.report(&to, arrival);
        self.toggled.clear();
        let is_to_stop = matches!(to, Move::Next | Move::Previous | Move::ToStop(_));
        if is_to_stop || matches!(to, Move::NextRule | Move::PreviousRule) {
            self.player.motions += 1;
        }
        if is_to_stop {
            self.start_glide(&from, was_gliding);
        }
    }

    /// Says so if a search found nothing.
    pub(super) fn report(&mut self, to: &Move, arrival: Arrival) {
        let subject = |search: &Search| match search {
            Search::Rule(rule) => format!("step by {}", rule.label()),
            Search::Call(name) => format!("call of {name}"),
            _ => "β step".to_owned(),
        };
        self.remark = match (to, arrival) {
            (Move::FindNext(Search::Return), Arrival::Nowhere) => "The call in hand does not return.".to_owned(),
            (Move::FindNext(search), Arrival::Nowhere) => format!("There is no later {}.", subject(search)),
            (Move::FindPrevious(search), Arrival::Nowhere) => format!("There is no earlier {}.", subject(search)),
            _ => return,
        };
    }

    pub(super) fn go_to_deepest(&mut self, pane: usize, kind: StackKind) {
        let steps_readback = self.session.steps_readback();
        let Some(run) = self.session.run(pane) else { return };
        let (steps, gauges) = (run.steps(), run.gauges());
        let shown = gauges.iter().rev().filter(|gauge| steps_readback || gauge.position <= steps);
        let sampled = shown.max_by_key(|gauge| gauge.depth(kind)).map_or(0, |gauge| gauge.position);
        // The run itself can be searched between its samples.
        let position = match kind {
            StackKind::Continuation if sampled <= steps => run.deepest(Side::Coterm),
            StackKind::Seed if sampled <= steps => run.deepest(Side::Term),
            _ => sampled,
        };
        self.go(self.session.moving_with(pane), Move::To(position));
    }

    /// Play shows the steps between stops too.
    fn play_move(&self) -> Move {
        if self.session.stops().is_empty() { Move::Next } else { Move::NextRule }
    }

    pub(super) fn toggle_play(&mut self) {
        self.player.is_playing = !self.player.is_playing;
        if self.player.is_playing {
            self.go(Panes::All, if self.is_at_end() { Move::Start } else { self.play_move() });
        }
    }

    pub(super) fn play_on(&mut self) {
        self.go(Panes::All, self.play_move());
    }

    pub(super) fn schedule_moves(&self) {
        if !self.player.glide.is_empty() {
            self.host.wake("glide", GLIDE_DELAY);
        }
        if self.player.is_playing {
            let letters = self.session.caption().map_or(0, |caption| caption.chars().count().min(200)) as u32;
            self.host.wake("tick", self.player.delay + letters * READING_TIME * self.player.delay / USUAL_DELAY);
        }
    }
}

/// Evenly spaced positions strictly between two moments.
fn on_the_way(from: &[u64], to: &[u64]) -> VecDeque<Vec<u64>> {
    let distance = from.iter().zip(to).map(|(from, to)| from.abs_diff(*to)).max().unwrap_or(0);
    let hops = distance.min(GLIDE_PICTURES + 1);
    let picture = |hop: u64| from.iter().zip(to).map(|(from, to)| (from * (hops - hop) + to * hop) / hops).collect();
    (1..hops).map(picture).collect()
}
