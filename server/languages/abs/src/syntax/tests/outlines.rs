use super::samples::PROGRAM;
use crate::syntax::{FileOutline, has_header, outline};

#[test]
fn an_outline_names_what_a_file_declares() {
    let expected = FileOutline {
        modules: vec!["Bank".into()],
        imported_modules: vec!["Ledger".into()],
        deltas: vec!["Rich".into()],
        products: vec!["Best".into()],
        changed_modules: vec!["Bank".into()],
        has_main: true,
        has_product_line: true,
        has_new_cog: false,
    };
    assert_eq!(outline(PROGRAM), expected);
}

#[test]
fn an_outline_reads_qualified_names_and_no_comments() {
    let found = outline(
        "// module No;\nmodule A.B; import C.D.f, E.G; class K { { I i = new cog K(); } }\n\
         delta D; modifies class M.N.K { } adds def Int P.f() = 1;",
    );
    assert_eq!(found.modules, ["A.B"]);
    assert_eq!(found.imported_modules, ["C.D", "E"]);
    assert_eq!(found.changed_modules, ["M.N", "P"]);
    assert!(found.has_new_cog && !found.has_main);
}

#[test]
fn other_formats_have_no_header() {
    for text in ["/* Hello */ module A;", "delta D;", "product P(F);", "[Plain] class C { }", "root F { }"] {
        assert!(has_header(text), "{text}");
    }
    for text in
        ["Module M; class C { }", "import ABS.DC.DC; { new C(); }", "/* open\nmodule M;", "{ destiny.get; }"]
    {
        assert!(has_header(text), "{text}");
    }
    for text in
        ["", "# a script\nx = 1", "{ \"json\": 1 }", "module m\n", "\u{7f}ELF", "data 1 2 3", "// module A;"]
    {
        assert!(!has_header(text), "{text}");
    }
}
