#include "oracle/conformance/suite.hpp"

#include "oracle/case/sketch.hpp"
#include "oracle/tools/fields.hpp"
#include "pddl/requirements.hpp"
#include "support/embedded.hpp"

namespace snapcheck::oracle {
namespace {

constexpr auto files = std::to_array<EmbeddedFile>({
#include "embedded/conformance.inc"
});

toml::table table_in(std::string_view name) {
  return toml::parse(std::ranges::find(files, name, &EmbeddedFile::name)->text,
                     formatted("{}.toml", name));
}

void read_sketch(Fields& fields, Sketch& sketch) {
  fields.get("domain", sketch.domain);
  fields.get("problem", sketch.problem);
  fields.get("init", sketch.init);
  fields.get("goal", sketch.goal);
}

/// Those that the plan names.
std::string actions_for(const std::string& plan, const toml::table& actions) {
  std::string text;
  for (const auto& [kind, keyword] :
       {std::pair("instantaneous", ":action"), std::pair("durative", ":durative-action")}) {
    for (const auto& [name, body] : *actions[kind].as_table()) {
      if (plan.find(formatted("({})", name.str())) != std::string::npos ||
          plan.find(formatted("({} ", name.str())) != std::string::npos)
        text += formatted("\n({} {} {})", keyword, name.str(), body.value_or(std::string()));
    }
  }
  return text;
}

std::string flags_of(const Task& task) {
  std::string flags = ":strips";
  requirements_of(task).for_each(
      [&](Requirement each) { flags += formatted(" {}", flag_of(each)); });
  return flags;
}

Outcome answer_in(Fields& fields) {
  Outcome answer;
  if (const Field is = fields.need("is"); is.text() != "valid")
    answer.failure =
        Failure{static_cast<FailureKind>(is.among(failure_names, "a kind of failure"))};
  if (const std::optional<Field> metric = fields.find("metric"))
    answer.metric = Rational::parse(metric->text()).value();
  return answer;
}

KnownCase case_in(Fields& fields, Sketch sketch, const SemanticRule& rule,
                  const toml::table& actions) {
  read_sketch(fields, sketch);
  for (const Field& step : fields.list("plan")) sketch.plan += step.text() + "\n";
  sketch.domain += actions_for(sketch.plan, actions);
  const Outcome answer = answer_in(fields);
  if (answer.fails_as(FailureKind::malformed)) {
    const Case& like = rule.cases.at(0).example;
    return {text_of(sketch, flags_of(like.task)), like, answer};
  }
  Diagnostics diagnostics;
  std::optional<Case> example = read_case(text_of(sketch), diagnostics);
  if (!example) fields.need("plan").fail(diagnostics.back().message);
  return {print_case(*example), std::move(*example), answer};
}

SemanticRule rule_in(Fields& fields, const toml::table& actions) {
  SemanticRule rule{fields.need("name").text(), fields.need("section").text(),
                    fields.need("says").text()};
  fields.get("choice", rule.is_choice);
  Sketch common;
  read_sketch(fields, common);
  for (const Field& each : fields.list("cases"))
    Fields::read(each,
                 [&](Fields& own) { rule.cases.push_back(case_in(own, common, rule, actions)); });
  return rule;
}

}  // namespace

std::vector<SemanticRule> conformance_suite() {
  const toml::table actions = table_in("actions");
  std::vector<SemanticRule> rules;
  for (const char* name : {"paper", "extensions", "pddl3", "dynamics"}) {
    const toml::table file = table_in(name);
    Fields::read({&file, ""}, [&](Fields& top) {
      for (const Field& each : top.list("rule"))
        Fields::read(each, [&](Fields& fields) { rules.push_back(rule_in(fields, actions)); });
    });
  }
  return rules;
}

}  // namespace snapcheck::oracle
