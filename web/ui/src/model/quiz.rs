//! Predict the next step: each pane goes on only when its step has been answered or revealed.

use crate::Host;
use cutaway_wasm::limits::PANES;
use cutaway_wasm::{Rule, Session, Setup, Stepper, Verdict};
use std::hash::{DefaultHasher, Hash, Hasher};

#[derive(Default)]
pub(crate) struct Quiz {
    /// Questions right at the first try, and questions tried.
    pub right: u64,
    pub asked: u64,
    pub panes: [Progress; PANES],
}

/// How far the student has come in one pane.
#[derive(Default)]
pub(crate) struct Progress {
    /// The step whose successor is still hidden.
    pub furthest: u64,
    /// Whether that question has been answered wrongly.
    is_missed: bool,
    pub feedback: Option<Feedback>,
    /// What is in the answer box, and the step that it was typed at. Without it the box holds the current state.
    draft: Option<(u64, String)>,
}

pub(crate) struct Feedback {
    pub is_right: bool,
    pub words: String,
}

impl Progress {
    pub fn typed_at(&self, step: u64) -> Option<&str> {
        self.draft.as_ref().filter(|(typed_at, _)| *typed_at == step).map(|(_, text)| text.as_str())
    }
}

/// The state for a student to edit into the next: with its definitions folded if it can be read back so.
pub(crate) fn starting_text(run: &mut Stepper, step: u64) -> String {
    let folded = run.state(step, false).unwrap_or_default();
    if !folded.contains(['…', '⋮']) {
        return folded;
    }
    const MOST_BYTES: usize = 4000;
    run.state(step, true).ok().filter(|whole| whole.len() <= MOST_BYTES).unwrap_or(folded)
}

/// Names an exercise in the browser's storage, wherever the student stands in it.
fn key(setup: &Setup) -> String {
    let mut hasher = DefaultHasher::new();
    (setup.options(), &setup.source).hash(&mut hasher);
    format!("score.{:x}", hasher.finish())
}

impl Quiz {
    /// Starts from the steps on show.
    pub fn new(setup: &Setup) -> Quiz {
        let mut quiz = Quiz::default();
        for pane in setup.pane_ids() {
            quiz.panes[pane].furthest = setup.pane(pane).position.step;
        }
        quiz
    }

    /// Takes up what `keep` left of the same exercise, as after a reload.
    pub fn resume(setup: &Setup, host: &Host) -> Quiz {
        if setup.exercise.is_some() { Quiz::recalled(setup, host) } else { Quiz::new(setup) }
    }

    #[inline(never)]
    fn recalled(setup: &Setup, host: &Host) -> Quiz {
        let mut quiz = Quiz::new(setup);
        let Some(kept) = host.recall(&key(setup)) else { return quiz };
        let numbers: Vec<u64> = kept.split(' ').filter_map(|number| number.parse().ok()).collect();
        let [right, asked, by_pane @ ..] = numbers.as_slice() else { return quiz };
        quiz.right = *right;
        quiz.asked = *asked;
        for (progress, kept) in quiz.panes.iter_mut().zip(by_pane.chunks_exact(2)) {
            if let &[furthest, is_missed] = kept
                && furthest >= progress.furthest
            {
                progress.furthest = furthest;
                progress.is_missed = is_missed == 1;
            }
        }
        quiz
    }

    pub fn keep(&self, setup: &Setup, host: &Host) {
        if setup.exercise.is_none() {
            return;
        }
        let mut record = format!("{} {}", self.right, self.asked);
        for progress in &self.panes {
            record += &format!(" {} {}", progress.furthest, u8::from(progress.is_missed));
        }
        host.remember(&key(setup), (self.asked > 0).then_some(record));
    }

    #[inline(never)]
    pub fn guess_rule(&mut self, session: &mut Session, pane: usize, rule: Rule) {
        let step = session.position(pane);
        let Some(run) = session.run(pane) else { return };
        let verdict = run.judge_rule(step, rule);
        self.mark(session, pane, &verdict);
    }

    /// `None` goes back to the current state.
    pub fn type_guess(&mut self, session: &Session, pane: usize, text: Option<String>) {
        self.panes[pane].draft = text.map(|text| (session.position(pane), text));
    }

    #[inline(never)]
    pub fn guess_state(&mut self, session: &mut Session, pane: usize) {
        let step = session.position(pane);
        let Some(run) = session.run(pane) else { return };
        // Neither an untouched box nor a slip of the syntax is a wrong prediction.
        let slip = match self.panes[pane].typed_at(step) {
            None => "This is still the current state. Edit it into the next one.".to_owned(),
            Some(typed) => match run.judge_state(step + 1, typed) {
                Ok(verdict) => return self.mark(session, pane, &verdict),
                Err(error) => {
                    let place = error.span.map_or(String::new(), |span| match span.line_and_column(typed) {
                        (1, column) => format!(" at column {column}"),
                        (line, column) => format!(" at line {line}, column {column}"),
                    });
                    format!("That cannot be read{place}: {}. Hint: {}.", error.message, error.hint)
                }
            },
        };
        self.panes[pane].feedback = Some(Feedback { is_right: false, words: slip });
    }

    pub fn reveal(&mut self, session: &mut Session, pane: usize) {
        self.score(session.position(pane), pane, false);
        self.panes[pane].feedback = None;
        self.go_on(session, pane);
    }

    fn mark(&mut self, session: &mut Session, pane: usize, verdict: &Verdict) {
        self.score(session.position(pane), pane, verdict.correct);
        let words = format!("{} {}", if verdict.correct { "Right." } else { "Not quite." }, verdict.explanation);
        self.panes[pane].feedback = Some(Feedback { is_right: verdict.correct, words });
        if verdict.correct {
            self.go_on(session, pane);
        }
    }

    /// Only the first try at a step counts, though a step that was answered before can be practised again.
    fn score(&mut self, step: u64, pane: usize, is_right: bool) {
        let progress = &mut self.panes[pane];
        if step < progress.furthest || progress.is_missed {
            return;
        }
        self.asked += 1;
        self.right += u64::from(is_right);
        progress.is_missed = !is_right;
    }

    fn go_on(&mut self, session: &mut Session, pane: usize) {
        let next = session.position(pane) + 1;
        let progress = &mut self.panes[pane];
        if next > progress.furthest {
            progress.furthest = next;
            progress.is_missed = false;
        }
        progress.draft = None;
        session.seek(pane, next);
    }
}
