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

/// A finding may name a rewrite, or a suspect of any built-in tool. That one's symptom comes along
/// only if the finding has it, since another tool may fail in other words.
std::optional<Suspect> suspect_of(const Finding& finding, std::vector<Suspect> Tool::* list) {
  const std::string& name = finding.test.name;
  if (find_rewrite(name) != nullptr) return Suspect{name, name};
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
  return is_validator || kind == Test::Kind::shape || kind == Test::Kind::message;
}

void add_known(Causes& causes, const Finding& finding, const Finding& cause) {
  const auto& [kind, name] = finding.test;
  if (!add_test(causes, finding)) {
    throw std::invalid_argument(
        formatted("the known cause '{}' has the test '{}', which does not exist{}", cause.cause,
                  name, Suggestion(name).among(rewrites()).hint()));
  }
  // A shape is worked out anew too, since an earlier version may have had other traits.
  if (kind == Test::Kind::shape && name.find(own_text_trait) == std::string::npos)
    causes.known.emplace_back(shape_of(finding, {finding.writing.style}), &cause);
  causes.known.emplace_back(finding.test, &cause);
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
    if (is_about(finding, owner)) add_known(*this, finding, finding);
  }
  // The first that suffices is blamed, and the list of rewrites has narrow ones before wide ones.
  std::ranges::stable_sort(std::span(quirks).subspan(owner.quirks.size()), {},
                           [](const Suspect& quirk) { return find_rewrite(quirk.rewrite); });
}

Cause Causes::cause_of(const Test& test, std::string_view verb) const {
  for (const auto& [known_test, finding] : known) {
    if (!covers(known_test, test)) continue;
    if (finding->oracle == tool->name) return {finding->cause, finding};
    // A cause that is shared takes this tool's name, so that both tools can be in one run.
    const std::string prefix = finding->oracle + "-";
    const std::size_t rest = finding->cause.starts_with(prefix) ? prefix.size() : 0;
    return {tool->name + "-" + finding->cause.substr(rest), finding};
  }
  if (const Fault* fault = fault_of(*tool)) return {formatted("fault-{}", fault->name)};
  if (test.kind != Test::Kind::shape && test.kind != Test::Kind::message)
    return {tool->name + "-" + test.name};
  const std::string words =
      test.kind == Test::Kind::shape ? test.mistake() : std::string(verb) + slug_of(test.name);
  return {formatted("{}-{}-{:06x}", tool->name, words, mix_text(0, test.name) & 0xFFFFFFU)};
}

bool is_about(const Finding& finding, const Tool& tool) {
  return finding.planning.has_value() == tool.is_planner() && finding.oracle != engines_name &&
         (finding.oracle == tool.name || finding.oracle == tool.causes_of);
}

Finding finding_for(const Causes& causes, Case example, Writing writing, Answer answer,
                    const std::optional<Test>& test) {
  const Tool& tool = *causes.tool;
  answer.output.erase(0, answer.output.size() - std::min(answer.output.size(), most_output_kept));
  Finding finding{.example = std::move(example),
                  .writing = std::move(writing),
                  .oracle = tool.name,
                  .oracle_flag = tool.flag,
                  .oracle_argument = tool.argument,
                  .oracle_version = tool.version,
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
    std::tie(finding.nature, finding.summary, finding.explanation, finding.symptom) =
        std::tie(known->nature, known->summary, known->explanation, known->symptom);
  } else if (finding.test.kind == Test::Kind::fault) {
    finding.explanation =
        formatted("A planted fault: {}.", find_fault(finding.test.name).description);
  }
  return finding;
}

FileContext file_context(bool wants_optimal) {
  FileContext context{names_of(all_forms), {}, wants_optimal};
  for (const Rewrite& rewrite : rewrites()) context.rewrites.push_back(rewrite.name);
  return context;
}

}  // namespace snapcheck::fuzz
