//! What a run can meet that the interpreter does not model in full.

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Omission {
    // The run is one that can happen, but others are left out.
    LargeRandom,
    Input,
    Requests,
    Scheduler,
    Resources,
    OrderOfReferences,
    ChangingFuture,
    StrictOperator,
    InitFails,
    // The real run might go another way.
    Foreign,
    Measurement,
    UncertainText,
    InexactFloat,
    GuardThrows,
    MixedDuration,
    InitReleases,
    FractionAsInt,
    FailedScheduler,
    JavaSurvival,
    JavaAwait,
    // The task cannot go on.
    Builtin,
    Unresolved,
    WrongType,
    NotFinite,
    RandomInGuard,
    DeepRecursion,
}

impl Omission {
    /// Whether a deadlock after it still counts as confirmed. No omission leaves room for a proof.
    pub(super) fn is_faithful(self) -> bool {
        !(Self::Foreign..=Self::JavaAwait).contains(&self)
    }

    /// As it would follow "the search".
    pub(super) fn in_words(self) -> &'static str {
        match self {
            Self::LargeRandom => "tries only some values of this random number",
            Self::Input => "tries only some lines of input",
            Self::Requests => "sends no requests to an object with an `HTTPName`",
            Self::Scheduler => "gives the program's scheduler its tasks in one order only",
            Self::Resources => "shares out resources in one way only",
            Self::OrderOfReferences => "puts objects and futures in one order only",
            Self::UncertainText => "does not know what text a back end makes of this value",
            Self::InexactFloat => "does not know what fraction a back end makes of this float",
            Self::StrictOperator => {
                "skips a failing right side of `&&` or `||`, which the Erlang back end evaluates"
            }
            Self::InitFails => {
                "passes the exception of an init block to the creator, which a back end may not"
            }
            Self::GuardThrows => "does not model when the exception of a guard is thrown",
            Self::ChangingFuture => "met a cycle through an await on a field, which may not last",
            Self::Foreign => "does not know the code that may replace a foreign class",
            Self::Measurement => "only estimates the load, the bandwidth and the real time",
            Self::MixedDuration => "does not know when a duration starts that follows another guard",
            Self::InitReleases => "does not know what runs while an init block waits",
            Self::FractionAsInt => "does not know how a fraction is rounded where an `Int` is declared",
            Self::FailedScheduler => "cannot run the program's scheduler",
            Self::JavaSurvival => "let this object outlive an exception, as only the Java back end does",
            Self::JavaAwait => {
                "let an await on this field keep the old future, as only the Java back end does"
            }
            Self::Builtin => "cannot run this builtin function",
            Self::Unresolved => "cannot run code with a name that has no value",
            Self::WrongType => "met a value of the wrong type, or the wrong number of arguments",
            Self::NotFinite => "met a float that is infinite or no number",
            Self::RandomInGuard => "cannot run a guard that makes a choice",
            Self::DeepRecursion => "stops a task whose calls nest too deeply",
        }
    }
}
