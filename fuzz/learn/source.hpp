#pragma once

#include "fuzz/campaign/campaign.hpp"
#include "fuzz/learn/study.hpp"
#include "fuzz/problems/problems.hpp"

namespace snapcheck::fuzz {

/// Makes the cases that a campaign on the tool would, with other seeds.
class Source {
 public:
  explicit Source(const StudySettings& settings)
      : tool_(settings.tool), seed_(mix_text(settings.definition.seed, "study")) {
    if (tool_->is_planner()) {
      language_ = language_for(settings.definition, tool_->unreadable);
      recipe_.allowed = language_.features;
    } else {
      recipe_ = recipe_for(settings.definition, {tool_, 1});
    }
    recipe_.plans_per_task = 1;
  }

  /// To look at many cases is slow if they are as wide as some tools like them.
  Sighting draw(Count number, bool is_one_of_many = false) const {
    Choices choices(seed_, number);
    if (tool_->is_planner()) return {generate_problem(choices, language_).known, {}, {}};
    Recipe recipe = recipe_;
    if (is_one_of_many) recipe.widths = {};
    Family family = generate(choices, recipe);
    return {{std::move(family.task), std::move(family.plans.front())},
            tool_->reads_text() ? Writing{family.style} : Writing{},
            {}};
  }

  /// A planner's own plan may be wrong, so half of its background has a near miss too.
  Traits background(Count number) const {
    const Sighting drawn = draw(number);
    Traits traits = traits_of(drawn.example, drawn.writing);
    if (!tool_->is_planner() || number % 2 == 0) return traits;
    Choices choices(seed_ + 1, number);
    const Family family = mutate(drawn.example, choices, recipe_);
    add_all(traits, traits_of({family.task, family.plans.front()}));
    return traits;
  }

 private:
  const oracle::Tool* tool_;
  std::uint64_t seed_;
  Recipe recipe_{};
  oracle::Language language_{};
};

}  // namespace snapcheck::fuzz
