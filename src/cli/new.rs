//! `claimcheck new`.

use super::{Exit, Failure, output};
use clap::Args;
use std::path::{Path, PathBuf};

const TEMPLATE: &str = include_str!("template.yaml");

#[derive(Args)]
pub struct New {
    /// A name, for claims/NAME.yaml; or a path with a folder or an ending
    name: PathBuf,
}

impl New {
    pub fn run(self) -> Result<Exit, Failure> {
        let has_ending = self
            .name
            .extension()
            .is_some_and(|ending| ending.eq_ignore_ascii_case("yaml") || ending.eq_ignore_ascii_case("yml"));
        if self.name.file_name().is_none() || self.name.as_os_str().to_string_lossy().ends_with(std::path::is_separator)
        {
            return Err(Failure::new("give the file a name, as in `claimcheck new smith2020`"));
        }
        let file = match self.name.components().count() {
            _ if has_ending => self.name,
            1 => Path::new("claims").join(self.name).with_added_extension("yaml"),
            _ => self.name.with_added_extension("yaml"),
        };
        // Two files of one stem would give their tests the same names.
        if let Some(taken) = [file.clone(), file.with_extension("yaml"), file.with_extension("yml")]
            .iter()
            .find(|path| path.symlink_metadata().is_ok())
        {
            return Err(Failure::new(format!("{} exists already, and is left as it is", taken.display())));
        }
        output::write_new(&file, TEMPLATE)?;
        let file = file.display();
        output::print(&format!(
            "Wrote {file}. Put your paper's model in it, and then:\n  claimcheck explore {file}    shows what the model does\n  claimcheck check {file}      judges the claims\n"
        ))?;
        Ok(Exit::AsExpected)
    }
}
