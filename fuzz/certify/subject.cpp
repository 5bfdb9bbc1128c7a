#include "fuzz/certify/subject.hpp"

#include "fuzz/campaign/campaign.hpp"
#include "fuzz/certify/graded.hpp"
#include "fuzz/certify/power.hpp"

namespace snapcheck::fuzz {
namespace {

using oracle::Answer;
using oracle::Mistake;

/// Of a time limit. The random cases get the rest.
constexpr double share_for_spaces = 2.0 / 3;
/// Those of the digest below this are the engines' on random cases.
constexpr std::uint64_t stream_of_spaces = 2;
constexpr std::uint64_t stream_of_answers = 3;

struct Reply {
  Answer answer;
  Style style;  ///< In which it was asked last.
};

/// The certificate is about the meaning of cases. So a subject that cannot read a style gets the
/// case again in the plain one. One time-out may be the machine's fault.
Reply reply_of(OpenTool& subject, const Family& family, Counts& counts) {
  Reply reply{subject.ask_all(family.task, family.plans, {family.style}).front(), family.style};
  const bool is_styled = !reply.answer.is_verdict() && !family.style.is_plain();
  if (!is_styled && reply.answer.reply != oracle::Reply::time_out) return reply;
  reply = {subject.ask_all(family.task, family.plans, {}).front(), {}};
  if (is_styled && reply.answer.is_verdict()) ++counts["asked-plainly"];
  return reply;
}

bool is_shared(std::span<const Reply> replies, Mistake mistake) {
  if (replies.size() != 2 || !replies[0].answer.is_verdict()) return false;
  return replies[0].answer.reply == replies[1].answer.reply &&
         (mistake != Mistake::metric || replies[0].answer.metric == replies[1].answer.metric);
}

ToolRow& row_of(Summary& tally, const oracle::Tool& tool) {
  const auto row = std::ranges::find(tally.tools, tool.name, &ToolRow::name);
  return row != tally.tools.end() ? *row
                                  : tally.tools.emplace_back(ToolRow{tool.name, tool.version});
}

/// Has a mistake confirmed, explained and reduced, as in a campaign. Returns whether it showed
/// again.
bool examine(Examiner& examiner, Batch batch, const Style& style, const Judged& judged,
             bool has_excuses) {
  batch.family.style = style;
  // A campaign spares most numbered cases their known obstacles, and would then count nothing.
  if (has_excuses) batch.origin.number.reset();
  return examiner.examine(batch, {judged});
}

/// Puts one case to the subjects. Returns whether each gave a verdict.
bool put(Run& run, Worker& worker, const Batch& batch, const Judged& judged, bool has_excuses) {
  Summary& tally = worker.tally();
  std::vector<Reply> replies;
  for (OpenTool& subject : worker.tools())
    replies.push_back(reply_of(subject, batch.family, tally.subject));
  for (std::size_t i = 0; i < replies.size(); ++i) {
    const auto& [answer, style] = replies[i];
    const std::uint64_t place = mix_text(stream_of_answers + i, batch.origin.name);
    tally.digest.add(mix(place, static_cast<std::uint64_t>(answer.reply)),
                     batch.origin.number.value(), judged.outcome);
    const Mistake mistake = mistake_in(answer, judged.outcome);
    Counts& answers = row_of(tally, worker.tools()[i].tool()).answers;
    if (mistake == Mistake::none || is_shared(replies, mistake)) {
      ++answers[answer.is_verdict() ? "agreed" : "no-verdict"];
      if (mistake != Mistake::none && i == 0) ++tally.subject["shared-differences"];
      continue;
    }
    if (!has_excuses) run.wind_down();
    if (!examine(worker.examiners()[i], batch, style, judged, has_excuses)) {
      ++answers["inconsistent"];
      run.wind_down();
    }
    if (run.has_unknown_finding()) run.wind_down();
  }
  return std::ranges::all_of(replies, [](const Reply& reply) { return reply.answer.is_verdict(); });
}

/// The cases of all spaces are numbered in one row.
class Spaces {
 public:
  Spaces(const oracle::Language& barred, bool is_quick) : all_(graded_spaces(barred, is_quick)) {
    for (const GradedSpace& space : all_) ends_.push_back(cases() + space.cases.size());
  }

