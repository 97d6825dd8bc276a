//! Draws a QR code as SVG, to stand inside a page.

use qrcode::{Color, QrCode};

use crate::model::{Error, Result};

/// The side of the square, with its margin, and a path of the dark modules.
pub(super) fn draw(text: &str) -> Result<serde_json::Value> {
    const MARGIN: usize = 4;
    let code = QrCode::new(text).map_err(Error::internal)?;
    let width = code.width();
    let dark = code.to_colors().into_iter().enumerate().filter(|(_, colour)| *colour == Color::Dark);
    let path: String =
        dark.map(|(index, _)| format!("M{} {}h1v1h-1z", index % width + MARGIN, index / width + MARGIN)).collect();
    Ok(serde_json::json!({ "side": width + 2 * MARGIN, "path": path }))
}
