//! Leaving the console on Windows.
//!
//! The program is a console program, so that a terminal waits for its commands, and their output,
//! pipes and exit status work. A double-click therefore makes a console for it.

use std::io::IsTerminal;

/// Closes a console that was made for the program. A terminal that started it stays open.
pub fn leave() {
    let printed_there = std::io::stderr().is_terminal();
    if winsafe::FreeConsole().is_ok() && printed_there {
        // The console's handles are closed now, and a file may be given the number of one.
        std::panic::set_hook(Box::new(|_| {}));
    }
}
