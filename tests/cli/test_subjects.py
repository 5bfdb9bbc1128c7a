"""certify --subject and --check, on the paper in Python and on planted faults."""

import json

from harness import ROOT, Test, main

PAPER = ROOT / "tests/support/paper.py"
# Each with the steps and the parts of its smallest case.
SLIPS = {
    "invariant_as_printed": (1, 1),
    "only_real_changes_interfere": (1, 2),
    "snaps_as_a_set": (2, 2),
}
FEW = ("--oracle-cases", 300)


def python(function, name="mine"):
    return ("--subject", name, "--oracle-python", f"{name}={PAPER}:{function}")


class Subjects(Test):
    def certify(self, *words, out="out", status=0):
        words = ("--language", "paper", "--plain", *words, "--out", out)
        self.printed = self.snapcheck("certify", *words, status=status).stdout
        return self.load(f"{out}/certificate.json")

    def check(self, *words, status=0):
        return self.snapcheck("certify", "--check", *words, status=status).stdout

    def refuse_each_slip(self, seed):
        for function, (steps, parts) in SLIPS.items():
            out = f"{function}-{seed}"
            certificate = self.certify(
                "--quick", *python(function), "--seed", seed, out=out, status=1
            )
            self.assertFalse(certificate["certified"])
            self.assertIsNone(certificate["subject"]["random"]["upper_bound_95"])
            finding = min(certificate["findings"], key=lambda row: row["bytes"])
            self.assertEqual(finding["steps"], steps)
            text = (self.folder / out / "findings" / finding["cause"] / "domain.pddl").read_text()
            self.assertEqual(text.count("(p)") - 1, parts, text)
            finished = certificate["subject"]["exhaustive"]["spaces"]
            self.assertLessEqual(max(space["size"] for space in finished), steps + parts)


class OneSubject(Subjects):
    def test_a_subtle_difference_is_refused_with_a_smallest_case(self):
        self.refuse_each_slip(seed=1)

    def test_with_a_time_it_names_the_spaces_that_were_finished(self):
        certificate = self.certify("--quick", "--time", "2s", *python("judge"))
        subject = certificate["subject"]
        self.assertTrue(certificate["certified"])
        for space, whole in zip(
            subject["exhaustive"]["spaces"], certificate["exhaustive"]["spaces"], strict=True
        ):
            self.assertEqual(space["cases"] + space["left_out"], whole["expected"])
        self.assertLess(subject["exhaustive"]["cases"], subject["counts"]["all-exhaustive-cases"])
        self.assertAlmostEqual(
            (1 - subject["random"]["upper_bound_95"]) ** subject["random"]["cases"], 0.05
        )
        self.assertGreater(subject["faults"]["caught"], 5)
        for page in ("report.html", "report.md"):
            self.assertRegex(
                (self.folder / "out" / page).read_text(), r"To cite it[\s\S]*agreed with"
            )

        tool = python("judge")[2:]
        self.assertIn("The digests match", self.check("out/certificate.json", *tool))
        said = self.check("out", "--shard", "2/3", *python("invariant_as_printed")[2:], status=1)
        self.assertRegex(said, r"It is of mine \(files.*\n.*does not match in shard 2/3")
        self.assertIn("how to run it", self.snapcheck("certify", "--check", "out", status=2).stderr)

    def test_a_known_cause_excuses_only_if_it_is_asked_for(self):
        fault = "fault:or-for-imply"
        self.snapcheck("fuzz", "--oracle", fault, "--cases", 300, "--out", "night", status=1)
        words = ("--quick", "--subject", fault, "--shard", "1/10", *FEW)
        self.certify(*words, status=1)
        certificate = self.certify(*words, "--known", "night/findings", out="excused")
        [excuse] = certificate["subject"]["excused"]
        self.assertIn("or-for-imply", excuse["cause"])

    def test_the_causes_of_val_do_not_excuse_it(self):
        self.need_oracle("val")
        certificate = self.certify("--quick", "--subject", "val", status=1)
        self.assertEqual(certificate["asked"]["known"], [])

    def test_an_answer_that_does_not_repeat_is_no_agreement(self):
        self.write(
            "moody.py",
            "import paper\nasked = []\ndef judge(*files):\n"
            "    asked.append(1)\n    return paper.judge(*files) != (len(asked) == 50)\n",
        )
        words = ("--subject", "moody", "--oracle-python", "moody=moody.py:judge", "--jobs", 1)
        self.assertFalse(self.certify("--quick", *words, status=3)["certified"])
        self.assertIn("did not repeat", self.printed)

    def test_bad_usage(self):
        for words, said in (
            (("--language", "paper"), "need a --subject"),
            (("--subject", "mine"), "not built in"),
            (("--subject", "a", "--oracle", "a=true", "--oracle", "b=true"), "'b' is no subject"),
            (("--subject", "val", "--time", "1s", "--shard", "1/2"), "--time or --shard"),
            (("--check", "x", "--quick"), "from the certificate"),
        ):
            self.assertIn(said, self.snapcheck("certify", *words, status=2).stderr)


class TwoSubjects(Subjects):
    def test_a_difference_that_both_share_does_not_count(self):
        words = ("--quick", "--shard", "1/30", *FEW, *python("invariant_as_printed", "a"))
        subject = self.certify(*words, *python("invariant_as_printed", "b"))["subject"]
        self.assertEqual((subject["name"], subject["against"]), ("a", "b"))
        self.assertGreater(subject["counts"]["shared-differences"], 50)
        [finding, *_] = self.certify(*words, *python("judge", "b"), out="apart", status=1)[
            "findings"
        ]
        self.assertEqual(finding["oracle"], "a")


class Engines(Subjects):
    def test_a_shard_of_a_certificate_is_checked_in_shards_of_its_own(self):
        self.snapcheck("certify", "--quick", "--shard", "1/97", "--out", "out")
        self.assertIn("The digests match in shard 2/7", self.check("out", "--shard", "2/7"))
        certificate = self.load("out/certificate.json")
        for change, words, said in (
            ({"seed": 2}, ("--shard", "2/7"), "the digest: the file has"),
            ({"digest": "0" * 32}, ("--shard", "2/7"), "do not add up"),
            ({"random": certificate["random"] | {"cases": 10**7}}, (), "random cases: the file"),
        ):
            self.write("forged.json", json.dumps(certificate | change))
            self.assertIn(said, self.check("forged.json", *words, status=1))

    def test_an_earlier_certificate_has_no_slices(self):
        words = ("--check", ROOT / "tests/stored/format-1/certificate", "--shard", "1/9")
        self.assertIn(
            "only a digest of the whole", self.snapcheck("certify", *words, status=2).stderr
        )


if __name__ == "__main__":
    main()
