//! The state of a reader's visit, and what each action does to it.

mod action;
mod moves;
mod quiz;
mod recent;
mod settings;
pub(crate) mod sheet;
mod snapshot;
mod staging;
mod steps;
mod survey;
mod work;

pub use action::Action;
pub(crate) use moves::USUAL_DELAY;
pub(crate) use quiz::Quiz;
pub(crate) use snapshot::Content;
pub use staging::Demand;
pub(crate) use steps::{Ending, PaneView, StepsView};

use crate::Host;
use cutaway_wasm::limits::PANES;
use cutaway_wasm::{Diagnostic, Fold, Move, Notation, Panes, Part, Session, Setup, Strategy, Sweep, Tab, Venue};
use moves::Player;
use recent::Recent;
use sheet::Sheet;
use staging::Measured;
use std::cell::RefCell;
use std::ops::ControlFlow;
use survey::Survey;
use yew::Callback;

const MOST_PLOTTED_VALUES: u32 = 64;

/// What every drawing function gets: the model to read, and where to send actions.
pub struct Ui<'a> {
    pub model: &'a Model,
    pub act: Callback<Action>,
}

pub struct Model {
    pub session: Session,
    host: Host,
    /// In a hall (an embed, or Present) the view fills a box, shows less, and offers no settings.
    pub(crate) is_compact: bool,
    offered_parts: Option<Vec<Part>>,
    pub(crate) player: Player,
    /// Whether the reader has stopped a long run or sweep.
    pub(crate) is_stopped: bool,
    pub(crate) quiz: Quiz,
    pub(crate) sweep: Option<Result<Sweep, Diagnostic>>,
    pub(crate) inspected: Option<u32>,
    /// Inferences that a click has turned from how they start out.
    pub(crate) toggled: Vec<usize>,
    pub(crate) is_proof_unfolded: bool,
    pub(crate) open: [Vec<Fold>; PANES],
    sheet: Option<Sheet>,
    measured: Measured,
    survey: Survey,
    recent: [Recent; PANES],
    pub(crate) pixels: i32,
    pub(crate) cells: usize,
    pub(crate) content: Content,
    /// The answer to the last action, where nothing else shows it.
    pub(crate) remark: String,
    last_paint: f64,
    packed: RefCell<Packed>,
}

/// The settings and source that were last packed for a link, and the result. Stepping changes neither.
#[derive(Default)]
struct Packed {
    options: String,
    source: String,
    result: String,
}

fn venue(is_hall: bool) -> Venue {
    if is_hall { Venue::Embed } else { Venue::Page }
}

impl Model {
    pub fn new(setup: Setup, host: Host, is_hall: bool) -> Model {
        let mut model = Model::unpainted(setup, host, is_hall);
        model.refresh();
        model
    }

    fn unpainted(setup: Setup, host: Host, is_hall: bool) -> Model {
        let session = Session::open(setup, venue(is_hall));
        Model {
            quiz: Quiz::resume(session.setup(), &host),
            session,
            host,
            is_compact: is_hall,
            offered_parts: None,
            player: Player::default(),
            is_stopped: false,
            sweep: None,
            inspected: None,
            toggled: Vec::new(),
            is_proof_unfolded: false,
            open: Default::default(),
            sheet: None,
            measured: Measured::default(),
            survey: Survey::default(),
            recent: Default::default(),
            pixels: 900,
            cells: 56,
            content: Content::Cost,
            remark: String::new(),
            last_paint: 0.0,
            packed: RefCell::default(),
        }
    }

    /// Turns the page's view into a hall's, or back.
    pub fn set_hall(&mut self, is_hall: bool) {
        self.is_compact = is_hall;
        self.offered_parts = None;
        self.session.set_venue(venue(is_hall));
        self.refresh();
    }

    pub fn setup(&self) -> &Setup {
        self.session.setup()
    }

    /// The page shows every part. In a hall the author chooses, or else the host.
    pub fn shows(&self, part: Part) -> bool {
        let is_offered = self.offered_parts.as_ref().is_none_or(|parts| parts.contains(&part));
        !self.is_compact || self.setup().shows(part).unwrap_or(is_offered)
    }

    /// What the Steps tab needs, with the parts that it shows now.
    pub fn demand(&self) -> Option<Demand> {
        if let Content::Steps(steps) = &self.content { Some(steps.demand) } else { None }
    }

    /// What follows the `#` of a link to what is on show. A run that is still on its way keeps its destination.
    pub fn fragment(&self) -> String {
        let (setup, mut packed) = (self.setup(), self.packed.borrow_mut());
        let options = setup.options();
        if packed.options != options || packed.source != setup.source || packed.result.is_empty() {
            *packed = Packed { options, source: setup.source.clone(), result: setup.packed() };
        }
        setup.fragment_from(&packed.result)
    }

    pub fn sweep(&self) -> Option<&Sweep> {
        self.sweep.as_ref()?.as_ref().ok()
    }

