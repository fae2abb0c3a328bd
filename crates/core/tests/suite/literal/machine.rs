//! The rules, one match arm each.

use super::binding::{cut, mu, mu_tilde};
use super::expr::{Expr, Form::*, Op::*, Word};
use super::program::Program;
use super::store::{binding_of, plugged};
use super::strategy::Strategy;
use cutaway_core::{Encodings, Status};

#[derive(Clone)]
pub struct Machine {
    pub strategy: Strategy,
    pub state: Expr,
    /// The bodies of recursive definitions.
    copies: Vec<Expr>,
    /// The seed that a corecursor last started to compute the next one from.
    pub(super) last_seed: Option<Expr>,
    forcings: usize,
    pub updates: Vec<Update>,
}

/// A value's arrival at the μ̃ of a forced binding.
#[derive(Clone)]
pub struct Update {
    /// Forcings are numbered as they start.
    pub forcing: usize,
    /// How many had started by then.
    pub started: usize,
}

impl Machine {
    /// `pane` is a strategy and any encodings, with commas between them.
    pub fn new(source: &str, pane: &str) -> Machine {
        let mut words = pane.split(',');
        let strategy = Strategy::named(pane);
        let mut encodings = Encodings::default();
        encodings.rec_as_iter = words.clone().any(|word| word == "rec-as-iter");
        encodings.corec_as_coiter = words.any(|word| word == "corec-as-coiter");

        let program = Program::new(source);
        let code = program.code().map(|expr| expr.encoded(encodings));
        let code = match strategy {
            Strategy::Polarised => code.with_signs(&program.vocabulary),
            _ => code.map(Expr::without_signs),
        };
        let code = code.map(|expr| expr.without_annotations().focused(strategy));
        Machine {
            strategy,
            state: code.command,
            copies: code.copies,
            last_seed: None,
            forcings: 0,
            updates: Vec::new(),
        }
    }

    /// The store, and the command under it.
    pub fn parts(&self) -> (Vec<&Expr>, &Expr) {
        if self.strategy == Strategy::ByNeed { self.state.under_bindings() } else { (Vec::new(), &self.state) }
    }

