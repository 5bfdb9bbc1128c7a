#include "fuzz/finding/record.hpp"

#include "fuzz/finding/json.hpp"
#include "oracle/faults/faults.hpp"
#include "pddl/read/letter_case.hpp"

namespace snapcheck::fuzz {

using namespace oracle;

namespace {

/// An earlier release would overlook a rule or a fix. Any other finding keeps format 1.
constexpr int format_with_rules = 2;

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

Json json_of(const Discretisation& how) {
  return {{"step", how.step.str()},
          {"events", enum_name(how.events)},
          {"processes", enum_name(how.processes)},
          {"event_times", enum_name(how.event_times)},
          {"unknowns", enum_name(how.unknowns)},
          {"nearness", how.nearness.str()},
          {"rounds", how.rounds},
          {"backwards", how.is_backwards}};
}

Discretisation discretisation_in(const Json& json) {
  if (number(json.at("step")) <= 0) throw std::invalid_argument("a time step must be above 0");
  return {number(json.at("step")),
          one_of<Turns>(json.at("events")),
          one_of<Turns>(json.at("processes")),
          one_of<EventTimes>(json.at("event_times")),
          one_of<Unknowns>(json.at("unknowns")),
          number(json.at("nearness")),
          json.at("rounds"),
          json.at("backwards")};
}

Style style_of(const Json& json) {
  Style style{.seed = json.at("seed"), .is_uniform = json.at("uniform")};
  for (const std::string name : json.at("forms")) style.forms.add(known(find_form(name), name));
  return style;
}

/// For the parts that users write, where a misspelt field would go unnoticed.
void check_fields(const Json& json, std::string_view what, const std::array<std::string, 4>& all) {
  if (!json.is_object()) throw std::invalid_argument(formatted("a {} must be an object", what));
  for (const auto& field : json.items()) {
    if (!contains(all, field.key()))
      throw std::invalid_argument(formatted("a {} has no field '{}'", what, field.key()));
  }
}

/// One text will do for a list.
std::vector<std::string> texts_in(const Json& json, const char* field) {
  const Json texts = json.value(field, Json::array());
  return texts.is_string() ? Json::array({texts}) : texts;
}

Symptom symptom_of(const Json& json) {
  check_fields(json, "symptom", {"mistake", "says", "intermittent", "hangs"});
  return {mistake_from("'mistake'", json.value("mistake", "")), texts_in(json, "says"),
          json.value("intermittent", false), json.value("hangs", false)};
}

Clause clause_of(const Json& json) {
  check_fields(json, "clause", {"mistake", "traits", "says", "fault"});
  Clause clause{texts_in(json, "mistake"), {}, texts_in(json, "says"), json.value("fault", "")};
  if (clause.mistakes.empty() || contains(clause.mistakes, ""))
    throw std::invalid_argument("a clause must name its 'mistake'");
  for (const std::string& mistake : clause.mistakes) mistake_from("'mistake'", mistake);
  for (const std::string& text : texts_in(json, "traits")) clause.traits.insert(trait_from(text));
  for (std::string& word : clause.says) word = lower_case(word);
  if (!clause.fault.empty()) find_fault(clause.fault);
  return clause;
}

Json json_of(const Clause& clause) {
  Json json{{"mistake", clause.mistakes}, {"traits", Json::array()}};
  if (clause.mistakes.size() == 1) json["mistake"] = clause.mistakes.front();
  for (const auto& trait : clause.traits) json["traits"].push_back(text_of(trait));
  if (!clause.says.empty()) json["says"] = clause.says;
  if (!clause.fault.empty()) json["fault"] = clause.fault;
  return json;
}

/// The fields that `accept` writes.
void add_acceptance(Json& json, const Finding& finding) {
  for (const Clause& clause : finding.rule) json["rule"].push_back(json_of(clause));
  if (finding.fixed_in) json["fixed_in"] = *finding.fixed_in;
  if (!finding.rule.empty() || finding.fixed_in || finding.test.kind >= Test::Kind::rule)
    json["format"] = format_with_rules;
  if (!finding.note.empty()) json["note"] = finding.note;
  if (!finding.link.empty()) json["link"] = finding.link;
}

void read_acceptance(const Json& json, Finding& finding) {
  const Json rule = json.value("rule", Json::array());
  if (!rule.is_array()) throw std::invalid_argument("\"rule\" must be a list of clauses");
  for (const Json& clause : rule) finding.rule.push_back(clause_of(clause));
  finding.fixed_in = optional_field<std::string>(json, "fixed_in");
  finding.note = json.value("note", "");
  finding.link = json.value("link", "");
}

Planning planning_of(const Json& json, const Options& options) {
  return {
      .mistake = optional_field<std::string>(json, "mistake").value_or(""),
      .reason = json.value("reason", ""),
      .through = optional_field<std::string>(json, "through").value_or(""),
      .claims = {options, json.value("optimal", false), json.value("handles_concurrency", false),
                 json.value("unsolvable_statuses", std::vector<int>{}),
                 json.value("always_answers", false)}};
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
  Json json{{"format", 1},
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
  add_acceptance(json, finding);
  if (!finding.command.empty()) json["command"] = finding.command;
  if (finding.is_in_baseline) json["in_baseline"] = true;
  if (const std::optional<Symptom>& symptom = finding.symptom) {
    json["symptom"] = {{"mistake", symptom->mistake},
                       {"says", symptom->says},
                       {"intermittent", symptom->is_intermittent},
                       {"hangs", symptom->may_hang}};
  }
  if (finding.oracle_flag == "--oracle-server") json["oracle_server"] = true;
  if (finding.oracle_flag == "--tool") json["oracle_file"] = true;
  if (finding.oracle_flag.ends_with("-python") || finding.oracle_flag.ends_with("-libfuzzer"))
    json["oracle_flag"] = finding.oracle_flag;
  if (finding.is_of_rewriter) json["rewriter"] = true;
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
    if (planning->claims.always_answers) json["planner"]["always_answers"] = true;
  }
  if (const Options& options = finding.options; options != Options{}) {
    json["options"] = {{"equal_snaps", enum_name(options.equal_snaps)},
                       {"duration_tolerance", options.duration_tolerance.str()},
                       {"epsilon", options.epsilon.str()}};
    if (options.numeric_tolerance != 0)
      json["options"]["numeric_tolerance"] = options.numeric_tolerance.str();
    if (options.same_time == SameTime::ordered) json["options"]["same_time"] = "ordered";
    if (options.hold_after == HoldAfter::sometime) json["options"]["hold_after"] = "sometime";
    if (options.discretisation)
      json["options"]["discretisation"] = json_of(*options.discretisation);
  }
  return json;
}

Finding finding_of(const Json& json) {
  Finding finding{.example = {}, .cause = json.at("cause"), .oracle = json.at("oracle")};
  check_cause_name(finding.cause);
  finding.nature = optional_field<std::string>(json, "nature");
  if (const auto symptom = optional_field<Json>(json, "symptom"))
    finding.symptom = symptom_of(*symptom);
  read_acceptance(json, finding);
  finding.command = json.value("command", "");
  finding.is_in_baseline = json.value("in_baseline", false);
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
  finding.is_of_rewriter = json.value("rewriter", false);
  finding.oracle_flag = json.contains("planner") ? "--planner" : "--oracle";
  if (finding.is_of_rewriter) finding.oracle_flag = "--rewriter";
  finding.oracle_flag = json.value("oracle_flag", finding.oracle_flag);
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
                       number(options->at("duration_tolerance")),
                       number(options->at("epsilon")),
                       number(options->value("numeric_tolerance", "0")),
                       one_of<SameTime>(options->value("same_time", "together")),
                       one_of<HoldAfter>(options->value("hold_after", "always"))};
    if (options->contains("discretisation"))
      finding.options.discretisation = discretisation_in(options->at("discretisation"));
  }
  if (json.contains("planner")) finding.planning = planning_of(json.at("planner"), finding.options);
  finding.origin.seed = optional_field<std::uint64_t>(json, "seed");
  finding.origin.number = optional_field<std::uint64_t>(json, "case");
  finding.origin.name = json.value("origin", "");
  finding.minimized = json.value("minimized", false);
  return finding;
}

}  // namespace

std::string record_text(const Finding& finding) {
  Json json = json_of(finding);
  const Json others = Json::parse(finding.other_fields.empty() ? "{}" : finding.other_fields);
  for (const auto& field : others.items()) {
    if (!json.contains(field.key())) json[field.key()] = field.value();
  }
  return json_text(json);
}

Finding read_record(const fs::path& path) {
  return read_stored(path, format_with_rules, [](const Json& json) {
    Finding finding = finding_of(json);
    Json others = json;
    const Json own = json_of(finding);
    for (const auto& field : own.items()) others.erase(field.key());
    finding.other_fields = json_text(others);
    return finding;
  });
}

}  // namespace snapcheck::fuzz
