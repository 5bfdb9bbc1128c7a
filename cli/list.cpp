#include "cli/command.hpp"
#include "cli/terminal.hpp"
#include "fuzz/report/reports.hpp"
#include "fuzz/rewrite/rewrite.hpp"
#include "oracle/case/levels.hpp"
#include "oracle/models/quirks.hpp"
#include "oracle/run/installation.hpp"

namespace snapcheck::cli {
namespace {

using fuzz::Table;

constexpr const char* topics = "causes|features|forms|rewrites|quirks|traits";

struct Arguments {
  std::string topic;
  std::vector<std::string> known;
};

Table causes(const Arguments& arguments) {
  Table table{"", {"cause", "nature", "test", "what happens"}};
  const std::vector<std::string> own{oracle::data_path("findings")};
  for (const std::string& folder : arguments.known.empty() ? own : arguments.known) {
    for (const fuzz::Finding& finding : fuzz::load_findings(folder)) {
      const std::string& words = finding.summary.empty() ? finding.explanation : finding.summary;
      table.rows.push_back({finding.cause, finding.fixed_in ? "fixed" : finding.nature.value_or(""),
                            std::string(enum_name(finding.test.kind)),
                            words.substr(0, words.find('\n'))});
    }
  }
  return table;
}

Table features(const Arguments& /*arguments*/) {
  using namespace oracle;
  Table table{"", {"feature", "in --language", "for"}};
  const auto add = [&](const Language& part, const char* tools) {
    for (const std::string_view name : names_in(part)) {
      std::string languages;
      for (const std::string_view level : levels) {
        Language beyond = whole_language - language_called(level);
        if (!part.features.empty()) beyond = with_consequences(beyond);
        if ((beyond & language_named(name)).empty())
          languages.append(languages.empty() ? "" : ",").append(level);
      }
      table.rows.push_back({std::string(name), languages, tools});
    }
  };
  add({all_features}, "any tool");
  add({{}, demands_on_validators}, "any tool");
  add({{}, all_demands - demands_on_validators}, "planners");
  return table;
}

Table forms(const Arguments& /*arguments*/) {
  Table table{"", {"form", "standard", "what is written"}};
  fuzz::all_forms.for_each([&](fuzz::Form form) {
    table.rows.push_back({std::string(name_of(form)), fuzz::standard_forms.has(form) ? "yes" : "no",
                          std::string(description_of(form))});
  });
  return table;
}

Table rewrites(const Arguments& /*arguments*/) {
  Table table{"", {"rewrite", "kind", "what it does"}};
  for (const fuzz::Rewrite& rewrite : fuzz::rewrites()) {
    const char* kind = rewrite.keeps_meaning ? "keeps meaning" : "";
    if (std::holds_alternative<fuzz::Pass>(rewrite.edit)) kind = "reduces";
    table.rows.push_back({std::string(rewrite.name), kind, std::string(rewrite.description)});
  }
  return table;
}

Table quirks(const Arguments& /*arguments*/) {
  Table table{"", {"quirk", "model"}};
  for (const auto& model : oracle::models) {
    model.second.for_each([&](oracle::Quirk quirk) {
      table.rows.push_back({std::string(enum_name(quirk)), std::string(model.first)});
    });
  }
  return table;
}

Table traits(const Arguments& /*arguments*/) {
  Table table{"", {"trait"}};
  for (const auto& [name, kind] : fuzz::trait_names())
    table.rows.push_back({kind == fuzz::TraitKind::size ? name + " >= N" : name});
  return table;
}

Exit run_list(const Arguments& arguments) {
  constexpr std::array tables{causes, features, forms, rewrites, quirks, traits};
  write_output(aligned(tables.at(choice_of("list", arguments.topic, topics))(arguments)));
  return Exit::success;
}

}  // namespace

Command list_command() {
  const auto a = std::make_shared<Arguments>();
  return {"snapcheck list causes",
          {{"topic", topics, "What to list", &a->topic, true},
           {"--known", "DIR", "List these causes, and not the program's own; may be repeated",
            &a->known}},
          [a] { return run_list(*a); }};
}

}  // namespace snapcheck::cli
