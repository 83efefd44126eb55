fn main() -> std::process::ExitCode {
    levelbreeder::main()
}
