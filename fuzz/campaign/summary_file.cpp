#include "fuzz/campaign/summary_file.hpp"

#include <cmath>

#include "fuzz/finding/finding.hpp"
#include "fuzz/finding/json.hpp"

namespace snapcheck::fuzz {
namespace {

constexpr int format_version = 1;

template <typename Row, typename Convert>
Json list_of(const std::vector<Row>& rows, Convert convert) {
  Json list = Json::array();
  for (const Row& row : rows) list.push_back(convert(row));
  return list;
}

Json subject_json(const Summary& summary) {
  const Json spaces = list_of(summary.spaces, [](const SpaceRow& row) {
    return Json{
        {"name", row.name}, {"size", row.size}, {"cases", row.cases}, {"left_out", row.left_out}};
  });
  Json excused = Json::array();
  for (const FindingRow& row : summary.findings) {
    if (row.status == Status::known)
      excused.push_back({{"cause", row.cause}, {"cases", row.count}});
  }
  const std::vector<std::string>& names = summary.definition.subjects;
  return {{"name", names.front()},
          {"against", names.size() > 1 ? Json(names.back()) : Json()},
          {"language", summary.definition.language},
          {"exhaustive",
           {{"cases", summary.exhaustive_cases()}, {"spaces", spaces}, {"themes", summary.themes}}},
          {"random",
           {{"cases", summary.of_subject("random-cases")},
            {"upper_bound_95", or_null(summary.subject_bound())}}},
          {"faults", {{"planted", summary.faults.size()}, {"caught", summary.faults_caught()}}},
          {"excused", excused},
          {"counts", summary.subject}};
}

void read_subject(const Json& json, Summary& summary) {
  Definition& definition = summary.definition;
  definition.subjects = {json.at("name")};
  if (!json.at("against").is_null()) definition.subjects.push_back(json.at("against"));
  summary.subject = json.at("counts");
  summary.themes = json.at("exhaustive").at("themes");
  const Json& spaces = json.at("exhaustive").at("spaces");
  for (std::size_t i = 0; i < summary.spaces.size(); ++i) {
    summary.spaces[i].size = spaces.at(i).at("size");
    summary.spaces[i].left_out = spaces.at(i).at("left_out");
  }
}

std::uint64_t number_from(const std::string& text) {
  if (text.size() != 16 || text.find_first_not_of("0123456789abcdef") != std::string::npos)
    throw std::invalid_argument("a digest is not 32 hexadecimal digits, or a slice not 16");
  return std::stoull(text, nullptr, 16);
}

void add_certificate(Json& json, const Summary& summary) {
  json["certified"] = is_certified(summary);
  if (summary.has_subject()) json["subject"] = subject_json(summary);
  if (const auto& cases = summary.definition.exhaustive_cases)
    json["asked"]["exhaustive_cases"] = *cases;
  json["note"] = "This is evidence from testing, not a proof.";
  json["quick"] = summary.definition.kind == Definition::Kind::quick_certificate;
  json["exhaustive"] = {{"cases", summary.exhaustive_cases()},
                        {"spaces", list_of(summary.spaces, [](const SpaceRow& row) {
                           return Json{
                               {"name", row.name},           {"description", row.description},
                               {"closed_form", row.formula}, {"expected", row.expected},
                               {"cases", row.cases},         {"valid", row.valid}};
                         })}};
  json["random"] = {{"cases", summary.cases},
                    {"upper_bound_95", or_null(summary.upper_bound())},
                    {"mix", summary.mix}};
  if (!summary.probes.empty())
    json["probes"] = {{"cases", summary.probes}, {"miscalculations", summary.miscalculations}};
  json["faults"] = {{"planted", summary.faults.size()},
                    {"caught", summary.faults_caught()},
                    {"list", list_of(summary.faults, [](const FaultRow& row) {
                       return Json{{"name", row.name}, {"cases", or_null(row.caught_after)}};
                     })}};
}

void read_certificate(const Json& json, Summary& summary) {
  summary.definition.kind =
      json.at("quick") ? Definition::Kind::quick_certificate : Definition::Kind::certificate;
  for (const Json& row : json.at("exhaustive").at("spaces")) {
    summary.spaces.push_back({row.at("name"), row.at("description"), row.at("closed_form"),
                              row.at("expected"), row.at("cases"), row.at("valid")});
  }
  for (const Json& row : json.at("faults").at("list")) {
    summary.faults.push_back({row.at("name"), optional_field<Count>(row, "cases")});
  }
  for (const Json& slice : json.value("slices", Json::array()))
    summary.slices.push_back(number_from(slice));
  if (!summary.slices.empty() && summary.slices.size() != slice_count)
    throw std::invalid_argument(formatted("the digest does not have {} slices", slice_count));
  if (json.at("asked").contains("exhaustive_cases"))
    summary.definition.exhaustive_cases = json.at("asked").at("exhaustive_cases");
  if (json.contains("probes")) {
    summary.probes = json.at("probes").at("cases");
    summary.miscalculations = json.at("probes").at("miscalculations");
  }
  if (json.contains("subject")) read_subject(json.at("subject"), summary);
}

Digest digest_of(const std::string& text) {
  return {number_from(text.substr(0, 16)),
          number_from(text.substr(std::min<std::size_t>(text.size(), 16)))};
}

/// An aim's row of pairs is a text of hexadecimal digits, each for four earlier aims.
constexpr std::string_view digits = "0123456789abcdef";

Json json_of(const Coverage& coverage) {
  Json list = Json::array();
  for (std::size_t aim = 0; aim < coverage.names.size(); ++aim) {
    std::vector<std::size_t> fours((aim + 3) / 4);
    for (std::size_t earlier = 0; earlier < aim; ++earlier) {
      if (coverage.pairs[aim][earlier]) fours[earlier / 4] += 8U >> (earlier % 4);
    }
    std::string row;
    for (const std::size_t four : fours) row += digits[four];
    list.push_back({{"trait", coverage.names[aim]}, {"cases", coverage.cases[aim]}, {"with", row}});
  }
  return list;
}

Coverage coverage_of(const Json& list) {
  Coverage coverage;
  for (const Json& entry : list) {
    const std::string row = entry.at("with");
    std::vector<bool>& pairs = coverage.pairs.emplace_back(coverage.names.size());
    if (row.size() != (pairs.size() + 3) / 4 || row.find_first_not_of(digits) != std::string::npos)
      throw std::invalid_argument("a trait's pairs are not one hexadecimal digit for every four");
    for (std::size_t earlier = 0; earlier < pairs.size(); ++earlier)
      pairs[earlier] = (digits.find(row[earlier / 4]) & (8U >> (earlier % 4))) != 0;
    coverage.names.push_back(entry.at("trait"));
    coverage.cases.push_back(entry.at("cases"));
  }
  return coverage;
}

FindingRow finding_row_of(const Json& row, Status status) {
  check_cause_name(row.at("cause"));
  return {row.at("cause"), row.at("oracle"),        status, row.at("count"), row.at("bytes"),
          row.at("steps"), row.value("message", "")};
}

void read_findings(const Json& json, Summary& summary) {
  for (const Json& row : json.at("findings")) {
    const Status plain = row.at("new") ? Status::is_new : Status::known;
    summary.findings.push_back(
        finding_row_of(row, named<Status>(row.value("status", "")).value_or(plain)));
  }
  for (const Json& row : json.value("untold", Json::array()))
    summary.findings.push_back(finding_row_of(row, Status::untold));
  for (const Json& row : json.value("refusals", Json::array()))
    summary.findings.push_back(finding_row_of(row, Status::declined));
  for (const Json& row : json.value("fixed", Json::array()))
    summary.fixed.push_back({row.at("cause"), row.at("oracle"), row.at("state")});
}

void add_findings(Json& json, const Summary& summary) {
  for (const char* list : {"findings", "untold", "refusals"}) json[list] = Json::array();
  for (const FindingRow& row : summary.findings) {
    Json entry{{"cause", row.cause}, {"oracle", row.oracle},          {"new", row.fails()},
               {"count", row.count}, {"status", name_of(row.status)}, {"bytes", row.bytes},
               {"steps", row.steps}};
    if (!row.message.empty()) entry["message"] = row.message;
    const std::string folder = row.folder();
    json[folder.substr(0, folder.find('/'))].push_back(std::move(entry));
  }
  json["fixed"] = list_of(summary.fixed, [](const FixedRow& row) {
    return Json{{"cause", row.cause}, {"oracle", row.oracle}, {"state", row.state}};
  });
}

Summary summary_of(const Json& json) {
  const Json& asked = json.at("asked");
  Summary summary{
      .definition = {.version = json.at("version"),
                     .commit = json.at("commit"),
                     .seed = json.at("seed"),
                     .cases = optional_field<Count>(asked, "cases"),
                     .oracle_cases = optional_field<Count>(asked, "oracle_cases"),
                     .language = asked.at("language"),
                     .without = asked.value("without", std::vector<std::string>{}),
                     // A file without this field had only plain cases.
                     .is_plain = asked.value("plain", true),
                     .requires_verdict = asked.value("require_verdict", false),
                     .oracles = asked.at("oracles"),
                     .servers = asked.value("servers", std::vector<std::string>{}),
                     .planners = asked.value("planners", std::vector<std::string>{}),
                     .tool_files = asked.value("tool_files", std::vector<std::string>{}),
                     .claims = asked.value("claims", ""),
                     .given = asked.at("given"),
                     .known = asked.at("known"),
                     .baseline = asked.value("baseline", ""),
                     .tools = asked.value("tools", std::vector<std::string>{}),
                     .tool_flags = asked.value("tool_flags", std::vector<std::string>{}),
                     .known_folders = asked.value("known_folders", std::vector<std::string>{})},
      .interrupted = json.at("interrupted"),
      .seconds = json.at("seconds"),
      .digest = digest_of(json.at("digest"))};
  const Count shard = json.at("shard").at("index");
  summary.shard.count = json.at("shard").at("count");
  if (shard < 1 || shard > summary.shard.count) {
    throw std::invalid_argument("there is no such shard");
  }
  summary.shard.index = shard - 1;

  const bool is_certificate = json.contains("certified");
  const Json& random = is_certificate ? json.at("random") : json;
  summary.cases = random.at("cases");
  summary.mix = random.at("mix");
  summary.given_cases = json.value("given_cases", Count{0});
  for (const Json& row : json.at("oracles")) {
    summary.tools.push_back({row.at("name"), row.at("version"), row.at("answers"),
                             row.at("left_out"), row.at("answered"), row.at("unanswered")});
    summary.tools.back().coverage = coverage_of(row.value("coverage", Json::array()));
  }
  for (const Json& row : json.value("planners", Json::array())) {
    summary.tools.push_back({.name = row.at("name"),
                             .version = row.at("version"),
                             .answers = row.at("answers"),
                             .left_out = row.at("left_out"),
                             .is_planner = true});
  }
  read_findings(json, summary);
  summary.is_grouped = json.value("grouped", false);
  if (is_certificate) read_certificate(json, summary);
  return summary;
}

}  // namespace

std::string summary_json(const Summary& summary) {
  const Definition& asked = summary.definition;
  const Conclusion conclusion = conclusion_of(summary);
  Json json{{"format", format_version},
            {"version", asked.version},
            {"commit", asked.commit},
            {"seed", asked.seed},
            {"asked",
             {{"cases", or_null(asked.cases)},
              {"oracle_cases", or_null(asked.oracle_cases)},
              {"language", asked.language},
              {"without", asked.without},
              {"plain", asked.is_plain},
              {"require_verdict", asked.requires_verdict},
              {"oracles", asked.oracles},
              {"given", asked.given},
              {"known", asked.known}}},
            {"shard", {{"index", summary.shard.index + 1}, {"count", summary.shard.count}}},
            {"result", conclusion.headline},
            {"reasons", conclusion.reasons},
            {"interrupted", summary.interrupted},
            {"seconds", std::round(summary.seconds * 1000) / 1000},
            {"digest", summary.digest.str()}};
  if (!asked.servers.empty()) json["asked"]["servers"] = asked.servers;
  if (!asked.baseline.empty()) json["asked"]["baseline"] = asked.baseline;
  if (!asked.tools.empty()) json["asked"]["tools"] = asked.tools;
  if (!asked.tool_flags.empty()) json["asked"]["tool_flags"] = asked.tool_flags;
  if (!asked.known_folders.empty()) json["asked"]["known_folders"] = asked.known_folders;
  if (summary.is_certificate()) {
    add_certificate(json, summary);
  } else {
    json["cases"] = summary.cases;
    json["given_cases"] = summary.given_cases;
    json["mix"] = summary.mix;
  }
  json["oracles"] = Json::array();
  for (const ToolRow& row : summary.tools) {
    Json entry{{"name", row.name},
               {"version", row.version},
               {"answers", row.answers},
               {"left_out", row.left_out}};
    if (!row.is_planner) {
      entry.update({{"answered", row.answered},
                    {"unanswered", row.unanswered},
                    {"coverage", json_of(row.coverage)}});
    }
    json[row.is_planner ? "planners" : "oracles"].push_back(std::move(entry));
  }
  if (!asked.tool_files.empty()) json["asked"]["tool_files"] = asked.tool_files;
  if (summary.is_for_planners())
    json["asked"].update({{"planners", asked.planners}, {"claims", asked.claims}});
  json["grouped"] = summary.is_grouped;
  add_findings(json, summary);
  if (!summary.slices.empty())
    json["slices"] =
        list_of(summary.slices, [](std::uint64_t slice) { return formatted("{:016x}", slice); });
  return json_text(json);
}

Summary load_summary(const std::filesystem::path& folder) {
  if (std::filesystem::is_regular_file(folder))
    return read_stored(folder, format_version, summary_of);
  for (const char* name : {certificate_name, summary_name}) {
    if (std::filesystem::exists(folder / name)) {
      return read_stored(folder / name, format_version, summary_of);
    }
  }
  throw FileError(formatted("'{}' has no {} and no {}; did its run finish?", folder.string(),
                            summary_name, certificate_name));
}

}  // namespace snapcheck::fuzz
