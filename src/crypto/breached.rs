//! Looks a password up in a file of SHA-1 hashes, by binary search on disk: the usual list has tens of gigabytes.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read, Seek, SeekFrom};
use std::path::Path;

use data_encoding::HEXLOWER_PERMISSIVE;
use sha1::{Digest, Sha1};

use crate::model::{Error, Result};

const FORM: &str =
    "each line must start with a SHA-1 hash in hexadecimal, in ASCII or UTF-8, and the lines must be sorted";

struct List {
    reader: BufReader<File>,
    length: u64,
}

impl List {
    fn open(path: &Path) -> io::Result<Self> {
        let file = File::open(path)?;
        Ok(Self { length: file.metadata()?.len(), reader: BufReader::with_capacity(512, file) })
    }

    /// The hash on the first line that starts at or after `offset`.
    fn hash_from(&mut self, offset: u64) -> io::Result<Option<Vec<u8>>> {
        self.reader.seek(SeekFrom::Start(offset.saturating_sub(1)))?;
        let mut nearby = (&mut self.reader).take(4096);
        if offset > 0 {
            nearby.skip_until(b'\n')?;
        }
        for line in nearby.split(b'\n') {
            let line = line?;
            let line = line.strip_prefix("\u{feff}".as_bytes()).unwrap_or(&line).trim_ascii();
            if !line.is_empty() {
                let digits = line.split(|byte| !byte.is_ascii_hexdigit()).next().filter(|digits| digits.len() == 40);
                let hash = digits.and_then(|digits| HEXLOWER_PERMISSIVE.decode(digits).ok());
                return hash.map(Some).ok_or_else(|| io::Error::other(FORM));
            }
        }
        Ok(None)
    }

    fn contains(&mut self, hash: &[u8]) -> io::Result<bool> {
        let (mut low, mut high) = (0, self.length);
        while low < high {
            let middle = low.midpoint(high);
            match self.hash_from(middle)? {
                Some(found) if found.as_slice() < hash => low = middle + 1,
                _ => high = middle,
            }
        }
        Ok(self.hash_from(low)?.as_deref() == Some(hash))
    }

    /// Samples a thousand lines, since a file in another order would miss passwords in silence.
    fn check_form(&mut self) -> io::Result<()> {
        let length = self.length;
        let samples = (0..1000).filter_map(|step| self.hash_from(length * step / 1000).transpose());
        let samples: Vec<_> = samples.collect::<io::Result<_>>()?;
        if !samples.is_empty() && samples.is_sorted() { Ok(()) } else { Err(io::Error::other(FORM)) }
    }
}

fn with_list<T>(path: &Path, look: impl FnOnce(&mut List) -> io::Result<T>) -> Result<T> {
    List::open(path)
        .and_then(|mut list| look(&mut list))
        .map_err(|cause| Error::file("use the breached passwords in", path, cause))
}

pub(crate) fn check_form(path: &Path) -> Result<()> {
    with_list(path, List::check_form)
}

pub(crate) fn contains(path: &Path, password: &str) -> Result<bool> {
    with_list(path, |list| list.contains(&Sha1::digest(password)))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn file(text: &str) -> tempfile::NamedTempFile {
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, text).unwrap();
        file
    }

    #[test]
    fn finds_every_line_and_nothing_else_however_the_file_was_saved() {
        let mut lines: Vec<_> = (0..300)
            .map(|n| format!("{}:{n}", data_encoding::HEXUPPER.encode(&Sha1::digest(format!("in {n}")))))
            .collect();
        lines.sort();
        for text in [lines.join("\n"), format!("\u{feff}{}\r\n\r\n", lines.join("\r\n").to_lowercase())] {
            let file = file(&text);
            check_form(file.path()).unwrap();
            for n in 0..300 {
                assert!(contains(file.path(), &format!("in {n}")).unwrap());
                assert!(!contains(file.path(), &format!("out {n}")).unwrap());
            }
        }
        lines.reverse();
        for text in [&lines.join("\n"), "password\nqwerty\n", ""] {
            assert!(check_form(file(text).path()).unwrap_err().to_string().contains("must be sorted"));
        }
    }
}
