//! Files as people save and paste them.

use std::io::Read;
use std::process::Stdio;

use super::{message_of, start_of};
use crate::command::{Folder, check, check_file};
use crate::{BANK, BANK_CONTRACTS, assert_contains};

const ACCENTED: &str = "// Costs 5 €.\ncafé(x, y) = (x, y)\nmain = (é, ü) & café(ü, é)\n";

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    format!("\u{feff}{text}").encode_utf16().flat_map(bytes).collect()
}

fn windows_1252(text: &str) -> Vec<u8> {
    text.chars().map(|c| if c == '€' { 0x80 } else { u8::try_from(c).unwrap() }).collect()
}

#[test]
fn every_way_to_save_a_file_gives_the_same_report() {
    for (name, clean) in
        [("a.lam", ACCENTED.to_owned()), ("a.contracts", format!("// Café\n{BANK_CONTRACTS}"))]
    {
        let expected = check_file(name, &clean);
        assert_eq!(expected.verdict, "circular");
        for line_end in ["\n", "\r\n", "\r"] {
            let text = clean.replace('\n', line_end);
            for (way, bytes) in [
                ("UTF-8", text.clone().into_bytes()),
                ("UTF-8 with a mark", format!("\u{feff}{text}").into_bytes()),
                ("UTF-16LE", utf16(&text, u16::to_le_bytes)),
                ("UTF-16BE", utf16(&text, u16::to_be_bytes)),
                (
                    "UTF-16LE without a mark",
                    utf16(&text.replacen("//", "// 一", 1), u16::to_le_bytes)[2..].into(),
                ),
                (
                    "UTF-16BE without a mark",
                    utf16(&text.replacen("//", "// 一", 1), u16::to_be_bytes)[2..].into(),
                ),
                ("Windows-1252", windows_1252(&text)),
                ("tabs", text.replace(' ', "\t").into_bytes()),
                ("no-break spaces", text.replace(' ', "\u{a0}").into_bytes()),
                ("no last line end", text.trim_end().into()),
            ] {
                assert_eq!(check_file(name, bytes), expected, "{name} with {way} and {line_end:?}");
            }
        }
    }
}

#[test]
fn columns_count_characters_and_only_line_ends_end_lines() {
    for (text, place) in [
        ("\u{feff}main = (a, a)", (1, 8)),
        ("/* 😀é */ main = (a, a)", (1, 17)),
        ("// a\u{2028}b\u{85}c\u{c}d\nmain = (a, a)", (2, 8)),
    ] {
        let report = check(text);
        assert_eq!(report.codes(), ["circularity"], "{text:?}");
        assert_eq!(start_of(&report.diagnostics[0]), place, "{text:?}");
        let human = Folder::new().with("a.lam", text).lam(&["check", "a.lam"]);
        assert_contains(&human.stdout, &format!("a.lam:{}:{}", place.0, place.1));
    }
}

#[test]
fn an_empty_file_is_deadlock_free() {
    for name in ["a.lam", "a.contracts"] {
        for text in ["", "\u{feff}", " \r\n\t", "// Nothing yet."] {
            let report = check_file(name, text);
            assert_eq!(
                (report.verdict.as_str(), report.codes()),
                ("deadlock-free", vec![]),
                "{name}: {text:?}"
            );
        }
    }
}

#[test]
fn a_binary_file_is_called_binary() {
    let mut rng = fastrand::Rng::with_seed(1);
    let noise: Vec<_> = (0..5000).map(|_| rng.u8(..)).collect();
    for start in
        [&b"\x7fELF\x02\x01\x01\0\0\0\0\0"[..], b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", b"PK\x03\x04\x14\0\0\0"]
    {
        let report = check([start, &noise].concat());
        assert_eq!((report.verdict.as_str(), report.diagnostics.len()), ("invalid", 1));
        assert_contains(message_of(&report.diagnostics[0]), "binary");
    }
}

#[test]
fn an_unreadable_file_does_not_stop_the_others() {
    let folder = Folder::new().with("z.lam", BANK);
    let output = folder.lam(&["check", "--format", "json", "missing.lam", "z.lam"]);
    let [missing, bank] = output.files().try_into().unwrap();
    assert_eq!((missing.verdict.as_str(), missing.codes()), ("invalid", vec!["unreadable"]));
    assert_eq!(bank.verdict, "circular");

    let human = folder.lam(&["check", "missing.lam", "z.lam"]).both_streams();
    assert_contains(&human, "missing.lam");
    assert_contains(&human, "possible deadlock");
}

#[test]
fn a_closed_pipe_ends_the_output_quietly() {
    // Far more output than a pipe holds, so that lam is still writing when the reader leaves.
    let long = "x".repeat(100);
    let text: String = (0..900).map(|k| format!("f{k}({long}) = ({long}, {long})\n")).collect();
    let folder = Folder::new().with("a.lam", text);
    for arguments in [
        &["check"][..],
        &["check", "--format", "short"],
        &["check", "--format", "json"],
        &["explain", "a.lam"],
    ] {
        let mut child =
            folder.command(arguments).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        child.stdout.take().unwrap().read_exact(&mut [0]).unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!(String::from_utf8_lossy(&output.stderr), "", "{arguments:?}");
        if arguments[0] == "check" {
            assert!(!output.status.success(), "{arguments:?} lost the verdict");
        }
    }
}
