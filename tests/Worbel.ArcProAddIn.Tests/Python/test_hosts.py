"""Tests of src/hosts, with small shell scripts in the place of the engine."""
import os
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

    def test_progress_is_told_apart_from_the_output(self):
        steps = []
        path = self.script('printf "progress 0.42 Finding candidates\\r\\n" >&2; echo "$1"')
        output = engine.run(path, ["東京 & $HOME"], lambda *step: steps.append(step))
        self.assertEqual((steps, output), ([(0.42, "Finding candidates")], "東京 & $HOME\n"))

    def test_much_output_does_not_block(self):
        self.assertEqual(len(engine.run(self.script("seq 100000; seq 100000 >&2"), []).split()), 100000)

    def test_a_refusal_comes_as_data(self):
        with self.assertRaises(engine.Refusal) as caught:
            engine.run(self.script("""echo '{"warning":{}}' >&2; echo '{"error":{"code":"x","values":["Москва"]}}' >&2; exit 2"""), [])
        self.assertEqual(caught.exception.message, {"code": "x", "values": ["Москва"]})

    def test_bad_input_gives_the_engines_own_message(self):
        with self.assertRaisesRegex(engine.EngineError, "^No such field.$"):
            engine.run(self.script('echo "error: No such field." >&2; exit 2'), [])

    def test_a_crash_says_what_to_do(self):
        with self.assertRaisesRegex(engine.EngineError, "exit code 134.*Install.*\nIt said: broken"):
            engine.run(self.script("echo broken >&2; exit 134"), [])

    def test_a_program_for_another_platform_says_what_to_do(self):
        path = self.script("")
        path.write_bytes(b"MZ\0\0")
        with self.assertRaisesRegex(engine.EngineError, "cannot be started.*for this platform"):
            engine.run(path, [])

    def test_cancelling_ends_the_process(self):
        ids = []
        path = self.script('echo "progress 0 $$" >&2; exec sleep 600')
        with self.assertRaises(engine.Cancelled):
            engine.run(path, [], lambda _, step: ids.append(int(step)), lambda: bool(ids))
        with self.assertRaises(ProcessLookupError):
            os.kill(ids[0], 0)

    def test_parameters_override_a_settings_file_and_its_other_settings_are_named(self):
        path = self.folder / "s.json"
        path.write_text('{"version": 1, "minFont": 9, "halo": 2, "upper-case": true, "title": "x"}', encoding="utf-8-sig")
        settings, warnings = options.merge_settings(str(path), {"halo": 0, "upper_case": False, "scale": [], "font": ""})
        self.assertEqual(settings, {"version": 1, "min_font": 9, "halo": 0, "upper_case": True})
        self.assertRegex(warnings[0], "not used here: title.$")

    def test_a_settings_file_that_is_no_object_is_refused(self):
        for text in ("[1]", "{"):
            (self.folder / "s.json").write_text(text)
            with self.assertRaisesRegex(ValueError, "Cannot use the settings file"):
                options.merge_settings(str(self.folder / "s.json"), {})

    def test_settings_are_called_by_their_captions_and_values_stay_as_they_are(self):
        row = {"code": "row", "template": " (row {0})", "values": ["7"], "settings": []}
        message = {"code": "x", "template": "{0}{1}: raise {min-font}.", "values": ["--halo {0}", row], "settings": ["min-font"]}
        self.assertEqual(options.word(message, {}), '--halo {0} (row 7): raise "Minimum font size".')
        self.assertEqual(options.word(message, {"row": ""}, str.upper), '--HALO {0}: raise "Minimum font size".')
