//! `lam graph`, for a cycle.

use expect_test::expect;

use crate::command::{Folder, run};
use crate::picture::Picture;
use crate::support::workloads::{choices, ring};
use crate::{BANK, BANK_CONTRACTS, FACTORIAL, assert_contains};

const MIXED: &str = "f(x, y) = (x, t)@ & g(t, y)\ng(p, q) = (p, t) & (t, q)\nh(a, b) = f(a, b) & (b, a)\n";

pub(super) fn drawn(text: &str, options: &[&str]) -> String {
    let output = run(&mut Folder::new().command(&[&["graph", "-"], options].concat()), text.as_bytes());
    assert_eq!((output.code, output.stderr.as_str()), (0, ""), "{text}");
    output.stdout
}

#[test]
fn each_wait_has_its_number_its_pair_and_its_call() {
    let svg = drawn(BANK, &[]);
    let picture = Picture::new(&svg);
    assert_eq!(picture.texts("heading"), ["possible deadlock: a → b → a"]);
    assert_eq!(picture.nodes(), ["a", "b"]);
    assert_eq!(picture.texts("number"), ["1", "2"]);
    assert_eq!(picture.texts("source"), ["line 1: (x, y)"; 2]);
    assert_eq!(picture.texts("minor"), ["via transfer(a, b), line 2", "via transfer(b, a), line 2"]);
    assert_eq!((picture.count("await"), picture.count("fresh")), (0, 0));
}

#[test]
fn awaits_and_fresh_names_stand_out_and_are_in_the_legend() {
    let svg = drawn(MIXED, &[]);
    let picture = Picture::new(&svg);
    assert_eq!(picture.nodes(), ["a", "t#1", "t#2", "b"]);
    assert_eq!((picture.count("await"), picture.count("fresh")), (1 + 1, 2 + 1));
    for meaning in ["parameter of h", "fresh name", "awaits, holding no lock"] {
        assert_contains(&picture.texts("prose").join("\n"), meaning);
    }
}

