#include "fuzz/triage/causes.hpp"

#include "api/judge.hpp"
#include "fuzz/rewrite/rewrite.hpp"
#include "fuzz/triage/explain.hpp"
#include "fuzz/triage/shape.hpp"
#include "pddl/read/suggest.hpp"
#include "support/format.hpp"

namespace snapcheck::fuzz {
namespace {

using namespace oracle;

/// So that a finding stays small. A planner's last words tell the most.
constexpr std::size_t most_output_kept = 16'384;

/// Stored findings may name these suspects, which no built-in tool has now. Each has its rewrite.
constexpr std::array retired{std::pair{"aliased-add-and-delete", "forbid-aliases"}};

/// A finding may name a rewrite, or a suspect of any built-in tool. That one's symptom comes along
/// only if the finding has it, since another tool may fail in other words.
std::optional<Suspect> suspect_of(const Finding& finding, std::vector<Suspect> Tool::* list) {
  const std::string& name = finding.test.name;
  if (find_rewrite(name) != nullptr) return Suspect{name, name};
  for (const auto& [old_name, rewrite] : retired) {
    if (name == old_name) return Suspect{name, rewrite};
  }
  for (const EmbeddedFile& file : built_in_tools()) {
    for (const Tool other = read_tool(file.text, "", file_context()); Suspect each : other.*list) {
      if (each.name != name) continue;
      if (!has_symptom(each.symptom, mistake_of(finding), finding.answer)) each.symptom = {};
      return each;
    }
  }
  return std::nullopt;
}

/// Returns whether there is one of the name that the finding gives.
bool add_suspect(const Finding& finding, std::vector<Suspect> Tool::* list,
                 std::vector<Suspect>& suspects) {
  auto suspect = std::ranges::find(suspects, finding.test.name, &Suspect::name);
  if (suspect == suspects.end()) {
    const std::optional<Suspect> found = suspect_of(finding, list);
    if (!found) return false;
    suspect = suspects.insert(suspect, *found);
  }
  if (finding.symptom) suspect->symptom = *finding.symptom;
  return true;
}

/// Returns whether the finding's test exists.
bool add_test(Causes& causes, const Finding& finding) {
  const auto& [kind, name] = finding.test;
  if (kind == Test::Kind::untold) return false;
  const bool is_validator = !causes.tool->is_planner();
  if (kind == Test::Kind::trigger) return add_suspect(finding, &Tool::triggers, causes.triggers);
  if (kind == Test::Kind::quirk) {
    const std::optional<Quirk> quirk = named<Quirk>(name);
    if (!quirk) return add_suspect(finding, &Tool::quirks, causes.quirks);
    causes.modelled.add(*quirk);
  } else if (kind == Test::Kind::form) {
    if (!find_form(name)) return false;
    causes.forms.add(*find_form(name));
  } else if (kind == Test::Kind::fault) {
    causes.faults.push_back(&find_fault(name));
  }
  return is_validator || kind == Test::Kind::shape || kind >= Test::Kind::message;
}

void add_known(Causes& causes, const Finding& finding, const Finding& cause) {
  const auto& [kind, name] = finding.test;
  if (!add_test(causes, finding)) {
    throw std::invalid_argument(
        formatted("the known cause '{}' has the test '{}', which does not exist{}", cause.cause,
                  name, Suggestion(name).among(rewrites()).hint()));
  }
  const auto know = [&](const Test& test) {
    const bool says_nothing = test.kind == Test::Kind::shape && test.name.ends_with(':');
    if (!says_nothing) causes.known.emplace_back(test, &cause);
  };
  // A shape is worked out anew too, since an earlier version may have had other marks.
  if (kind == Test::Kind::shape && name.find(own_text_mark) == std::string::npos)
    know(shape_of(finding, {finding.writing.style}));
  know(finding.test);
  if (kind == Test::Kind::rule) {
    for (const Clause& clause : finding.rule) {
      if (!clause.says_nothing()) causes.clauses.push_back({clause, finding.test});
    }
    return;
  }
  for (const Finding& other : finding.similar) add_known(causes, other, cause);
}

/// A known message that ends in " ..." stands for all that begin with its words.
bool covers(const Test& known, const Test& test) {
  if (known.kind != Test::Kind::message || test.kind != known.kind || !known.name.ends_with(" ..."))
    return known == test;
  return (test.name + " ")
      .starts_with(std::string_view(known.name).substr(0, known.name.size() - 3));
}

/// The first few words of a message, for the name of a folder.
std::string slug_of(std::string message) {
  constexpr std::size_t longest = 40;
  if (message.starts_with("exit status ")) message.erase(0, message.find(' ', 12));
  message.resize(std::min(message.find(" ("), message.size()));
  if (message.size() > longest) message.resize(std::min(message.rfind(' ', longest), longest));
  if (!message.empty() && message.front() != ' ') message.insert(0, " ");
  std::ranges::replace_if(message, [](unsigned char c) { return std::isalnum(c) == 0; }, '-');
  return message;
}

}  // namespace

Causes::Causes(const Tool& owner, std::span<const Finding> findings)
    : tool(&owner), quirks(owner.quirks), triggers(owner.triggers) {
  if (const Fault* fault = fault_of(owner)) faults.push_back(fault);
  for (const auto& [name, set] : models) modelled = name == owner.model ? set : modelled;
  for (const std::string& name : owner.suspect_forms) forms.add(find_form(name).value());
  for (const Finding& finding : findings) {
    if (is_about(finding, owner)) add(finding);
  }
}

void Causes::add(const Finding& finding) {
  add_known(*this, finding, finding);
  // The first that suffices is blamed. Those of the tool's file keep their order, and the list of
  // rewrites has narrow ones before wide ones.
  std::ranges::stable_sort(quirks, {}, [&](const Suspect& quirk) {
    const bool is_own = std::ranges::count(tool->quirks, quirk.name, &Suspect::name) > 0;
    return is_own ? 0 : 1 + (find_rewrite(quirk.rewrite) - rewrites().data());
  });
}

void Causes::forget(const Test& test) {
  const auto is_it = [&](const Suspect& suspect) { return suspect.name == test.name; };
  if (test.kind == Test::Kind::trigger) std::erase_if(triggers, is_it);
  if (test.kind == Test::Kind::form) forms = forms - Forms{find_form(test.name).value()};
  if (test.kind != Test::Kind::quirk) return;
  std::erase_if(quirks, is_it);
  if (const std::optional<Quirk> quirk = named<Quirk>(test.name))
    modelled = modelled - Quirks{*quirk};
}

Cause Causes::cause_of(const Test& test, std::string_view verb) const {
  for (const auto& [known_test, finding] : known) {
    if (covers(known_test, test)) return {name_in_run(*finding, *tool), finding};
  }
  if (test.kind == Test::Kind::untold) return {tool->name + "-untold-" + test.name};
  if (const Fault* fault = fault_of(*tool)) return {formatted("fault-{}", fault->name)};
  if (test.kind != Test::Kind::shape && test.kind != Test::Kind::message)
    return {tool->name + "-" + test.name};
  const std::string words =
      test.kind == Test::Kind::shape ? test.mistake() : std::string(verb) + slug_of(test.name);
  return {formatted("{}-{}-{:06x}", tool->name, words, mix_text(0, test.name) & 0xFFFFFFU)};
}

Causes only_known(const Causes& causes) {
  Causes rest = causes;
  const auto sift = [&](Test::Kind kind, std::string_view name) {
    const Test test{kind, std::string(name)};
    const Finding* known = causes.cause_of(test).known;
    if (known == nullptr || known->fixed_in || !known->rule.empty()) rest.forget(test);
  };
  causes.forms.for_each([&](Form form) { sift(Test::Kind::form, name_of(form)); });
  for (const Suspect& trigger : causes.triggers) sift(Test::Kind::trigger, trigger.name);
  causes.modelled.for_each([&](Quirk quirk) { sift(Test::Kind::quirk, enum_name(quirk)); });
  return rest;
}

std::string name_in_run(const Finding& known, const Tool& tool) {
  if (known.oracle == tool.name) return known.cause;
  const std::string prefix = known.oracle + "-";
  return tool.name + "-" + known.cause.substr(known.cause.starts_with(prefix) ? prefix.size() : 0);
}

bool is_about(const Finding& finding, const Tool& tool) {
  return finding.planning.has_value() == tool.is_planner() && finding.oracle != engines_name &&
         (finding.oracle == tool.name || finding.oracle == tool.causes_of);
}

Finding finding_for(const Causes& causes, Sighting seen, const std::optional<Test>& test) {
  auto& [example, writing, answer] = seen;
  const Tool& tool = *causes.tool;
  writing.style.is_untimed = tool.is_sequential();
  // What a validator prints beside a verdict or a refusal is in the answer's words.
  const bool has_written = tool.is_rewriter() && answer.is_verdict();
  if (!tool.is_planner() && !has_written && answer.reply != Reply::crash) answer.output.clear();
  answer.output.erase(0, answer.output.size() - std::min(answer.output.size(), most_output_kept));
  Finding finding{.example = std::move(example),
                  .writing = std::move(writing),
                  .oracle = tool.name,
                  .is_of_rewriter = tool.is_rewriter(),
                  .oracle_flag = tool.flag,
                  .oracle_argument = tool.argument,
                  .oracle_version = tool.version,
                  .command = tool.reproduce,
                  .answer = std::move(answer)};
  expect(finding, judge(finding.example.task, finding.example.plan));
  if (tool.is_planner()) {
    const Grade grade = grade_plan(finding.answer, finding.example, tool.claims);
    finding.planning = {grade.mistake, grade.reason, tool.through, tool.claims};
    finding.options = tool.claims.options;
  }
  if (test) {
    finding.test = *test;
  } else if (finding.answer.declines()) {
    finding.test = message_of(finding.answer, finding.example, finding.writing);
  } else {
    finding.test = shape_of(finding, finding.writing);
  }
  const auto [name, known] =
      causes.cause_of(finding.test, finding.answer.declines() ? "refuses" : "crash");
  finding.cause = name;
  if (known != nullptr) {
    const auto judgement = [](auto& each) {
      return std::tie(each.nature, each.summary, each.explanation, each.note, each.link,
                      each.symptom, each.rule);
    };
    judgement(finding) = judgement(*known);
  } else if (finding.test.kind == Test::Kind::fault) {
    finding.explanation =
        formatted("A planted fault: {}.", find_fault(finding.test.name).description);
  }
  return finding;
}

bool is_explained(const Finding& finding) {
  return finding.test.kind != Test::Kind::shape &&
         (finding.test.kind != Test::Kind::message || !finding.answer.declines());
}

bool has_known_message(const Causes& causes, const Sighting& seen) {
  return seen.answer.declines() &&
         causes.cause_of(message_of(seen.answer, seen.example, seen.writing)).known != nullptr;
}

void put_in_baseline(Finding& finding) {
  finding.is_in_baseline = true;
  finding.cause += baseline_suffix;
}

FileContext file_context(bool wants_optimal) {
  FileContext context{names_of(all_forms), {}, wants_optimal};
  for (const Rewrite& rewrite : rewrites()) context.rewrites.push_back(rewrite.name);
  return context;
}

}  // namespace snapcheck::fuzz
