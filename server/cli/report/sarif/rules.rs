//! The rules that a SARIF log declares.

use lam_ide::Code;

/// Each code that `lam check` gives, with its meaning and its remedy.
pub(super) const RULES: [(Code, &str, &str); 15] = [
    (
        Code::Circularity,
        "A cycle of waits can deadlock.",
        "Break the cycle, for instance by taking the resources in one order everywhere.",
    ),
    (
        Code::AwaitCycle,
        "A cycle of awaits holds no lock, but may never end.",
        "Make sure that one of the tasks can finish without the others.",
    ),
    (
        Code::Undecided,
        "A deadlock was neither found nor ruled out.",
        "Raise --budget, or simplify the choices of the definition.",
    ),
    (
        Code::SuspiciousName,
        "A fresh name looks like a mistyped parameter, which can hide a deadlock.",
        "Correct the name, or give it one that is unlike the parameters.",
    ),
    (Code::Syntax, "The text does not parse.", "Correct the text at the place shown."),
    (Code::UndefinedFunction, "A call names nothing that is defined.", "Correct the name, or define it."),
    (
        Code::DuplicateFunction,
        "A name is defined more than once.",
        "Rename or remove one of the definitions.",
    ),
    (Code::DuplicateParameter, "Two parameters have the same name.", "Rename one of them."),
    (
        Code::ArityMismatch,
        "A call has the wrong number of arguments.",
        "Give one argument for each parameter of the definition.",
    ),
    (
        Code::RecordMismatch,
        "A record of a call does not fit the method's header.",
        "Give the record the shape and the fields that the header has.",
    ),
    (Code::Limit, "The file is past one of lam's limits.", "Split the file or the definition."),
    (Code::Unreadable, "The file cannot be read as text.", "Check the path, and the file's permissions."),
    (
        Code::UnsharedName,
        "A name in several definitions is new in each, which hides a deadlock.",
        "Pass it as a parameter, or rename one.",
    ),
    (
        Code::SuspiciousComma,
        "A comma turns the end of a definition into the main lam.",
        "Write `&`, or `main =` if that is meant.",
    ),
    (
        Code::NestedComment,
        "A comment starts inside another, which may hide code.",
        "Close the first comment.",
    ),
];
