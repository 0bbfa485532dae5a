"""`python client.py SCRIPT ...` runs the script as Python would, in a fork of the server if there is one."""

import json
import os
import signal
import socket
import sys
from contextlib import suppress

ADDRESS = "HILLSEQ_JOB_SERVER"
"""The environment variable that names the server's socket."""


def _status(server: socket.socket) -> bytes:
    """Wait for the job's exit status, and pass each Ctrl-C on to it. The job ends if this process does."""
    while True:
        try:
            signal.pthread_sigmask(signal.SIG_UNBLOCK, [signal.SIGINT])
            return server.recv(1)
        except KeyboardInterrupt:
            with suppress(ConnectionError):
                server.send(b"!")
        except ConnectionError:
            return b""


def main() -> None:
    server = socket.socket(socket.AF_UNIX)
    try:
        server.connect(os.environ[ADDRESS])
    except (KeyError, OSError):  # there is none, or it is still importing
        os.execv(sys.executable, [sys.executable, *sys.argv[1:]])
    signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])  # Ctrl-C waits until it can be passed on
    request = json.dumps({"argv": sys.argv[1:], "cwd": os.getcwd(), "environ": dict(os.environ)})  # noqa: PTH109
    socket.send_fds(server, [len(request).to_bytes(8)], [0, 1, 2])
    server.sendall(request.encode())
    status = _status(server)
    sys.exit(status[0] if status else "error: the job crashed or was killed, perhaps for lack of memory")


if __name__ == "__main__":
    main()
