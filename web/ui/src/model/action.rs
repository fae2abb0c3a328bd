//! Everything that a reader, a timer or a script can do.

use super::sheet::Subject;
use super::staging::Measured;
use cutaway_wasm::{Fold, Move, Panes, Part, Rule, Semantics, Setup, StackKind};
use std::rc::Rc;

#[derive(Clone)]
pub enum Action {
    Go(Panes, Move),
    /// To a position for each pane, as if by Step or Back.
    Glide(Vec<u64>),
    /// Plays, or pauses if it is playing.
    Play,
    Pause,
    PlayTick,
    /// The milliseconds that Play gives to a step.
    SetDelay(u32),
    /// The next picture of a quick run between two stops.
    GlideTick,
    Work,
    /// Stops or resumes a long run or sweep.
    StopOrResume,
    Deepest(usize, StackKind),
    Unfold(usize, Fold),
    Refold(usize),
    /// Shows a part of a pane's state in full, with this fold open.
    OpenSheet(usize, Subject, Option<Fold>),
    CloseSheet,
    CopyState(usize),
    Remark(String),
    Change(Rc<dyn Fn(&mut Setup)>),
    OpenPoint(u32, Semantics),
    /// Chooses the value whose rules are broken down.
    Inspect(u32),
    ToggleInference(usize),
    UnfoldProof,
    GuessRule(usize, Rule),
    GuessState(usize),
    /// With `None`, the answer box goes back to the current state.
    TypeGuess(usize, Option<String>),
    Reveal(usize),
    /// The cells across one column of code, and the pixels across the whole.
    Resize(usize, i32),
    /// The room that the stages have.
    Measure(Measured),
    /// The parts that the host has room for. The author's own choice goes first.
    OfferParts(Vec<Part>),
}

impl Action {
    /// The commands that scripts send: keys, timers and sizes.
    pub fn parse(command: &str, argument: &str) -> Option<Action> {
        let go = |to| Action::Go(Panes::All, to);
        Some(match command {
            "step" => go(Move::Next),
            "back" => go(Move::Previous),
            "step-one" => go(Move::NextRule),
            "back-one" => go(Move::PreviousRule),
            "seek" => go(Move::To(argument.parse().ok()?)),
            "stop" => go(Move::ToStop(argument.parse().ok()?)),
            "go" => go(Move::ToEach(argument.split(',').map_while(|position| position.parse().ok()).collect())),
            "start" => go(Move::Start),
            "end" => go(Move::End),
            "play" => Action::Play,
            "pause" => Action::Pause,
            "tick" => Action::PlayTick,
            "glide" => Action::GlideTick,
            "work" => Action::Work,
            "remark" => Action::Remark(argument.to_owned()),
            "resize" => {
                let (cells, pixels) = argument.split_once(' ')?;
                Action::Resize(cells.parse().ok()?, pixels.parse().ok()?)
            }
            "room" => Action::Measure(Measured::parse(argument)?),
            "parts" => Action::OfferParts(argument.split(',').filter_map(Part::from_id).collect()),
            _ => return None,
        })
    }

    /// Whether the browser sent it of its own accord, and not for something that the reader did.
    pub fn is_automatic(&self) -> bool {
        matches!(
            self,
            Action::Work | Action::GlideTick | Action::Resize(..) | Action::Measure(_) | Action::OfferParts(_)
        )
    }
}
