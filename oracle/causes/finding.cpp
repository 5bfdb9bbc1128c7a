#include "oracle/causes/finding.hpp"

#include <fcntl.h>

#include <cstdio>

#include "oracle/json.hpp"

namespace snapcheck::oracle {
namespace {

constexpr int format_version = 1;
constexpr const char* output_name = "output.txt";
constexpr std::array<std::string_view, 6> test_names{"shape", "quirk", "trigger",
                                                     "fault", "form",  "message"};
constexpr std::array<std::string_view, 2> reading_names{"distinct", "merged"};
constexpr std::array<std::string_view, 2> same_time_names{"together", "ordered"};

template <typename Enum, typename Names>
Enum named(const std::string& name, const Names& names) {
  const auto found = std::ranges::find(names, name);
  if (found == names.end()) throw std::invalid_argument("unexpected '" + name + "'");
  return static_cast<Enum>(found - names.begin());
}

Rational number(const std::string& text) {
  if (std::optional<Rational> value = Rational::parse(text)) return *value;
  throw std::invalid_argument("'" + text + "' is not a number");
}

Json json_of(const Answer& answer) {
  Json json{{"verdict", name_of(answer.reply)}, {"detail", answer.detail}};
  if (answer.metric) json["metric"] = answer.metric->text;
  if (answer.metric && answer.metric->digits > 0) json["metric_digits"] = answer.metric->digits;
  return json;
}

Answer answer_of(const Json& json) {
  Answer answer{named<Reply>(json.at("verdict"), reply_names), json.value("detail", "")};
  if (json.contains("metric")) answer.metric = {json.at("metric"), json.value("metric_digits", 0)};
  return answer;
}

Style style_of(const Json& json) {
  Style style{.seed = json.at("seed"), .is_uniform = json.at("uniform")};
  for (const std::string name : json.at("forms")) {
    const std::optional<Form> form = find_form(name);
    if (!form) throw std::invalid_argument("unexpected '" + name + "'");
    style.forms.add(*form);
  }
  return style;
}

Planning planning_of(const Json& json, const Options& options) {
  return {
      .mistake = optional_field<std::string>(json, "mistake").value_or(""),
      .reason = json.value("reason", ""),
      .through = optional_field<std::string>(json, "through").value_or(""),
      .claims = {options, json.value("optimal", false), json.value("handles_concurrency", false),
                 json.value("unsolvable_statuses", std::vector<int>{})}};
}

Json json_of(const Finding& finding) {
  Json expected{{"verdict", finding.expected ? "invalid" : "valid"}};
  if (finding.expected == Failure{FailureKind::malformed}) {
    expected["verdict"] = "malformed";
  } else if (const auto& failure = finding.expected) {
    if (failure->kind == FailureKind::unsupported) expected["verdict"] = "unsupported";
    expected["kind"] = name_of(failure->kind);
    expected["time"] = failure->time ? Json(failure->time->str()) : Json();
  }
  if (finding.expected_metric) expected["metric"] = finding.expected_metric->str();
  if (!finding.is_exact) expected["exact"] = false;
  Json json{
      {"format", format_version},
      {"cause", finding.cause},
      {"nature", or_null(finding.nature)},
      {"explanation", finding.explanation},
      {"test", {{test_names.at(static_cast<std::size_t>(finding.test.kind)), finding.test.name}}},
      {"oracle", finding.oracle},
      {"oracle_argument", finding.oracle_argument},
      {"oracle_version", finding.oracle_version},
      {"expected", expected},
      {"answer", json_of(finding.answer)},
      {"seed", or_null(finding.seed)},
      {"case", or_null(finding.case_number)},
      {"origin", finding.origin},
      {"minimized", finding.minimized}};
  if (finding.oracle_is_server) json["oracle_server"] = true;
  for (const auto& [oracle, answer] : finding.other_answers) {
    json["other_answers"][oracle] = json_of(answer);
  }
  if (const Style& style = finding.writing.style; !style.is_plain()) {
    json["style"] = {
        {"forms", names_of(style.forms)}, {"seed", style.seed}, {"uniform", style.is_uniform}};
  }
  if (const auto& planning = finding.planning) {
    json["planner"] = {{"mistake", planning->mistake.empty() ? Json() : Json(planning->mistake)},
                       {"reason", planning->reason},
                       {"through", planning->through.empty() ? Json() : Json(planning->through)},
                       {"optimal", planning->claims.is_optimal},
                       {"handles_concurrency", planning->claims.handles_concurrency},
                       {"unsolvable_statuses", planning->claims.unsolvable_statuses}};
  }
  if (const Options& options = finding.options; options != Options{}) {
    json["options"] = {
        {"equal_snaps", reading_names.at(static_cast<std::size_t>(options.equal_snaps))},
        {"duration_tolerance", options.duration_tolerance.str()},
        {"epsilon", options.epsilon.str()}};
    if (options.numeric_tolerance != 0)
      json["options"]["numeric_tolerance"] = options.numeric_tolerance.str();
    if (options.same_time == SameTime::ordered) json["options"]["same_time"] = same_time_names[1];
  }
  return json;
}

Finding finding_of(const Json& json) {
  Finding finding{.example = {}, .cause = json.at("cause"), .oracle = json.at("oracle")};
  check_cause_name(finding.cause);
  finding.nature = optional_field<std::string>(json, "nature");
  finding.explanation = json.value("explanation", "");
  const Json test = json.value("test", Json::object());
  if (!test.is_object() || test.size() > 1) {
    throw std::invalid_argument("\"test\" must be an object with one field");
  }
  if (!test.empty()) {
    finding.test = {named<Test::Kind>(test.begin().key(), test_names), test.front()};
  }
  finding.oracle_argument = json.value("oracle_argument", finding.oracle);
  finding.oracle_is_server = json.value("oracle_server", false);
  finding.oracle_version = json.value("oracle_version", "");
  finding.answer = answer_of(json.at("answer"));
  const Json others = json.value("other_answers", Json::object());
  for (const auto& other : others.items()) {
    finding.other_answers.emplace_back(other.key(), answer_of(other.value()));
  }
  const Json& expected = json.at("expected");
  if (expected.at("verdict") == "malformed") {
    finding.expected = {FailureKind::malformed};
  } else if (expected.at("verdict") == "unsupported" ||
             named<Reply>(expected.at("verdict"), std::span(reply_names).first(2)) ==
                 Reply::invalid) {
    const std::optional<std::string> time = optional_field<std::string>(expected, "time");
    finding.expected = {named<FailureKind>(expected.at("kind"), failure_names),
                        time ? std::optional(number(*time)) : std::nullopt};
  }
  if (expected.contains("metric")) finding.expected_metric = number(expected.at("metric"));
  finding.is_exact = expected.value("exact", true);
  if (json.contains("style")) finding.writing.style = style_of(json.at("style"));
  if (const auto options = json.find("options"); options != json.end()) {
    finding.options = {named<EqualSnaps>(options->at("equal_snaps"), reading_names),
                       number(options->at("duration_tolerance")), number(options->at("epsilon")),
                       number(options->value("numeric_tolerance", "0")),
                       named<SameTime>(options->value("same_time", "together"), same_time_names)};
  }
  if (json.contains("planner")) finding.planning = planning_of(json.at("planner"), finding.options);
  finding.seed = optional_field<std::uint64_t>(json, "seed");
  finding.case_number = optional_field<std::uint64_t>(json, "case");
  finding.origin = json.value("origin", "");
  finding.minimized = json.value("minimized", false);
  return finding;
}

void write_folder(const Finding& finding, const fs::path& folder) {
  const bool is_misread = finding.cause == misread_cause;
  if (is_misread) save_case(print_case(finding.example), folder);
  save_case(write_case(finding.example, finding.writing), is_misread ? folder / "styled" : folder);
  if (finding.planning) {
    if (finding.answer.reply == Reply::plan)
      write_file(folder / planner_plan_name, finding.planning->plan);
    write_file(folder / output_name, finding.planning->output);
  }
  for (const Finding& other : finding.similar)
    write_folder(other, folder / "similar" / other.cause);
  replace_file(folder / "finding.json", json_text(json_of(finding)));
}

}  // namespace

void expect(Finding& finding, const Outcome& outcome) {
  finding.is_exact = true;
  const auto as_printed = [&](const Real& value) {
    if (value.is_rational()) return value.rational();
    finding.is_exact = false;
    return number(value.str());
  };
  finding.expected = outcome.failure;
  if (outcome.failure && outcome.failure->time)
    finding.expected->time = as_printed(*outcome.failure->time);
  finding.expected_metric =
      outcome.metric ? std::optional(as_printed(*outcome.metric)) : std::nullopt;
}

void add_similar(Finding& finding, Finding other) {
  for (Finding& each : std::exchange(other.similar, {})) add_similar(finding, std::move(each));
  if (other.cause != finding.cause &&
      std::ranges::count(finding.similar, other.cause, &Finding::cause) == 0) {
    finding.similar.push_back(std::move(other));
  }
}

void check_cause_name(const std::string& cause) {
  if (cause.empty() || cause.front() == '.' || contains(cause, '/') || contains(cause, '\0')) {
    throw std::invalid_argument("'" + cause + "' cannot be the name of a cause");
  }
}

void save_finding(const Finding& finding, const fs::path& folder, const fs::path& staging) {
  fs::remove_all(staging);
  write_folder(finding, staging);
  fs::create_directories(folder.parent_path());
  if (::renameat2(AT_FDCWD, staging.c_str(), AT_FDCWD, folder.c_str(), RENAME_EXCHANGE) != 0) {
    // There is nothing to replace, or the file system cannot exchange.
    const fs::path old = staging.string() + "-old";
    if (fs::exists(folder)) fs::rename(folder, old);
    fs::rename(staging, folder);
    fs::remove_all(old);
  }
  fs::remove_all(staging);
}

Finding load_finding(const fs::path& folder) {
  Finding finding = read_stored(folder / "finding.json", format_version, finding_of);
  finding.example = load_case(folder);
  finding.writing.own_text = load_text(finding.cause == misread_cause ? folder / "styled" : folder);
  if (finding.planning) {
    if (finding.answer.reply == Reply::plan)
      finding.planning->plan = read_file(folder / planner_plan_name);
    finding.planning->output = read_file(folder / output_name);
  }
  if (fs::exists(folder / "similar")) finding.similar = load_findings(folder / "similar");
  return finding;
}

Finding load_case_or_finding(const fs::path& folder) {
  if (fs::exists(folder / "finding.json")) return load_finding(folder);
  return {load_case(folder), {.own_text = load_text(folder)}};
}

std::vector<Finding> load_findings(const fs::path& folder) {
  std::vector<Finding> findings;
  for (const fs::path& path : find_cases(folder)) findings.push_back(load_finding(path));
  return findings;
}

}  // namespace snapcheck::oracle
