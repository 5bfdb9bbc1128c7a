#include "cli/run_flags.hpp"

#include <sched.h>

#include <charconv>
#include <cmath>
#include <csignal>
#include <set>
#include <sstream>

#include "cli/progress.hpp"
#include "cli/terminal.hpp"
#include "fuzz/campaign/campaign.hpp"
#include "fuzz/report/reports.hpp"
#include "oracle/external/external.hpp"
#include "oracle/run/installation.hpp"
#include "snapcheck/snapcheck.hpp"
#include "support/files.hpp"
#include "support/format.hpp"
#include "support/limits.hpp"

namespace snapcheck::cli {
namespace {

constexpr fuzz::Count most_jobs = 1024;

std::atomic<bool> is_stopping = false;  // NOLINT(*-non-const-global-variables): for the handler

/// Such as 512M, 2G or 1.5GiB. A bare number is in MiB.
std::uint64_t bytes_from(std::string_view flag, const std::string& text) {
  const std::size_t digits = std::min(text.find_first_not_of("0123456789."), text.size());
  std::string unit = text.substr(digits);
  for (char& c : unit) c = static_cast<char>(std::toupper(static_cast<unsigned char>(c)));
  const std::size_t power = std::string_view("KMGT").find(unit.empty() ? 'M' : unit.front());
  const std::optional<Rational> number = number_from(text.substr(0, digits));
  if (power != std::string_view::npos &&
      (unit.size() < 2 || unit.substr(1) == "B" || unit.substr(1) == "IB") && number > 0) {
    constexpr double most = 1e18;
    return static_cast<std::uint64_t>(
        std::min(std::ldexp(number->to_double(), 10 * static_cast<int>(power + 1)), most));
  }
  throw UsageError(formatted("{} takes a size such as 512M or 2G, not '{}'", flag, text));
}

unsigned usable_cores() {
  cpu_set_t cores;
  return ::sched_getaffinity(0, sizeof cores, &cores) == 0
             ? static_cast<unsigned>(CPU_COUNT(&cores))
             : 1;
}

/// 0/N is the same shard as N/N, so that job arrays may count from 0 or from 1.
fuzz::Shard shard_from(const std::string& text) {
  const std::size_t slash = text.find('/');
  if (slash == std::string::npos) {
    throw UsageError(formatted("--shard takes I/N, such as 2/8, not '{}'", text));
  }
  const fuzz::Count number = count_from("--shard", text.substr(0, slash));
  const fuzz::Count count = count_from("--shard", text.substr(slash + 1), 1);
  if (number > count || count > 1'000'000) {
    throw UsageError(formatted("there is no shard {}", text));
  }
  return {(number + count - 1) % count, count};
}

}  // namespace

std::optional<Rational> number_from(std::string_view text) {
  try {
    return Rational::parse(text);
  } catch (const LimitExceeded&) {
    return std::nullopt;
  }
}

fuzz::Count count_from(std::string_view flag, const std::string& text, fuzz::Count least) {
  const std::string digits = number_from(text).value_or(-1).str();
  fuzz::Count count = 0;
  const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), count);
  if (error == std::errc() && end == digits.data() + digits.size() && count >= least) return count;
  throw UsageError(formatted("{} takes a whole number from {} up, not '{}'", flag, least, text));
}

fuzz::Seconds seconds_from(std::string_view flag, const std::string& text) {
  for (const auto& [unit, seconds] : {std::pair<std::string_view, double>{"ms", 0.001},
                                      {"s", 1},
                                      {"m", 60},
                                      {"h", 3600},
                                      {"", 1}}) {
    if (!text.ends_with(unit)) continue;
    const std::optional<Rational> number = number_from(text.substr(0, text.size() - unit.size()));
    if (number > 0 && number < 1'000'000'000) {
      return fuzz::Seconds(number.value().to_double() * seconds);
    }
  }
  throw UsageError(formatted("{} takes a time such as 90s, 10m or 2h, not '{}'", flag, text));
}

std::atomic<bool>& stop_flag() {
  struct sigaction action{};
  action.sa_handler = [](int) { is_stopping = true; };
  action.sa_flags = SA_RESTART;
  for (const int signal : {SIGINT, SIGTERM}) ::sigaction(signal, &action, nullptr);
  // Under nohup a hang-up stays ignored.
  struct sigaction before{};
  if (::sigaction(SIGHUP, nullptr, &before) == 0 && before.sa_handler != SIG_IGN) {
    ::sigaction(SIGHUP, &action, nullptr);
  }
  return is_stopping;
}

std::vector<std::filesystem::path> cases_in(const std::string& folder) {
  std::vector<std::filesystem::path> cases = oracle::find_cases(folder);
  if (!cases.empty()) return cases;
  throw FileError(formatted(
      "there is no case in '{}': no folder with domain.pddl, problem.pddl and plan.txt", folder));
}

bool is_built_in(std::string_view argument) {
  return argument == "val" || argument == "up" || argument.starts_with(oracle::fault_prefix);
}