  std::span<const GradedSpace> all() const { return all_; }
  Count cases() const { return ends_.empty() ? 0 : ends_.back(); }
  /// The space of a case, and its number in that.
  std::pair<const GradedSpace&, Count> find(Count number) const {
    const auto index =
        static_cast<std::size_t>(std::ranges::upper_bound(ends_, number) - ends_.begin());
    return {all_[index], number + all_[index].cases.size() - ends_[index]};
  }

 private:
  std::vector<GradedSpace> all_;
  std::vector<Count> ends_;
};

/// A fault counts as caught after the cases that the subject had been given by then.
std::vector<FaultRow> in_turn(const FaultHunt& first, Count first_cases, const FaultHunt& second) {
  std::vector<FaultRow> rows = first.rows();
  const std::vector<FaultRow> later = second.rows();
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (const auto& caught = later[i].caught_after; caught && !rows[i].caught_after)
      rows[i].caught_after = first_cases + *caught;
  }
  return rows;
}

}  // namespace

Summary certify_subjects(const RunSettings& settings) {
  Definition definition = settings.definition;
  const bool has_excuses = !definition.known.empty();
  Recipe recipe = recipe_for(definition, settings.tools);
  // The bound needs cases that are drawn one by one.
  recipe.plans_per_task = 1;
  recipe.spoils_rules = false;
  const oracle::Language barred = barred_by(recipe);
  const Spaces spaces(barred, definition.kind == Definition::Kind::quick_certificate);
  Run run(settings);

  FaultHunt in_spaces(recipe.allowed);
  const auto exhaustive = [&](Worker& worker, Count unit) {
    const auto [space, number] = spaces.find(unit);
    std::vector<SpaceRow>& rows = worker.tally().spaces;
    if (SpaceRow row = space.row(); rows.empty() || rows.back().name != row.name)
      rows.push_back(std::move(row));
    SpaceRow& row = rows.back();
    std::optional<Case> example = space.case_at(number, barred);
    const Origin origin{row.name, {}, number};
    const std::optional<Outcome> outcome =
        example ? worker.compare_engines({example->task, example->plan}, {}, origin) : std::nullopt;
    if (!outcome || outcome->fails_as(FailureKind::unsupported)) {
      ++row.left_out;
      return Count{0};
    }
    worker.tally().digest.add(stream_of_spaces, unit, *outcome);
    in_spaces.show(unit, example->task, example->plan, *outcome);
    const Judged judged{*outcome, oracle::features_of(*example)};
    put(run, worker, {{std::move(example->task), {std::move(example->plan)}}, origin}, judged,
        has_excuses);
    ++row.cases;
    if (outcome->valid()) ++row.valid;
    return Count{1};
  };
  const Count all = std::min(spaces.cases(), definition.exhaustive_cases.value_or(spaces.cases()));
  const Count listed = run.execute({"the spaces", all, exhaustive, share_for_spaces});

  FaultHunt at_random(recipe.allowed, &in_spaces);
  const Count wanted = definition.cases.value();
  const Count drawn =
      run.execute({"random cases", wanted, [&](Worker& worker, Count number) {
                     const Batch batch = batch_of(definition.seed, number, wanted, recipe);
                     const std::optional<Judged> judged = std::move(worker.survey(batch).front());
                     const Task& task = batch.family.task;
                     const Plan& plan = batch.family.plans.front();
                     if (!judged || judged->outcome.fails_as(FailureKind::unsupported) ||
                         !unread_in(task, plan, judged->features, barred).empty())
                       return Count{0};
                     at_random.show(number, task, plan, judged->outcome);
                     if (put(run, worker, batch, *judged, has_excuses))
                       ++worker.tally().subject["random-cases"];
                     return Count{1};
                   }});

  if (settings.time_limit) {
    definition.exhaustive_cases = listed;
    definition.cases = drawn;
  }
  Summary summary{
      .definition = definition,
      .shard = settings.shard,
      .faults = in_turn(in_spaces, definition.exhaustive_cases.value_or(all), at_random)};
  for (const GradedSpace& space : spaces.all()) {
    summary.spaces.push_back(space.row());
    summary.themes.try_emplace(std::string(space.theme->name), describe(*space.theme));
  }
  summary.subject["all-exhaustive-cases"] = settings.shard.index == 0 ? spaces.cases() : 0;
  add_counts(summary, run.conclude());
  // Those of the examiners are about the mistakes alone.
  for (ToolRow& row : summary.tools) row = {row.name, row.version, row.answers};
  if (settings.shard.count == 1) std::erase_if(summary.spaces, std::not_fn(&SpaceRow::is_finished));
  return summary;
}

}  // namespace snapcheck::fuzz
