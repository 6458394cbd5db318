//! The builtin functions of the library that the interpreter has.

macro_rules! natives {
    ($($variant:ident = $name:literal,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum Native { $($variant,)* }

        impl Native {
            pub(crate) fn named(name: &str) -> Option<Self> {
                match name {
                    $($name => Some(Self::$variant),)*
                    _ => None,
                }
            }
        }
    };
}

natives! {
    Min = "min", Max = "max", Abs = "abs", Truncate = "truncate", Float = "float", Rat = "rat",
    Floor = "floor", Ceil = "ceil", Numerator = "numerator", Denominator = "denominator",
    Sqrt = "sqrt", Log = "log", Exp = "exp", Random = "random",
    Substr = "substr", Strlen = "strlen", ReadLine = "readln",
    Length = "length", Nth = "nth", Without = "without", Concatenate = "concatenate",
    Set = "set", Contains = "contains", Size = "size", Elements = "elements", Union = "union",
    Intersection = "intersection", Difference = "difference", InsertElement = "insertElement",
    Remove = "remove", Take = "take", TakeMaybe = "takeMaybe",
    Map = "map", Entries = "entries", Lookup = "lookup", Put = "put", RemoveKey = "removeKey",
    Clock = "currentms", Deadline = "deadline", RealTime = "ms_since_model_start",
    ThisComponent = "thisDC", Share = "shareOf", Estimated = "estimated",
    Method = "method", Arrival = "arrival", DeadlineOf = "proc_deadline", DestinyOf = "destinyOf",
}
