//! Makes nodes, each under the note in `Code::stamp`.

use super::*;

impl Code {
    /// The first node is a placeholder, which objects that come from no code can name.
    pub const NOWHERE: NodeId = NodeId(0);

    pub fn new(table: Rc<TypeTable>) -> Code {
        let mut code = Code {
            table,
            entry: Command { term: TermId(Code::NOWHERE), coterm: CotermId(Code::NOWHERE) },
            nodes: Vec::new(),
            variables: Vec::new(),
            rec_arms: Vec::new(),
            corec_arms: Vec::new(),
            instances: Vec::new(),
            annotations: HashMap::new(),
            stamp: Note::default(),
        };
        code.term(Term::Unit);
        code
    }

    pub fn add(&mut self, form: Form) -> NodeId {
        let note = self.stamp.clone();
        self.nodes.push(Node { form, note, computes: false, captures: Box::default(), is_closed: false, exit: None });
        NodeId(self.nodes.len() as u32 - 1)
    }

    pub fn term(&mut self, term: Term) -> TermId {
        TermId(self.add(Form::Term(term)))
    }

    pub fn coterm(&mut self, coterm: Coterm) -> CotermId {
        CotermId(self.add(Form::Coterm(coterm)))
    }

    /// Runs `build` with its nodes credited to `origin`.
    pub fn made_by<T>(&mut self, origin: Origin, build: impl FnOnce(&mut Code) -> T) -> T {
        let outer = std::mem::replace(&mut self.stamp.origin, origin);
        let built = build(self);
        self.stamp.origin = outer;
        built
    }

    /// Notes that `term` is the expansion of `written`.
    pub fn written_as(&mut self, term: TermId, written: Written) -> TermId {
        self.node_mut(term).note.written = Some(Rc::new(written));
        term
    }

    pub fn fresh(&mut self, side: Side, name: impl Into<Name>, head: TypeHead) -> Variable {
        self.variables.push(VariableInfo { name: name.into(), side, head, mentions: 0 });
        Variable(self.variables.len() as u32 - 1)
    }

    pub fn variable(&mut self, variable: Variable) -> TermId {
        self.variables[variable.0 as usize].mentions += 1;
        self.term(Term::Variable(variable))
    }

    pub fn covariable(&mut self, covariable: Variable) -> CotermId {
        self.variables[covariable.0 as usize].mentions += 1;
        self.coterm(Coterm::Covariable(covariable))
    }

    /// `μcovariable.⟨term ‖ coterm⟩`.
    pub fn mu(&mut self, covariable: Variable, term: TermId, coterm: CotermId) -> TermId {
        self.term(Term::Mu { covariable, sign: None, body: Command { term, coterm } })
    }

    /// `μ̃variable.⟨term ‖ coterm⟩`.
    pub fn mu_tilde(&mut self, variable: Variable, term: TermId, coterm: CotermId) -> CotermId {
        self.coterm(Coterm::MuTilde { variable, sign: None, body: Command { term, coterm } })
    }

    /// `μ̃variable.⟨term ‖ covariable⟩`.
    pub fn returning(&mut self, variable: Variable, term: TermId, covariable: Variable) -> CotermId {
        let covariable = self.covariable(covariable);
        self.mu_tilde(variable, term, covariable)
    }

    pub fn construct(&mut self, constructor: MemberId, power: u32, fields: impl Into<Box<[TermId]>>) -> TermId {
        let fields = fields.into();
        if power == 0 { fields[0] } else { self.term(Term::Construct { constructor, power, fields }) }
    }

    pub fn destruct(&mut self, destructor: MemberId, power: u32, arguments: &[TermId], rest: CotermId) -> CotermId {
        if power == 0 {
            return rest;
        }
        self.coterm(Coterm::Destruct { destructor, power, arguments: arguments.into(), rest })
    }

    pub fn add_rec_arms(&mut self, arms: Arms<RecArm>) -> RecArmsId {
        self.rec_arms.push(arms);
        RecArmsId(self.rec_arms.len() as u32 - 1)
    }

    pub fn add_corec_arms(&mut self, arms: Arms<CorecArm>) -> CorecArmsId {
        self.corec_arms.push(arms);
        CorecArmsId(self.corec_arms.len() as u32 - 1)
    }
}
