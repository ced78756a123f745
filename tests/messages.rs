//! What a user reads about a bad file. Each file under `tests/bad/` has its message beside it.

use claimcheck::internal::bind_value;
use claimcheck::internal::{Query, Source, checked, find_files, limits, read, read_text};

fn snapshot(name: &str, message: &str) {
    insta::with_settings!({snapshot_path => "bad", prepend_module_to_snapshot => false, omit_expression => true}, {
        insta::assert_snapshot!(name, message.replace("tests/bad\\", "tests/bad/"));
    });
}

fn source(text: String) -> Source {
    Source { path: "large.yaml".into(), stem: "large".into(), text }
}

fn count(message: &str) -> usize {
    message.lines().filter(|line| line.starts_with("error: ")).count()
}

#[test]
fn each_bad_file_gets_its_one_message() {
    let found = find_files(&["tests/bad".into()]);
    assert_eq!(found.problems, [""; 0]);
    let mut miscounted = Vec::new();
    for file in found.files {
        let name = file.file_stem().unwrap().to_str().unwrap();
        let message = checked(read(&file)).err().map(|rejected| rejected.to_string()).unwrap_or_default();
        snapshot(name, &message);
        if count(&message) != if name == "several" { 11 } else { 1 } {
            miscounted.push(name.to_owned());
        }
    }
    assert_eq!(miscounted, [""; 0]);
}

#[test]
fn a_mistake_is_shown_on_the_command_line_or_in_the_file_that_it_uses() {
    let text = "paper: Test\nparameters: {alpha: 1}\ndefinitions: {R0: alpha*s}\nclaims: [{id: a, for_all: [{s: [0, 1]}], assert: R0 > 0}]";
    let document = checked(read_text(source(text.into()))).unwrap();
    let at = ["alpha".into(), "alpha=0,7".into(), "α=1".into()];
    let unread = Query::new(&document, "2*(alpha", &at, Some("linear")).unwrap_err();
    let query = Query::new(&document, "R0 + alfa", &["alpa=1".into()], None).unwrap();
    let unbound = query.rejected(bind_value(&document, &query.claim).err().unwrap());
    snapshot("command-line", &format!("{unread}\n\n{unbound}"));
}

fn lines(count: usize, line: impl Fn(usize) -> String) -> String {
    (0..count).map(|index| format!("  {}\n", line(index))).collect()
}

/// Files too large to keep.
#[test]
fn a_file_past_a_limit_is_refused_by_the_name_of_the_limit() {
    let definition = |formula: String| format!("definitions:\n  a: {formula}\n");
    let tall = (0..90).fold("1".to_owned(), |inner, _| format!("({inner}{})", "+1".repeat(900)));
    let aliases = lines(12, |i| format!("a{}: &a{0} [{}]", i + 1, vec![format!("*a{i}"); 9].join(", ")));
    let delays: String = (1..=limits::MAX_DELAYS + 1).map(|delay| format!(" - x(t - {delay})")).collect();
    let doubling = lines(40, |i| format!("f{}(z): f{i}(2*z) + f{i}(z^2 + 1)", i + 1));
    for (name, body) in [
        ("file-size", format!("#{}", "x".repeat(limits::MAX_FILE_BYTES))),
        ("yaml-nesting", definition("[".repeat(100_000))),
        ("aliases", format!("definitions:\n  a0: &a0 1\n{aliases}")),
        ("states", format!("model:\n{}", lines(limits::MAX_STATES + 1, |i| format!("x{i}': 0")))),
        ("delays", format!("model:\n  x': 1{delays}\n")),
        ("brackets", definition("(".repeat(100_000))),
        ("signs", definition("-".repeat(100_000) + "1")),
        ("terms", definition("1+".repeat(100_000) + "1")),
        ("terms-in-brackets", definition(tall)),
        ("latex-braces", definition(format!("${}1{}$", "{".repeat(100_000), "}".repeat(100_000)))),
        ("latex-factors", definition(format!("${}$", r"\pi".repeat(100_000)))),
        ("latex-letters", definition(format!("${}$", "t".repeat(100_000)))),
        ("expansion", format!("definitions:\n  f0(z): z\n{doubling}  a: f40(pi)\n")),
        (
            "expansion-in-claims",
            format!(
                "definitions:\n  f0(z): z\n{doubling}claims:\n{}",
                lines(5000, |i| format!("- {{id: c{i}, assert: a > 0, definitions: {{a: f40(pi + {i})}}}}"))
            ),
        ),
        ("chain", format!("definitions:\n{}  a20000: 1\n", lines(20_000, |i| format!("a{i}: a{} + pi", i + 1)))),
    ] {
        let read = || checked(read_text(source(format!("paper: Test\n{body}")))).map(|_| ());
        let message = claimcheck::internal::workers(1).unwrap().install(read).expect_err(name).to_string();
        assert!(count(&message) == 1 && message.contains("limit of"), "{name}: {message}");
        snapshot(&format!("limit-{name}"), &message);
    }
}

#[test]
fn a_flood_of_mistakes_is_cut_short() {
    let text = format!("paper: Test\ndefinitions:\n{}", lines(20_000, |i| format!("a{i}: b{i}")));
    let message = checked(read_text(source(text))).unwrap_err().to_string();
    assert_eq!(count(&message), limits::MAX_MISTAKES_SHOWN);
    assert!(message.ends_with("large.yaml has more mistakes: only the first 100 are shown"), "{message}");
}
