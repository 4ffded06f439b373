"""Run the real command in a process of its own."""

import subprocess
import sys

COMMAND = [sys.executable, "-m", "streamgraph"]


def run(*arguments, stdin=""):
    done = subprocess.run([*COMMAND, *map(str, arguments)], input=stdin, capture_output=True, encoding="utf-8")
    assert "Traceback" not in done.stderr
    done.stderr = without_notice(done.stderr)
    return done


def start(*arguments):
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    return subprocess.Popen([*COMMAND, *map(str, arguments)], encoding="utf-8", **pipes)


def without_notice(stderr):
    return "".join(line for line in stderr.splitlines(keepends=True) if "running interpreted" not in line)
