"""Files of every released format still open whole. Those in tests/stored are never regenerated."""

import json

from harness import ROOT, Test, main

STORED = sorted((ROOT / "tests/stored").iterdir())


class StoredFormats(Test):
    def check_kept(self, old, new):
        """Everything in the old value is in the new one."""
        if isinstance(old, dict):
            for key in old.keys() - {"format"}:
                self.check_kept(old[key], new[key])
        elif isinstance(old, list):
            for pair in zip(old, new, strict=True):
                self.check_kept(*pair)
        else:
            self.assertEqual(old, new)

    def test_summaries_findings_and_certificates(self):
        for folder in STORED:
            for run in folder.iterdir():
                with self.subTest(str(run)):
                    out = self.folder / folder.name / run.name
                    self.snapcheck("merge", run, "--out", out, status=None)
                    files = list(run.rglob("*.json"))
                    self.assertTrue(files)
                    for file in files:
                        again = out / file.relative_to(run)
                        self.check_kept(*(json.loads(path.read_text()) for path in (file, again)))
            self.assertIn("as recorded", self.snapcheck("replay", folder / "campaign").stdout)


if __name__ == "__main__":
    main()
