"""The Python package among threads, forks and signals."""

import multiprocessing
import os
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from unittest import mock

from checkout import DOMAIN, PLAN, PROBLEM, TOO_COLD, snapcheck
from harness import Test, main

PLANS = [PLAN, TOO_COLD, "nonsense"] * 100
VERDICTS = ["valid", "invalid", "malformed"] * 100
# The reference engines take quadratic time, which here is far longer than any test waits.
ENDLESS = (
    "(define (domain d) (:predicates (p)) (:durative-action a :duration (= ?duration 1000000)"
    " :condition (over all (p))))",
    "(define (problem p) (:domain d) (:init (p)) (:goal (p)))",
    "".join(f"{i}: (a) [1000000]\n" for i in range(100_000)),
)


def status_of(pid):
    """The fields of /proc/PID/stat from the state on; those of a zombie if it is gone."""
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()
    except OSError:
        return ["Z", "0"]


def servers(parent=None):
    pids = [int(path.name) for path in Path("/proc").glob("[0-9]*")]
    mine = [pid for pid in pids if int(status_of(pid)[1]) == (parent or os.getpid())]
    # Unlike the helpers of multiprocessing, they lead a process group.
    return [pid for pid in mine if int(status_of(pid)[2]) == pid]


def wait_for(condition):
    deadline = time.monotonic() + 120
    while not (found := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.01)
    return found


def busy_server(parent=None):
    return wait_for(lambda: [pid for pid in servers(parent) if int(status_of(pid)[11]) > 30])[0]


class Processes(Test):
    def setUp(self):
        super().setUp()
        snapcheck.close()
        self.task = snapcheck.Task.from_text(DOMAIN, PROBLEM)

    def check_verdicts(self, results):
        self.assertEqual([result.verdict for result in results], VERDICTS)

    def test_threads_share_a_task(self):
        with ThreadPoolExecutor(8) as threads:
            self.check_verdicts(threads.map(self.task.validate, PLANS))
        self.assertIn(len(servers()), range(1, 9))
        snapcheck.close()
        self.assertEqual(servers(), [])

    def test_a_task_goes_to_other_processes_while_this_one_uses_it(self):
        [server] = servers()
        for method in ("fork", "spawn"):
            with multiprocessing.get_context(method).Pool(2) as pool:
                theirs = pool.map_async(self.task.validate, PLANS)
                self.check_verdicts(map(self.task.validate, PLANS))
                self.check_verdicts(theirs.get(120))
        self.assertEqual(servers(), [server])

    def test_many_tasks_share_one_process_that_forgets_the_old_ones(self):
        def task(number):
            return snapcheck.Task.from_text(DOMAIN, f"{PROBLEM} ; {number}")

        def resident_pages_after(numbers):
            self.assertTrue(all(task(number).validate(PLAN) for number in numbers))
            [server] = servers()
            return int(status_of(server)[21])

        full = resident_pages_after(range(1100))
        self.assertLess(resident_pages_after(range(1100, 3300)), 1.2 * full)
        self.assertTrue(self.task.validate(PLAN))

    def test_a_process_that_died_while_waiting_is_replaced(self):
        os.kill(*servers(), signal.SIGKILL)
        self.check_verdicts(map(self.task.validate, PLANS))
        self.assertEqual(len(servers()), 1)

    def test_a_process_that_gives_no_answer_is_an_error(self):
        snapcheck.close()
        for program, message in (
            (self.script("dies", "read request; kill -KILL $$"), r"without an answer \(signal 9\)"),
            (self.folder / "absent", "cannot run .*absent: No such file"),
        ):
            with (
                mock.patch.dict(os.environ, SNAPCHECK_PROGRAM=str(program)),
                self.assertRaisesRegex(snapcheck.Error, message),
            ):
                self.task.validate(PLAN)
        self.assertEqual(servers(), [])
        self.assertTrue(self.task.validate(PLAN))

    def test_an_interrupt_ends_the_validation_and_leaves_no_stale_answer(self):
        def interrupt():
            busy_server()
            signal.pthread_kill(threading.main_thread().ident, signal.SIGINT)

        signal.signal(signal.SIGINT, signal.default_int_handler)
        with self.assertRaises(KeyboardInterrupt):
            threading.Thread(target=interrupt).start()
            snapcheck.validate_text(*ENDLESS, engine="state")
        self.assertEqual(servers(), [])
        self.check_verdicts(map(self.task.validate, PLANS))

    def test_a_killed_python_leaves_nothing_running(self):
        files = [self.write(f"file-{i}", text) for i, text in enumerate(ENDLESS)]
        code = "import snapcheck, sys; snapcheck.validate_files(*sys.argv[1:], engine='state')"
        with subprocess.Popen([sys.executable, "-B", "-c", code, *files]) as python:
            try:
                server = busy_server(python.pid)
            finally:
                python.kill()
        self.assertTrue(wait_for(lambda: status_of(server)[0] == "Z"))

    def test_python_exits_without_a_warning(self):
        code = (
            "import os, snapcheck, socket; socket.setdefaulttimeout(1e-6)\n"
            "print(snapcheck.validate_text('', '', '').verdict, flush=True)\n"
            "if os.fork(): os.wait()"
        )
        done = self.call(sys.executable, "-B", "-Xdev", "-c", code)
        self.assertEqual((done.stdout, done.stderr), ("malformed\n", ""))


if __name__ == "__main__":
    main()
