//! The site's logo.

use std::path::Path;

use crate::model::{Error, Result};

pub(crate) struct Logo {
    pub(crate) kind: &'static str,
    pub(crate) content: Vec<u8>,
}

impl Logo {
    pub(crate) fn load(file: Option<&Path>) -> Result<Self> {
        let Some(path) = file else {
            return Ok(Self { kind: "image/svg+xml", content: include_bytes!("../../assets/logo.svg").into() });
        };
        let kind = match path.extension().unwrap_or_default().to_ascii_lowercase().to_str() {
            Some("svg") => "image/svg+xml",
            Some("png") => "image/png",
            Some("jpg" | "jpeg") => "image/jpeg",
            Some("webp") => "image/webp",
            _ => return Err(Error::file("use the logo", path, "it must be an .svg, .png, .jpg or .webp file")),
        };
        Ok(Self { kind, content: std::fs::read(path).map_err(|cause| Error::file("read the logo", path, cause))? })
    }
}
