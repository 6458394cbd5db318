use crate::core::id;

id! {
    /// A constructor or an exception.
    pub(crate) ConstructorId
}

id! {
    /// A constructor with its arguments, in the heap.
    pub(crate) TermId
}

id! {
    /// An object of a run.
    pub(crate) ObjectNumber
}

id! {
    /// A task of a run, which stands for its future too.
    pub(crate) TaskId
}

id! {
    /// A function of the compiled program.
    pub(crate) RoutineNumber
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) enum Value {
    #[default]
    Null,
    Int(i64),
    /// A fraction, or an integer that is too large for `Int`, by its position in the heap.
    Ratio(u32),
    /// The bits of a finite float. Zero has no sign.
    Float(u64),
    /// By its position in the heap.
    Text(u32),
    /// A constructor without arguments.
    Atom(ConstructorId),
    Term(TermId),
    Object(ObjectNumber),
    /// A scheduler gets these as its `Process` values.
    Future(TaskId),
    /// This and a lambda occur only as the arguments of a partial function.
    Function(RoutineNumber),
    /// Where its code starts, and where the variables of the code around it are on the stack.
    Lambda {
        start: u32,
        base: u32,
    },
}

macro_rules! known_constructors {
    ($($constant:ident = $name:literal / $arity:literal,)*) => {
        #[expect(non_camel_case_types, clippy::upper_case_acronyms, reason = "they number the constants")]
        enum KnownConstructor { $($constant,)* }

        impl ConstructorId {
            $(pub(crate) const $constant: Self = Self::new(KnownConstructor::$constant as usize);)*

            /// The constructors that the interpreter itself uses, in the order of their ids.
            pub(super) const KNOWN: &[(&str, usize)] = &[$(($name, $arity),)*];
        }
    };
}

known_constructors! {
    UNIT = "Unit" / 0,
    FALSE = "False" / 0,
    TRUE = "True" / 0,
    NIL = "Nil" / 0,
    CONS = "Cons" / 2,
    EMPTY_SET = "EmptySet" / 0,
    INSERT = "Insert" / 2,
    EMPTY_MAP = "EmptyMap" / 0,
    INSERT_ASSOC = "InsertAssoc" / 2,
    PAIR = "Pair" / 2,
    NOTHING = "Nothing" / 0,
    JUST = "Just" / 1,
    TIME = "Time" / 1,
    DURATION = "Duration" / 1,
    INF_DURATION = "InfDuration" / 0,
    SPEED = "Speed" / 0,
    BANDWIDTH = "Bandwidth" / 0,
    ASSERTION_FAILS = "AssertionFailException" / 0,
    DIVISION_BY_ZERO = "DivisionByZeroException" / 0,
    NULL_POINTER = "NullPointerException" / 0,
    OBJECT_DEAD = "ObjectDeadException" / 0,
    NO_MATCH = "PatternMatchFailException" / 0,
}

impl Value {
    pub(crate) const UNIT: Self = Self::Atom(ConstructorId::UNIT);
    pub(crate) const TRUE: Self = Self::Atom(ConstructorId::TRUE);
    pub(crate) const FALSE: Self = Self::Atom(ConstructorId::FALSE);
    pub(crate) const ZERO: Self = Self::Int(0);

    /// Its kind and its content, which are the same on every machine.
    pub(crate) fn bits(self) -> (u8, u64) {
        match self {
            Self::Null => (0, 0),
            Self::Int(number) => (1, number.cast_unsigned()),
            Self::Ratio(index) => (2, index.into()),
            Self::Float(bits) => (3, bits),
            Self::Text(index) => (4, index.into()),
            Self::Atom(id) => (5, id.index() as u64),
            Self::Term(id) => (6, id.index() as u64),
            Self::Object(id) => (7, id.index() as u64),
            Self::Future(id) => (8, id.index() as u64),
            Self::Function(id) => (9, id.index() as u64),
            Self::Lambda { start, .. } => (10, start.into()),
        }
    }
}

impl From<bool> for Value {
    fn from(holds: bool) -> Self {
        if holds { Self::TRUE } else { Self::FALSE }
    }
}
