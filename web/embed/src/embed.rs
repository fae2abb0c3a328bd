//! The component: the view with its controls, and the moves that a deck asks for.

use crate::ViewerHost;
use crate::attributes::{Opening, Problem};
use crate::progress::Progress;
use crate::route::Route;
use cutaway_ui::draw::controls::{button, tag, when};
use cutaway_ui::{Action, Model, Panes, Ready, Ui, draw};
use cutaway_wasm::{Derive, Move, Part, Setup, Tab};
use yew::{Component, Context, Html, html};

/// The most milliseconds that printing waits for a run or a plot.
const FINISHING: f64 = 20_000.0;

pub enum Message {
    Act(Action),
    /// To one of the route's stops, with the motion on the way or at once.
    Stop {
        index: usize,
        is_watched: bool,
    },
    /// Computes what is left in one go.
    Finish,
}

impl Message {
    pub fn parse(command: &str, argument: &str) -> Option<Message> {
        let stop = |is_watched| Message::Stop { index: argument.parse().unwrap_or(usize::MAX), is_watched };
        Some(match command {
            "glide-to-stop" => stop(true),
            "jump-to-stop" => stop(false),
            "finish" => Message::Finish,
            _ => Message::Act(Action::parse(command, argument)?),
        })
    }
}

/// Whether stepping changes what is on show.
fn has_steps(setup: &Setup) -> bool {
    setup.tab == Tab::Steps || setup.tab == Tab::Types && setup.derive == Derive::State
}

pub struct Embed {
    host: ViewerHost,
    trace: Result<Trace, Problem>,
}

impl Embed {
    pub fn new(opening: Result<Opening, Problem>, host: ViewerHost) -> Embed {
        Embed { trace: opening.map(|opening| Trace::new(opening, &host)), host }
    }
}

struct Trace {
    model: Model,
    opening: Opening,
    route: Option<Route>,
    /// A stop that was asked for before the route was known.
    wanted_stop: Option<usize>,
}

impl Trace {
    fn new(opening: Opening, host: &ViewerHost) -> Trace {
        let mut model = Model::new(opening.setup.clone(), host.clone().into(), true);
        let route = Route::plan(&mut model.session, &opening);
        if let Some(place) = &opening.place {
            model.update(Action::Go(Panes::All, Move::ToPlace(place.clone())));
        }
        Trace { model, opening, route, wanted_stop: None }
    }

    fn receive(&mut self, message: Message, host: &ViewerHost) -> bool {
        let mut redraws = true;
        match message {
            Message::Act(action) => redraws = self.model.update(action),
            Message::Stop { index, is_watched } => self.go_to_stop(index, is_watched),
            Message::Finish => {
                let deadline = host.now() + FINISHING;
                while self.model.is_working() && host.now() < deadline {
                    self.model.update(Action::Work);
                }
                // The turn after the last slice is the one that draws.
                self.model.update(Action::Work);
                while self.model.update(Action::GlideTick) {}
            }
        }
        if self.route.is_none() && has_steps(&self.opening.setup) && !self.model.session.is_busy() {
            self.route = Route::plan(&mut self.model.session, &self.opening);
            if let Some(index) = self.wanted_stop.take() {
                self.go_to_stop(index, false);
            }
            redraws |= self.route.is_some();
        }
        redraws
    }

    fn go_to_stop(&mut self, index: usize, is_watched: bool) {
        let Some(route) = &self.route else {
            self.wanted_stop = Some(index);
            return;
        };
        let positions = route.stop(index);
        let is_next_door = route.index_of(&self.model.positions()).abs_diff(index) <= 1;
        self.model.update(if is_watched && is_next_door {
            Action::Glide(positions)
        } else {
            Action::Go(Panes::All, Move::ToEach(positions))
        });
    }

    fn progress(&self) -> Progress {
        let model = &self.model;
        if !has_steps(model.setup()) {
            return Progress::still(model.has_work());
        }
        let positions = model.positions();
        let (stop_count, stop_index) = match &self.route {
            // A plot has no stops, even while the trace of one of its points is open.
            _ if !has_steps(&self.opening.setup) => (Some(0), 0),
            Some(route) => (Some(route.count()), route.index_of(&positions)),
            None => (None, 0),
        };
        Progress {
            position: model.position(Panes::All),
            length: model.length(Panes::All),
            place: positions.iter().map(u64::to_string).collect::<Vec<_>>().join(","),
            at_start: !model.session.has_previous(Panes::All),
            at_end: model.is_at_end(),
            is_busy: model.has_work(),
            is_playing: model.is_playing(),
            stop_count,
            stop_index,
        }
    }

    fn footer(&self, ui: &Ui, editor: Option<String>) -> Html {
        let model = &self.model;
        let to_plot = || button("quiet", "Show the plot", ui.on_change(|setup, _| setup.tab = Tab::Cost));
        let to_editor = editor.filter(|_| model.shows(Part::Link)).map_or_else(Html::default, |page| {
            html! { <a class="to-editor" target="_blank" rel="noopener" href={format!("{page}#{}", model.fragment())}>{ "Open in the editor" }</a> }
        });
        let warning = model.session.warnings().first().map_or_else(Html::default, |warning| {
            html! { <p class="warning" role="note" title={warning.hint.clone()}>{ draw::message(&warning.message) }</p> }
        });
        let parts = [
            when(has_steps(model.setup()) && model.shows(Part::Controls), || draw::transport(ui)),
            when(self.opening.setup.tab == Tab::Cost && model.setup().tab != Tab::Cost, to_plot),
            to_editor,
        ];
        html! { <>{ warning }{ tag("div", "footer", parts) }</> }
    }
}

impl Component for Embed {
    type Message = Message;
    type Properties = Ready<Embed>;

    fn create(context: &Context<Embed>) -> Embed {
        context.props().take()
    }

    fn update(&mut self, _: &Context<Embed>, message: Message) -> bool {
        match &mut self.trace {
            Ok(trace) => trace.receive(message, &self.host),
            // The script waits to hear how its move came out.
            Err(_) => true,
        }
    }

    fn view(&self, context: &Context<Embed>) -> Html {
        match &self.trace {
            Ok(trace) => {
                let ui = &Ui { model: &trace.model, act: context.link().callback(Message::Act) };
                html! { <>{ tag("div", "content", [draw::content(ui)]) }{ trace.footer(ui, self.host.editor()) }</> }
            }
            Err(Problem { message, hint }) => html! {
                <p class="problem" role="alert">{ tag("strong", "", [draw::message(message)]) }{ tag("span", "hint", [draw::message(hint)]) }</p>
            },
        }
    }

    fn rendered(&mut self, _: &Context<Embed>, _: bool) {
        let progress = match &self.trace {
            Ok(trace) => trace.progress(),
            Err(_) => Progress::still(false),
        };
        self.host.drawn(&serde_json::to_string(&progress).unwrap_or_default());
    }
}
