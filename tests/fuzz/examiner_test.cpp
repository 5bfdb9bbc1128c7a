#include "api/judge.hpp"
#include "fuzz/campaign/worker.hpp"
#include "oracle/run/child.hpp"
#include "tests/support/cases.hpp"

namespace snapcheck::fuzz {
namespace {

using namespace oracle;

constexpr Count first_late_case = 1000;

/// It refuses CR LF, hangs on `scale-up`, and is otherwise right.
Tool troubled_tool() {
  Tool tool{.name = "mine", .must_answer = true, .suspect_forms = {"crlf"}};
  tool.triggers = {{"scaling", "write-scaling-as-assignment", {"time-out", {}, false, true}}};
  tool.open = [] {
    return [](const Question& question) -> std::vector<Answer> {
      if (contains(question.text.domain, '\r')) return {{Reply::no_verdict, "bad byte"}};
      if (question.text.domain.find("scale-up") != std::string::npos) return {{Reply::time_out}};
      return {{reply_for(judge(question.task, question.plans.front()).valid())}};
    };
  };
  return tool;
}

/// After one plain case, puts this one to the tool under 160 numbers.
ToolRow answers_on(const std::string& effect, Forms forms, Count first,
                   std::span<const Finding> known) {
  const Tool tool = troubled_tool();
  const Causes causes(tool, known);
  const Scratch out;
  Ledger ledger(out.path());
  TrackRecord record;
  const std::atomic<bool> stop = false;
  Worker worker({&causes, 1}, {&record, 1}, ledger, stop);
  const auto examine = [&](const std::string& its_effect, Forms its_forms, Count number) {
    const Case example = case_of({action("a", "", its_effect), "(= (f) 1)", "1: (a)"});
    const Batch batch{{.task = example.task, .plans = {example.plan}, .style = {its_forms}},
                      {"generated", 1, number}};
    worker.examiners().front().examine(batch, worker.survey(batch));
  };
  examine("(p)", {}, 0);
  for (Count number = first; number < first + 160; ++number) examine(effect, forms, number);
  return worker.examiners().front().row();
}

Finding known_cause(fuzz::Test::Kind kind, const std::string& name) {
  Finding finding;
  finding.cause = "mine-" + name;
  finding.oracle = "mine";
  finding.test = {kind, name};
  return finding;
}

TEST(Examiner, MeetsAKnownObstacleInTheFirstCasesAndThenRarely) {
  std::vector known{known_cause(fuzz::Test::Kind::form, "crlf")};
  EXPECT_EQ(answers_on("(p)", {Form::crlf}, 1, known).count("asked-again"), 160);

  const ToolRow late = answers_on("(p)", {Form::crlf}, first_late_case, known);
  EXPECT_EQ(late.count("agreed"), 161);
  EXPECT_EQ(late.count("spared") + late.count("asked-again"), 160);
  EXPECT_NEAR(static_cast<double>(late.count("asked-again")), 10, 8);
}

TEST(Examiner, SparesNothingThatCouldBeNew) {
  EXPECT_EQ(answers_on("(p)", {Form::crlf}, first_late_case, {}).count("spared"), 0);
  EXPECT_EQ(answers_on("(scale-up (f) 2)", {}, first_late_case, {}).count("time-out"), 160);
  std::vector narrowed{known_cause(fuzz::Test::Kind::form, "crlf")};
  narrowed.front().rule = {{.traits = {{"uses scaling", 1}}}};
  EXPECT_EQ(answers_on("(p)", {Form::crlf}, first_late_case, narrowed).count("spared"), 0);
}

TEST(Examiner, CountsTheKnownHangsThatItDoesNotWaitFor) {
  const std::vector known{known_cause(fuzz::Test::Kind::trigger, "scaling")};
  const ToolRow row = answers_on("(scale-up (f) 2)", {}, first_late_case, known);
  EXPECT_NEAR(static_cast<double>(row.count("time-out")), 10, 8);
  EXPECT_EQ(row.count("not-waited-for") + row.count("time-out"), 160);
  EXPECT_EQ(row.offered(), 161);
}

}  // namespace
}  // namespace snapcheck::fuzz
