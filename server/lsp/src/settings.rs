//! The user's settings. A client can push them, or the server can pull them.

use std::sync::{Mutex, MutexGuard, PoisonError};

use lam_analysis::DEFAULT_BUDGET;
use serde_json::Value;

#[derive(Default)]
pub(crate) struct Settings(Mutex<Budgets>);

#[derive(Default)]
struct Budgets {
    /// From `initializationOptions` or a change notification.
    pushed: Option<u64>,
    /// From the last answer to `workspace/configuration`, unless a budget was pushed since.
    pulled: Option<u64>,
    /// Counts pushes and pulls, so that a late answer cannot undo a newer setting.
    updates: u64,
}

/// Identifies one `workspace/configuration` request.
pub(crate) struct PullId(u64);

impl Settings {
    pub(crate) fn budget(&self) -> u64 {
        let budgets = self.locked();
        budgets.pulled.or(budgets.pushed).unwrap_or(DEFAULT_BUDGET)
    }

    pub(crate) fn push(&self, budget: u64) {
        let mut budgets = self.locked();
        *budgets = Budgets { pushed: Some(budget), pulled: None, updates: budgets.updates + 1 };
    }

    pub(crate) fn start_pull(&self) -> PullId {
        let mut budgets = self.locked();
        budgets.updates += 1;
        PullId(budgets.updates)
    }

    /// An answer without a budget means that the user has none set, so the pushed one applies again.
    pub(crate) fn finish_pull(&self, id: PullId, budget: Option<u64>) {
        let mut budgets = self.locked();
        if budgets.updates == id.0 {
            budgets.pulled = budget;
        }
    }

    fn locked(&self) -> MutexGuard<'_, Budgets> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// Reads `analysis.budget`, at the top of the settings or under `lam`. `null` is the default budget.
pub(crate) fn read_budget(settings: &Value) -> Result<Option<u64>, String> {
    let Some(budget) = settings.get("lam").unwrap_or(settings)["analysis"].get("budget") else {
        return Ok(None);
    };
    match budget.as_f64() {
        _ if budget.is_null() => Ok(Some(DEFAULT_BUDGET)),
        Some(steps) if steps >= 0.0 => Ok(Some(steps as u64)),
        _ => Err(format!("lam.analysis.budget must be a number of steps, not {budget}")),
    }
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    #[test]
    fn a_budget_is_read_at_either_level_and_a_bad_one_is_named() {
        assert_eq!(read_budget(&json!({ "analysis": { "budget": 5 } })), Ok(Some(5)));
        assert_eq!(
            read_budget(&json!({ "lam": { "analysis": { "budget": 1e9 } } })),
            Ok(Some(1_000_000_000))
        );
        assert_eq!(read_budget(&json!({})), Ok(None));
        let error = read_budget(&json!({ "analysis": { "budget": "lots" } })).unwrap_err();
        assert!(error.ends_with("not \"lots\""));
    }

    #[test]
    fn a_late_answer_does_not_undo_a_newer_setting() {
        let settings = Settings::default();
        let (first, second) = (settings.start_pull(), settings.start_pull());
        settings.finish_pull(second, Some(2));
        settings.finish_pull(first, Some(1));
        assert_eq!(settings.budget(), 2);

        let third = settings.start_pull();
        settings.push(4);
        settings.finish_pull(third, Some(3));
        assert_eq!(settings.budget(), 4);
    }
}
