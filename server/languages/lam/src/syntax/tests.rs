use expect_test::{Expect, expect};
use lam_base::Span;
use lam_front::parsing::{ErrorKind, MAX_NESTING, SourceFile};
use lam_front::testing::{assert_edits_equal_a_fresh_parse, edit};

use super::{Head, SYNTAX, Term, TermKind, definition_of};

fn show(term: &Term, text: &str) -> String {
    let list = |names: &[Span]| names.iter().map(|&name| &text[name]).collect::<Vec<_>>().join(" ");
    let children =
        |operator| term.children().iter().map(|term| show(term, text)).collect::<Vec<_>>().join(operator);
    match &term.kind {
        TermKind::Zero => "0".into(),
        TermKind::Pair { from, to, awaits } => {
            format!("{}{}{}", &text[*from], if *awaits { "@" } else { ">" }, &text[*to])
        }
        TermKind::Call { function, arguments } => format!("{}({})", &text[*function], list(&arguments.names)),
        TermKind::All(_) => format!("[{}]", children(" & ")),
        TermKind::Any(_) => format!("{{{}}}", children(" + ")),
        TermKind::Group(_) => children(""),
        TermKind::Error(names) => format!("?({})", list(names)),
    }
}

/// Prints the definitions of each source, and then its errors.
fn check(sources: &[&str], expected: Expect) {
    let mut output = String::new();
    for source in sources {
        let file = SourceFile::parse(source, &SYNTAX);
        for item in file.ids().map(|id| &file[id]) {
            let Some(definition) = definition_of(item) else { continue };
            let name = if definition.head == Head::Missing { "?" } else { item.name().unwrap().0 };
            output += &format!(
                "{name}/{} = {}\n",
                definition.parameters().len(),
                show(&definition.body, &item.text)
            );
        }
        for error in file.errors() {
            output += &format!("  at `{}`: {}\n", &source[error.span.range()], error.message);
        }
        output += "\n";
    }
    expected.assert_eq(&output);
}

