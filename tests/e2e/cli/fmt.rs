//! `lam fmt`.

use std::fs;
use std::time::SystemTime;

use crate::assert_contains;
use crate::command::{Folder, run};

const UNTIDY: &str = "/* Costs\n5 €. */\ncafé(x,y)=(x,y)\nmain=café(a,b)";
const TIDY: &str = "/* Costs\n5 €. */\ncafé(x, y) = (x, y)\nmain = café(a, b)\n";
const BROKEN: &str = "f(x)=0\ng(x) = (x, & 0\n";

fn read(folder: &Folder, name: &str) -> Vec<u8> {
    fs::read(folder.path().join(name)).unwrap()
}

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn a_folder_is_formatted_in_place_and_quietly() {
    let folder = Folder::new()
        .with("src/a.lam", UNTIDY)
        .with("src/deep/b.contracts", "\"A.m\":'a[]()->'u{0}")
        .with("src/notes.txt", UNTIDY)
        .with("src/undefined.lam", "main=missing(a)");
    let output = folder.lam(&["fmt", "src"]);
    assert_eq!((output.code, output.both_streams().as_str()), (0, ""));
    assert_eq!(read(&folder, "src/a.lam"), TIDY.as_bytes());
    assert!(read(&folder, "src/deep/b.contracts").starts_with(b"\"A.m\": 'a[]() -> 'u"));
    assert_eq!(read(&folder, "src/notes.txt"), UNTIDY.as_bytes());
    assert_eq!(read(&folder, "src/undefined.lam"), b"main = missing(a)\n");
    assert_eq!(fs::read_dir(folder.path().join("src")).unwrap().count(), 4, "a temporary file was left");
    assert_eq!(folder.lam(&["fmt", "--check", "src"]).code, 0);
}

#[test]
fn check_names_what_would_change_and_changes_nothing() {
    let folder = Folder::new().with("a.lam", UNTIDY).with("b.lam", TIDY).with("c.lam", UNTIDY);
    let output = folder.lam(&["fmt", "--check", "."]);
    assert_eq!((output.code, output.both_streams().as_str()), (1, "a.lam\nc.lam\n"));
    assert_eq!(read(&folder, "a.lam"), UNTIDY.as_bytes());
    assert_eq!(folder.with("d.lam", BROKEN).lam(&["fmt", "--check", "."]).code, 2);
}

#[test]
fn a_dash_filters_standard_input_and_loses_none_of_it() {
    for (options, input, code, expected) in [
        (&["-"][..], UNTIDY, 0, TIDY),
        (&["-"], TIDY, 0, TIDY),
        (&["-"], BROKEN, 2, BROKEN),
        (&["--check", "-"], UNTIDY, 1, "<stdin>\n"),
        (&["--check", "-"], TIDY, 0, ""),
    ] {
        let output = run(&mut Folder::new().command(&[&["fmt"], options].concat()), input.as_bytes());
        assert_eq!((output.code, output.stdout.as_str()), (code, expected));
    }
}

#[test]
fn a_bad_file_is_left_alone_and_the_others_go_on() {
    let folder = Folder::new().with("a.lam", BROKEN).with("z.lam", UNTIDY);
    let output = folder.lam(&["fmt", "a.lam", "missing.lam", "z.lam"]);
    assert_eq!(output.code, 2);
    assert_contains(&output.stderr, "a.lam:2:12: error[syntax]");
    assert_contains(&output.stderr, "missing.lam is not formatted: cannot read");
    assert_eq!([read(&folder, "a.lam"), read(&folder, "z.lam")], [BROKEN, TIDY].map(str::as_bytes));
}

#[test]
fn the_encoding_and_the_line_ends_stay() {
    let ways: [fn(&str) -> Vec<u8>; 7] = [
        |text| text.into(),
        |text| format!("\u{feff}{text}").into(),
        |text| utf16(text, u16::to_le_bytes),
        |text| utf16(text, u16::to_be_bytes),
        |text| utf16(&format!("\u{feff}{text}"), u16::to_le_bytes),
        |text| utf16(&format!("\u{feff}{text}"), u16::to_be_bytes),
        |text| text.chars().map(|c| if c == '€' { 0x80 } else { u8::try_from(c).unwrap() }).collect(),
    ];
    for (way, saved) in ways.into_iter().enumerate() {
        for end in ["\n", "\r\n", "\r"] {
            let folder = Folder::new().with("a.lam", saved(&UNTIDY.replace('\n', end)));
            assert_eq!(folder.lam(&["fmt", "a.lam"]).code, 0, "way {way} with {end:?}");
            assert_eq!(read(&folder, "a.lam"), saved(&TIDY.replace('\n', end)), "way {way} with {end:?}");
            assert_eq!(folder.lam(&["fmt", "--check", "a.lam"]).code, 0, "way {way} with {end:?}");
        }
    }
}

