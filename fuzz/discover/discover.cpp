#include "fuzz/discover/discover.hpp"

#include "api/judge.hpp"
#include "fuzz/discover/panel.hpp"
#include "fuzz/discover/samples.hpp"
#include "oracle/case/levels.hpp"
#include "oracle/run/exceptions.hpp"
#include "support/format.hpp"

namespace snapcheck::fuzz {
namespace {

using namespace oracle;
using enum Hearing::Result;

constexpr Language of_durations{{}, {Demand::durative_actions}};
constexpr Language of_instants{{Feature::instantaneous_steps},
                               {Demand::instantaneous_actions, Demand::mixed_actions}};
/// How many generated cases are looked through for those that a form changes.
constexpr Count cases_for_forms = 300;

/// Here the message of an exception says more than its place.
std::string words_of(const Answer& answer) {
  const std::optional<Exception> exception =
      answer.detail.starts_with(uncaught) ? exception_in(answer.output) : std::nullopt;
  return exception ? formatted("{}: {}", exception->short_type(), exception->message)
                   : describe(answer);
}

/// Any form changes where lines break, so the two texts that are compared have another one too.
bool shows_in(const Case& example, Form form, Style style) {
  style.forms.add(form == Form::crlf ? Form::no_last_line_end : Form::crlf);
  const CaseText with_it = write_case(example, {style});
  style.drop(form);
  return with_it != write_case(example, {style});
}

class Explorer {
 public:
  Explorer(const Tool& tool, const Definition& definition, unsigned jobs)
      : tool_(tool), definition_(&definition), panel_(tool_, jobs) {}

  Discovery run() && {
    if (!find_kinds_of_action()) {
      found_.reads_nothing = true;
      return std::move(found_);
    }
    try_features();
    if (!tool_.is_planner() && !definition_->is_plain) try_forms();
    write_amendment();
    return std::move(found_);
  }

 private:
  Style plain() const { return {.is_untimed = tool_.is_sequential()}; }

  void leave_out(std::string_view name, std::string reason) {
    if (std::ranges::count(found_.unread, name, &Unread::name) > 0) return;
    found_.unread.push_back({std::string(name), std::move(reason)});
    tool_.unreadable = tool_.unreadable | language_named(name);
  }

  void keep_for_campaign(std::string_view name, Case example, const Style& style) {
    found_.cases.push_back({formatted("the sample for {}", name), std::move(example), {style}});
  }

  void take(std::string_view name, const Hearing& hearing) {
    if (hearing.result == unread) return leave_out(name, words_of(hearing.answer));
    if (hearing.result == wrong) {
      keep_for_campaign(name, hearing.example, hearing.style);
      if (!contains(found_.mistaken, name)) found_.mistaken.emplace_back(name);
    }
    if (hearing.result == right && judge(hearing.example.task, hearing.example.plan).valid())
      hosts_.push_back(hearing.example);
  }

  /// Returns whether it reads any.
  bool find_kinds_of_action() {
    const Sample& instant = samples()[0];
    const Sample& lasting = samples()[1];
    const Case plainest{instant.task, instant.good.value()};
    std::array hearings{Hearing{plainest, {.is_untimed = true}}, Hearing{plainest},
                        Hearing{{lasting.task, lasting.good.value()}}};
    const auto& [untimed, timed, durative] = hearings;
    panel_.hear(hearings);
    learn_refusal(hearings);
    for (Hearing& hearing : hearings) hearing.result = panel_.result_of(hearing);

    // To such a validator a time is an unknown action, which says nothing about durative ones.
    const bool reads_no_times =
        untimed.result == right && timed.result == wrong && durative.result == wrong;
    if (reads_no_times) leave_out("durative-actions", "it rejects any plan that has times");
    if (!tool_.unreadable.has(Demand::durative_actions)) take("durative-actions", durative);
    const bool has_durations = !tool_.unreadable.has(Demand::durative_actions);
    const char* instants = tool_.is_planner() ? "instantaneous-actions" : "instantaneous-steps";
    take(instants, has_durations ? timed : untimed);
    if (lacks_instants()) tool_.unreadable = tool_.unreadable | of_instants;
    read_ = (of_durations | language_named(instants)) - tool_.unreadable;
    return has_durations || !lacks_instants();
  }

  bool lacks_instants() const {
    return tool_.unreadable.has(Feature::instantaneous_steps) ||
           tool_.unreadable.has(Demand::instantaneous_actions);
  }

  /// From a case that it got right, an invalid one like it, and one with an unknown action.
  void learn_refusal(std::span<const Hearing> hearings) {
    const auto model = std::ranges::find(hearings, right, &Hearing::result);
    if (model == hearings.end() || tool_.is_planner()) return;
    std::array understood{*model, *model, *model, *model};
    understood[1].example.plan.steps.clear();
    understood[2].example.plan.steps.front().arguments = {1};
    understood[3].example.plan.steps.front().action = first_undeclared;
    understood[3].example.plan.undeclared = {"fly"};
    panel_.hear(std::span(understood).subspan(1));
    panel_.learn_refusal(understood);
  }

  Language needs_of(const Case& example) const {
    const Language needs =
        tool_.is_planner()
            ? language_of(example)
            : unread_in(example, whole_language - Language{{}, {Demand::action_costs}});
    return {needs.features, needs.demands};
  }

