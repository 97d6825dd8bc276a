//! Words and layout: the Fluent catalogue, and the templates that pages and mails are rendered from.

mod catalogue;
mod logo;
mod rows;
mod stencil;
mod templates;

pub(crate) use catalogue::Catalogue;
pub(crate) use logo::Logo;
pub(crate) use rows::{Layout, unguard, write_row};
pub(crate) use templates::Templates;
