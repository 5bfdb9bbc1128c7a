"""The stored certificate still holds. docs/certification.md says how to renew it."""

import json

from harness import ROOT, Test, main

STORED = ROOT / "docs/certificate/certificate.json"


class StoredCertificate(Test):
    def test_it_is_a_full_one_with_every_space_and_planted_fault_of_today(self):
        stored = json.loads(STORED.read_text())
        self.assertTrue(stored["certified"])
        self.assertNotIn("dirty", stored["commit"])
        self.snapcheck("certify", "--shard", "1/100000", "--out", "today")
        today = self.load("today/certificate.json")

        def scope_of(certificate):
            spaces = certificate["exhaustive"]["spaces"]
            return (
                certificate["asked"],
                [(space["description"], space["expected"]) for space in spaces],
                [fault["name"] for fault in certificate["faults"]["list"]],
            )

        self.assertEqual(scope_of(stored), scope_of(today))

    def test_a_share_of_its_cases_gives_the_same_digest(self):
        done = self.snapcheck("certify", "--check", STORED, "--shard", "1/97")
        self.assertIn("The digests match", done.stdout)


if __name__ == "__main__":
    main()
