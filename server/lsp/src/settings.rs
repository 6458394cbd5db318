//! The user's settings. A client can push them, or the server can pull them.

use std::sync::{Mutex, MutexGuard, PoisonError};

use lam_analysis::DEFAULT_BUDGET;
use lam_front::{ChosenOptions, Languages, OptionValues};
use serde_json::Value;

#[derive(Default)]
pub(crate) struct Settings {
    pub budget: Setting<u64>,
    pub options: Setting<ChosenOptions>,
}

impl Settings {
    pub(crate) fn budget(&self) -> u64 {
        self.budget.value().unwrap_or(DEFAULT_BUDGET)
    }

    pub(crate) fn options(&self) -> ChosenOptions {
        self.options.value().unwrap_or_default()
    }
}

#[derive(Default)]
pub(crate) struct Setting<T>(Mutex<SentValues<T>>);

#[derive(Default)]
struct SentValues<T> {
    /// From `initializationOptions` or a change notification.
    pushed: Option<T>,
    /// From the last answer to `workspace/configuration`, unless a value was pushed since.
    pulled: Option<T>,
    /// Counts pushes and pulls, so that a late answer cannot undo a newer setting.
    updates: u64,
}

/// Identifies one `workspace/configuration` request.
pub(crate) struct PullId(u64);

impl<T: Clone> Setting<T> {
    fn value(&self) -> Option<T> {
        let values = self.locked();
        values.pulled.as_ref().or(values.pushed.as_ref()).cloned()
    }

    pub(crate) fn push(&self, value: T) {
        let mut values = self.locked();
        *values = SentValues { pushed: Some(value), pulled: None, updates: values.updates + 1 };
    }

    pub(crate) fn start_pull(&self) -> PullId {
        let mut values = self.locked();
        values.updates += 1;
        PullId(values.updates)
    }

    /// An answer without a value means that the user has none set, so the pushed one applies again.
    pub(crate) fn finish_pull(&self, id: PullId, value: Option<T>) {
        let mut values = self.locked();
        if values.updates == id.0 {
            values.pulled = value;
        }
    }

    fn locked(&self) -> MutexGuard<'_, SentValues<T>> {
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

/// Reads the options of each language under its id. Nothing if no language has a section.
pub(crate) fn read_options(settings: &Value, languages: Languages) -> Result<Option<ChosenOptions>, String> {
    let (settings, mut chosen) = (settings.get("lam").unwrap_or(settings), None::<ChosenOptions>);
    for language in languages.0.iter().filter(|language| !language.options.is_empty()) {
        let Some(section) = settings.get(language.id) else { continue };
        let chosen = chosen.get_or_insert_default();
        for option in language.options {
            let value = read_option(&section[option.name], option.values);
            let named = |wanted| {
                format!("lam.{}.{} must be {wanted}, not {}", language.id, option.name, section[option.name])
            };
            chosen.extend(value.map_err(named)?.map(|value| ((language.id, option.name), value)));
        }
    }
    Ok(chosen)
}

/// `null` and the empty string leave it unset. The error tells what it may be.
fn read_option(value: &Value, allowed: OptionValues) -> Result<Option<String>, String> {
    // A value that looks like a number may be sent as one.
    let text = value.as_str().map_or_else(|| value.to_string(), str::to_owned);
    match allowed {
        _ if value.is_null() || text.is_empty() => Ok(None),
        OptionValues::OneOf(values) if !values.contains(&text.as_str()) => Err(values.join(" or ")),
        OptionValues::Name if !value.is_string() => Err("a name".to_owned()),
        OptionValues::Switch if !value.is_boolean() => Err("true or false".to_owned()),
        _ => Ok(Some(text)),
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
        let settings = Setting::default();
        let (first, second) = (settings.start_pull(), settings.start_pull());
        settings.finish_pull(second, Some(2));
        settings.finish_pull(first, Some(1));
        assert_eq!(settings.value(), Some(2));

        let third = settings.start_pull();
        settings.push(4);
        settings.finish_pull(third, Some(3));
        assert_eq!(settings.value(), Some(4));
    }
}
