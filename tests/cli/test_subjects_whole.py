"""Whole certificates of a subject, on several seeds."""

from harness import main
from test_subjects import Subjects, python


class Whole(Subjects):
    def test_the_faithful_implementation_is_certified_and_no_other(self):
        for seed in (1, 2, 3):
            certificate = self.certify("--quick", *python("judge"), "--seed", seed, out=f"s{seed}")
            self.assertTrue(certificate["certified"])
            self.assertGreaterEqual(certificate["subject"]["exhaustive"]["cases"], 20_000)
            self.refuse_each_slip(seed)

    def test_shards_merge_into_the_same_certificate(self):
        whole = self.certify("--quick", *python("judge"))
        for shard in (1, 2, 3):
            self.certify("--quick", *python("judge"), "--shard", f"{shard}/3", out=f"s{shard}")
        self.snapcheck("merge", "s1", "s2", "s3", "--out", "merged")
        merged = self.load("merged/certificate.json")
        for field in ("certified", "digest", "slices", "subject", "faults"):
            self.assertEqual(merged[field], whole[field], field)


if __name__ == "__main__":
    main()
