//! `lam explain --code`. The text is the code's section of the manual, so the two cannot differ.

use std::process::ExitCode;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use lam_base::{Code, Rule};

use crate::output::{Failure, print};
use crate::plain_text::{plain_text, wrapped};

const MANUAL: &str = include_str!("../../docs/diagnostics.md");

/// From these clap suggests the nearest to an unknown code, and the shells complete one.
pub(crate) fn codes() -> impl TypedValueParser<Value = Code> {
    PossibleValuesParser::new(Rule::ALL.iter().map(|rule| PossibleValue::new(rule.name).help(rule.meaning)))
        .map(|name| Code::named(&name).expect("only the names of rules are possible"))
}

pub(crate) fn run(code: Code) -> Result<ExitCode, Failure> {
    let rule = code.rule();
    let headline = wrapped(&format!("{}[{}]: {}", rule.severity.as_str(), rule.name, rule.meaning), "");
    let explanation = plain_text(&section(rule), |fence| caption(fence, rule));
    print(format!("{headline}\n{explanation}{}", wrapped(&format!("help: {}", rule.help()), "")))?;
    Ok(ExitCode::SUCCESS)
}

fn section(rule: &Rule) -> String {
    let heading = format!("## `{}`", rule.name);
    let lines = MANUAL.lines().skip_while(|&line| line != heading).skip(1);
    lines.take_while(|line| !line.starts_with("## ")).flat_map(|line| [line, "\n"]).collect()
}

/// The fence of an example names its language, the code that it raises, and the flags that this takes.
fn caption(fence: &str, rule: &Rule) -> Option<String> {
    match fence.split(' ').collect::<Vec<_>>()[..] {
        ["sh"] => Some("Example, in a shell:".to_owned()),
        [extension, code] if code == rule.name => Some(format!("Example, in a .{extension} file:")),
        [extension, code, ref flags @ ..] if code == rule.name => {
            Some(format!("Example, in a .{extension} file, with `{}`:", flags.join(" ")))
        }
        _ => None,
    }
}