    /// Gives the id of the rule that fired.
    pub fn step(&mut self) -> Option<&'static str> {
        let (bindings, command) = self.parts();
        // A variable that is asked for is forced, by `mu` at the cut of its own binding.
        let forced = command.demanded().and_then(|name| binding_of(&bindings, name));
        let (older, redex) = forced.map_or((&bindings[..], command), |index| (&bindings[..index], bindings[index]));
        let mut coterm = redex.parts[1].clone();
        if forced.is_some() {
            coterm.forcing = Some(self.forcings);
        }
        let (rule, next) = self.contract(&redex.parts[0], &coterm)?;
        let seed = redex.parts[0].parts.last().cloned();
        let starts_seed = ["beta-tail", "beta-codata"].contains(&rule) && next.parts[1].awaits_seed;
        self.state = plugged(older, next);
        self.forcings += usize::from(forced.is_some());
        if let (Some(forcing), "mu~") = (coterm.forcing, rule) {
            self.updates.push(Update { forcing, started: self.forcings });
        }
        if starts_seed {
            self.last_seed = seed;
        }
        Some(rule)
    }

    /// How the run ends if it is allowed no more steps.
    pub fn status(&self) -> Status {
        let (_, command) = self.parts();
        match (&command.parts[0].form, &command.parts[1].form) {
            _ if self.clone().step().is_some() => Status::Limit,
            (_, Var(_) | Level { .. }) => Status::Final,
            (Var(_), _) => Status::Blocked,
            _ => Status::Stuck,
        }
    }

    fn contract(&self, term: &Expr, coterm: &Expr) -> Option<(&'static str, Expr)> {
        Some(match (term.shape(), coterm.shape()) {
            // ⟨μα.c ‖ E⟩ ↦ c[E/α]
            ((Mu, [c]), _) if coterm.is_covalue(self.strategy) => ("mu", c.open(&placed(coterm))),
            // ⟨V ‖ μ̃x.c⟩ ↦ c[V/x]
            (_, (MuTilde, [c])) if term.is_value(self.strategy) => ("mu~", c.open(&placed(term))),
            // Unfolding is no step.
            ((Recursive(reference), _), _) => self.contract(&self.copies[reference.copy], coterm)?,
            // ⟨λx.v ‖ V · E⟩ ↦ ⟨v[V/x] ‖ E⟩
            ((Lambda, [v]), (Push, [argument, e])) => ("beta-fun", cut(&v.open(&placed(argument)), e)),
            // ⟨zero V ‖ rec {zero x → v …} with E⟩ ↦ ⟨v[V/x] ‖ E⟩
            ((Op(Zero), [payload]), (Rec(_), [v, _, e])) => ("beta-zero", cut(&v.open(&placed(payload)), e)),
            // ⟨succ V ‖ rec {… succ y → z.w} with E⟩ ↦ ⟨μα.⟨V ‖ rec {…} with α⟩ ‖ μ̃z.⟨w[V/y] ‖ E⟩⟩
            ((Op(Succ), [smaller]), (Rec(_), [_, w, e])) => {
                ("beta-succ", recurse(coterm, &[smaller], &w.open(&placed(smaller)), &placed(e)))
            }
            // ⟨K V… ‖ rec {… K x… → y…. w} with E⟩ does the same for each recursive field, and a case for none
            ((Member(member), fields), (Match(word, owner), [arms @ .., e])) if member.owner == *owner => {
                let recursive = if *word == Word::Case { Vec::new() } else { member.recursive_fields() };
                let smaller: Vec<&Expr> = recursive.iter().map(|&field| &fields[field]).collect();
                let w = arms[member.index].open_all(&all_placed(fields));
                ("beta-data", recurse(coterm, &smaller, &w, &placed(e)))
            }
            // ⟨corec {head α → e …} with V ‖ head E⟩ ↦ ⟨V ‖ e[E/α]⟩
            ((Corec(_), [e, _, seed]), (Op(Head), [rest])) => ("beta-head", cut(seed, &e.open(&placed(rest)))),
            // ⟨corec {… tail β → γ.f} with V ‖ tail E⟩ ↦ ⟨μγ.⟨V ‖ f[E/β]⟩ ‖ μ̃x.⟨corec {…} with x ‖ E⟩⟩
            ((Corec(_), [_, f, _]), (Op(Tail), [rest])) => ("beta-tail", corecurse(term, &f.open(&placed(rest)), rest)),
            // ⟨corec {… d x… β → γ. f} with V ‖ d W… E⟩ is as for tail where there is a γ, and otherwise as for head
            ((Comatch(word, owner), [arms @ .., seed]), (Member(member), operands @ [.., rest]))
                if member.owner == *owner =>
            {
                let f = arms[member.index].open_all(&all_placed(operands));
                let goes_on = *word != Word::Case && member.has_recursive_result();
                ("beta-codata", if goes_on { corecurse(term, &f, rest) } else { cut(seed, &f) })
            }
            // ⟨(v, w) ‖ fst E⟩ ↦ ⟨v ‖ E⟩, and snd gives w
            ((Pair, [v, _]), (Op(Fst), [e])) | ((Pair, [_, v]), (Op(Snd), [e])) => ("beta-pair", cut(v, e)),
            // ⟨left V ‖ [e, f]⟩ ↦ ⟨V ‖ e⟩, and right gives f
            ((Op(Left), [v]), (Copair, [e, _])) | ((Op(Right), [v]), (Copair, [_, e])) => ("beta-sum", cut(v, e)),
            _ => return None,
        })
    }
}

/// `⟨μα.⟨V ‖ rec {…} with α⟩ ‖ μ̃y.…⟩` for each `V` of `smaller` and each `y` of `arm`, and innermost `⟨w ‖ rest⟩`.
fn recurse(recursor: &Expr, smaller: &[&Expr], arm: &Expr, rest: &Expr) -> Expr {
    let Some((first, others)) = smaller.split_first() else { return cut(arm, rest) };
    let again = mu(|alpha| cut(&placed(first), &anew(recursor, alpha)));
    let after = mu_tilde(|y| recurse(recursor, others, &arm.open(y), rest));
    cut(&again.signed(recursor.sign), &after.signed(recursor.sign))
}

/// `⟨μγ.⟨V ‖ f⟩ ‖ μ̃x.⟨corec {…} with x ‖ rest⟩⟩`, where `arm` is `γ. f`.
fn corecurse(corecursor: &Expr, arm: &Expr, rest: &Expr) -> Expr {
    let seed = corecursor.parts.last().expect("it has a seed");
    let next = mu(|gamma| cut(&placed(seed), &arm.open(gamma)));
    let mut again = mu_tilde(|x| cut(&anew(corecursor, x), &placed(rest)));
    again.awaits_seed = true;
    cut(&next.signed(corecursor.sign), &again.signed(corecursor.sign))
}

/// The same arms, as a rule writes them out, with something else after `with`.
fn anew(recursor: &Expr, last: &Expr) -> Expr {
    let mut recursor = recursor.around(last);
    recursor.was_substituted = false;
    recursor
}

/// The same expression, noted as standing where a rule has a variable.
fn placed(expr: &Expr) -> Expr {
    let mut expr = expr.clone();
    expr.was_substituted = true;
    expr
}

fn all_placed(exprs: &[Expr]) -> Vec<Expr> {
    exprs.iter().map(placed).collect()
}
