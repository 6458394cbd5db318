use lam_base::{Rule, Severity};

/// The rules that a log declares. Only editors show hints.
pub(super) fn rules() -> impl Iterator<Item = &'static Rule> {
    Rule::ALL.iter().filter(|rule| rule.severity != Severity::Hint)
}
