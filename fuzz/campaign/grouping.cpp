#include "fuzz/campaign/grouping.hpp"

#include "fuzz/campaign/ledger.hpp"
#include "fuzz/triage/shape.hpp"

namespace snapcheck::fuzz {
namespace {

struct Member {
  FindingRow* row;
  Finding finding;
  Test shape;
};

/// The first is the one that stays. The rows of the others are left with a count of 0.
void join(std::vector<Member>& group, const fs::path& out) {
  auto& [row, finding, shape] = group.front();
  for (Member& other : std::span(group).subspan(1)) {
    row->count += std::exchange(other.row->count, 0);
    add_similar(finding, std::move(other.finding));
  }
  save_finding(finding, out / row->folder(), out / ".partial");
  for (const Member& other : std::span(group).subspan(1)) {
    fs::rename(out / other.row->folder(), out / ".partial");
    fs::remove_all(out / ".partial");
  }
}

void join_similar(std::vector<Member>& members, const fs::path& out) {
  // A refusal is the lesser mistake, so it does not stand for another.
  std::ranges::stable_sort(members, {}, [](const Member& member) {
    return std::tuple(!member.finding.minimized,
                      member.finding.answer.reply == oracle::Reply::no_verdict, member.row->bytes);
  });
  std::vector<Test> shapes(members.size());
  std::ranges::transform(members, shapes.begin(), &Member::shape);
  const std::vector<Index> numbers = group_by_shape(shapes);
  std::map<Index, std::vector<Member>> groups;
  for (std::size_t i = 0; i < members.size(); ++i)
    groups[numbers[i]].push_back(std::move(members[i]));
  for (auto& [number, group] : groups) {
    if (group.size() > 1) join(group, out);
  }
}

void group_findings_of(const std::string& oracle, std::vector<FindingRow>& rows,
                       const fs::path& out) {
  std::map<std::pair<std::string, Status>, std::vector<Member>> families;
  for (FindingRow& row : rows) {
    if (row.oracle != oracle ||
        (row.status != Status::is_new && row.status != Status::in_baseline) ||
        row.cause == Ledger::other_refusals_of(oracle))
      continue;
    Finding finding = load_finding(out / row.folder());
    const std::optional<Test> shape = shape_to_group(finding);
    if (!shape) continue;
    using enum oracle::Tool::Kind;
    const std::string family(family_of(shape->mistake(), finding.planning ? planner : validator));
    families[{family, row.status}].push_back({&row, std::move(finding), *shape});
  }
  for (auto& [family, members] : families) join_similar(members, out);
}

}  // namespace

void group_findings(Summary& summary, const fs::path& out) {
  for (const ToolRow& oracle : summary.tools) group_findings_of(oracle.name, summary.findings, out);
  std::erase_if(summary.findings, [](const FindingRow& row) { return row.count == 0; });
  summary.is_grouped = true;
}

}  // namespace snapcheck::fuzz