#[test]
fn dot_has_the_same_picture() {
    expect![[r##"
        digraph lam {
          graph [label="\lpossible deadlock: a → t#1 → t#2 → b → a\lThe cycle closes in h.\lplain box: parameter of h\ldouble box: fresh name, new in each call\lsolid arrow: waits, holding its lock\ldashed arrow: awaits, holding no lock\l", fontname=Helvetica, fontsize=12, pad=0.2, nodesep=0.4];
          node [shape=box, style=rounded, fontname=Helvetica, fontsize=12, color="#1f2328"];
          edge [fontname=Helvetica, fontsize=11, color="#c0262d"];
          n0 [label="a\n"];
          n1 [label="t#1\n", peripheries=2];
          n2 [label="t#2\n", peripheries=2];
          n3 [label="b\n"];
          n0 -> n1 [style=dashed, label="  1. line 1: (x, t)@  \l  via f(a, b), line 3  \l"];
          n1 -> n2 [style=solid, label="  2. line 2: (p, t)  \l  via g(t, y), line 1  \l"];
          n2 -> n3 [style=solid, label="  3. line 2: (t, q)  \l  via g(t, y), line 1  \l"];
          n3 -> n0 [style=solid, label="  4. line 3: (b, a)  \l"];
          { rank=same; n1; n3 };
        }
    "##]].assert_eq(&drawn(MIXED, &["--format", "dot"]));
}

#[test]
fn a_cycle_of_up_to_16_steps_is_drawn_whole() {
    for length in 1..=16 {
        for stem in ["n", "a_name_that_goes_on_for_longer_than_any_picture_has_room_for"] {
            let pairs: Vec<_> =
                (0..length).map(|k| format!("({stem}{k}, {stem}{})", (k + 1) % length)).collect();
            let svg = drawn(&format!("main = {}", pairs.join(" & ")), &[]);
            let picture = Picture::new(&svg);
            assert_eq!(
                (picture.count("name"), picture.count("number"), picture.count("gap")),
                (length, length, 0)
            );
            assert!(picture.nodes().iter().zip(0..).all(|(name, k)| name.ends_with(&k.to_string())));
            picture.assert_nodes_are_apart_and_on_the_page();
        }
    }
}

#[test]
fn a_long_cycle_says_what_is_left_out() {
    let svg = drawn(&ring(500, true), &[]);
    let picture = Picture::new(&svg);
    assert_eq!(picture.texts("number"), ["1", "2", "3", "4", "5", "6", "498", "499", "500"]);
    assert_eq!(picture.texts("source")[6], "491 more steps");

    let svg = drawn(&ring(2000, true), &[]);
    let picture = Picture::new(&svg);
    assert_eq!(picture.texts("number"), ["1", "2", "3", "4", "5", "6"]);
    assert_eq!(picture.texts("source")[6], "over 494 more steps");
    assert_contains(&svg, "too long or too deep");
}

#[test]
fn a_short_cycle_that_is_too_deep_to_give_in_full_says_so() {
    let calls: String = (0..600).map(|k| format!("f{k}(x, y) = f{}(x, y)\n", k + 1)).collect();
    let svg = drawn(&format!("{calls}f600(x, y) = (x, y)\nmain = (a, b) & f0(b, a)"), &[]);
    let picture = Picture::new(&svg);
    assert_eq!(picture.nodes(), ["a", "b"]);
    assert_contains(&picture.texts("prose").join(" "), "too long or too deep");
}

#[test]
fn an_error_comes_before_an_unreached_circularity_and_that_before_awaits() {
    let others = "idle() = (w, w)@\nunused() = (u, u)\n";
    for (text, name) in [
        (format!("{others}main = idle() & (e, e)"), "e"),
        (format!("{others}main = idle()"), "u"),
        ("main = (w, w)@".to_owned(), "w"),
    ] {
        assert_eq!(Picture::new(&drawn(&text, &[])).nodes(), [name]);
    }
}

#[test]
fn a_method_is_drawn_in_the_terms_of_its_file() {
    let svg = drawn(BANK_CONTRACTS, &[]);
    let picture = Picture::new(&svg);
    assert_eq!(picture.nodes(), ["Account 'a", "Account 'b"]);
    assert_eq!(picture.texts("source"), ["line 1: ('from,'to)"; 2]);
    assert_eq!(picture.texts("minor"), ["via Account!transfer, line 3"; 2]);
}

#[test]
fn the_users_text_stays_text() {
    let text = "main = (a,/*<b>&lt;\"\\N\u{1}\u{ffff}*/\n  a)";
    assert_eq!(
        Picture::new(&drawn(text, &[])).texts("source"),
        ["line 1: (a,/*<b>&lt;\"\\N\u{fffd}\u{fffd}*/ a)"]
    );
    assert_contains(&drawn(text, &["--format", "dot"]), "(a,/*<b>&amp;lt;\\\"\\\\N\u{fffd}\u{fffd}*/ a)");
}

#[test]
fn without_a_picture_the_reason_is_given_and_nothing_is_written() {
    let folder = Folder::new()
        .with("free.lam", FACTORIAL)
        .with("broken.lam", format!("{BANK}f(x) = (x,"))
        .with("hard.lam", choices(30, false))
        .with("empty.lam", "");
    for (arguments, code, reason) in [
        (&["free.lam"][..], 1, "free.lam is deadlock-free"),
        (&["empty.lam", "--calls"], 1, "defines nothing"),
        (&["broken.lam"], 2, "broken.lam:3:"),
        (&["broken.lam", "--calls"], 2, "is invalid"),
        (&["missing.lam"], 2, "missing.lam: cannot read"),
        (&["hard.lam", "--budget", "1"], 3, "undecided"),
    ] {
        let output = folder.lam(&[&["graph", "--output", "out.svg"], arguments].concat());
        assert_eq!((output.code, output.stdout.as_str()), (code, ""), "{arguments:?}");
        assert_contains(&output.stderr, reason);
        assert!(!folder.path().join("out.svg").exists());
    }
}

#[test]
fn the_output_goes_to_a_file_but_never_over_a_program() {
    let folder = Folder::new().with("a.lam", BANK).with("b.lam", BANK).with("plain", BANK);
    let read = |name| std::fs::read_to_string(folder.path().join(name)).unwrap();
    for (name, format) in [("out.svg", "svg"), ("out.dot", "dot")] {
        assert_eq!(folder.lam(&["graph", "a.lam", "--output", name]).both_streams(), "");
        assert_eq!(read(name), drawn(BANK, &["--format", format]));
    }
    for (input, name) in [("a.lam", "b.lam"), ("plain", "./plain"), ("a.lam", "nowhere/out.svg")] {
        let output = folder.lam(&["graph", input, "--output", name]);
        assert_eq!(output.code, 2);
        assert_contains(&output.stderr, name);
    }
    assert_eq!([read("b.lam"), read("plain")], [BANK; 2]);
}

#[test]
fn a_name_that_asks_for_another_format_is_refused() {
    let folder = Folder::new().with("a.lam", BANK);
    for name in ["x.png", "x.PNG", "x.pdf", "x.jpg", "x.svgz", "x.svg.gz", "x.json"] {
        for options in [&[][..], &["--calls"], &["--format", "dot"]] {
            let output = folder.lam(&[&["graph", "a.lam", "-o", name], options].concat());
            assert_eq!(output.code, 2, "{name}");
            assert_contains(&output.stderr, "the formats are SVG (.svg) and DOT (.dot, .gv)");
            assert!(!folder.path().join(name).exists());
        }
    }
    for (name, format) in
        [("png", "svg"), ("x.v2", "svg"), ("x.html", "svg"), ("x.png.svg", "svg"), ("X.GV", "dot")]
    {
        assert_eq!(folder.lam(&["graph", "a.lam", "-o", name]).both_streams(), "");
        let written = std::fs::read_to_string(folder.path().join(name)).unwrap();
        assert_eq!(written, drawn(BANK, &["--format", format]));
    }
}
