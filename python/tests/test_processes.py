import io
import os
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

import refold

pytestmark = pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")


def server():
    """Returns the process id of this process's one child."""
    refold.pack(b"")
    return int(subprocess.check_output(["pgrep", "-P", str(os.getpid())]))


def run_python(script):
    """Returns only when the script and its server have ended, since they share standard error."""
    return subprocess.run([sys.executable, "-Xdev", "-c", script], capture_output=True, text=True, timeout=120)


def test_a_death_fails_calls_in_flight_and_no_later_one(noise):
    first = server()
    file = refold.open(io.BytesIO(), "wb")
    os.kill(first, signal.SIGSTOP)
    with ThreadPoolExecutor() as pool:
        writing = pool.submit(file.write, noise)
        time.sleep(0.1)
        os.kill(first, signal.SIGKILL)
        assert isinstance(writing.exception(), refold.ServerLostError)
    assert refold.restore(refold.pack(noise)) == noise
    os.kill(server(), signal.SIGKILL)
    assert refold.restore(refold.pack(b"idle")) == b"idle"


@pytest.fixture
def interruptible():
    """A shell has its background jobs ignore SIGINT, and Python then leaves it so."""
    inherited = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, inherited)


@pytest.mark.usefixtures("interruptible")
def test_an_interrupt_spoils_only_its_own_call(noise):
    packed = io.BytesIO()
    with refold.open(packed, "wb") as bystander:
        bystander.write(noise)
        threading.Timer(0.3, signal.pthread_kill, [threading.get_ident(), signal.SIGINT]).start()
        with pytest.raises(KeyboardInterrupt):
            while True:
                refold.pack(noise, level="ultra")
    assert refold.restore(packed.getvalue()) == noise


def test_a_fork_has_its_own_server_and_spares_the_parents_file(noise, tmp_path):
    with refold.open(tmp_path / "f.rfd", "wb", level=0) as file:
        file.write(noise * 8)
        if (forked := os.fork()) == 0:
            try:
                with pytest.raises(refold.ServerLostError, match="fork"):
                    file.close()
                os._exit(refold.restore(refold.pack(noise)) != noise)
            finally:
                os._exit(2)
        assert os.waitpid(forked, 0) == (forked, 0)
    assert refold.restore((tmp_path / "f.rfd").read_bytes()) == noise * 8


def test_the_server_ends_with_a_killed_parent_whose_fork_lives_on():
    leash, holder = os.pipe()
    script = f"""if True:
        import os, refold
        refold.pack(b"")
        if os.fork() == 0:
            os.closerange(0, 3)
            os.read({leash}, 1)
        os.kill(os.getpid(), 9)"""
    try:
        ended = subprocess.run([sys.executable, "-c", script], capture_output=True, pass_fds=[leash], timeout=120)
        assert ended.returncode == -9
    finally:
        os.close(leash)
        os.close(holder)


def test_exiting_with_open_files_neither_hangs_nor_finishes_them(tmp_path):
    ended = run_python(f"""if True:
        import io, refold
        wrapped = io.BufferedWriter(refold.open({str(tmp_path / "f.rfd")!r}, "wb"))
        wrapped.write(b"half")""")
    assert ended.returncode == 0
    assert (tmp_path / "f.rfd").read_bytes() == b""


def test_a_quiet_program_stays_quiet_and_gets_no_sigpipe():
    ended = run_python("""if True:
        import os, refold, signal
        signal.signal(signal.SIGPIPE, signal.SIG_DFL)
        os.environ["REFOLD_COMMAND"] = "true"
        for _ in range(20):
            try:
                refold.pack(b"", base="/" + "x" * 100_000)
            except refold.ServerLostError:
                print(end=".")
        del os.environ["REFOLD_COMMAND"]
        refold.pack(b"")""")
    assert (ended.returncode, ended.stdout, ended.stderr) == (0, "." * 20, "")


def test_the_budget_is_the_next_servers(samples, noise):
    needy = (samples / "golden/format-1/refused/limit-window.bad").read_bytes()
    refold.configure(memory=128 << 20, threads=1)
    refold.shutdown()
    try:
        assert "--memory=134217728" in subprocess.check_output(["ps", "-ww", "-o", "args=", str(server())], text=True)
        with pytest.raises(refold.LimitExceededError) as raised:
            refold.restore(needy)
        assert raised.value.memory_needed > 128 << 20
        with ThreadPoolExecutor() as pool:
            rivals = [pool.submit(refold.pack, noise, level="best", max_wait_ms=0) for _ in range(4)]
        assert any(isinstance(rival.exception(), refold.BusyError) for rival in rivals)
    finally:
        refold.configure()
        refold.shutdown()
    with pytest.raises(ChildProcessError):
        os.waitpid(-1, os.WNOHANG)
