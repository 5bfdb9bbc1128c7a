// Gathers the data for report.html, which escapes all text but the timelines.

#include <kainjow/mustache.hpp>

#include "api/judge.hpp"
#include "fuzz/report/reports.hpp"
#include "html/markup.hpp"
#include "html/timeline.hpp"
#include "oracle/tools/tools.hpp"
#include "support/format.hpp"

namespace snapcheck::fuzz {
namespace {

using Data = kainjow::mustache::data;
using List = kainjow::mustache::list;
using Object = kainjow::mustache::object;

constexpr auto templates = std::to_array<EmbeddedFile>({
#include "embedded/report.inc"
});

std::string template_named(std::string_view name) {
  return std::string(std::ranges::find(templates, name, &EmbeddedFile::name)->text);
}

List list_of(std::span<const std::string> texts) { return {texts.begin(), texts.end()}; }

/// With `links`, the first cell of a row links to the element of that id.
Object table_data(const Table& table, bool links = false) {
  List rows;
  for (const std::span<const std::string> cells : table.rows) {
    rows.emplace_back(Object{{"link", links ? Data(cells.front()) : Data(false)},
                             {"cells", list_of(cells.subspan(links ? 1 : 0))}});
  }
  return {{"title", table.title}, {"heads", list_of(table.heads)}, {"rows", rows}};
}

/// Bars from the longest down, each labelled with its share of `whole`, or with its count if that
/// is 0.
Object chart(const char* title, const char* note, const Counts& counts, Count whole) {
  std::vector<std::pair<std::string, Count>> sorted(counts.begin(), counts.end());
  std::ranges::stable_sort(sorted, std::greater(), [](const auto& bar) { return bar.second; });
  List bars;
  for (const auto& [name, count] : sorted) {
    const auto percent_of = [&](Count total) {
      return formatted("{:.1f}%", 100 * static_cast<double>(count) /
                                      static_cast<double>(std::max<Count>(total, 1)));
    };
    bars.emplace_back(Object{{"name", name},
                             {"count", grouped(count)},
                             {"width", percent_of(sorted.front().second)},
                             {"label", whole == 0 ? grouped(count) : percent_of(whole)}});
  }
  return {{"title", title}, {"note", note}, {"bars", bars}};
}

Data mix_data(const Summary& summary) {
  Mix mix = summary.mix;
  const auto total = [&](const std::string& group) {
    Count sum = 0;
    for (const auto& [name, count] : mix[group]) sum += count;
    return sum;
  };
  const Count cases = total("verdicts");
  if (cases == 0) return false;
  List columns;
  const auto add_column = [&](std::initializer_list<Object> charts) {
    columns.emplace_back("charts", List(charts.begin(), charts.end()));
  };
  if (summary.is_for_planners()) {
    add_column({chart("Traps", "of problems", mix["traps"], cases)});
    add_column({chart("Features", "of problems", mix["features"], cases)});
  } else {
    add_column({chart("Verdicts", "of cases", mix["verdicts"], cases),
                chart("First failures", "of cases", mix["failures"], cases),
                chart("Discards", "per 100 cases", mix["discards"], cases)});
    add_column({chart("Features", "of cases", mix["features"], cases)});
    add_column({chart("Relations", "of pairs of steps", mix["relations"], total("relations"))});
  }
  return {"columns", columns};
}

Data certificate_data(const Summary& summary) {
  if (!summary.is_certificate()) return false;
  List spaces;
  for (const auto& [name, description] : summary.themes)
    spaces.emplace_back(Object{{"name", name}, {"description", description}});
  for (const SpaceRow& space : summary.spaces) {
    if (!summary.has_subject())
      spaces.emplace_back(Object{{"name", space.name}, {"description", space.description}});
  }
  Counts caught;
  for (const FaultRow& fault : summary.faults) {
    if (fault.caught_after) caught[fault.name] = *fault.caught_after;
  }
  return Object{{"spaces", spaces},
                {"power", chart("Planted faults",
                                summary.has_subject() ? "cases until each was caught"
                                                      : "random cases until each was caught",
                                caught, 0)}};
}

std::string remarks_on(const Finding& finding) {
  std::string text = finding.explanation;
  if (finding.test.kind == Test::Kind::rule) {
    for (const Clause& clause : finding.rule) text += " " + in_words(clause);
  }
  for (const std::string& remark : {finding.note, finding.link}) {
    if (!remark.empty()) text += " " + remark;
  }
  std::string_view lead = " It is written with the forms ";
  for (const std::string_view form : names_of(finding.writing.style.forms)) {
    text.append(std::exchange(lead, ", ")).append(form);
  }
  if (!finding.writing.style.is_plain()) text += '.';
  if (finding.similar.empty()) return text;
  return text + formatted(" Its folder 'similar' has {} of other shapes, likely of the same cause.",
                          counted(finding.similar.size(), "example"));
}

Object validators_evidence(const Finding& finding) {
  const auto& [task, plan] = finding.example;
  const Explanation explanation = explain(task, plan, finding.options);
  Table answers{
      "",
      {"oracle", "answer", "in its words"},
      {{finding.oracle == oracle::engines_name ? "the state semantics" : "the three engines",
        expectation_of(finding), explanation.text()},
       {formatted("{} ({})", finding.oracle, finding.oracle_version),
        std::string(enum_name(finding.answer.reply)) +
            (finding.answer.metric ? ", metric " + finding.answer.metric->text : ""),
        finding.answer.detail}}};
  for (const auto& [name, answer] : finding.other_answers) {
    answers.rows.push_back({name, std::string(enum_name(answer.reply)), answer.detail});
  }
  return {{"answers", table_data(answers)},
          {"timeline", html::timeline(task, plan, finding.options, explanation)}};
}

/// The timeline is of the planner's plan if there is one, and else of the known plan.
Object planners_evidence(const Finding& finding, const Planning& planning) {
  const Task& task = finding.example.task;
  const oracle::Answer& answer = finding.answer;
  const Plan plan = plan_in(answer, task).value_or(finding.example.plan);
  const std::string through = planning.through.empty() ? "" : ", through " + planning.through;
  const Table answers{"",
                      {"planner", "answer", "what is wrong"},
                      {{formatted("{} ({}{})", finding.oracle, finding.oracle_version, through),
                        describe(answer), planning.reason}}};
  const Data own_plan = answer.reply == oracle::Reply::plan ? Data(answer.plan) : Data(false);
  return {{"answers", table_data(answers)},
          {"planner", Object{{"own_plan", own_plan}, {"output", answer.output}}},
          {"timeline",
           html::timeline(task, plan, finding.options, explain(task, plan, finding.options))}};
}

Object finding_data(const Results& results, std::size_t number) {
  const FindingRow& row = results.summary.findings[number];
  const Finding& finding = results.findings[number];
  Object data = finding.planning ? planners_evidence(finding, *finding.planning)
                                 : validators_evidence(finding);
  const oracle::CaseText text = text_of(finding);
  data.insert({{"cause", row.cause},
               {"mood", row.fails() ? "bad" : "good"},
               {"status", std::string(name_of(row.status))},
               {"count", counted(row.count, "case")},
               {"nature", finding.nature ? Data(*finding.nature) : Data(false)},
               {"minimized", finding.minimized},
               {"remarks", remarks_on(finding)},
               {"domain", text.domain},
               {"problem", text.problem},
               {"plan", text.plan},
               {"replay", replay_command(results, number)},
               {"issue", row.folder() + "/issue.md"}});
  return data;
}

}  // namespace

std::string html_report(const Results& results) {
  const auto& [summary, findings, folder] = results;
  const std::string accept = accept_command(results);
  const std::string citation = citation_of(summary);
  const Conclusion conclusion = conclusion_of(summary);
  const char* title = summary.is_certificate() ? "snapcheck certificate" : "snapcheck campaign";
  List tables;
  for (const Table& table : tables_of(summary))
    tables.emplace_back(table_data(table, table.title == "Findings"));
  List examples;
  for (std::size_t i = 0; i < findings.size(); ++i) examples.emplace_back(finding_data(results, i));
  Object data{{"title", title},
              {"mood", conclusion.status == Conclusion::Status::passed ? "good" : "bad"},
              {"headline", conclusion.headline},
              {"news", list_of(news_of(summary))},
              {"accept", accept.empty() ? Data(false) : Data(accept)},
              {"citation", citation.empty() ? Data(false) : Data(citation)},
              {"reasons", list_of(conclusion.reasons)},
              {"overview", list_of(overview_of(summary))},
              {"tables", tables},
              {"mix", mix_data(summary)},
              {"certificate", certificate_data(summary)},
              {"has_findings", !findings.empty()},
              {"findings", examples}};
  for (const char* name : {"table", "chart"})
    data.emplace(name, kainjow::mustache::partial([name] { return template_named(name); }));
  kainjow::mustache::mustache body(template_named("report"));
  body.set_custom_escape([](const std::string& text) { return html::escaped(text); });
  return html::page(title, body.render(data));
}

}  // namespace snapcheck::fuzz
