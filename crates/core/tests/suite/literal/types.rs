//! Types as they are written.

use super::read::Reader;

#[derive(Clone, Debug, PartialEq)]
pub enum Type {
    Top,
    Bottom,
    Variable(String),
    Numbered(Box<Type>),
    Stream(Box<Type>),
    Product(Box<Type>, Box<Type>),
    Sum(Box<Type>, Box<Type>),
    Function(Box<Type>, Box<Type>),
    Declared(String, Vec<Type>),
}

type Operator = fn(Box<Type>, Box<Type>) -> Type;

/// Loosest first.
const OPERATORS: [(&str, Operator); 3] = [("→", Type::Function), ("+", Type::Sum), ("×", Type::Product)];

impl Type {
    pub fn nat() -> Type {
        Type::Numbered(Type::Top.into())
    }

    pub fn function(from: &Type, to: &Type) -> Type {
        Type::Function(from.clone().into(), to.clone().into())
    }

    /// The name at its top, and what that is applied to.
    pub fn split(&self) -> (&str, Vec<&Type>) {
        match self {
            Type::Top => ("⊤", vec![]),
            Type::Bottom => ("⊥", vec![]),
            Type::Variable(name) => (name, vec![]),
            Type::Numbered(payload) => ("Numbered", vec![payload]),
            Type::Stream(element) => ("Stream", vec![element]),
            Type::Product(first, second) => ("×", vec![first, second]),
            Type::Sum(first, second) => ("+", vec![first, second]),
            Type::Function(from, to) => ("→", vec![from, to]),
            Type::Declared(name, arguments) => (name, arguments.iter().collect()),
        }
    }

    /// With `meaning(A)` for each variable `A`.
    pub fn instantiated(&self, meaning: &impl Fn(&str) -> Type) -> Type {
        let part = |ty: &Type| Box::new(ty.instantiated(meaning));
        match self {
            Type::Top | Type::Bottom => self.clone(),
            Type::Variable(name) => meaning(name),
            Type::Numbered(payload) => Type::Numbered(part(payload)),
            Type::Stream(element) => Type::Stream(part(element)),
            Type::Product(first, second) => Type::Product(part(first), part(second)),
            Type::Sum(first, second) => Type::Sum(part(first), part(second)),
            Type::Function(from, to) => Type::Function(part(from), part(to)),
            Type::Declared(name, arguments) => {
                Type::Declared(name.clone(), arguments.iter().map(|ty| *part(ty)).collect())
            }
        }
    }

    pub fn read(text: &str) -> Type {
        let mut reader = Reader::new(text);
        let ty = reader.ty();
        reader.end();
        ty
    }
}

impl Reader {
    pub fn ty(&mut self) -> Type {
        self.type_joined_by(&OPERATORS)
    }

    fn type_joined_by(&mut self, operators: &[(&str, Operator)]) -> Type {
        let Some(((symbol, join), tighter)) = operators.split_first() else { return self.type_atom() };
        let first = self.type_joined_by(tighter);
        if self.eat(symbol) { join(first.into(), self.type_joined_by(operators).into()) } else { first }
    }

    pub fn type_atom(&mut self) -> Type {
        match self.take().as_str() {
            "⊤" => Type::Top,
            "⊥" => Type::Bottom,
            "Nat" => Type::nat(),
            "Numbered" => Type::Numbered(self.type_atom().into()),
            "Stream" => Type::Stream(self.type_atom().into()),
            "(" => self.before(")", Reader::ty),
            name => match self.vocabulary.types.get(name).map(|ty| ty.parameters.len()) {
                Some(count) => Type::Declared(name.to_owned(), (0..count).map(|_| self.type_atom()).collect()),
                None => Type::Variable(name.to_owned()),
            },
        }
    }
}

impl std::fmt::Display for Type {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Type::Top => write!(out, "⊤"),
            Type::Bottom => write!(out, "⊥"),
            Type::Variable(name) => write!(out, "{name}"),
            _ if *self == Type::nat() => write!(out, "Nat"),
            Type::Numbered(payload) => write!(out, "(Numbered {payload})"),
            Type::Stream(element) => write!(out, "(Stream {element})"),
            Type::Product(first, second) => write!(out, "({first} × {second})"),
            Type::Sum(first, second) => write!(out, "({first} + {second})"),
            Type::Function(from, to) => write!(out, "({from} → {to})"),
            Type::Declared(name, arguments) if arguments.is_empty() => write!(out, "{name}"),
            Type::Declared(name, arguments) => {
                write!(out, "({name} {})", arguments.iter().map(Type::to_string).collect::<Vec<_>>().join(" "))
            }
        }
    }
}
