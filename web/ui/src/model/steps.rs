//! What the Steps tab shows, asked of the facade once after each change.

use super::sheet::Subject;
use super::{Content, Demand, Model};
use cutaway_wasm::stage::Plan;
use cutaway_wasm::{Exercise, Gauge, Pace, Part, ReadbackEnd, Rule, Scene, SceneOptions, Status, TraceLine};
use std::rc::Rc;

/// Putting more cells than this in order is too slow for a state that only flashes by.
const MOST_CELLS_IN_PASSING: u32 = 10_000;
const MOST_CALLS_LISTED: usize = 100;

pub(crate) struct StepsView {
    pub plan: Plan,
    /// How many panes stand side by side.
    pub across: usize,
    pub panes: Vec<PaneView>,
    pub caption: Option<String>,
    /// The view keeps room for this one, so that nothing jumps when a caption comes.
    pub longest_caption: String,
    pub demand: Demand,
    /// The definitions whose calls can be searched for.
    pub callable: Vec<String>,
}

#[derive(Default)]
pub(crate) struct PaneView {
    /// The pane's id in the setup, and its place among those on show.
    pub index: usize,
    pub place: usize,
    /// `None` if no program has run here.
    pub scene: Option<Rc<Scene>>,
    /// A state that is flashing by on the way to `scene`.
    pub passing: Option<Scene>,
    pub sheet: Option<(Subject, Scene)>,
    /// The steps in all, once known.
    pub total: Option<u64>,
    pub readback_steps: u64,
    /// The rules that can fire in this run.
    pub rules: Vec<Rule>,
    pub gauges: Vec<Gauge>,
    /// From the last step on.
    pub ending: Option<Ending>,
    /// At the pace of β steps, the other steps on the way here.
    pub passed_over: u64,
    /// This state and those before it, latest first.
    pub trail: Vec<Rc<TraceLine>>,
    /// The state as source, for a student to edit into the next.
    pub as_source: String,
}

pub(crate) struct Ending {
    pub result: Option<String>,
    pub obstacle: Option<String>,
    /// `None` while read-back is being computed, and for a run that is not final.
    pub readback: Option<ReadbackEnd>,
    pub wants_more_steps: bool,
}

impl Model {
    pub(super) fn steps_view(&mut self) -> StepsView {
        let ids = self.setup().pane_ids();
        let gauges: Vec<_> = ids.iter().map(|&pane| self.gauges(pane)).collect();
        let needs = self.needs(&gauges);
        let plan = self.plan(&needs);
        let view = |(place, gauges)| self.pane_view(&plan, place, ids[place], gauges);
        let panes = gauges.into_iter().enumerate().map(view).collect();
        let has_captions = self.shows(Part::Caption) && self.setup().exercise.is_none();
        let captions = self.session.captioned().into_iter().filter_map(|stop| stop.caption).filter(|_| has_captions);
        let longest_caption = captions.max_by_key(|caption| caption.chars().count()).unwrap_or_default();
        StepsView {
            across: self.panes_across(),
            panes,
            caption: self.session.caption(),
            demand: self.demand_of(&needs, &longest_caption),
            longest_caption,
            callable: self.callable(ids[0]),
            plan,
        }
    }

    fn callable(&mut self, pane: usize) -> Vec<String> {
        let run = self.session.run(pane).filter(|_| !self.is_compact);
        let mut names = run.map_or(Vec::new(), |run| run.callable());
        names.truncate(MOST_CALLS_LISTED);
        names
    }

    fn gauges(&mut self, pane: usize) -> Vec<Gauge> {
        let length = self.session.length(pane);
        let mut gauges = self.session.run(pane).map_or(Vec::new(), |run| run.gauges());
        gauges.retain(|gauge| gauge.position <= length);
        gauges
    }

    fn scene_options(&self, plan: &Plan, place: usize, pane: usize) -> SceneOptions {
        let mut options = plan.scene_options(place);
        options.open = self.open[pane].clone();
        options.shows_next = self.setup().exercise.is_none();
        options
    }

    fn scene_on_show(&self, pane: usize) -> Option<Rc<Scene>> {
        let Content::Steps(view) = &self.content else { return None };
        view.panes.iter().find(|shown| shown.index == pane)?.scene.clone()
    }

    fn pane_view(&mut self, plan: &Plan, place: usize, index: usize, gauges: Vec<Gauge>) -> PaneView {
        let (exercise, position) = (self.setup().exercise, self.session.position(index));
        let options = self.scene_options(plan, place, index);
        let mut pane = PaneView { index, place, ..PaneView::default() };
        if self.setup().pace == Pace::Beta {
            pane.passed_over = self.session.passed_over(index);
        }
        let is_racing = self.is_racing(index);
        let has_trail = !self.is_compact && !is_racing;
        let has_large_store = gauges.last().is_some_and(|gauge| gauge.store > MOST_CELLS_IN_PASSING);
        let held = self.scene_on_show(index).filter(|_| is_racing && has_large_store);
        let Some(run) = self.session.run(index) else { return pane };
        let recent = &mut self.recent[index];
        recent.review(run, &options);
        let scene = pane.scene.insert(held.unwrap_or_else(|| recent.scene(run, position, &options)));
        if scene.status != Status::Running {
            pane.ending = Some(Ending {
                result: run.result(),
                obstacle: run.obstacle(),
                readback: run.readback_end(),
                wants_more_steps: run.wants_more_steps(),
            });
        }
        pane.rules = run.rules();
        pane.readback_steps = run.readback_steps();
        pane.passing = self.player.glide.front().map(|positions| run.scene(positions[place], &options));
        if let Some(sheet) = self.sheet.as_ref().filter(|sheet| sheet.pane == index) {
            pane.sheet = Some((sheet.subject, sheet.scene(run, position, &options)));
        }
        if has_trail {
            pane.trail = recent.trail(run, position, options.width);
        }
        match exercise {
            Some(Exercise::State) => pane.as_source = super::quiz::starting_text(run, position),
            Some(_) => {}
            None => {
                pane.total = (run.status() != Status::Running).then_some(run.steps());
                pane.gauges = gauges;
            }
        }
        pane
    }
}
