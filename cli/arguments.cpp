#include "cli/arguments.hpp"

#include <charconv>
#include <csignal>

#include "oracle/case/case_folder.hpp"
#include "oracle/run/limits.hpp"
#include "support/files.hpp"
#include "support/format.hpp"

namespace snapcheck::cli {
namespace {

std::atomic<bool> is_stopping = false;  // NOLINT(*-non-const-global-variables): for the handler

}  // namespace

std::uint64_t count_from(std::string_view flag, const std::string& text, std::uint64_t least) {
  const std::string digits = oracle::number_from(text).value_or(-1).str();
  std::uint64_t count = 0;
  const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), count);
  if (error == std::errc() && end == digits.data() + digits.size() && count >= least) return count;
  throw UsageError(formatted("{} takes a whole number from {} up, not '{}'", flag, least, text));
}

std::vector<std::filesystem::path> cases_in(const std::string& folder) {
  std::vector<std::filesystem::path> cases = oracle::find_cases(folder);
  if (!cases.empty()) return cases;
  throw FileError(formatted(
      "there is no case in '{}': no folder with domain.pddl, problem.pddl and plan.txt", folder));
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

}  // namespace snapcheck::cli
