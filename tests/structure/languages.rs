//! Outside its own folder, only the list and its manifest name a language.

use std::path::Path;

use lam_ide::LANGUAGES;

/// The code of a file, without its comments and its tests.
fn code(text: &str) -> String {
    let text = text.split("#[cfg(test)]\nmod tests {").next().unwrap();
    let is_comment = |line: &&str| line.trim_start().starts_with("//") || line.starts_with("# ");
    text.lines().filter(|line| !is_comment(line)).collect::<Vec<_>>().join("\n")
}

/// By its crate, its extension or its id. The id `lam` is the product's name too.
fn names_a_language(code: &str) -> bool {
    LANGUAGES.0.iter().any(|language| {
        let (extension, id) = (language.extension, language.id);
        let mut marks = vec![
            format!("lam_{extension}"),
            format!("lam-{extension}"),
            format!(".{extension} "),
            format!(".{extension}\""),
        ];
        marks.extend(
            [id, extension].into_iter().filter(|&word| word != "lam").map(|word| format!("\"{word}\"")),
        );
        marks.iter().any(|mark| code.contains(mark))
    })
}

#[test]
fn only_the_list_of_languages_names_one() {
    let server = Path::new(env!("CARGO_MANIFEST_DIR")).join("server");
    let files =
        ignore::Walk::new(&server).map(|entry| entry.unwrap().into_path()).filter(|path| path.is_file());
    let mut naming: Vec<_> = files
        .filter(|path| names_a_language(&code(&std::fs::read_to_string(path).unwrap())))
        .map(|path| path.strip_prefix(&server).unwrap().to_string_lossy().replace('\\', "/"))
        .filter(|path| !path.starts_with("languages/") && !path.contains("tests"))
        .collect();
    naming.sort();
    assert_eq!(naming, ["ide/Cargo.toml", "ide/src/languages.rs"]);
}
