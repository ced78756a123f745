//! The docs say what the program does.

use super::Folder;

const REFERENCE: &str = include_str!("../../docs/reference.md");
const TUTORIAL: &str = include_str!("../../docs/tutorial.md");

#[test]
fn the_list_of_functions_is_the_programs_own() {
    let table = Folder::new().run(&["functions"]).out;
    assert!(
        table.lines().count() > 30 && REFERENCE.contains(&table),
        "paste `claimcheck functions` into docs/reference.md"
    );
}

fn yaml_blocks(page: &str) -> impl Iterator<Item = &str> {
    page.split("```yaml\n").skip(1).filter_map(|rest| rest.split("```").next())
}

#[test]
fn the_tutorial_quotes_the_example_files() {
    let examples =
        [include_str!("../../docs/examples/mackey-glass.yaml"), include_str!("../../docs/examples/predator-prey.yaml")];
    assert!(yaml_blocks(TUTORIAL).count() > 3);
    yaml_blocks(TUTORIAL).for_each(|block| assert!(examples.iter().any(|file| file.contains(block)), "{block}"));
}

#[test]
fn the_whole_files_in_the_docs_pass() {
    for page in [REFERENCE, include_str!("../../README.md")] {
        let run = Folder::with_claims(yaml_blocks(page).next().unwrap()).run(&["check"]);
        assert_eq!(run.status, 0, "{}{}", run.out, run.errors);
    }
}
