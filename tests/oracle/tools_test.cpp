#include "oracle/tools/tools.hpp"

#include "oracle/run/reading.hpp"
#include "tests/support/cases.hpp"

namespace snapcheck::oracle {
namespace {

constexpr std::string_view least = "name = 'mine'\nkind = 'validator'\ncommand = 'check'\n";

Tool tool_with(const std::string& more) {
  return read_tool(std::string(least) + more, "mine.toml", {{"crlf"}, {"drop-goals"}});
}

std::string error_with(const std::string& more) try {
  tool_with(more);
  return "none";
} catch (const std::invalid_argument& error) {
  return error.what();
}

Answer answer_to(const Tool& tool, int status, const std::string& output) {
  return answer_of(tool, {Exchange::End::exited, status, output}, {}, {});
}

TEST(ToolFile, GivesTheLineOfEachKindOfMistake) {
  for (const auto& [text, place, words] : std::vector<std::array<std::string, 3>>{
           {"descripton = 'x'", "4", "description"},
           {"stateless = 'yes'", "4", "true or false"},
           {"\n\n[limits\n", "6", "]"},
           {"name = 'again'", "4", "name"},
           {"[limits]\ntime = 'soon'", "5", "90s"},
           {"[reads]\nwithout = [\n'crlf',\n'negatoin']", "7", "'negation'"},
           {"[causes]\ntriggers = ['drop-goal']", "5", "'drop-goals'"},
           {"[causes]\nmodel = 'mine'", "5", "model"},
           {"answers = [\n{ status = 1 }]", "5", "means"},
           {"answers = [{ means = 'plan' }]", "4", "plan"},
           {"answers = [{ means = 'valid', status = 256 }]", "4", "255"},
           {"answers = [{ means = 'valid', matches = '(' }]", "4", "cannot match"},
           {"causes.quirks = { rewrite = 'drop-goals', mistake = 'crashes' }", "4", "time-out"},
           {"causes.quirks = { rewrite = 'drop-goals', name = 'a/b' }", "4", "letters"},
           {"program = 'check'", "4", "unknown key"},
           {"[claims]\noptimal = true", "5", "optimal"},
           {"[version]\ncommand = 'check {domian}'", "5", "'domain'"}}) {
    const std::string error = error_with(text);
    EXPECT_TRUE(error.starts_with("mine.toml:" + place + ":")) << error;
    EXPECT_NE(error.find(words), std::string::npos) << error;
  }
}

TEST(ToolFile, WithoutRulesGoesByTheStatus) {
  const Tool tool = tool_with("");
  EXPECT_EQ(answer_to(tool, 0, "metric: 7\n").metric, PrintedNumber{"7"});
  EXPECT_EQ(answer_to(tool, 1, "").reply, Reply::invalid);
  EXPECT_EQ(answer_to(tool, 2, "").reply, Reply::no_verdict);
}

TEST(ToolFile, TakesTheFirstRuleThatFits) {
  const Tool tool = tool_with(R"toml(
    answers = [
      { status = "3-5", matches = 'at (\w+)', means = "crash", detail = "in {1}" },
      { says = ["Bad", "Worse"], means = "invalid" },
      { status = 0, says = "Good", means = "valid" },
    ]
    metric = { matches = 'cost (\S+)' })toml");
  EXPECT_EQ(answer_to(tool, 4, "Bad at parse\n").detail, "in parse");
  EXPECT_EQ(answer_to(tool, 0, "Good\nWorse\n").reply, Reply::invalid);
  EXPECT_EQ(answer_to(tool, 0, "cost 1\ncost 2.5\nGood\n").metric, PrintedNumber{"2.5"});
  // The file has rules for both verdicts, so a status alone no longer means one.
  EXPECT_EQ(answer_to(tool, 0, "").reply, Reply::no_verdict);
  EXPECT_EQ(answer_to(tool, 1, "").reply, Reply::no_verdict);
}

TEST(ToolFile, ARuleOnTheStatusDoesNotHoldOfAServersReply) {
  const Tool tool = tool_with("adapter = 'server'\nanswers = { status = 0, means = 'valid' }");
  EXPECT_EQ(answer_of(tool, {Exchange::End::replied, 0, "invalid\n"}, {}, {}).reply,
            Reply::invalid);
}

TEST(ToolFile, APatternThatTakesTooLongCostsOnlyItsCase) {
  const Tool tool = tool_with("answers = { matches = '(.*) (.*) failed', means = 'invalid' }");
  std::string line;
  while (line.size() < 40'000) line += "word ";
  EXPECT_EQ(answer_to(tool, 0, line).reply, Reply::no_verdict);
}

TEST(Server, ANewProcessHasTimeToWarmUpThoughTheLimitIsShort) {
  Tool tool = tool_with("adapter = 'server'");
  tool.command = {"/bin/sh", "-c", R"(while read -r request; do
    if [ "$request" = version ]; then echo 1; else sleep "${wait:-0.5}"; wait=0; echo valid; fi
    echo end
  done)"};
  start_server(tool);
  const Runner run = tool.open();
  const Case example = case_of({});
  Question question{.task = example.task, .plans = {&example.plan, 1}, .plan_texts = {""}};
  EXPECT_EQ(run(question).front().reply, Reply::valid);
  question.time_limit = Milliseconds(400);
  question.needs_new_process = true;
  EXPECT_EQ(run(question).front().reply, Reply::valid);
}

TEST(Command, IsSplitIntoWordsWithNothingExpanded) {
  EXPECT_EQ(split_words(R"(  run "a b"'c d' e\ f '' $HOME;* "\"" )"),
            (std::vector<std::string>{"run", "a bc d", "e f", "", "$HOME;*", "\""}));
  EXPECT_THROW(split_words("run 'open"), std::invalid_argument);
}

}  // namespace
}  // namespace snapcheck::oracle
