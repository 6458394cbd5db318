use lam_ide::DEFAULT_BUDGET;
use serde_json::Value;

/// Reads `analysis.budget`, at the top of the settings or under `lam`. `null` is the default.
/// Settings that don't mention it leave it alone, since some clients send `{}` after the options at the start.
pub(crate) fn budget(settings: &Value) -> Option<Result<u64, String>> {
    let budget = settings.get("lam").unwrap_or(settings).pointer("/analysis/budget")?;
    Some(match budget.as_f64() {
        _ if budget.is_null() => Ok(DEFAULT_BUDGET),
        Some(steps) if steps >= 0.0 => Ok(steps as u64),
        _ => Err(format!("lam.analysis.budget must be a number of steps, not {budget}")),
    })
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    #[test]
    fn a_budget_is_read_at_either_level_and_a_bad_one_is_named() {
        assert_eq!(budget(&json!({ "analysis": { "budget": 5 } })), Some(Ok(5)));
        assert_eq!(budget(&json!({ "lam": { "analysis": { "budget": 1e9 } } })), Some(Ok(1_000_000_000)));
        assert_eq!(budget(&json!({})), None);
        assert!(
            budget(&json!({ "analysis": { "budget": "lots" } }))
                .unwrap()
                .unwrap_err()
                .ends_with("not \"lots\"")
        );
    }
}
