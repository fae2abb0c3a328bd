//! Predict the next step: each pane goes on only when its step has been answered or revealed.

use cutaway_wasm::limits::PANES;
use cutaway_wasm::{Rule, Session, Setup};

pub(crate) struct Quiz {
    /// The step whose successor is still hidden.
    pub furthest: [u64; PANES],
    /// Whether the open question has been answered wrongly.
    missed: [bool; PANES],
    /// Questions right at the first try, and questions tried.
    pub right: u32,
    pub asked: u32,
    /// Whether the last answer was right, and why.
    pub feedback: [Option<(bool, String)>; PANES],
    /// `None` until the student edits the current state, which is offered to start from.
    pub typed: [Option<String>; PANES],
}

impl Quiz {
    pub fn new(setup: &Setup) -> Quiz {
        let mut furthest = [0; PANES];
        for pane in setup.pane_ids() {
            furthest[pane] = setup.pane(pane).position.step;
        }
        Quiz {
            furthest,
            missed: [false; PANES],
            right: 0,
            asked: 0,
            feedback: Default::default(),
            typed: Default::default(),
        }
    }

    pub fn guess_rule(&mut self, session: &mut Session, pane: usize, rule: Rule) {
        let step = session.position(pane);
        let Some(verdict) = session.run(pane).map(|run| run.judge_rule(step, rule)) else { return };
        self.mark(session, pane, verdict.correct, verdict.explanation);
    }

    pub fn guess_state(&mut self, session: &mut Session, pane: usize) {
        let step = session.position(pane);
        let Some(run) = session.run(pane) else { return };
        let Some(typed) = &self.typed[pane] else {
            return self.feedback[pane] =
                Some((false, "This is still the current state. Edit it into the next one.".to_owned()));
        };
        match run.judge_state(step + 1, typed) {
            Ok(verdict) => self.mark(session, pane, verdict.correct, verdict.explanation),
            // A slip of the syntax is no wrong prediction.
            Err(error) => {
                let column =
                    error.span.map_or(String::new(), |span| format!(" at column {}", span.line_and_column(typed).1));
                self.feedback[pane] =
                    Some((false, format!("That cannot be read{column}: {}. Hint: {}.", error.message, error.hint)));
            }
        }
    }

    pub fn reveal(&mut self, session: &mut Session, pane: usize) {
        self.mark(session, pane, false, String::new());
        self.mark(session, pane, true, String::new());
        self.feedback[pane] = None;
    }

    fn mark(&mut self, session: &mut Session, pane: usize, correct: bool, explanation: String) {
        let step = session.position(pane);
        // A step that was answered before can be practised again, but scores once.
        if step >= self.furthest[pane] {
            if !self.missed[pane] {
                self.asked += 1;
                self.right += u32::from(correct);
            }
            (self.missed[pane], self.furthest[pane]) = (!correct, step + u64::from(correct));
        }
        self.feedback[pane] =
            Some((correct, format!("{} {explanation}", if correct { "Right." } else { "Not quite." })));
        if correct {
            self.typed[pane] = None;
            session.seek(pane, step + 1);
        }
    }
}
