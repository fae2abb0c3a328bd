//! The concrete syntax of a tree, as a stream of tokens and possible line breaks. It parses back to the same tree.

use super::pieces::{Event, Pieces, Room, Work};
use super::text::Token;
use super::tree::{Arm, Form, Tree, TreeId};
use crate::notation::{Scheme, Side};
use crate::table::MemberId;

#[derive(Clone, Copy)]
pub(crate) struct Printer<'a> {
    pub tree: &'a Tree,
    pub root: TreeId,
    /// Compound nodes of a higher rank print as `…`.
    pub last_rank: u32,
    /// Writes `succ² x` for `succ (succ x)`.
    pub raises_squares: bool,
}

impl Tree {
    pub fn printer(&self, root: TreeId) -> Printer<'_> {
        Printer { tree: self, root: self.shown(root), last_rank: u32::MAX, raises_squares: false }
    }

    pub fn whole(&self) -> Printer<'_> {
        self.printer(self.root)
    }
}

impl<'a> Printer<'a> {
    /// On one line.
    pub fn flat(self) -> String {
        let mut text = String::new();
        self.events().for_each(|event| text.push_str(event.on_one_line()));
        text
    }

    pub(super) fn events(self) -> impl Iterator<Item = Event<'a>> {
        let mut work = vec![Work::Node(self.root, Room::Anything)];
        std::iter::from_fn(move || self.next_event(&mut work))
    }

    fn next_event(self, work: &mut Vec<Work<'a>>) -> Option<Event<'a>> {
        loop {
            match work.pop()? {
                Work::Emit(event) => return Some(event),
                Work::Node(id, room) => {
                    let id = self.visible(id);
                    let start = work.len();
                    let out = &mut Pieces { id, work };
                    if self.needs(id) > room {
                        out.symbol("(").node(id, Room::Anything).symbol(")");
                    } else {
                        self.node(id, out);
                    }
                    work[start..].reverse();
                }
            }
        }
    }

    /// A binding that is hidden leaves what is under it.
    fn visible(self, mut id: TreeId) -> TreeId {
        loop {
            id = self.tree.shown(id);
            match self.tree[id].under {
                Some(under) if self.tree[id].rank > self.last_rank => id = under,
                _ => return id,
            }
        }
    }

    fn is_hidden(self, id: TreeId) -> bool {
        self.tree[id].rank > self.last_rank && id != self.root
    }

    fn needs(self, id: TreeId) -> Room {
        match &self.tree[id].form {
            _ if self.is_hidden(id) => Room::Atom,
            Form::Construct { fields, .. } if fields.is_empty() => Room::Atom,
            Form::Bare { power: 1, .. } => Room::Atom,
            Form::Apply { .. } => Room::Head,
            Form::Construct { .. } | Form::Destruct { .. } | Form::Observe { .. } | Form::Bare { .. } => Room::Operand,
            Form::Lambda { .. }
            | Form::Bind { .. }
            | Form::With { .. }
            | Form::Let { .. }
            | Form::RecAs { .. }
            | Form::If { .. }
            | Form::Object { .. }
            | Form::Call { .. }
            | Form::Compose { .. }
            | Form::SuccFrame { .. } => Room::Anything,
            Form::Bound(_)
            | Form::Free(_)
            | Form::Definition { .. }
            | Form::Numeral(_)
            | Form::Unit
            | Form::Hole(_)
            | Form::Elided
            | Form::Binder { .. }
            | Form::Cut { .. }
            | Form::Pair { .. }
            | Form::Arms { .. }
            | Form::FoldedArms { .. }
            | Form::Context(_)
            | Form::Annotated { .. }
            | Form::Same(_)
            | Form::Elements(_)
            | Form::Observations(_)
            | Form::Unread => Room::Atom,
        }
    }

    fn node(self, id: TreeId, out: &mut Pieces<'a, '_>) {
        let tree = self.tree;
        let side = tree[id].side;
        match &tree[id].form {
            Form::Arms { .. } if self.is_hidden(id) => out.symbol("{").ellipsis().symbol("}"),
            Form::FoldedArms { .. } => out.symbol("{").ellipsis().symbol("}"),
            _ if self.is_hidden(id) => out.ellipsis(),
            Form::Elided => out.ellipsis(),
            Form::Unread => out.symbol("…"),
            Form::Bound(binder) => out.text(tree.binder_name(*binder), Token::Variable),
            Form::Binder { name, .. } | Form::Free(name) => out.text(&**name, Token::Variable),
            Form::Definition { name, .. } => out.text(&**name, Token::Definition),
            Form::Numeral(value) => out.text(value.to_string(), Token::Numeral),
            Form::Unit => out.symbol(side.pick("()", "[]")),
            Form::Hole(_) => out.text("□", Token::Hole),
            Form::Same(inner) | Form::Annotated { inner, .. } => out.node(*inner, Room::Anything),
            Form::Context(inner) => out.ellipsis().symbol("(").node(*inner, Room::Anything).symbol(")").ellipsis(),

            Form::Cut { term, coterm } => {
                out.open(if id == self.root { 1 } else { 2 }).symbol("⟨").node(*term, Room::Anything).line();
                out.symbol("‖").space().node(*coterm, Room::Anything).symbol("⟩").close()
            }
            Form::Lambda { parameter, body } => {
                out.symbol("λ").binder(tree, *parameter).symbol(".").node(*body, Room::Anything)
            }
            Form::Bind { binder, sign, body } => out
                .symbol(side.pick("μ", "μ̃"))
                .sign(*sign)
                .binder(tree, *binder)
                .symbol(".")
                .node(*body, Room::Anything),
            Form::Pair { first, second } => {
                out.open(1).symbol(side.pick("(", "[")).node(*first, Room::Anything).symbol(",").line();
                out.node(*second, Room::Anything).symbol(side.pick(")", "]")).close()
            }
            Form::Construct { constructor, power, fields } => self.member(*constructor, *power, fields, out),
            Form::Destruct { destructor, power, arguments, rest } => {
                self.member(*destructor, *power, &[&arguments[..], &[*rest]].concat(), out)
            }
            Form::Observe { destructor, power, subject, arguments } => {
                self.member(*destructor, *power, &[&[*subject], &arguments[..]].concat(), out)
            }
            Form::Bare { member, power } => out.power(&tree.table[*member].name, *power),
            Form::Call { argument, rest } => {
                out.node(*argument, Room::Operand).space().symbol("·").fill().node(*rest, Room::Anything)
            }
            Form::Compose { function, rest } => {
                out.node(*function, Room::Operand).space().symbol("∘").fill().node(*rest, Room::Anything)
            }
            Form::SuccFrame { count, rest } => {
                out.power("succ", *count).space().symbol("∘").fill().node(*rest, Room::Anything)
            }
            Form::With { arms, operand } => {
                self.word(*arms, side, out.open(2)).space().node(*arms, Room::Anything);
                out.line().keyword("with").space().close().node(*operand, Room::Anything)
            }
            Form::Arms { scheme, arms, .. } => {
                out.open(0).symbol("{");
                for (index, arm) in arms.iter().enumerate() {
                    if index > 0 {
                        out.line().symbol("|").space();
                    }
                    self.arm(arm, *scheme, out);
                }
                out.symbol("}").close()
            }

            Form::Apply { function, argument } if self.would_take_an_operand(*function) => out
                .open(2)
                .symbol("(")
                .node(*function, Room::Anything)
                .symbol(")")
                .line()
                .node(*argument, Room::Atom)
                .close(),
            Form::Apply { function, argument } => {
                out.open(2).node(*function, Room::Head).line().node(*argument, Room::Atom).close()
            }
            Form::Let { variable, bound, body } => {
                out.open(0).keyword("let").space().binder(tree, *variable).space().symbol("=").space();
                out.open(2).node(*bound, Room::Anything).close().space().keyword("in").line();
                out.close().node(*body, Room::Anything)
            }
            Form::RecAs { subject, arms } => {
                self.word(*arms, Side::Coterm, out.open(2)).space().node(*subject, Room::Operand);
                out.space().keyword("as").line().node(*arms, Room::Anything).close()
            }
            Form::If { condition, then, otherwise } => {
                out.open(2).keyword("if").space().node(*condition, Room::Operand).line();
                out.keyword("then").space().node(*then, Room::Operand).line();
                out.keyword("else").space().node(*otherwise, Room::Anything).close()
            }
            Form::Object { arms } => out.keyword("cocase").space().node(*arms, Room::Anything),

            Form::Elements(elements) => {
                let is_nested = id != self.root;
                if is_nested {
                    out.symbol("(");
                }
                for &element in elements {
                    out.node(element, Room::Anything).symbol(",").fill();
                }
                out.symbol("…");
                if is_nested { out.symbol(")") } else { out }
            }
            Form::Observations(observations) => {
                out.open(0).symbol("{");
                for (index, &(destructor, result)) in observations.iter().enumerate() {
                    if index > 0 {
                        out.line().symbol("|").space();
                    }
                    out.keyword(&tree.table[destructor].name).space().symbol("→").space().node(result, Room::Anything);
                }
                out.symbol("}").close()
            }
        };
    }

    fn member<'p, 'b>(
        self,
        member: MemberId,
        power: u64,
        operands: &[TreeId],
        out: &'p mut Pieces<'a, 'b>,
    ) -> &'p mut Pieces<'a, 'b> {
        let name = &*self.tree.table[member].name;
        match *operands {
            [operand] if power == 2 && member != MemberId::TAIL && !self.raises_squares => {
                out.keyword(name).space().symbol("(").keyword(name).space().node(operand, Room::Atom).symbol(")")
            }
            [operand] => out.power(name, power).space().node(operand, Room::Atom),
            _ => operands.iter().fold(out.keyword(name), |out, &operand| out.fill().node(operand, Room::Atom)),
        }
    }

    /// Whether one more argument would be read as a member's last operand, as in `(succ) x` and `(cons 1) nil`.
    fn would_take_an_operand(self, function: TreeId) -> bool {
        let mut head = self.visible(function);
        for given in 0..=crate::limits::FIELDS {
            match self.tree[head].form {
                Form::Apply { function, .. } => head = self.visible(function),
                Form::Bare { member, power } => {
                    let member = &self.tree.table[member];
                    return power == 1 && given + 1 == member.fields.len() + usize::from(!member.is_constructor());
                }
                _ => break,
            }
        }
        false
    }

    /// `rec`, `coiter` and the like, with the sign.
    fn word<'p, 'b>(self, arms: TreeId, side: Side, out: &'p mut Pieces<'a, 'b>) -> &'p mut Pieces<'a, 'b> {
        match self.tree[arms].form {
            Form::Arms { scheme, sign, .. } | Form::FoldedArms { scheme, sign, .. } => {
                out.keyword(scheme.word(side)).sign(sign)
            }
            _ => out.keyword(Scheme::Rec.word(side)),
        }
    }

    fn arm(self, arm: &'a Arm, scheme: Scheme, out: &mut Pieces<'a, '_>) {
        let tree = self.tree;
        let member = &tree.table[arm.member];
        out.keyword(&member.name).space();
        // An iterator leaves out the names of what it recurs on.
        let fields = arm.fields.iter().zip(&member.fields).chain(arm.covariable.iter().zip(&member.result));
        for (&binder, _) in fields.filter(|(_, field)| !(scheme == Scheme::Iter && field.is_recursive)) {
            out.binder(tree, binder).space();
        }
        out.symbol("→");
        if arm.results.is_empty() {
            out.space().open(2).node(arm.body, Room::Anything).close();
            return;
        }
        out.open(2);
        match arm.results[..] {
            _ if scheme == Scheme::Case => {}
            [first, second] if arm.is_pattern => {
                let [open, close] = if member.is_constructor() { ["(", ")"] } else { ["[", "]"] };
                out.space()
                    .symbol(open)
                    .binder(tree, first)
                    .symbol(",")
                    .space()
                    .binder(tree, second)
                    .symbol(close)
                    .symbol(".");
            }
            _ => {
                arm.results.iter().fold(&mut *out, |out, &result| out.space().binder(tree, result)).symbol(".");
            }
        }
        out.fill().node(arm.body, Room::Anything).close();
    }
}