#[test]
fn a_file_that_does_not_decode_without_loss_is_refused() {
    let wide = utf16("\u{feff}main=0 // ", u16::to_le_bytes);
    for (bytes, reason) in [
        (b"\xef\xbb\xbfmain=0 // caf\xe9".to_vec(), "not valid UTF-8"),
        ([&wide[..], b"\x3d\xd8 \0"].concat(), "not valid UTF-16LE"),
        ([&wide[..], b"x"].concat(), "not valid UTF-16LE"),
        (b"main=0\0\x01\x02".to_vec(), "binary"),
    ] {
        let folder = Folder::new().with("a.lam", &bytes);
        let output = folder.lam(&["fmt", "a.lam"]);
        assert_contains(&output.stderr, reason);
        assert_eq!((output.code, read(&folder, "a.lam")), (2, bytes));
    }
}

#[test]
fn a_comment_in_a_legacy_encoding_keeps_every_byte() {
    for comment in [
        &b"// \x82\xa0"[..],         // `あ` in Shift-JIS
        b"// \x81\x40\x90\x5c",      // Shift-JIS with bytes that Windows-1252 does not define
        b"// \xa4\xa0",              // `да` in CP866
        b"// \xc2\xa0",              // `聽` in GBK, which is also valid UTF-8
        b"// caf\xe9, voil\xc3\xa0", // Windows-1252 mixed with UTF-8
    ] {
        let folder = Folder::new().with("a.lam", [comment, b" \t\nmain=0 ", comment].concat());
        assert_eq!(folder.lam(&["fmt", "a.lam"]).code, 0);
        assert_eq!(read(&folder, "a.lam"), [comment, b"\nmain = 0 ", comment, b"\n"].concat());
    }
}

#[test]
fn a_name_that_may_hold_byte_a0_is_refused() {
    // `8A A0` is one character in Shift-JIS, and `Š` with a no-break space in Windows-1252.
    let bytes = b"// \x82\xa0\nmain=(\x8a\xa0,b)\n// \x82\xa0";
    let folder = Folder::new().with("a.lam", bytes);
    let output = folder.lam(&["fmt", "a.lam"]);
    assert_contains(&output.stderr, "byte A0 on line 2");
    assert_eq!((output.code, read(&folder, "a.lam")), (2, bytes.into()));
}

#[test]
fn no_byte_outside_ascii_is_lost_from_a_comment_or_a_name() {
    let places = [
        ("lam", "main=0 // #"),
        ("lam", "/*#\n#*/main=0"),
        ("lam", "main=(x#,b)"),
        ("lam", "main=(#x,b)"),
        ("contracts", "\"A.m\":'a#[]()->'u{0}"),
        ("contracts", "\"A.m#\":'a[]()->'u{0}"),
    ];
    let mut files = Vec::new();
    for (index, (extension, text)) in places.into_iter().enumerate() {
        for byte in 0x80..=0xff {
            let bytes: Vec<_> = text.bytes().map(|it| if it == b'#' { byte } else { it }).collect();
            files.push((format!("{index}-{byte:x}.{extension}"), bytes));
        }
    }
    let folder = files.iter().fold(Folder::new(), |folder, (name, bytes)| folder.with(name, bytes));
    folder.lam(&["fmt", "."]);
    assert_eq!(read(&folder, "2-e9.lam"), b"main = (x\xe9, b)\n");
    let outside_ascii =
        |bytes: Vec<u8>| bytes.into_iter().filter(|byte| !byte.is_ascii()).collect::<Vec<_>>();
    for (name, bytes) in files {
        assert_eq!(outside_ascii(read(&folder, &name)), outside_ascii(bytes), "{name}");
    }
}

#[test]
fn a_tidy_file_is_not_touched() {
    let folder = Folder::new().with("a.lam", TIDY);
    let path = folder.path().join("a.lam");
    fs::File::options().write(true).open(&path).unwrap().set_modified(SystemTime::UNIX_EPOCH).unwrap();
    assert_eq!(folder.lam(&["fmt", "a.lam"]).code, 0);
    assert_eq!(fs::metadata(path).unwrap().modified().unwrap(), SystemTime::UNIX_EPOCH);
}

#[cfg(unix)]
mod unix {
    use std::os::unix::fs::{PermissionsExt, symlink};

    use super::*;

    #[test]
    fn links_and_permissions_stay_and_a_reader_never_sees_half_a_file() {
        let folder = Folder::new().with("real/a.lam", UNTIDY);
        let [real, link] = ["real/a.lam", "link.lam"].map(|name| folder.path().join(name));
        symlink("real/a.lam", &link).unwrap();
        fs::set_permissions(&real, fs::Permissions::from_mode(0o754)).unwrap();
        let opened_before = fs::File::open(&real).unwrap();

        assert_eq!(folder.lam(&["fmt", "link.lam"]).code, 0);
        assert!(link.is_symlink());
        assert_eq!(read(&folder, "real/a.lam"), TIDY.as_bytes());
        assert_eq!(fs::metadata(&real).unwrap().permissions().mode() & 0o777, 0o754);
        assert_eq!(std::io::read_to_string(opened_before).unwrap(), UNTIDY);
    }

    #[test]
    fn a_read_only_file_is_refused() {
        let folder = Folder::new().with("a.lam", UNTIDY);
        fs::set_permissions(folder.path().join("a.lam"), fs::Permissions::from_mode(0o444)).unwrap();
        let output = folder.lam(&["fmt", "a.lam"]);
        assert_contains(&output.stderr, "read-only");
        assert_eq!((output.code, read(&folder, "a.lam")), (2, UNTIDY.into()));
    }
}
