#include "fuzz/certify/check.hpp"

#include <numeric>

#include "support/format.hpp"

namespace snapcheck::fuzz {

void require_repeatable(const Summary& certificate, const Shard& slices) {
  if (!certificate.is_certificate())
    throw std::invalid_argument("this is the summary of a campaign, and no certificate");
  if (certificate.interrupted || certificate.new_findings() > 0) {
    throw std::invalid_argument(
        "its run was interrupted or found a mistake, so it certifies nothing; snapcheck replay "
        "checks a finding");
  }
  if (slices.count == 1) return;
  if (certificate.slices.empty())
    throw std::invalid_argument(
        "it has only a digest of the whole, and so cannot be checked in shards");
  if (slices.count > slice_count)
    throw std::invalid_argument(
        formatted("a certificate can be checked in at most {} shards", slice_count));
}

std::string digest_of(const Summary& certificate, const Shard& slices) {
  if (slices.count == 1) return certificate.digest.str();
  std::uint64_t sum = 0;
  for (Count slice = slices.index; slice < certificate.slices.size(); slice += slices.count)
    sum += certificate.slices[slice];
  return formatted("{:016x}", sum);
}

std::vector<std::string> differences_between(const Summary& certificate, const Summary& again,
                                             const Shard& slices) {
  std::vector<std::string> differences;
  const auto compare = [&](std::string_view what, const auto& stored, const auto& found) {
    if (stored != found)
      differences.push_back(formatted("{}: the file has {}, and this run {}", what, stored, found));
  };
  compare("the digest", digest_of(certificate, slices), digest_of(again, slices));
  const std::vector<std::uint64_t>& stored = certificate.slices;
  if (!stored.empty() && std::reduce(stored.begin(), stored.end()) != certificate.digest.high)
    differences.emplace_back("the file's slices do not add up to its digest");
  for (const FindingRow& finding : again.findings) {
    if (finding.status != Status::known) differences.push_back("this run found " + finding.cause);
  }
  for (const std::string& mistake : again.miscalculations)
    differences.push_back("miscalculated: " + mistake);
  if (slices.count > 1) return differences;
  compare("exhaustive cases", certificate.exhaustive_cases(), again.exhaustive_cases());
  for (const auto& [name, cases] : certificate.probes)
    compare(name, cases, count_in(again.probes, name));
  compare("random cases", certificate.cases, again.cases);
  compare("planted faults that were caught", certificate.faults_caught(), again.faults_caught());
  compare("the subject's random cases", certificate.of_subject("random-cases"),
          again.of_subject("random-cases"));
  return differences;
}

}  // namespace snapcheck::fuzz
