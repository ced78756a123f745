//! One claim file as different programs save it.

use claimcheck::internal::Document;
use claimcheck::internal::{checked, find_files, read};

const CLEAN: &str = r#"paper: {title: "Müller's model: a test"}
model:
  N': µ*N·(1 - N(t - tau)/K)
parameters:
  K: 100
  µ: {value: 0.5, range: [0.1, "max(1, 2)"]}
  tau: 1
history: {N: 'min(1, K)'}
claims:
  - id: first
    text: >-
      Two lines
      of text.
    assert: N(1)² ~ 2.70 ± 0.1
"#;

fn contents(document: &Document) -> Vec<String> {
    let (main, claim) = (&document.main, &document.claims[0]);
    let range = main.parameters["mu"].value.range.as_ref().unwrap();
    let formulas = [&main.equations["N"].value, &main.names.history["N"].value, &range.high, &claim.assert];
    let texts = [document.citation.title.clone(), claim.text.clone().unwrap(), claim.id.value.clone()];
    formulas.iter().map(|formula| formula.expr.to_string()).chain(texts).collect()
}

fn saved(name: &str, bytes: &[u8]) -> Result<Vec<String>, String> {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join(name), bytes).unwrap();
    let found = find_files(&[folder.path().into()]);
    checked(read(&found.files[0])).map(|document| contents(&document)).map_err(|rejected| rejected.to_string())
}

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn every_way_of_saving_gives_the_same_file() {
    let clean = saved("a.yaml", CLEAN.as_bytes()).unwrap();
    assert_eq!(clean[0], "mu*N*(1 - N(t - tau)/K)");
    let (marked, windows) = (format!("\u{feff}{CLEAN}"), CLEAN.replace('\n', "\r\n"));
    let curly = CLEAN.replace(": \"", ": “").replace(", \"", ", “").replace('"', "”").replace("N'", "N’");
    let curly = curly.replace(" 'min", " ‘min").replace(")'", ")’");
    for (how, bytes) in [
        ("a byte-order mark", marked.clone().into_bytes()),
        ("CRLF", windows.clone().into_bytes()),
        ("CR", CLEAN.replace('\n', "\r").into_bytes()),
        ("UTF-16LE", utf16(&format!("\u{feff}{windows}"), u16::to_le_bytes)),
        ("UTF-16BE", utf16(&marked, u16::to_be_bytes)),
        ("UTF-16 unmarked", utf16(CLEAN, u16::to_le_bytes)),
        ("Windows-1252", encoding_rs::WINDOWS_1252.encode(&curly).0.into_owned()),
        ("UTF-8 twice", encoding_rs::WINDOWS_1252.decode(CLEAN.as_bytes()).0.into_owned().into_bytes()),
        ("non-breaking spaces", CLEAN.replace(' ', "\u{a0}").into_bytes()),
        ("curly quotes", curly.clone().into_bytes()),
        (
            "no quotes around commas",
            CLEAN.replace("\"max(1, 2)\"", "max(1, 2)").replace("'min(1, K)'", "min(1, K)").into(),
        ),
        ("a tab after each colon", CLEAN.replace(": ", ":\t").replace("model:\ta", "model: a").into_bytes()),
        ("no last line break", CLEAN.trim_end().into()),
        ("document markers", format!("---\n{CLEAN}...\n").into_bytes()),
    ] {
        assert_eq!(saved("a.yaml", &bytes).as_ref(), Ok(&clean), "{how}");
    }
    assert_eq!(saved("a.yml", CLEAN.as_bytes()), Ok(clean));
}

#[test]
fn damage_is_named() {
    let utf32: Vec<u8> = format!("\u{feff}{CLEAN}").chars().flat_map(|c| u32::from(c).to_le_bytes()).collect();
    for (cause, bytes) in [
        ("tab", CLEAN.replace("\n  ", "\n\t").into_bytes()),
        ("decimal point", CLEAN.replace("0.5", "0,5").into_bytes()),
        ("decimal point", CLEAN.replace("[0.1", "[0,1").into_bytes()),
        ("decimal point", CLEAN.replace("tau: 1", "tau: 1,5").into_bytes()),
        ("decimal point", CLEAN.replace("N(1)", "N(1,5)").into_bytes()),
        ("decimal point", CLEAN.replace("K: 100", "K: 1 000").into_bytes()),
        ("UTF-8", utf32),
        ("decimal point", CLEAN.replace("min(1, K)", "min(0,5, K)").into_bytes()),
        ("UTF-8", [CLEAN.replace("K: 100\n", "K: 100 #").as_bytes(), b"\0\0\0"].concat()),
        ("PDF", b"%PDF-1.7\n%\xe2\xe3\n1 0 obj".to_vec()),
        ("word processor", b"PK\x03\x04\x14\0".to_vec()),
        ("word processor", br"{\rtf1\ansi paper: a}".to_vec()),
        ("empty", Vec::new()),
    ] {
        let message = saved("a.yaml", &bytes).unwrap_err();
        assert!(message.contains(cause), "{cause}: {message}");
    }
}
