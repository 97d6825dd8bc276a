//! The `postern` command.

fn main() -> std::process::ExitCode {
    postern::run_cli()
}
