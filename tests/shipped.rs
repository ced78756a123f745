//! The claim files in this repository.

use claimcheck::internal::{checked, find_files, read};
use serde_yaml::Value;

#[test]
fn shipped_files_are_plain_yaml_and_mean_the_same_to_another_parser() {
    let found = find_files(&["claims".into()]);
    assert_eq!(found.problems, [""; 0]);
    for file in found.files {
        let document = checked(read(&file)).unwrap_or_else(|rejected| panic!("{rejected}"));
        let other: Value = serde_yaml::from_str(&std::fs::read_to_string(&file).unwrap()).unwrap();
        let theirs = other["claims"].as_sequence().unwrap();
        assert_eq!(document.claims.len(), theirs.len());
        for (ours, theirs) in document.claims.iter().zip(theirs) {
            assert_eq!(Some(ours.assert.text.as_str()), theirs["assert"].as_str().map(str::trim));
        }
    }
}
