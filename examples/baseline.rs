//! What the benchmarks compare Postern with: the least that axum can do, and the most that the cores can hash.
//!
//! `baseline serve PORT` answers 204 to every GET. `baseline hash SECONDS` prints Argon2id hashes a second.

use std::error::Error;
use std::net::Ipv4Addr;
use std::time::{Duration, Instant};

use argon2_rust::params::Memory;
use argon2_rust::{Algorithm, Argon2, Params, Version};
use axum::http::StatusCode;

type Outcome<T> = Result<T, Box<dyn Error + Send + Sync>>;

fn main() -> Outcome<()> {
    match std::env::args().skip(1).collect::<Vec<_>>().as_slice() {
        [job, port] if job == "serve" => serve(port.parse()?),
        [job, seconds] if job == "hash" => hash(Duration::try_from_secs_f64(seconds.parse()?)?),
        _ => Err("usage: baseline serve PORT | baseline hash SECONDS".into()),
    }
}

#[tokio::main]
async fn serve(port: u16) -> Outcome<()> {
    let router = axum::Router::new().fallback(axum::routing::get(async || StatusCode::NO_CONTENT));
    Ok(axum::serve(tokio::net::TcpListener::bind((Ipv4Addr::LOCALHOST, port)).await?, router).await?)
}

fn hash(duration: Duration) -> Outcome<()> {
    let cores = std::thread::available_parallelism()?.get();
    let threads: Vec<_> = (0..cores).map(|_| std::thread::spawn(move || rate_of_one_core(duration))).collect();
    let rates = threads.into_iter().map(|thread| thread.join().map_err(|_| "a thread failed")?);
    println!("{}", rates.sum::<Outcome<f64>>()?);
    Ok(())
}

fn rate_of_one_core(duration: Duration) -> Outcome<f64> {
    let params = Params::builder().memory(Memory::kib(19 * 1024)).passes(2).lanes(1).build()?;
    let mut hasher = Argon2::new(Algorithm::Argon2id, Version::V0x13, params).hasher();
    let mut hash_once = || hasher.hash_encoded(b"any password", &[0; 16]);
    // The first hash also takes the memory.
    hash_once()?;
    let (start, mut count) = (Instant::now(), 0);
    while start.elapsed() < duration {
        hash_once()?;
        count += 1;
    }
    Ok(f64::from(count) / start.elapsed().as_secs_f64())
}
