"""Tests of src/hosts, with small shell scripts in the place of the engine."""
import os
import signal
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from unittest import mock

import worbel_engine as engine
import worbel_options as options


class HostTest(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def script(self, body, name="engine/worbel"):
        """Writes a program without its execute bit, as unzipping leaves it."""
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text("#!/bin/sh\n" + body, encoding="utf-8")
        return path

    def find(self, folder, *others, **environment):
        with mock.patch.dict(os.environ, {"PATH": "", **environment}, clear=True):
            return engine.find(self.folder / folder, *others)

    def test_the_engine_is_found_in_the_folder_or_in_another(self):
        path = self.script("")
        self.assertEqual([self.find(""), self.find("elsewhere", self.folder)], [path, path])
        with self.assertRaisesRegex(engine.EngineError, "engine is missing.*WORBEL_ENGINE"):
            self.find("a/b/c")

    def test_the_variable_comes_first_and_the_search_path_last(self):
        bundled, other = self.script(""), self.script("", "bin/worbel")
        other.chmod(0o755)
        self.assertEqual(self.find("", WORBEL_ENGINE=str(other)), other)
        self.assertEqual(self.find("", PATH=str(other.parent)), bundled)
        self.assertEqual(self.find("a/b/c", PATH=str(other.parent)), other)
        with self.assertRaisesRegex(engine.EngineError, "names gone, which is not a file"):
            self.find("", WORBEL_ENGINE="gone")

    def ask(self, body, **callbacks):
        with engine.Server(self.script("read -r request\n" + body)) as server:
            return server.ask({"input": "東京 & $HOME"}, **callbacks)

    def test_progress_is_told_apart_from_the_answer(self):
        steps = []
        done = self.ask(
            r"""printf '{"progress":{"fraction":0.42,"step":"Finding"}}\r\n{"done":%s}\n' "$request" """,
            on_progress=lambda *step: steps.append(step))
        self.assertEqual((steps, done), ([(0.42, "Finding")], {"input": "東京 & $HOME"}))

    def test_much_other_output_does_not_block(self):
        self.assertEqual(self.ask("""seq 100000; seq 100000 >&2; echo '{"done":{"labels":1}}'"""), {"labels": 1})

    def test_a_refusal_comes_as_data(self):
        with self.assertRaises(engine.Refusal) as caught:
            self.ask("""echo '{"error":{"code":"x","values":["Москва"]}}'""")
        self.assertEqual(caught.exception.message, {"code": "x", "values": ["Москва"]})

    def test_a_crash_says_what_to_do(self):
        with self.assertRaisesRegex(engine.EngineError, "exit code 134.*Install.*\nIt said: broken"):
            self.ask("echo broken >&2; exit 134")

    def test_a_program_for_another_platform_says_what_to_do(self):
        path = self.script("")
        path.write_bytes(b"MZ\0\0")
        with self.assertRaisesRegex(engine.EngineError, "cannot be started.*for this platform"):
            engine.Server(path).ask({})

    def test_an_engine_that_ignores_a_cancel_is_ended(self):
        ids = []
        with self.assertRaises(engine.Cancelled):
            self.ask("""echo '{"progress":{"fraction":0,"step":'$$'}}'; exec sleep 600""",
                     on_progress=lambda _, step: ids.append(step), is_cancelled=lambda: bool(ids))
        with self.assertRaises(ProcessLookupError):
            os.kill(ids[0], 0)

    def test_a_job_that_was_done_before_the_cancel_came_counts_as_done(self):
        self.assertEqual(self.ask("""read cancel; echo '{"done":{"heard":"'$cancel'"}}'""", is_cancelled=lambda: True), {"heard": "cancel"})

    def test_an_engine_that_dies_between_or_in_requests_is_replaced(self):
        answering = """while read request; do
            echo '{"progress":{"fraction":0.5,"step":'$$'}}'; sleep 0.2; echo '{"done":{"id":'$$'}}'
        done"""
        killed = []

        def kill_once(fraction, process):
            if not killed:
                killed.append(process)
                os.kill(process, signal.SIGKILL)

        with engine.Server(self.script(answering)) as server:
            first = server.ask({})["id"]
            self.assertEqual(server.ask({})["id"], first)
            os.kill(first, signal.SIGKILL)
            second = server.ask({})["id"]
            third = server.ask({}, kill_once)["id"]
        self.assertEqual((killed, len({first, second, third})), ([second], 3))

    def test_the_real_engine_ends_with_a_host_that_is_killed(self):
        # The engine holds the pipe open, so reading it ends only when the engine has.
        script = self.script(f'exec "$WORBEL_ENGINE" "$@" 9>"{self.folder}/fifo"')
        os.mkfifo(self.folder / "fifo")
        host = subprocess.Popen([sys.executable, "-c", f"""if True:
            import os, pathlib, worbel_engine
            try:
                worbel_engine.Server(pathlib.Path({str(script)!r})).ask({{}})
            except worbel_engine.Refusal:
                os.kill(os.getpid(), 9)"""])
        self.assertEqual(((self.folder / "fifo").read_bytes(), host.wait()), (b"", -signal.SIGKILL))

    def test_only_the_options_that_are_set_are_given(self):
        self.assertEqual(options.given({"halo": 0, "upper_case": False, "scale": [], "font": "", "within": "x"}), {"halo": 0})

    def test_settings_are_called_by_their_captions_and_values_stay_as_they_are(self):
        row = {"code": "row", "template": " (row {0})", "values": ["7"], "numbers": [7], "settings": []}
        message = {"code": "x", "template": "{0}{1}: raise {min-font}.", "values": ["--halo {0}", row], "settings": ["min-font"]}
        message["numbers"] = [None, None]
        self.assertEqual(options.word(message, {}), '--halo {0} (row 7): raise "Minimum font size".')
        self.assertEqual(options.word(message, {"row": ""}, str.upper), '--HALO {0}: raise "Minimum font size".')
