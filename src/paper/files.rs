//! The claim files that paths on the command line stand for.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

#[derive(Debug, Default)]
pub struct Found {
    pub files: Vec<PathBuf>,
    pub problems: Vec<String>,
}

/// Files are taken as given. Folders are searched in sorted order for `.yaml` and `.yml`, leaving out hidden entries.
pub fn find_files(paths: &[PathBuf]) -> Found {
    let mut search = Search::default();
    for path in paths {
        let problems = search.found.problems.len();
        if !search.visit(path) && search.found.problems.len() == problems {
            search.found.problems.push(format!("{}: this folder has no claim file (.yaml or .yml)", path.display()));
        }
    }
    search.refuse_shared_stems();
    search.found
}

/// A file's name without its ending.
pub(super) fn stem_of(path: &Path) -> String {
    path.file_stem().unwrap_or_default().to_string_lossy().into_owned()
}

/// The cause in the user's words, without the system's error number.
pub fn cause_of(error: &io::Error) -> String {
    match error.kind() {
        ErrorKind::NotFound => "no such file or folder".to_owned(),
        ErrorKind::PermissionDenied => "no permission to read it".to_owned(),
        _ => error.to_string(),
    }
}

#[derive(Default)]
struct Search {
    found: Found,
    /// By their real paths, so that links neither loop nor repeat a file.
    seen: BTreeSet<PathBuf>,
    without_claims: BTreeSet<PathBuf>,
}

impl Search {
    /// Whether `path` is or holds a claim file.
    fn visit(&mut self, path: &Path) -> bool {
        self.try_visit(path).unwrap_or_else(|error| {
            self.found.problems.push(format!("{}: {}", path.display(), cause_of(&error)));
            false
        })
    }

    fn try_visit(&mut self, path: &Path) -> io::Result<bool> {
        let is_folder = fs::metadata(path)?.is_dir();
        // A pipe has no real path.
        let real = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
        if !self.seen.insert(real.clone()) {
            return Ok(!self.without_claims.contains(&real));
        }
        if !is_folder {
            self.found.files.push(path.to_owned());
            return Ok(true);
        }
        self.without_claims.insert(real.clone());
        let mut entries = fs::read_dir(path)?.map(|entry| Ok(entry?.path())).collect::<io::Result<Vec<_>>>()?;
        entries.sort();
        let mut has_claims = false;
        for entry in entries.iter().filter(|entry| is_searched(entry)) {
            has_claims |= self.visit(entry);
        }
        if has_claims {
            self.without_claims.remove(&real);
        }
        Ok(has_claims)
    }

    fn refuse_shared_stems(&mut self) {
        let mut first_with = BTreeMap::new();
        for file in &self.found.files {
            let stem = stem_of(file);
            let first = *first_with.entry(stem.clone()).or_insert(file);
            if first != file {
                let (first, second) = (first.display(), file.display());
                self.found
                    .problems
                    .push(format!("{first} and {second} would both name tests `{stem}::...`: rename one"));
            }
        }
    }
}

fn is_searched(entry: &Path) -> bool {
    let is_hidden = entry.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."));
    let is_yaml =
        entry.extension().is_some_and(|end| end.eq_ignore_ascii_case("yaml") || end.eq_ignore_ascii_case("yml"));
    // A broken link is kept, to be reported; a named pipe would never be read to its end.
    !is_hidden && (entry.is_dir() || (is_yaml && (entry.is_file() || !entry.exists())))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn folder_with(files: &[&str]) -> tempfile::TempDir {
        let folder = tempfile::tempdir().unwrap();
        for file in files {
            let path = folder.path().join(file);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, "").unwrap();
        }
        folder
    }

    #[test]
    fn folders_are_searched_in_order_and_each_file_comes_once() {
        let folder = folder_with(&["c.yaml", "b/z.YML", "a.yml", "notes.txt", ".git/x.yaml"]);
        #[cfg(unix)]
        std::os::unix::fs::symlink(folder.path(), folder.path().join("b/loop")).unwrap();
        let found = find_files(&[folder.path().into(), folder.path().join("b/../c.yaml"), folder.path().join("b")]);
        assert_eq!(found.files.iter().map(|file| stem_of(file)).collect::<Vec<_>>(), ["a", "z", "c"]);
        assert_eq!(found.problems, [""; 0]);
    }

    #[test]
    fn a_missing_path_an_empty_folder_and_a_shared_stem_are_problems() {
        let folder = folder_with(&["empty/notes.txt", "two/a.yaml", "two/a.yml"]);
        for (path, cause) in [("absent", "no such file"), ("empty", "no claim file"), ("two", "rename one")] {
            let problems = find_files(&[folder.path().join(path)]).problems;
            assert!(problems.len() == 1 && problems[0].contains(cause), "{problems:?}");
        }
    }
}
