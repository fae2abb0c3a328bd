//! Runs the built command.

use serde_json::Value;
use std::io::Write;
use std::process::{Child, Command, Stdio};

pub const PLUS: &str = "⟨plus ‖ 2 · 3 · α⟩";
pub const WITH_PARAM: &str = "param n = 2\n⟨plus ‖ n · 3 · α⟩";

pub struct Ran {
    pub code: i32,
    pub out: String,
    pub err: String,
}

pub fn start(arguments: &str, input: &[u8], environment: &[(&str, &str)]) -> Child {
    let mut command = Command::new(env!("CARGO_BIN_EXE_cutaway"));
    for name in ["CUTAWAY_URL", "NO_COLOR", "CLICOLOR_FORCE"] {
        command.env_remove(name);
    }
    command.args(arguments.split_whitespace()).envs(environment.iter().copied());
    command.current_dir(env!("CARGO_TARGET_TMPDIR"));
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    // The command may have ended without reading.
    let _ = child.stdin.take().unwrap().write_all(input);
    child
}

pub fn wait(child: Child) -> Ran {
    let output = child.wait_with_output().unwrap();
    let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Ran { code: output.status.code().unwrap(), out, err }
}

pub fn cutaway(arguments: &str, input: &str) -> Ran {
    wait(start(arguments, input.as_bytes(), &[]))
}

impl Ran {
    #[track_caller]
    pub fn text(self) -> String {
        assert_eq!((self.code, &*self.err), (0, ""));
        self.out
    }

    pub fn lines(&self) -> Vec<Value> {
        self.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }

    /// One field of each line of JSON.
    pub fn column(&self, field: &str) -> Value {
        self.lines().iter().map(|line| line.pointer(&format!("/{field}")).expect(field).clone()).collect()
    }

    #[track_caller]
    pub fn ends(&self, code: i32, message: &str) {
        assert_eq!(self.code, code, "{}", self.err);
        assert!(self.err.contains(message), "{}", self.err);
    }

    #[track_caller]
    pub fn refuses(&self, code: i32, message: &str) {
        self.ends(code, message);
        assert_eq!(self.out, "");
    }
}
