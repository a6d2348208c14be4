fn main() -> std::process::ExitCode {
    rinvio::run(std::env::args_os())
}