#[test]
fn reads_the_grammar() {
    check(
        &[
            "f(x, y,) = (x, y) & (y, t)@ + 0 & (f(t, y) + g()) g() = 0 main = f(a, b)",
            "é₁.x'′(_a) = (_a, λ) /* a */ // b\nmain(x) = é₁.x'′(x);",
            "\u{feff}main\u{a0}=\t(a,\r\nb) // \u{2028} (b, a)\r& 0",
            "",
        ],
        expect![[r#"
            f/2 = {[x>y & y@t] + [0 & {f(t y) + g()}]}
            g/0 = 0
            main/0 = f(a b)

            é₁.x'′/1 = _a>λ
            main/1 = é₁.x'′(x)

            main/0 = [a>b & 0]


        "#]],
    );
}

#[test]
fn reads_the_other_spellings() {
    check(
        &[
            "( f(x) = (x, y), g(x) = f(x), g(a) & (a, b) )",
            "f(x) = (x, y),\n(a, b)",
            "(a, b) & (b, a)",
            "f(x) = g(x); g(x) & (x, y); 0;\ng(x) = 0;",
        ],
        expect![[r#"
            f/1 = x>y
            g/1 = f(x)
            main/0 = [g(a) & a>b]

            f/1 = x>y
            main/0 = a>b

            main/0 = [a>b & b>a]

            f/1 = {g(x) + [g(x) & x>y] + 0}
            g/1 = 0

        "#]],
    );
}

#[test]
fn an_error_stays_in_its_definition() {
    check(
        &[
            "f(x) = ((x, y) & \ng(x) = 0",
            "f(x) = ((x, y) & g(x)\ng(x) = 0",
            "f(x) = 0\ng(x, y = (x, y)\nh() = 0",
            "f(x) = 0\ng(x, y) (x, y)\nh() = 0",
            "f(x) = 0 /* note\ng() = 0",
            "f(x) =\ng() = 0",
        ],
        expect![[r#"
            f/1 = [x>y & ?()]
            g/1 = 0
              at `&`: expected a pair, a call or `0` after `&`

            f/1 = [x>y & g(x)]
            g/1 = 0
              at `(`: this `(` is never closed

            f/1 = 0
            g/2 = x>y
            h/0 = 0
              at `=`: expected `,` or `)`, found `=`

            f/1 = 0
            g/2 = x>y
            h/0 = 0
              at `(`: expected `=`, found `(`

            f/1 = 0
            g/0 = 0
              at `/*`: this comment is never closed

            f/1 = ?()
            g/0 = 0
              at `=`: expected a pair, a call or `0` after `=`

        "#]],
    );
}

#[test]
fn errors_name_their_cause() {
    check(
        &[
            "f(x) = (x) & (x, y) & (x, y) & (x, y, z)",
            "f(x) = (x, y) g(x y)",
            "f(x) = g & (x, y)) & 0",
            "f(x) = (x, y))",
            "f(x) = 0;\nf(a) & f(b)",
            "f(x) = 0\ng(x)",
            "( f(x) = 0, f(a), g(x) = 0",
            "Main = 0\nf = 0",
        ],
        expect![[r#"
            f/1 = [?(x) & x>y & x>y & ?(x y z)]
              at `(x)`: a pair has two names, as in `(x, y)`, but this has 1
              at `(x, y, z)`: a pair has two names, as in `(x, y)`, but this has 3

            f/1 = [x>y & g(x y)]
              at `g`: expected `&` or `+`, found `g`

            f/1 = [g() & x>y & 0]
              at `g`: `g` alone is no term
              at `)`: this `)` closes nothing

            f/1 = x>y
              at `)`: this `)` closes nothing

            f/1 = 0
            ?/0 = [f(a) & f(b)]
              at `f(a) & f(b)`: this term belongs to no definition

            f/1 = 0
            ?/0 = g(x)
              at `g(x)`: this term belongs to no definition

            f/1 = 0
            main/0 = f(a)
            g/1 = 0
              at `f(a)`: only the last item of a tuple goes without a name
              at `(`: this `(` is never closed

            Main/0 = 0
            f/0 = 0
              at `Main`: `Main` is not the main lam, whose name is in lower case
              at `f`: `f` needs a list of parameters, since only `main` goes without

        "#]],
    );
}

#[test]
fn near_misses_are_explained() {
    check(
        &[
            "# note\nmain = (a, b) && (b, c) | 0",
            "main = (a, a’)",
            "main = (a, b) \\sparop \\M(b)",
            "main = (1st, b) & (a -> b) ∧ 0",
        ],
        expect![[r#"
            main/0 = {[a>b & b>c] + 0}
              at `# note`: `#` does not start a comment
              at `&&`: `&&` is not an operator
              at `|`: `|` is not an operator

            main/0 = a>a
              at `’`: a curly quote or an accent is not a prime

            main/0 = a>b
              at `\sparop \M(b)`: this looks like LaTeX

            main/0 = [1st>b & a>b & 0]
              at `1st`: a name cannot start with a digit
              at `->`: lams have no arrows
              at `∧`: this symbol is not an operator

        "#]],
    );
}

#[test]
fn nesting_is_limited_and_chains_are_not() {
    let kinds = |body: String| {
        let file = SourceFile::parse(&format!("f() = {body}\ng() = 0"), &SYNTAX);
        assert_eq!(file.ids().filter_map(|id| file[id].name()).count(), 2);
        file.errors().map(|error| error.kind).collect::<Vec<_>>()
    };
    let nested = |depth| format!("{}0{}", "(0 + 0 & ".repeat(depth), ")".repeat(depth));
    assert_eq!(kinds(nested(MAX_NESTING)), []);
    assert_eq!(kinds(nested(MAX_NESTING + 1)), [ErrorKind::Limit]);
    assert_eq!(kinds("(".repeat(1_000_000)), [ErrorKind::Limit]);
    assert_eq!(kinds("(a, b) & 0 + ".repeat(50_000) + "0"), []);
}

#[test]
fn documentation_is_the_comment_just_above() {
    let file =
        SourceFile::parse("// File.\n\n// One,\r\n/* two\n * three */\nf() = 0 // f's\ng() = 0", &SYNTAX);
    let found: Vec<_> = file.ids().map(|id| file[id].documentation()).collect();
    assert_eq!(found, [Some("One,\ntwo\nthree".into()), None]);
}

#[test]
fn a_comment_after_the_comma_of_a_tuple_is_no_documentation() {
    let file = SourceFile::parse("f() = 0, // f's\n// Main.\nf()", &SYNTAX);
    let found: Vec<_> = file.ids().map(|id| file[id].documentation()).collect();
    assert_eq!(found, [None, Some("Main.".into())]);
}

#[test]
fn edits_equal_a_fresh_parse() {
    let start = "// doc\nf(x, y) = (x, y)\n  & g(y);\ng(x) = f(x, t) /* c */ h() = 0,\nk(a) = 0\nl(a) = 0\nmain = h()\n";
    let pieces = [
        "",
        "",
        "(",
        ")",
        ",",
        ";",
        "=",
        "\n",
        "\r",
        " ",
        "/*",
        "*/",
        "*",
        "/",
        "//",
        "#",
        "&",
        "0",
        "main",
        "x",
        "f(x)",
        "\ng(y) = ",
        ", (a, b)",
        "@",
        "$",
        "1",
    ];
    assert_edits_equal_a_fresh_parse(&SYNTAX, start, &pieces);
}

#[test]
fn an_edit_parses_only_what_it_touches() {
    let mut text: String = (0..100).map(|n| format!("f{n}(x) = (x, y)\n")).collect();
    let mut file = SourceFile::parse(&text, &SYNTAX);
    let body = text.find("f50").unwrap() + "f50(x) = ".len();
    assert_eq!(edit(&mut file, &mut text, body..body, "((").inserted().len(), 1);
    let line = text.find("f20").unwrap();
    let splice = edit(&mut file, &mut text, line..line, "new() = 0\n");
    assert_eq!((splice.removed().len(), splice.inserted().len()), (0, 1));
}
