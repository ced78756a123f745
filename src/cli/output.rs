//! Standard output, standard error and files, none of which may panic or be left half written.

use super::Failure;
use std::fs::File;
use std::io::{self, IsTerminal, Write};
use std::path::Path;
use tempfile::{NamedTempFile, PersistError};

/// A reader that stops early, such as `head`, is no failure.
pub fn print(text: &str) -> Result<(), Failure> {
    let mut out = io::stdout().lock();
    match out.write_all(text.as_bytes()).and_then(|()| out.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Failure::new(format!("cannot write the output: {error}")))
        }
        _ => Ok(()),
    }
}

pub fn warn(message: &str) {
    // There is nowhere left to report a failure of standard error.
    let _ = writeln!(io::stderr(), "{message}");
}

pub fn wants_colour() -> bool {
    io::stdout().is_terminal() && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
}

/// The file has its old contents or all of the new ones, whenever the program is stopped.
pub fn write_atomically(path: &Path, text: &str) -> Result<(), Failure> {
    write_through(path, text, |file| file.persist(path))
}

/// Fails, and changes nothing, if the file exists.
pub fn write_new(path: &Path, text: &str) -> Result<(), Failure> {
    write_through(path, text, |file| file.persist_noclobber(path))
}

fn write_through(
    path: &Path,
    text: &str,
    persist: impl FnOnce(NamedTempFile) -> Result<File, PersistError>,
) -> Result<(), Failure> {
    let write = || -> io::Result<()> {
        let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
        std::fs::create_dir_all(folder)?;
        // Opened like any other file, so that it gets the usual permissions and not a temporary file's.
        let mut file = tempfile::Builder::new().make_in(folder, |path| File::create_new(path))?;
        file.write_all(text.as_bytes())?;
        file.as_file().sync_all()?;
        persist(file).map(drop).map_err(|error| error.error)
    };
    write().map_err(|error| Failure::new(format!("cannot write {}: {error}", path.display())))
}
