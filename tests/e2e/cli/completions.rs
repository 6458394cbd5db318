//! `lam completions`.

use crate::assert_contains;
use crate::command::Folder;

#[test]
fn each_shell_learns_the_commands_and_their_flags() {
    for shell in ["bash", "elvish", "fish", "powershell", "zsh"] {
        let output = Folder::new().lam(&["completions", shell]);
        assert_eq!((output.code, output.stderr.as_str()), (0, ""));
        for word in ["explain", "graph", "calls", "budget", "code"] {
            assert_contains(&output.stdout, word);
        }
    }
}

#[test]
fn an_unknown_shell_is_answered_with_the_known_ones() {
    let output = Folder::new().lam(&["completions", "csh"]);
    assert_eq!(output.code, 2);
    assert_contains(&output.stderr, "bash, elvish, fish, powershell, zsh");
}

#[cfg(unix)]
#[test]
fn bash_completes_with_the_script() {
    let folder = Folder::new();
    let script = folder.lam(&["completions", "bash"]).stdout;
    let typing =
        "COMP_WORDS=(lam check --format sa); COMP_CWORD=3; _lam lam sa --format; echo ${COMPREPLY[@]}
        COMP_WORDS=(lam explain --code aw); _lam lam aw --code; echo ${COMPREPLY[@]}";
    let output = crate::command::run(
        &mut std::process::Command::new("bash"),
        format!("{script}\n{typing}").as_bytes(),
    );
    assert_eq!(output.stdout, "sarif\nawait-cycle\n");
}