  /// In rounds: a sample waits for those of all else that it needs.
  void try_features() {
    std::vector<Sample> waiting;
    for (const Sample& sample : std::span(samples()).subspan(2)) {
      const Language own = language_named(sample.name);
      const bool concerns_it =
          tool_.is_planner()
              ? sample.good && !(language_of({sample.task, *sample.good}) & own).empty()
              : (own.demands - demands_on_validators).empty();
      if (concerns_it) waiting.push_back(lacks_instants() ? made_durative(sample) : sample);
    }
    while (!waiting.empty()) {
      Language open;
      std::vector<Sample> due;
      std::erase_if(waiting, [&](const Sample& sample) {
        const Language own = language_named(sample.name);
        const bool is_due = (needs_of(example_of(sample)) & (open - own)).empty();
        open = open | own;
        if (is_due) due.push_back(sample);
        return is_due;
      });
      try_samples(std::move(due));
    }
  }

  static Case example_of(const Sample& sample) {
    return {sample.task, sample.good.value_or(sample.bad)};
  }

  void try_samples(std::vector<Sample> due) {
    std::erase_if(due, [&](const Sample& sample) {
      const Language own = language_named(sample.name);
      const Language lacking = (needs_of(example_of(sample)) | own) & tool_.unreadable;
      // A validator without durative actions is spared all that needs times anyway.
      const bool is_implied = tool_.is_sequential() && lacking.has(Demand::durative_actions);
      if (!lacking.empty() && (lacking & own).empty() && !is_implied)
        leave_out(sample.name, formatted("it needs {}", names_in(lacking).front()));
      return !lacking.empty();
    });
    std::vector<Hearing> hearings;
    hearings.reserve(due.size());
    for (const Sample& sample : due) hearings.push_back({example_of(sample), plain()});
    panel_.hear(hearings);
    for (std::size_t i = 0; i < due.size(); ++i) take(due[i].name, hearings[i]);
    for (const Sample& sample : due) {
      const Language own = language_named(sample.name) - tool_.unreadable;
      read_ = read_ | own;
      if (!own.empty() && sample.good && !tool_.is_planner())
        keep_for_campaign(sample.name, {sample.task, sample.bad}, plain());
    }
  }

  /// The small valid cases among some generated ones, which have more for a form to change.
  std::vector<Case> generated_hosts(const Recipe& recipe) const {
    std::multimap<std::size_t, Case> by_size;
    for (Count number = 0; number < cases_for_forms; ++number) {
      Choices choices(1, number);
      Family family = generate(choices, recipe);
      const Case example{std::move(family.task), std::move(family.plans.front())};
      if (judge(example.task, example.plan).valid() && !example.plan.steps.empty())
        by_size.emplace(print_case(example).size(), example);
    }
    std::vector<Case> hosts;
    hosts.reserve(by_size.size());
    for (auto& [size, example] : by_size) hosts.push_back(std::move(example));
    return hosts;
  }

  /// Each form is tried on the first sample that it changes, and on the first such generated case.
  /// A slow tool gets only the first of the two.
  void try_forms() {
    const Recipe recipe = recipe_for(*definition_, {&tool_, 1});
    const std::vector<Case> generated = generated_hosts(recipe);
    std::erase_if(hosts_,
                  [&](const Case& host) { return !unread_in(host, tool_.unreadable).empty(); });
    std::vector<Hearing> hearings;
    recipe.forms.for_each([&](Form form) {
      std::uint64_t seed = 0;
      for (const std::vector<Case>* hosts : {&std::as_const(hosts_), &generated}) {
        const Style style{{form}, seed++, true, tool_.is_sequential()};
        const auto host = std::ranges::find_if(
            *hosts, [&](const Case& each) { return shows_in(each, form, style); });
        if (host == hosts->end()) continue;
        hearings.push_back({*host, style});
        if (panel_.is_slow()) break;
      }
    });
    panel_.hear(hearings);
    Forms tried;
    for (const Hearing& each : hearings) tried = tried | each.style.forms;

    // The form is to blame only if the case is no trouble without it.
    std::erase_if(hearings, [](const Hearing& each) { return each.result == right; });
    std::vector<Hearing> controls;
    for (const Hearing& each : hearings) {
      if (!contains(hosts_, each.example)) controls.push_back({each.example, plain()});
    }
    panel_.hear(controls);
    const std::size_t before = found_.unread.size();
    for (const Hearing& each : hearings) {
      const auto control = std::ranges::find(controls, each.example, &Hearing::example);
      if (control == controls.end() || control->result == right)
        take(names_of(each.style.forms).front(), each);
    }
    found_.forms = names_of(tried).size() - (found_.unread.size() - before);
  }

  /// The least level that has all that it reads, without the rest.
  void write_amendment() {
    const auto* level = std::ranges::find_if(
        levels, [&](std::string_view each) { return (read_ - language_called(each)).empty(); });
    Amendment& amendment = found_.amendment = {std::string(*level), {}, panel_.words_of_refusal()};
    const Language beyond = whole_language - language_called(*level);
    for (const auto& [name, reason] : found_.unread) {
      if ((beyond & language_named(name)).empty()) amendment.without.push_back(name);
    }
    for (const std::string_view name : names_in(read_)) found_.features.emplace_back(name);
  }

  Tool tool_;  ///< What it does not read grows.
  const Definition* definition_;
  Panel panel_;
  Language read_;
  std::vector<Case> hosts_;  ///< The valid samples that it got right.
  Discovery found_;
};

}  // namespace

Discovery discover(const Tool& tool, const Definition& definition, unsigned jobs) {
  return Explorer(tool, definition, jobs).run();
}

}  // namespace snapcheck::fuzz
