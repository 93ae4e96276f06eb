"""Runs a command on an 80 by 24 pseudo-terminal, joined to our standard input and output.

The end of our input hangs the terminal up. Standard error gets the command's process id, and at
the end its exit status and whether it left the terminal's modes as it found them.
"""

import fcntl
import json
import os
import select
import struct
import sys
import termios

master, slave = os.openpty()
fcntl.ioctl(slave, termios.TIOCSWINSZ, struct.pack("HHHH", 24, 80, 0, 0))
modes = termios.tcgetattr(slave)
ended, alive = os.pipe()
os.set_inheritable(alive, True)

pid = os.fork()
if pid == 0:
    os.setsid()
    fcntl.ioctl(slave, termios.TIOCSCTTY, 0)
    for stream in range(3):
        os.dup2(slave, stream)
    os.execvp(sys.argv[1], sys.argv[1:])

os.close(alive)
print(json.dumps({"pid": pid}), file=sys.stderr, flush=True)
restored = None
while True:
    ready = select.select([0, master, ended], [], [])[0]
    if master in ready:
        sys.stdout.buffer.write(os.read(master, 65536))
        sys.stdout.flush()
    elif ended in ready:
        restored = termios.tcgetattr(slave) == modes
        break
    elif keys := os.read(0, 4096):
        os.write(master, keys)
    else:
        os.close(master)
        break

status = os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1])
print(json.dumps({"status": status, "restored": restored}), file=sys.stderr)
