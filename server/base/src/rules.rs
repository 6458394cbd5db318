//! Every diagnostic code, declared once. SARIF's rules and the table in docs/diagnostics.md come from here.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    Error,
    Warning,
    /// Something to know, with nothing to correct.
    Note,
    /// Only editors show these.
    Hint,
}

impl Severity {
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Error => "error",
            Self::Warning => "warning",
            Self::Note => "note",
            Self::Hint => "hint",
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Rule {
    pub code: Code,
    /// Programs rely on it, and it is the heading of the rule's section in the manual.
    pub name: &'static str,
    /// The usual one.
    pub severity: Severity,
    pub meaning: &'static str,
    /// What to do. It is the help of every diagnostic that has none more exact.
    pub remedy: &'static str,
}

macro_rules! rules {
    ($($code:ident = $name:literal, $severity:ident, $meaning:literal, $remedy:literal;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Code {
            $(#[doc = $meaning] $code,)*
        }

        impl Rule {
            /// In the order of the codes.
            pub const ALL: &[Self] = &[$(Self {
                code: Code::$code,
                name: $name,
                severity: Severity::$severity,
                meaning: $meaning,
                remedy: $remedy,
            },)*];
        }
    };
}

rules! {
    Circularity = "circularity", Error,
        "A cycle of waits can deadlock.",
        "Break the cycle, for instance by taking the resources in one order everywhere.";
    AwaitCycle = "await-cycle", Warning,
        "A cycle of awaits holds no lock, but may never end.",
        "Make sure that one of the tasks can finish without the others.";
    Undecided = "undecided", Warning,
        "A deadlock was neither found nor ruled out.",
        "Raise `--budget` or the setting `lam.analysis.budget`, or give the definition fewer choices.";
    SuspiciousName = "suspicious-name", Warning,
        "A name looks like a slip for another, which can hide a deadlock.",
        "Correct the name, or if it is meant, make it less like the other.";
    Syntax = "syntax", Error,
        "The text does not parse.",
        "Correct the text at the place shown, or just before it.";
    UndefinedFunction = "undefined-function", Error,
        "A call names nothing that is defined.",
        "Correct the name, or define it.";
    DuplicateFunction = "duplicate-function", Error,
        "A name is defined more than once.",
        "Rename or remove one of the definitions.";
    DuplicateParameter = "duplicate-parameter", Error,
        "Two parameters have the same name.",
        "Rename one of them.";
    ArityMismatch = "arity-mismatch", Error,
        "A call has the wrong number of arguments.",
        "Give one argument for each parameter of the definition.";
    RecordMismatch = "record-mismatch", Error,
        "A record of a call does not fit the method's header.",
        "Give the record the shape and the fields that the header has.";
    Limit = "limit", Error,
        "The file is past one of lam's limits.",
        "Split the file or the definition.";
    Unreadable = "unreadable", Error,
        "The file cannot be read as text.",
        "Check the path, and the file's permissions.";
    UnsharedName = "unshared-name", Warning,
        "A name in several definitions is new in each, which hides a deadlock.",
        "Pass it as a parameter, or rename one.";
    SuspiciousComma = "suspicious-comma", Warning,
        "A comma turns the end of a definition into the main lam.",
        "Write `&`, or `main =` if that is meant.";
    NestedComment = "nested-comment", Warning,
        "A comment starts inside another, which may hide code.",
        "Close the first comment with `*/` where it should end.";
    MissingModule = "missing-module", Error,
        "A module, delta or product is in no file nearby, or in several that are equally near.",
        "Correct the name, or move the file that is meant nearer.";
    UndefinedName = "undefined-name", Error,
        "A class, trait or variable is not defined, which may hide a wait.",
        "Correct the name, or define or import it.";
    UnresolvedName = "unresolved-name", Warning,
        "A name is not defined, but cannot hide a wait.",
        "Correct the name, or define or import it.";
    Unsupported = "unsupported", Error,
        "The program uses something to which lam can give no meaning.",
        "Write it in another way.";
    UncheckedProduct = "unchecked-product", Note,
        "The program has products, and only its core was checked.",
        "Name a product with `--product`, or with the setting `lam.abs.product`.";
    ExtraMain = "extra-main", Warning,
        "A file has several main blocks, and only the first runs.",
        "Move each further main block to a file of its own.";
    Stuck = "stuck", Warning,
        "The main block, or a task that holds its cog, waits for ever behind a condition.",
        "Make sure that some task makes the condition true in every schedule.";
    UnusedFunction = "unused-function", Hint,
        "`main` never reaches the function.",
        "Call it, or delete it.";
}

impl Rule {
    /// The remedy as it follows `help:`, in the style of a message.
    pub fn help(&self) -> String {
        let (first, rest) = self.remedy.trim_end_matches('.').split_at(1);
        first.to_lowercase() + rest
    }
}

impl Code {
    pub fn named(name: &str) -> Option<Self> {
        Rule::ALL.iter().find(|rule| rule.name == name).map(|rule| rule.code)
    }

    pub fn rule(self) -> &'static Rule {
        &Rule::ALL[self as usize]
    }

    pub fn as_str(self) -> &'static str {
        self.rule().name
    }
}
