//! Starts the user's browser. No shell is involved.

use std::env;
use std::path::Path;
use std::process::{Command, Stdio};

const SYSTEM_OPENER: &str = if cfg!(target_os = "macos") {
    "open"
} else if cfg!(windows) {
    "rundll32 url.dll,FileProtocolHandler"
} else {
    "xdg-open"
};

/// Whether some browser took the link. `$BROWSER` lists commands as `$PATH` lists folders.
pub fn open(link: &str) -> bool {
    let chosen = env::var_os("BROWSER").filter(|commands| !commands.is_empty());
    let commands = chosen.unwrap_or(SYSTEM_OPENER.into());
    env::split_paths(&commands).any(|command| run(&words(&command.to_string_lossy(), link)))
}

/// The link goes in place of `%s`, or else at the end.
fn words(command: &str, link: &str) -> Vec<String> {
    if Path::new(command).is_file() {
        return vec![command.to_owned(), link.to_owned()];
    }
    let mut words: Vec<_> =
        command.split_whitespace().map(|word| word.replace("%s", link)).collect();
    if !words.is_empty() && !command.contains("%s") {
        words.push(link.to_owned());
    }
    words
}

fn run(words: &[String]) -> bool {
    let Some((program, arguments)) = words.split_first() else {
        return false;
    };
    let mut command = Command::new(program);
    command.args(arguments).stdin(Stdio::null()).stdout(Stdio::null()).stderr(Stdio::null());
    // Ctrl-C is meant for the server, and must not close the user's other tabs.
    #[cfg(unix)]
    std::os::unix::process::CommandExt::process_group(&mut command, 0);
    command.status().is_ok_and(|status| status.success())
}

#[cfg(test)]
mod tests {
    use super::words;

    #[test]
    fn the_link_is_one_argument() {
        assert_eq!(words("firefox --new-tab", "a&b c"), ["firefox", "--new-tab", "a&b c"]);
        assert_eq!(words("chromium --app=%s -x", "a"), ["chromium", "--app=a", "-x"]);
        assert!(words(" ", "a").is_empty());
    }
}
