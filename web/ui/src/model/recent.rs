//! What a pane last printed. A step changes one line of its trail, and a long run's progress changes nothing.

use cutaway_wasm::{Notation, Scene, SceneOptions, Stepper, TraceLine};
use std::ops::ControlFlow;
use std::rc::Rc;

/// States in the list under a pane, the one on show included.
const TRAIL: u64 = 8;

/// It is of one run and one source, and must be dropped when either changes.
#[derive(Default)]
pub(super) struct Recent {
    style: Option<(Notation, SceneOptions)>,
    /// The last position that the run had reached, if it was going on. What is printed of that one may change.
    frontier: Option<u64>,
    scene: Option<Rc<Scene>>,
    trail: Vec<Rc<TraceLine>>,
}

impl Recent {
    /// Drops what would now be printed otherwise.
    pub fn review(&mut self, run: &Stepper, options: &SceneOptions) {
        let style = Some((run.notation(), options.clone()));
        if self.style != style {
            *self = Recent { style, ..Recent::default() };
        }
        if let Some(frontier) = self.frontier {
            self.scene.take_if(|scene| scene.step + scene.readback >= frontier);
            self.trail.retain(|line| line.step + line.readback < frontier);
        }
        self.frontier = (!run.is_done()).then(|| run.steps() + run.readback_steps());
    }

    pub fn scene(&mut self, run: &mut Stepper, position: u64, options: &SceneOptions) -> Rc<Scene> {
        self.scene.take_if(|scene| scene.step + scene.readback != position);
        self.scene.get_or_insert_with(|| Rc::new(run.scene(position, options))).clone()
    }

    /// The state at `position` and those before it, latest first.
    #[inline(never)]
    pub fn trail(&mut self, run: &mut Stepper, position: u64, width: usize) -> Vec<Rc<TraceLine>> {
        let wanted = position.saturating_sub(TRAIL - 1)..=position;
        let find = |lines: &[Rc<TraceLine>], at| lines.iter().find(|line| line.step + line.readback == at).cloned();
        let missing: Vec<u64> = wanted.clone().filter(|&at| find(&self.trail, at).is_none()).collect();
        if let Some((&first, &last)) = missing.first().zip(missing.last()) {
            run.trace_positions(first..=last, width, Some(1), &mut |line| {
                self.trail.push(Rc::new(line));
                ControlFlow::Continue(())
            });
        }
        self.trail = wanted.rev().filter_map(|at| find(&self.trail, at)).collect();
        self.trail.clone()
    }
}