    /// Carries out an action, and tells whether to draw again.
    pub fn update(&mut self, action: Action) -> bool {
        if !action.is_automatic() {
            self.remark.clear();
            // A reader who steps through a finished run does so on its own stage.
            self.survey.may_lag &= self.session.is_busy();
        }
        match action {
            Action::Go(panes, to) => {
                self.player.is_playing = false;
                self.go(panes, to);
                if self.setup().pane_ids().into_iter().any(|pane| self.is_racing(pane)) {
                    self.paint_next();
                    return false;
                }
            }
            Action::Glide(positions) => self.glide_to(positions),
            Action::Play => self.toggle_play(),
            Action::Pause | Action::PlayTick if !self.player.is_playing => return false,
            Action::Pause => self.player.is_playing = false,
            Action::PlayTick => self.play_on(),
            Action::SetDelay(delay) => self.player.delay = delay,
            Action::GlideTick if self.player.glide.pop_front().is_none() => return false,
            Action::Work if !self.is_time_to_paint() => {
                self.work();
                return false;
            }
            Action::GlideTick | Action::Work => {}
            Action::StopOrResume => {
                self.is_stopped = !self.is_stopped;
                self.session.halt();
            }
            Action::Deepest(pane, kind) => self.go_to_deepest(pane, kind),
            Action::Unfold(pane, fold) => self.open[pane].push(fold),
            Action::Refold(pane) => self.open[pane].clear(),
            Action::OpenSheet(pane, subject, fold) => {
                let mut open =
                    self.sheet.take().filter(|sheet| sheet.pane == pane).map_or(Vec::new(), |sheet| sheet.open);
                open.extend(fold);
                self.sheet = Some(Sheet { pane, subject, open });
            }
            Action::CloseSheet => self.sheet = None,
            Action::CopyState(pane) => self.copy_state(pane),
            Action::Remark(remark) => self.remark = remark,
            Action::Change(change) => self.change(&*change),
            Action::OpenPoint(value, semantics) => {
                let param = self.sweep().map(|sweep| sweep.param().to_owned()).unwrap_or_default();
                self.change(&|setup| setup.open_point(&param, value, semantics));
                self.go(Panes::All, Move::Start);
            }
            Action::Inspect(value) => self.inspected = Some(value),
            Action::ToggleInference(index) => match self.toggled.iter().position(|&toggled| toggled == index) {
                Some(position) => drop(self.toggled.swap_remove(position)),
                None => self.toggled.push(index),
            },
            Action::UnfoldProof => {
                self.is_proof_unfolded = !self.is_proof_unfolded;
                self.toggled.clear();
            }
            Action::GuessRule(pane, rule) => self.quiz.guess_rule(&mut self.session, pane, rule),
            Action::GuessState(pane) => self.quiz.guess_state(&mut self.session, pane),
            Action::TypeGuess(pane, text) => self.quiz.type_guess(&self.session, pane, text),
            Action::Reveal(pane) => self.quiz.reveal(&mut self.session, pane),
            Action::Resize(cells, pixels) => {
                self.cells = cells.clamp(16, 400);
                self.pixels = pixels;
            }
            Action::Measure(measured) => self.measured = measured,
            Action::OfferParts(parts) => self.offered_parts = Some(parts),
        }
        self.refresh();
        true
    }

    /// In full, so that it runs on wherever it is pasted.
    #[inline(never)]
    fn copy_state(&mut self, pane: usize) {
        let position = self.session.position(pane);
        let Some(run) = self.session.run(pane) else { return };
        let notation = run.notation();
        // Only machine code shows every sign.
        if run.semantics().strategy == Strategy::Polarised {
            run.set_notation(Notation::Machine);
        }
        let printed = run.records(position..=position, true, &mut |record| {
            self.host.copy_state(&record.state);
            ControlFlow::Break(())
        });
        run.set_notation(notation);
        if let Err(error) = printed {
            self.remark = format!("Not copied: {}.", error.message);
        }
    }

    fn refresh(&mut self) {
        let is_exercise = self.setup().exercise.is_some();
        for pane in self.setup().pane_ids() {
            self.session.set_furthest(pane, is_exercise.then_some(self.quiz.panes[pane].furthest));
        }
        self.quiz.keep(self.session.setup(), &self.host);
        self.player.is_playing &= !self.is_at_end();
        let setup = self.session.setup();
        if setup.tab == Tab::Cost && self.sweep.is_none() {
            let panes: Vec<_> = setup.pane_list().iter().map(|pane| pane.semantics).collect();
            let stride = setup.plot.to.saturating_sub(setup.plot.from).div_ceil(MOST_PLOTTED_VALUES);
            self.sweep = Some(Sweep::new(setup, &panes, stride));
        }
        self.content = self.take_snapshot();
        self.last_paint = self.host.now();
        self.schedule_work();
        self.schedule_moves();
    }
}
