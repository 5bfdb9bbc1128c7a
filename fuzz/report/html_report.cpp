#include "api/judge.hpp"
#include "fuzz/report/reports.hpp"
#include "html/markup.hpp"
#include "html/timeline.hpp"
#include "oracle/planners/causes.hpp"
#include "support/format.hpp"

namespace snapcheck::fuzz {
namespace {

using html::escaped;

/// With `links`, the first cell of a row links to the element of that id.
std::string html_of(const Table& table, bool links = false) {
  std::string html = "<div class=\"wide\"><table><tr>";
  for (const std::string& head : table.heads) html += "<th>" + escaped(head) + "</th>";
  for (const std::vector<std::string>& cells : table.rows) {
    html += "</tr>\n<tr>";
    for (const std::string& cell : cells) {
      const bool is_link = links && &cell == cells.data();
      html += is_link ? formatted("<td><a href=\"#{0}\">{0}</a></td>", escaped(cell))
                      : "<td>" + escaped(cell) + "</td>";
    }
  }
  return html + "</tr></table></div>\n";
}

/// Bars from the longest down, each labelled with its share of `whole`, or with its count if that
/// is 0.
std::string chart(std::string_view title, std::string_view note, const Counts& counts,
                  Count whole) {
  std::vector<std::pair<std::string, Count>> bars(counts.begin(), counts.end());
  std::ranges::stable_sort(bars, std::greater(), [](const auto& bar) { return bar.second; });
  std::string html =
      formatted("<section><h3>{} <span class=\"soft\">{}</span></h3>\n", title, note);
  for (const auto& [name, count] : bars) {
    const auto percent_of = [&](Count total) {
      return 100 * static_cast<double>(count) / static_cast<double>(std::max<Count>(total, 1));
    };
    html += formatted(
        "<div class=\"share\" title=\"{}\"><span>{}</span><i "
        "style=\"width:{:.1f}%\"></i><span>{}</span></div>\n",
        grouped(count), escaped(name), percent_of(bars.front().second),
        whole == 0 ? grouped(count) : formatted("{:.1f}%", percent_of(whole)));
  }
  return html + "</section>\n";
}

std::string mix_section(const Summary& summary) {
  std::map<std::string, Counts> mix = summary.mix;
  const auto total = [&](const std::string& group) {
    Count sum = 0;
    for (const auto& [name, count] : mix[group]) sum += count;
    return sum;
  };
  const Count cases = total("verdicts");
  if (cases == 0) return {};
  if (!summary.definition.planners.empty()) {
    return "<h2>The mix</h2>\n<div class=\"columns\">" +
           chart("Traps", "of problems", mix["traps"], cases) +
           chart("Features", "of problems", mix["features"], cases) + "</div>\n";
  }
  return "<h2>The mix</h2>\n<div class=\"columns\"><div>" +
         chart("Verdicts", "of cases", mix["verdicts"], cases) +
         chart("First failures", "of cases", mix["failures"], cases) +
         chart("Discards", "per 100 cases", mix["discards"], cases) + "</div>" +
         chart("Features", "of cases", mix["features"], cases) +
         chart("Relations", "of pairs of steps", mix["relations"], total("relations")) + "</div>\n";
}

std::string certificate_sections(const Summary& summary) {
  if (!summary.is_certificate()) return {};
  std::string html = "<h2>What the spaces hold</h2>\n<ul>";
  for (const SpaceRow& space : summary.spaces) {
    html += formatted("<li><b>{}</b>: {}</li>\n", escaped(space.name), escaped(space.description));
  }
  Counts caught;
  for (const FaultRow& fault : summary.faults) {
    if (fault.caught_after) caught[fault.name] = *fault.caught_after;
  }
  return html + "</ul>\n<h2>Power</h2>\n" +
         chart("Planted faults", "random cases until each was caught", caught, 0);
}

std::string remarks_on(const oracle::Finding& finding) {
  std::string text = finding.explanation;
  std::string_view lead = " It is written with the forms ";
  for (const std::string_view form : names_of(finding.writing.style.forms)) {
    text.append(std::exchange(lead, ", ")).append(form);
  }
  if (!finding.writing.style.is_plain()) text += '.';
  if (finding.similar.empty()) return text;
  return text + formatted(" Its folder 'similar' has {} of other shapes, likely of the same cause.",
                          counted(finding.similar.size(), "example"));
}

/// What a finding shows besides its files.
struct Evidence {
  Table answers;
  std::string beside_plan;
  std::string timeline;
};

Evidence of_oracle(const oracle::Finding& finding) {
  const auto& [task, plan] = finding.example;
  const Explanation explanation = explain(task, plan, finding.options);
  Table answers{
      "",
      {"oracle", "answer", "in its words"},
      {{finding.oracle == oracle::engines_name ? "the state semantics" : "the three engines",
        expectation_of(finding), explanation.text()},
       {formatted("{} ({})", finding.oracle, finding.oracle_version),
        std::string(name_of(finding.answer.reply)) +
            (finding.answer.metric ? ", metric " + finding.answer.metric->text : ""),
        finding.answer.detail}}};
  for (const auto& [name, answer] : finding.other_answers) {
    answers.rows.push_back({name, std::string(name_of(answer.reply)), answer.detail});
  }
  return {answers, "", html::timeline(task, plan, finding.options, explanation)};
}

/// The timeline is of the planner's plan if there is one, and else of the known plan.
Evidence of_planner(const oracle::Finding& finding) {
  const oracle::Planning& planning = *finding.planning;
  const Task& task = finding.example.task;
  const std::optional<Plan> own = plan_in(attempt_of(finding), task);
  const Plan& plan = own ? *own : finding.example.plan;
  const std::string through = planning.through.empty() ? "" : ", through " + planning.through;
  std::string files;
  if (finding.answer.reply == oracle::Reply::plan)
    files =
        formatted("<h4>{}</h4><pre>{}</pre>", oracle::planner_plan_name, escaped(planning.plan));
  return {{"",
           {"planner", "answer", "what is wrong"},
           {{formatted("{} ({}{})", finding.oracle, finding.oracle_version, through),
             describe(finding.answer), planning.reason}}},
          files + "<details><summary>output.txt</summary><pre>" + escaped(planning.output) +
              "</pre></details>",
          html::timeline(task, plan, finding.options, explain(task, plan, finding.options))};
}

std::string finding_section(const FindingRow& row, const oracle::Finding& finding) {
  const Evidence evidence = finding.planning ? of_planner(finding) : of_oracle(finding);
  const oracle::CaseText text = write_case(finding.example, finding.writing);
  return formatted(
      R"(<section class="finding" id="{0}"><h3>{0} <span class="{1}">{2}</span>
<span class="soft">{3}{4}{5}</span></h3>
<p>{6}</p>
{7}<div class="columns"><div><h4>domain.pddl</h4><pre>{8}</pre></div>
<div><h4>problem.pddl</h4><pre>{9}</pre><h4>plan.txt{13}</h4><pre>{10}</pre>{14}</div></div>
<h4>Timeline</h4>
{11}<h4>To replay it, in the folder of this report</h4><pre>{12}</pre></section>
)",
      escaped(row.cause), row.is_new() ? "bad" : "good",
      row.is_new() ? "new" : (row.status == Status::known ? "known" : "refused"),
      counted(row.count, "case"), finding.nature ? ", " + escaped(*finding.nature) : "",
      finding.minimized ? "" : ", not minimized", escaped(remarks_on(finding)),
      html_of(evidence.answers), escaped(text.domain), escaped(text.problem), escaped(text.plan),
      evidence.timeline, escaped(replay_command(finding, row.folder())),
      finding.planning ? ", the known plan" : "", evidence.beside_plan);
}

}  // namespace

std::string html_report(const Summary& summary, std::span<const oracle::Finding> findings) {
  const Conclusion conclusion = conclusion_of(summary);
  const std::string title =
      summary.is_certificate() ? "snapcheck certificate" : "snapcheck campaign";
  std::string html = formatted("<h1>{}: <span class=\"{}\">{}</span></h1>\n<ul>", title,
                               conclusion.status == Conclusion::Status::passed ? "good" : "bad",
                               escaped(conclusion.headline));
  for (const std::string& reason : conclusion.reasons) {
    html += "<li class=\"bad\">" + escaped(reason) + "</li>\n";
  }
  for (const std::string& line : overview_of(summary)) html += "<li>" + escaped(line) + "</li>\n";
  html += "</ul>\n";
  for (const Table& table : tables_of(summary)) {
    html += "<h2>" + table.title + "</h2>\n" + html_of(table, table.title == "Findings");
  }
  html += mix_section(summary) + certificate_sections(summary);
  if (!findings.empty()) html += "<h2>The smallest example of each finding</h2>\n";
  for (std::size_t i = 0; i < findings.size(); ++i) {
    html += finding_section(summary.findings[i], findings[i]);
  }
  return html::page(title, html);
}

}  // namespace snapcheck::fuzz
