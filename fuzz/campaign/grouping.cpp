#include "fuzz/campaign/grouping.hpp"

#include "oracle/causes/shape.hpp"

namespace snapcheck::fuzz {
namespace {

namespace fs = std::filesystem;

struct Member {
  FindingRow* row;
  oracle::Finding finding;
};

/// The first is the one that stays. The rows of the others are left with a count of 0.
void join(std::vector<Member>& group, const fs::path& out) {
  auto& [row, finding] = group.front();
  for (Member& other : std::span(group).subspan(1)) {
    row->count += std::exchange(other.row->count, 0);
    oracle::add_similar(finding, std::move(other.finding));
  }
  oracle::save_finding(finding, out / row->folder(), out / ".partial");
  for (const Member& other : std::span(group).subspan(1)) {
    fs::rename(out / other.row->folder(), out / ".partial");
    fs::remove_all(out / ".partial");
  }
}

void group_findings_of(const std::string& oracle, std::vector<FindingRow>& rows,
                       const fs::path& out) {
  std::vector<Member> members;
  for (FindingRow& row : rows) {
    if (row.oracle != oracle || !row.is_new()) continue;
    oracle::Finding finding = oracle::load_finding(out / row.folder());
    if (finding.test.kind == oracle::Test::Kind::shape)
      members.push_back({&row, std::move(finding)});
  }
  std::ranges::stable_sort(members, {}, [](const Member& member) {
    return std::pair(!member.finding.minimized, member.row->bytes);
  });
  std::vector<oracle::Test> shapes(members.size());
  std::ranges::transform(members, shapes.begin(),
                         [](const Member& member) { return member.finding.test; });
  const std::vector<Index> numbers = oracle::group_by_shape(shapes);
  std::map<Index, std::vector<Member>> groups;
  for (std::size_t i = 0; i < members.size(); ++i)
    groups[numbers[i]].push_back(std::move(members[i]));
  for (auto& [number, group] : groups) {
    if (group.size() > 1) join(group, out);
  }
}

}  // namespace

void group_findings(Summary& summary, const fs::path& out) {
  for (const OracleRow& oracle : summary.oracles)
    group_findings_of(oracle.name, summary.findings, out);
  std::erase_if(summary.findings, [](const FindingRow& row) { return row.count == 0; });
  summary.is_grouped = true;
}

}  // namespace snapcheck::fuzz
