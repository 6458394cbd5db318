use lam_base::wording::shortened;
use lam_base::{Code, Diagnostic, Fix, Place};

/// The warning that a name is a slip for another. It stands at the first of the `typed` places,
/// and its fix changes them all.
pub fn respelling(
    message: String,
    (old, typed): (&str, &[Place]),
    (new, meant): (&str, Place),
) -> Diagnostic {
    Diagnostic::new(Code::SuspiciousName, typed[0], message)
        .with_related(meant, format!("`{}` is here", shortened(new)))
        .with_fix(Fix::respelling(old, new, typed.iter().copied()))
}
