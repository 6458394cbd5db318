use fastrand::Rng;

use super::*;
use crate::LANGUAGES;

fn edits_of(source: &str) -> Option<Vec<Edit>> {
    formatting(&Snapshot::of_text(source, LANGUAGES.fallback()), FileId::default())
}

/// The text after formatting, and how many bytes were replaced.
fn formatted(source: &str) -> Option<(String, usize)> {
    let (edits, mut text) = (edits_of(source)?, source.to_owned());
    edits.iter().rev().for_each(|edit| text.replace_range(edit.place.span.range(), &edit.text));
    Some((text, edits.iter().map(|edit| edit.place.span.range().len()).sum()))
}

#[test]
fn only_what_differs_is_replaced() {
    assert_eq!(formatted("f(x,y)  = 0\nmain = f(a, b,)"), Some(("f(x, y) = 0\nmain = f(a, b)\n".into(), 3)));
    assert_eq!(formatted("main = 0\n"), Some(("main = 0\n".into(), 0)));
    assert_eq!(formatted("(f() = 0; 0, f())").unwrap().0, "f() = 0 + 0\nmain = f()\n");
}

#[test]
fn line_ends_and_the_byte_order_mark_stay() {
    for end in ["\r\n", "\r"] {
        let (old, new) = ("\u{feff}/* a\nb */\nf()=0\nmain=0", "\u{feff}/* a\nb */\nf() = 0\nmain = 0\n");
        assert_eq!(formatted(&old.replace('\n', end)), Some((new.replace('\n', end), 0)));
    }
}

#[test]
fn a_text_with_a_stray_carriage_return_is_replaced_whole() {
    let source = "f() = 0\ng() = 0\rmain=0\n";
    assert_eq!(formatted(source), Some(("f() = 0\ng() = 0\nmain = 0\n".into(), source.len())));
}

/// Checks that the edits are in order and give the formatted text, and returns the text that each replaces.
#[track_caller]
fn replaced<'a>(source: &'a str, extension: &str) -> Vec<&'a str> {
    let snapshot = Snapshot::of_text(source, LANGUAGES.of_path(&format!("a.{extension}")).unwrap());
    let edits = formatting(&snapshot, snapshot.root).unwrap_or_else(|| panic!("no edits for\n{source}"));
    let (mut text, mut copied) = (String::new(), 0);
    for edit in &edits {
        text = text + &source[copied..edit.place.span.start as usize] + &edit.text;
        copied = edit.place.span.end as usize;
    }
    let line_end = snapshot.text(snapshot.root).line_end();
    assert_eq!(
        text + &source[copied..],
        snapshot.front.formatted(snapshot.root).unwrap().replace('\n', line_end)
    );
    edits.iter().map(|edit| &source[edit.place.span]).collect()
}

#[test]
fn whatever_the_layout_the_edits_format_the_text_and_touch_no_word() {
    let programs = [
        (
            "lam",
            "f ( x , é′ , ) = ( x , é′ ) @ & ( f ( x , x ) + 0 ) & 0 g ( ) = 0 main = f ( a , b ) & g ( )",
        ),
        ("lam", "( f ( a ) = ( a , a ) , g ( ) = 0 , f ( main1 ) & ( m , a ) )"),
        ("lam", "( a , a ) & ( i , n )"),
        (
            "contracts",
            "\"C.m\" : 'a [ f : 'b ; g : 'c ] ( 'd , 'e ) -> 'r < ( 0 + ( 'a , 'b ) ; 0 ) , 0 > \
             \"Main.main\" : C!m : 'a ( 'b , 'c ) -> 'r . ( 'a , 'b ) @ ; ( 0 || 0 )",
        ),
    ];
    for seed in 0..2000 {
        let mut random = Rng::with_seed(seed);
        let (extension, program) = programs[random.usize(..programs.len())];
        let gaps = [
            " ",
            " ",
            " ",
            "  ",
            "\t",
            "\n ",
            "\n\n\n ",
            " // a, b & 𝑥  \n ",
            " /* (c) */ ",
            " /* d\n e */ ",
        ];
        let source: String =
            program.split(' ').flat_map(|token| [token, gaps[random.usize(..gaps.len())]]).collect();
        let source = if random.bool() { source } else { source.replace('\n', "\r\n") };
        for text in replaced(&source, extension) {
            assert!(!text.contains(char::is_alphanumeric), "{text:?} in\n{source}");
        }
    }
}

#[test]
fn the_changes_are_right_for_any_two_texts() {
    let mut random = Rng::with_seed(0);
    for _ in 0..5000 {
        let [old, new] = [(); 2].map(|()| -> String {
            (0..random.usize(..12)).map(|_| ['a', 'é', '𝑥', ' ', '\n', ',', '′'][random.usize(..7)]).collect()
        });
        let mut text = old.clone();
        for change in changes(&old, &new).iter().rev() {
            text.replace_range(change.old.range(), &new.as_str()[change.new]);
        }
        assert_eq!(text, new, "from {old:?}");
    }
}

#[test]
fn too_many_edits_are_joined_within_each_definition() {
    let source: String = (0..4000).map(|k| format!("f{k}(x,y)=(x,y)&(y,t)\n")).collect();
    let replaced = replaced(&source, "lam");
    assert!(replaced.len() <= MOST_EDITS);
    assert!(replaced.iter().all(|text| !text.contains('\n')));
}

#[test]
fn edits_stay_few_and_local_with_one_huge_definition_or_very_many() {
    let huge = format!("main={}0", "(a,b)&".repeat(20_000));
    let many: String = (0..25_000).map(|k| format!("f{k}()=0\n")).collect();
    for source in [huge, many] {
        let replaced = replaced(&source, "lam");
        assert!(replaced.len() <= MOST_EDITS && replaced.iter().all(|text| text.len() < 40));
    }
}

#[test]
fn a_syntax_error_leaves_the_text_alone() {
    assert_eq!(formatted("f(x)=(x,"), None);
}
