use lam_ide::DEFAULT_BUDGET;
use serde_json::Value;

/// Reads `analysis.budget`, at the top of the settings or under `lam`.
pub(crate) fn budget(settings: &Value) -> Result<u64, String> {
    let budget = &settings.get("lam").unwrap_or(settings)["analysis"]["budget"];
    match budget.as_f64() {
        _ if budget.is_null() => Ok(DEFAULT_BUDGET),
        Some(steps) if steps >= 0.0 => Ok(steps as u64),
        _ => Err(format!("lam.analysis.budget must be a number of steps, not {budget}")),
    }
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    #[test]
    fn a_budget_is_read_at_either_level_and_a_bad_one_is_named() {
        assert_eq!(budget(&json!({ "analysis": { "budget": 5 } })), Ok(5));
        assert_eq!(budget(&json!({ "lam": { "analysis": { "budget": 1e9 } } })), Ok(1_000_000_000));
        assert_eq!(budget(&json!({ "lam": 3 })), Ok(DEFAULT_BUDGET));
        assert!(budget(&json!({ "analysis": { "budget": "lots" } })).unwrap_err().ends_with("not \"lots\""));
    }
}
