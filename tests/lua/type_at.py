"""Types at a program through a pseudo-terminal, and prints all that it showed.

Usage: type_at.py PROGRAM [ARGUMENT...] < steps
The steps are separated by zero bytes: in turn, text to wait for and keys to type.
"""
import os
import pty
import select
import signal
import sys
import termios
import time

PATIENCE_SECONDS = 60


def read_more(terminal: int, deadline: float) -> bytes:
    """Returns nothing once the program has ended or the time is up."""
    try:
        if select.select([terminal], [], [], max(deadline - time.time(), 0))[0]:
            return os.read(terminal, 65536)
    except OSError:
        pass
    return b""


def wait_for_editing(terminal: int, deadline: float) -> None:
    """The prompt shows a moment before the line editor takes over the keys."""
    while termios.tcgetattr(terminal)[3] & termios.ICANON and time.time() < deadline:
        time.sleep(0.002)


def main() -> int:
    steps = sys.stdin.buffer.read().split(b"\0")
    pid, terminal = pty.fork()
    if pid == 0:
        os.execvp(sys.argv[1], sys.argv[1:])
    shown, matched, deadline = b"", 0, time.time() + PATIENCE_SECONDS
    for awaited, keys in zip(steps[::2], steps[1::2]):
        while awaited not in shown[matched:]:
            more = read_more(terminal, deadline)
            if not more:
                os.kill(pid, signal.SIGKILL)
                sys.exit(f"never saw {awaited!r} after {shown[:matched]!r} in {shown[matched:]!r}")
            shown += more
        matched = shown.index(awaited, matched) + len(awaited)
        if awaited.endswith((b"kerf> ", b"... ")):
            wait_for_editing(terminal, deadline)
        os.write(terminal, keys)
    while more := read_more(terminal, deadline):
        shown += more
    sys.stdout.buffer.write(shown.replace(b"\r\n", b"\n"))
    if time.time() >= deadline:
        os.kill(pid, signal.SIGKILL)
    return os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1])


sys.exit(main())