void OracleFlags::add_to(std::vector<Flag>& flags) {
  flags.insert(
      flags.end(),
      {
          {"--oracle", "ORACLE", "val, up, fault:NAME or NAME=COMMAND; may be repeated", &oracles},
          {"--oracle-server", "[NAME=]COMMAND",
           "A validator that keeps running, and judges case after case; may be repeated", &servers},
          {"--val", "PATH", "VAL's Validate", &val},
          {"--oracle-timeout", "TIME", "How long one run of an oracle or planner may take",
           &time_limit},
          {"--oracle-memory", "SIZE", "How much memory an oracle or planner may use",
           &memory_limit},
          {"--known", "DIR", "Known causes, instead of the program's own; may be repeated", &known},
      });
}

oracle::Setup OracleFlags::setup() const {
  const auto limit =
      std::chrono::ceil<std::chrono::milliseconds>(seconds_from("--oracle-timeout", time_limit));
  return {val, limit, bytes_from("--oracle-memory", memory_limit), &stop_flag()};
}

oracle::Oracle OracleFlags::find(const std::string& argument) const {
  return oracle::find_oracle(argument, setup());
}

std::vector<oracle::Oracle> OracleFlags::find_all() const {
  std::vector<oracle::Oracle> found;
  const auto add = [&](oracle::Oracle next) {
    if (std::ranges::count(found, next.name, &oracle::Oracle::name) > 0) {
      throw UsageError(formatted("two oracles are named '{}'", next.name));
    }
    found.push_back(std::move(next));
  };
  for (const std::string& argument : oracles) add(find(argument));
  for (const std::string& argument : servers) add(oracle::server_oracle(argument, setup()));
  return found;
}

std::vector<oracle::Finding> OracleFlags::known_causes(bool has_planners) const {
  if (known.empty() && (has_any() || has_planners)) {
    return oracle::load_findings(oracle::data_path("findings"));
  }
  std::vector<oracle::Finding> all;
  for (const std::string& folder : known) append(all, oracle::load_findings(folder));
  return all;
}

void CaseFlags::add_to(std::vector<Flag>& flags) {
  flags.insert(flags.end(),
               {
                   {"--without", "FEATURE,...",
                    "Leave out these features, or forms of writing; may be repeated", &without},
                   {"--plain", "", "Write every case in one plain style", &plain},
               });
}

void CaseFlags::note_in(fuzz::Definition& definition) const {
  std::set<std::string> names;
  for (const std::string& list : without) {
    std::istringstream parts(list);
    for (std::string name; std::getline(parts >> std::ws, name, ',');) names.insert(name);
  }
  definition.without.assign(names.begin(), names.end());
  definition.is_plain = plain;
}

void RunFlags::add_to(std::vector<Flag>& flags) {
  flags.insert(flags.end(),
               {
                   {"--seed", "S", "The seed of the random cases", &seed},
                   {"--jobs", "J", "How many threads; by default, one for each core", &jobs},
                   {"--shard", "I/N", "Take only the Ith of N shares of the cases", &shard},
                   {"--out", "DIR",
                    "Where to write the results; by default, a new folder in snapcheck-out", &out},
               });
  cases.add_to(flags);
  oracle.add_to(flags);
  flags.push_back({"--require-verdict", "",
                   "Make it a finding if a command refuses a well-formed case", &require_verdict});
}

fuzz::RunSettings RunFlags::settings(bool is_for_planners) const {
  fuzz::RunSettings settings{
      .definition = {.version = version(),
                     .commit = built_from(),
                     .seed = count_from("--seed", seed),
                     .requires_verdict = require_verdict,
                     .oracles = oracle.oracles,
                     .servers = oracle.servers},
      .shard = shard ? shard_from(*shard) : fuzz::Shard{},
      .jobs = jobs ? static_cast<unsigned>(std::min(count_from("--jobs", *jobs, 1), most_jobs))
                   : usable_cores(),
      .oracles = oracle.find_all(),
      .known = oracle.known_causes(),
      .stop = &stop_flag()};
  cases.note_in(settings.definition);
  if (is_for_planners) return settings;
  const oracle::Features left_out = features_left_out(settings.definition);
  for (oracle::Oracle& each : settings.oracles) {
    each.unreadable = each.unreadable | left_out;
    each.must_answer = each.must_answer || require_verdict;
  }
  for (const oracle::Finding& known : settings.known) {
    if (std::ranges::count(settings.oracles, known.oracle, &oracle::Oracle::name) > 0) {
      settings.definition.known.push_back(known.cause);
    }
  }
  return settings;
}

Exit conduct(fuzz::RunSettings& settings, const std::optional<std::string>& out,
             const std::function<fuzz::Summary()>& run) {
  const fuzz::OutFolder folder(out);
  settings.out = folder.path();
  const fuzz::Summary summary = [&] {
    ProgressLine line;
    settings.on_progress = [&](const fuzz::Progress& progress) { line.show(progress); };
    return run();
  }();
  return conclude(summary, folder);
}

Exit conclude(const fuzz::Summary& summary, const fuzz::OutFolder& out) {
  using enum fuzz::Conclusion::Status;
  out.write_results(summary);
  const auto [status, headline, reasons] = conclusion_of(summary);
  write_output(formatted("{}\n{}. Results are in {}\n", text_report(summary),
                         painted(headline, status == passed ? Colour::green : Colour::red),
                         out.path().string()));
  for (const std::string& reason : reasons) write_output(formatted("  {}\n", reason));
  return status == passed ? Exit::success
                          : (status == failed ? Exit::negative : Exit::out_of_reach);
}

}  // namespace snapcheck::cli
