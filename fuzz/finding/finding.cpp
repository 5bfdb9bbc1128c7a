#include "fuzz/finding/finding.hpp"

#include <fcntl.h>

#include <cstdio>

#include "api/judge.hpp"
#include "fuzz/finding/json.hpp"

namespace snapcheck::fuzz {

using namespace oracle;

namespace {

constexpr int format_version = 1;
constexpr const char* output_name = "output.txt";

template <typename T>
T known(const std::optional<T>& value, const std::string& name) {
  if (!value) throw std::invalid_argument("unexpected '" + name + "'");
  return *value;
}

template <typename Enum>
Enum one_of(const std::string& name) {
  return known(named<Enum>(name), name);
}

Rational number(const std::string& text) {
  if (std::optional<Rational> value = Rational::parse(text)) return *value;
  throw std::invalid_argument("'" + text + "' is not a number");
}

Json json_of(const Answer& answer) {
  Json json{{"verdict", enum_name(answer.reply)}, {"detail", answer.detail}};
  if (answer.metric) json["metric"] = answer.metric->text;
  if (answer.metric && answer.metric->digits > 0) json["metric_digits"] = answer.metric->digits;
  return json;
}

Answer answer_of(const Json& json) {
  Answer answer{one_of<Reply>(json.at("verdict")), json.value("detail", "")};
  if (json.contains("metric")) answer.metric = {json.at("metric"), json.value("metric_digits", 0)};
  return answer;
}

Style style_of(const Json& json) {
  Style style{.seed = json.at("seed"), .is_uniform = json.at("uniform")};
  for (const std::string name : json.at("forms")) style.forms.add(known(find_form(name), name));
  return style;
}

Symptom symptom_of(const Json& json) {
  if (!json.is_object()) throw std::invalid_argument("\"symptom\" must be an object");
  for (const auto& field : json.items()) {
    if (!contains(std::array{"mistake", "says", "intermittent", "hangs"}, field.key()))
      throw std::invalid_argument("a symptom has no field '" + field.key() + "'");
  }
  const Json says = json.value("says", Json::array());
  return {mistake_from("'mistake'", json.value("mistake", "")),
          says.is_string() ? Json::array({says}) : says, json.value("intermittent", false),
          json.value("hangs", false)};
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
  Json json{{"format", format_version},
            {"cause", finding.cause},
            {"nature", or_null(finding.nature)},
            {"explanation", finding.explanation},
            {"test", {{enum_name(finding.test.kind), finding.test.name}}},
            {"oracle", finding.oracle},
            {"oracle_argument", finding.oracle_argument},
            {"oracle_version", finding.oracle_version},
            {"expected", expected},
            {"answer", json_of(finding.answer)},
            {"seed", or_null(finding.origin.seed)},
            {"case", or_null(finding.origin.number)},
            {"origin", finding.origin.name},
            {"minimized", finding.minimized}};
  if (!finding.summary.empty()) json["summary"] = finding.summary;
  if (const std::optional<Symptom>& symptom = finding.symptom) {
    json["symptom"] = {{"mistake", symptom->mistake},
                       {"says", symptom->says},
                       {"intermittent", symptom->is_intermittent},
                       {"hangs", symptom->may_hang}};
  }
  if (finding.oracle_flag == "--oracle-server") json["oracle_server"] = true;
  if (finding.oracle_flag == "--tool") json["oracle_file"] = true;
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
    json["options"] = {{"equal_snaps", enum_name(options.equal_snaps)},
                       {"duration_tolerance", options.duration_tolerance.str()},
                       {"epsilon", options.epsilon.str()}};
    if (options.numeric_tolerance != 0)
      json["options"]["numeric_tolerance"] = options.numeric_tolerance.str();
    if (options.same_time == SameTime::ordered) json["options"]["same_time"] = "ordered";
  }
  return json;
}

Finding finding_of(const Json& json) {
  Finding finding{.example = {}, .cause = json.at("cause"), .oracle = json.at("oracle")};
  check_cause_name(finding.cause);
  finding.nature = optional_field<std::string>(json, "nature");
  if (const auto symptom = optional_field<Json>(json, "symptom"))
    finding.symptom = symptom_of(*symptom);
  finding.summary = json.value("summary", "");
  finding.explanation = json.value("explanation", "");
  const Json test = json.value("test", Json::object());
  if (!test.is_object() || test.size() > 1) {
    throw std::invalid_argument("\"test\" must be an object with one field");
  }
  if (!test.empty()) {
    finding.test = {one_of<Test::Kind>(test.begin().key()), test.front()};
  }
  finding.oracle_argument = json.value("oracle_argument", finding.oracle);
  finding.oracle_flag = json.contains("planner") ? "--planner" : "--oracle";
  if (json.value("oracle_server", false)) finding.oracle_flag = "--oracle-server";
  if (json.value("oracle_file", false)) finding.oracle_flag = "--tool";
  finding.oracle_version = json.value("oracle_version", "");
  finding.answer = answer_of(json.at("answer"));
  const Json others = json.value("other_answers", Json::object());
  for (const auto& other : others.items()) {
    finding.other_answers.emplace_back(other.key(), answer_of(other.value()));
  }
  const Json& expected = json.at("expected");
  if (expected.at("verdict") == "malformed") {
    finding.expected = {FailureKind::malformed};
  } else if (expected.at("verdict") != "valid") {
    const std::optional<std::string> time = optional_field<std::string>(expected, "time");
    finding.expected = {one_of<FailureKind>(expected.at("kind")),
                        time ? std::optional(number(*time)) : std::nullopt};
  }
  if (expected.contains("metric")) finding.expected_metric = number(expected.at("metric"));
  finding.is_exact = expected.value("exact", true);
  if (json.contains("style")) finding.writing.style = style_of(json.at("style"));
  if (const auto options = json.find("options"); options != json.end()) {
    finding.options = {one_of<EqualSnaps>(options->at("equal_snaps")),
                       number(options->at("duration_tolerance")), number(options->at("epsilon")),
                       number(options->value("numeric_tolerance", "0")),
                       one_of<SameTime>(options->value("same_time", "together"))};
  }
  if (json.contains("planner")) finding.planning = planning_of(json.at("planner"), finding.options);
  finding.origin.seed = optional_field<std::uint64_t>(json, "seed");
  finding.origin.number = optional_field<std::uint64_t>(json, "case");
  finding.origin.name = json.value("origin", "");
  finding.minimized = json.value("minimized", false);
  return finding;
}

void write_folder(const Finding& finding, const fs::path& folder) {
  const bool is_misread = finding.cause == misread_cause;
  if (is_misread) save_case(print_case(finding.example), folder);
  save_case(text_of(finding), is_misread ? folder / "styled" : folder);
  if (finding.planning) {
    if (finding.answer.reply == Reply::plan)
      write_file(folder / planner_plan_name, finding.answer.plan);
    write_file(folder / output_name, finding.answer.output);
  }
  for (const Finding& other : finding.similar)
    write_folder(other, folder / "similar" / other.cause);
  replace_file(folder / "finding.json", json_text(json_of(finding)));
}

}  // namespace

CaseText text_of(const Finding& finding) {
  return finding.planning && !finding.writing.own_text
             ? text_for_planners(finding.example)
             : write_case(finding.example, finding.writing);
}

std::string mistake_of(const Finding& finding) {
  if (finding.planning) return finding.planning->mistake;
  return grade_verdict(finding.answer, judge(finding.example.task, finding.example.plan)).mistake;
}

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
      finding.answer.plan = read_file(folder / planner_plan_name);
    finding.answer.output = read_file(folder / output_name);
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

}  // namespace snapcheck::fuzz
