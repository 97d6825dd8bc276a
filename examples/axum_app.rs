//! An axum application with Postern inside: `cargo run --example axum_app`.

use std::net::SocketAddr;

use axum::Router;
use axum::routing::get;
use postern::{Config, Identity, Postern};

#[tokio::main]
async fn main() -> Result<(), Box<dyn std::error::Error>> {
    let address = std::env::args().nth(1).unwrap_or("127.0.0.1:8080".into());
    let config = Config::load("postern-data")?.toml(&format!("public_url = 'http://{address}'"))?;
    let postern = Postern::start(config).await?;

    let app = Router::new()
        .route("/staff", get("For staff only.").layer(postern.gate().role("staff")))
        .route("/", get(async |who: Identity| format!("Hello, {}!", who.email)))
        .layer(postern.gate())
        .merge(postern.router());

    let listener = tokio::net::TcpListener::bind(&address).await?;
    println!("Open http://{address} and sign up. Mails are files in postern-data/mail.");
    Ok(axum::serve(listener, app.into_make_service_with_connect_info::<SocketAddr>()).await?)
}
