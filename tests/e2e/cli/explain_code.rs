//! `lam explain --code`.

use expect_test::expect;
use lam_base::{Rule, Severity};

use crate::command::Folder;
use crate::support::client::Client;
use crate::{assert_contains, codes};

fn explained(code: &str) -> String {
    let output = Folder::new().lam(&["explain", "--code", code]);
    assert_eq!((output.code, output.stderr.as_str()), (0, ""));
    output.stdout
}

/// The caption of the example, and its text.
fn example(explanation: &str) -> (&str, String) {
    let mut lines = explanation.lines().skip_while(|line| !line.starts_with("Example, in a "));
    let caption = lines.next().unwrap_or_else(|| panic!("no example in:\n{explanation}"));
    let text = lines.skip(1).map_while(|line| line.strip_prefix("    ")).flat_map(|line| [line, "\n"]);
    (caption, text.collect())
}

#[test]
fn an_explanation_has_the_meaning_an_example_and_the_remedy() {
    expect![[r#"
        warning[suspicious-name]: A name looks like a slip for another, which can hide a
        deadlock.

        A name that is no parameter is fresh, so a typo makes a wait vanish, and a
        deadlock with it.

        Example, in a .lam file:

            take(left, right) = (left, rihgt)
            main = take(a, b) & take(b, a)

        The quick fix writes the other name. These get the warning:

        - It looks like another, by Unicode's tables: `µ` and `μ`, Cyrillic `а`, `ﬁ`,
          `x₁` and `x1`, `x′` and `x'`. When: Always, unless both are parameters.
        - In a lam, it has three letters or more, is one slip from a parameter, and is
          used only once or leaves the parameter unused. When: Always.
        - It is one slip from any other name of its definition, as `too` from `to`, or
          `alcie` from `alice` in `main`. When: If the other reading deadlocks.
        - It is fresh and can be on no cycle, while a parameter goes unused. When: If
          the other reading deadlocks.

        Names that differ only in digits, primes, a first letter or a last tag, such as
        `fork2`, `rfork` or `fork_r`, are no slips. The other reading is tried only in a
        file that is deadlock-free as it stands and within a limit, and not in contracts
        that the analyser printed.

        The manual has more in docs/limits.md.

        help: correct the name, or if it is meant, make it less like the other
    "#]]
    .assert_eq(&explained("suspicious-name"));
}

#[test]
fn each_printed_example_raises_its_code() {
    for rule in Rule::ALL {
        let explanation = explained(rule.name);
        let (caption, text) = example(&explanation);
        let Some(extension) = caption.split(' ').find(|word| word.starts_with('.')) else {
            #[cfg(unix)]
            assert_contains(&in_shell(&text), &format!("error[{}]", rule.name));
            continue;
        };
        let file = format!("example{extension}");
        let diagnostics = if rule.severity == Severity::Hint {
            let (mut client, uri) = (Client::start(), format!("file:///project/{file}"));
            client.open(&uri, &text);
            client.outcome(&uri).diagnostics
        } else {
            let flags = caption.split('`').nth(1).unwrap_or_default().split_whitespace();
            let arguments: Vec<_> = ["check", "--format", "json", &file].into_iter().chain(flags).collect();
            Folder::new().with(&file, &text).lam(&arguments).file().diagnostics
        };
        assert_eq!(codes(&diagnostics), [rule.name], "{text}");
    }
}

#[cfg(unix)]
fn in_shell(script: &str) -> String {
    let (folder, mut shell) = (Folder::new(), std::process::Command::new("sh"));
    shell.current_dir(folder.path()).env("LAM", crate::support::LAM).env("NO_COLOR", "1");
    crate::command::run(&mut shell, format!("lam() {{ \"$LAM\" \"$@\"; }}\n{script}").as_bytes()).stdout
}

#[test]
fn no_markdown_is_left() {
    for rule in Rule::ALL {
        let explanation = explained(rule.name);
        assert!(
            ![".md)", "](#", "```", "|---", "##"].iter().any(|mark| explanation.contains(mark)),
            "{explanation}"
        );
    }
}

#[test]
fn a_slip_is_answered_with_what_was_meant() {
    let refusal = |arguments: &[&str]| {
        let output = Folder::new().lam(arguments);
        assert_eq!((output.code, output.stdout.as_str()), (2, ""));
        output.stderr
    };
    assert_contains(&refusal(&["explain", "--code", "circularty"]), "a similar value exists: 'circularity'");
    assert_contains(&refusal(&["explain", "--code", "E0502"]), "await-cycle, undecided");
    assert_contains(&refusal(&["explain", "stuck"]), "did you mean `lam explain --code stuck`?");
    assert_contains(&refusal(&["explain", "a.lam", "--code", "stuck"]), "cannot be used with");
    assert_contains(&refusal(&["explain"]), "<FILE>");
}
