// docs/tools.md describes the keys.

#include "api/conventions.hpp"
#include "oracle/case/levels.hpp"
#include "oracle/models/quirks.hpp"
#include "oracle/run/reading.hpp"
#include "oracle/tools/fields.hpp"
#include "oracle/tools/tools.hpp"

namespace snapcheck::oracle {
namespace {

using Names = std::vector<std::string_view>;

constexpr int last_status = 255;

std::string pattern_in(const std::optional<Field>& field, std::string otherwise = {}) {
  if (!field) return otherwise;
  return field->as([](std::string_view, const std::string& pattern) {
    last_match(pattern, "");
    return pattern;
  });
}

/// Other words in braces are the command's own, unless they look like a slip of the pen.
void check_placeholders(std::string_view word, const Field& field) {
  for (std::size_t open = word.find('{'); open != std::string_view::npos;
       open = word.find('{', open + 1)) {
    const std::string_view name = word.substr(open + 1, word.find('}', open) - open - 1);
    Suggestion suggestion(name);
    for (const std::string_view known : placeholders) suggestion.consider(known);
    const bool is_shells = open > 0 && word[open - 1] == '$';
    if (!is_shells && !contains(placeholders, name) && !suggestion.hint().empty())
      field.fail(formatted("there is no placeholder {{{}}}{}", name, suggestion.hint()));
  }
}

/// A text that is split into words, or a list of the words.
std::vector<std::string> command_in(const Field& field) {
  std::vector<std::string> words;
  if (const toml::array* list = field.node->as_array()) {
    for (const toml::node& word : *list)
      words.push_back(word.is_string() ? word.value_or("") : Field{&word, field.key}.text());
  } else if (field.node->is_string()) {
    words = field.as([](std::string_view, const std::string& text) { return split_words(text); });
  }
  if (words.empty()) field.expect("a command line in quotes, or a list of its words");
  for (const std::string& word : words) check_placeholders(word, field);
  return words;
}

void read_command(Fields& top, Tool& tool) {
  if (const std::optional<Field> field = top.find("function")) {
    if (top.find("command")) field->fail("give 'function' or 'command', not both");
    check_placeholders(field->text(), *field);
    return field->as(
        [&](std::string_view, const std::string& function) { use_function(tool, function); });
  }
  tool.command = command_in(top.need("command"));
  const std::optional<Field> field = top.find("adapter");
  if (!field) return;
  Names adapters{"command", "server"};
  if (tool.kind == Tool::Kind::validator) append(adapters, Names{"val", "libfuzzer"});
  const std::string_view adapter = adapters[field->among(adapters, "an adapter for this kind")];
  if (adapter == "libfuzzer") return use_libfuzzer(tool);
  tool.adapter = named<Tool::Adapter>(adapter).value();
}

void read_running(Fields& top, Tool& tool) {
  read_command(top, tool);
  if (const std::optional<Field> field = top.find("folder")) tool.folder = field->text();
  top.get("package", tool.package);
  if (!tool.package.empty()) top.get("program", tool.program);
  top.get("install", tool.install);
  top.get("reproduce", tool.reproduce);
  top.get("stateless", tool.is_stateless);
  tool.runs_to_repeat = tool.is_planner() ? usual_runs_of_planners : 1;
  top.get("runs_to_repeat", tool.runs_to_repeat, 1, 10'000);
  const std::optional<Field> version = top.find("version");
  if (version && version->node->is_table()) {
    Fields::read(*version, [&](Fields& fields) {
      if (const auto command = fields.find("command")) tool.version_command = command_in(*command);
      tool.version_pattern = pattern_in(fields.find("matches"));
    });
  } else if (version) {
    tool.version = version->text();
  }
  top.table("limits", [&](Fields& fields) {
    if (const auto time = fields.find("time")) tool.limits.time = time->as(time_from);
    if (const auto memory = fields.find("memory")) tool.limits.memory = memory->as(bytes_from);
  });
}

/// A status, or a range of them such as "12-29".
void add_statuses(const Field& field, std::vector<int>& statuses) {
  if (!field.node->is_string()) return statuses.push_back(field.number(0, last_status));
  const std::string range = field.text();
  const int first = std::stoi(last_match(R"(\A(\d{1,3})-\d{1,3}\z)", range).value_or("1"));
  const int last = std::stoi(last_match(R"(\A\d{1,3}-(\d{1,3})\z)", range).value_or("0"));
  if (first > last || last > last_status) field.expect(R"(a number, or a range such as "12-29")");
  for (int status = first; status <= last; ++status) statuses.push_back(status);
}

void read_answers(Fields& top, Tool& tool) {
  const auto replies_by_kind =
      std::to_array<Names>({{"valid", "invalid"}, {"plan", "unsolvable", "gave-up"}, {"written"}});
  Names replies = replies_by_kind.at(static_cast<std::size_t>(tool.kind));
  append(replies, Names{"no-verdict", "crash", "time-out"});
  top.get("refusals", tool.refusals);
  for (const Field& entry : top.list("answers")) {
    Fields::read(entry, [&](Fields& fields) {
      AnswerRule& rule = tool.rules.emplace_back();
      const std::size_t means =
          fields.need("means").among(replies, "an answer of this kind of tool");
      rule.means = named<Reply>(replies[means]).value_or(Reply::valid);  // It stands for "written".
      for (const Field& status : fields.list("status")) add_statuses(status, rule.statuses);
      fields.get("says", rule.says);
      rule.matches = pattern_in(fields.find("matches"));
      if (tool.is_planner()) fields.get("plan_says", rule.plan_says);
      if (const std::optional<Field> detail = fields.find("detail")) rule.detail = detail->text();
    });
  }
  if (tool.is_planner()) {
    top.get("plan_file", tool.plan_file);
    return fill_in(tool.plan_file, "plan", "plan.txt");
  }
  if (tool.is_rewriter()) return;
  top.table("metric", [&](Fields& fields) {
    tool.metric_pattern = pattern_in(fields.find("matches"), tool.metric_pattern);
    fields.get("digits", tool.metric_digits, 1, 100);
  });
}

void read_language(Fields& fields, Tool& tool, const FileContext& context) {
  Language& unreadable = tool.unreadable;
  if (const std::optional<Field> field = fields.find("language"))
    unreadable = whole_language - field->as([](std::string_view, const auto& name) {
      return language_called(name);
    });
  std::string flags;
  for (const Field& field : fields.list("requirements"))
    flags +=
        field.as([](std::string_view, const auto& flag) { return requirements_from(flag); }) + ",";
  if (!flags.empty()) unreadable = unreadable | (whole_language - language_called(flags));

  Names names = names_in({all_features, tool.is_planner() ? all_demands : demands_on_validators});
  Language added;
  for (const Field& field : fields.list("with"))
    added = added | language_named(names[field.among(names, "a feature")]);
  unreadable = unreadable - with_its_requirements(added);
  append(names, context.forms);
  for (const Field& field : fields.list("without")) {
    const std::string_view name = names[field.among(names, "a feature or a form")];
    unreadable = unreadable | language_named(name);
    if (contains(context.forms, name)) tool.barred_forms.emplace_back(name);
  }
  if (!tool.is_planner() && !added.has(Demand::action_costs) &&
      flags.find("action-costs") == std::string::npos)
    unreadable.demands.add(Demand::action_costs, unreadable.has(Feature::numeric_fluents) ||
                                                     unreadable.has(Feature::metric));
}

void read_conventions(Fields& claims, Options& options) {
  const auto named = claims.find("conventions");
  const auto step = claims.find("time_step");
  follow_conventions(
      named ? named->one_of<Conventions>("enhsp, nyx or upmurphi") : Conventions::none,
      step ? std::optional(step->as(time_step_from)) : std::nullopt, options);
}

void read_planners_claims(Fields& top, Tool& tool, const FileContext& context) {
  Claims& claims = tool.claims;
  claims.is_optimal = context.wants_optimal;
  bool is_always_optimal = false;
  top.table("claims", [&](Fields& fields) {
    fields.get("optimal", claims.is_optimal);
    is_always_optimal = claims.is_optimal && fields.find("optimal");
    if (context.wants_optimal && !claims.is_optimal) {
      throw std::invalid_argument(
          formatted("{} does not claim to find optimal plans; leave out --optimal", tool.name));
    }
    fields.get("always_answers", tool.must_answer);
    claims.always_answers = tool.must_answer;
    fields.get("concurrency", claims.handles_concurrency);
    read_conventions(fields, claims.options);
    if (const auto field = fields.find("same_time")) {
      claims.options.same_time = field->one_of<SameTime>("together or ordered");
      if (claims.options.same_time == SameTime::by_notation)
        field->fail("expected together or ordered");
    }
    if (const auto field = fields.find("duration_tolerance"))
      claims.options.duration_tolerance = field->as(tolerance_from);
    if (const auto field = fields.find("numeric_tolerance"))
      claims.options.numeric_tolerance = field->as(tolerance_from);
  });
  top.table("optimal", [&](Fields& fields) {
    const Field command = fields.need("command");
    if (is_always_optimal) command.fail("a planner that is always optimal has just one command");
    Tool optimal = tool;
    optimal.command = command_in(command);
    read_language(fields, optimal, context);
    if (context.wants_optimal) tool = std::move(optimal);
  });
}

void read_validators_claims(Fields& top, Tool& tool) {
  top.table("claims", [&](Fields& fields) {
    fields.get("always_answers", tool.must_answer);
    fields.get("checks_stratification", tool.checks_stratification);
  });
  top.table("cases", [&](Fields& fields) {
    fields.get("plans_per_run", tool.plans_per_run, 1, 1000);
    fields.get("per_minute", tool.cases_per_minute, 1, 1'000'000'000);
    for (const Field& field : fields.list("tolerances")) {
      if (tool.tolerances.emplace_back(field.as(tolerance_from)) == 0) field.expect("no 0");
    }
    fields.table("wide", [&](Fields& wide) {
      Widths& widths = tool.widths.emplace();
      wide.get("percent", widths.percent, 0, 100);
      wide.get("most", widths.most, 8, static_cast<int>(Widths{}.most));
      wide.get("weight_of_large", widths.weight_of_large, 1, 100);
    });
  });
}

/// The name of a rewrite, or a table with one.
Suspect suspect_in(const Field& entry, const FileContext& context) {
  const auto rewrite_in = [&](const Field& field) {
    field.among(context.rewrites, "a rewrite (snapcheck list rewrites has them)");
    return Suspect{field.text(), field.text()};
  };
  if (entry.node->is_string()) return rewrite_in(entry);
  Suspect suspect;
  Fields::read(entry, [&](Fields& fields) {
    suspect = rewrite_in(fields.need("rewrite"));
    if (const auto name = fields.find("name")) suspect.name = name->as(plain_name);
    if (const auto mistake = fields.find("mistake"))
      suspect.symptom.mistake = mistake->as(mistake_from);
    fields.get("says", suspect.symptom.says);
    fields.get("intermittent", suspect.symptom.is_intermittent);
    fields.get("always_refused", suspect.is_always_refused);
    fields.get("hangs", suspect.symptom.may_hang);
  });
  return suspect;
}

void read_causes(Fields& fields, Tool& tool, const FileContext& context) {
  fields.get("of", tool.causes_of);
  for (const Field& entry : fields.list("triggers"))
    tool.triggers.push_back(suspect_in(entry, context));
  for (const Field& entry : fields.list("quirks"))
    tool.quirks.push_back(suspect_in(entry, context));
  if (tool.is_planner()) return;
  for (const Field& field : fields.list("forms"))
    tool.suspect_forms.emplace_back(context.forms[field.among(context.forms, "a form")]);
  if (const std::optional<Field> field = fields.find("model")) {
    Names names;
    for (const auto& [name, quirks] : models) names.push_back(name);
    tool.model = names[field->among(names, "a model")];
  }
}

}  // namespace

Tool read_tool(std::string_view text, const std::string& file_name, const FileContext& context) {
  toml::table file;
  try {
    file = toml::parse(text, file_name);
  } catch (const toml::parse_error& error) {
    fail_at(error.source(), error.description());
  }
  Tool tool{.file_hash = mix_text(0, text), .file_text = std::string(text)};
  Fields::read({&file, ""}, [&](Fields& top) {
    tool.name = top.need("name").as(plain_name);
    tool.kind = top.need("kind").one_of<Tool::Kind>("validator, planner or rewriter");
    top.get("description", tool.description);
    read_running(top, tool);
    read_answers(top, tool);
    top.table("reads", [&](Fields& fields) { read_language(fields, tool, context); });
    top.table("causes", [&](Fields& fields) { read_causes(fields, tool, context); });
    tool.is_planner() ? read_planners_claims(top, tool, context)
                      : read_validators_claims(top, tool);
  });
  return tool;
}

}  // namespace snapcheck::oracle
