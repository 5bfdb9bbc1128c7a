#include "cli/val/summary.hpp"

#include <cmath>

#include "cli/terminal.hpp"
#include "cli/val/listing.hpp"
#include "support/format.hpp"

namespace snapcheck::cli::val {
namespace {

void write_ranking(std::vector<Summary::Success> successes, bool minimizes) {
  if (successes.empty()) return;
  const auto rank = [&](const Summary::Success& success) {
    const double value = success.values.front();
    if (std::isnan(value)) return std::numeric_limits<double>::infinity();
    return minimizes ? value : -value;
  };
  std::ranges::stable_sort(successes, {}, rank);
  write_output("\nSuccessful plans:");
  std::optional<double> last;
  for (const Summary::Success& success : successes) {
    if (std::exchange(last, rank(success)) != rank(success)) {
      write_output(formatted("\nValue: {}\n ", figure(success.values.front())));
    }
    write_output(formatted("{} {}\n", success.plan, figures(success.values)));
  }
  write_output("\n");
}

void write_names(std::string_view heading, const Words& plans) {
  if (plans.empty()) return;
  write_output(formatted("\n\n{}:\n ", heading));
  for (const std::string& plan : plans) write_output(plan + " ");
  write_output("\n");
}

}  // namespace

std::string figures(const std::vector<double>& values) {
  std::string text;
  for (const double value : values) text += figure(value) + " ";
  return text;
}

void write_summary(Summary summary, bool minimizes, Silence silence) {
  if (silence == Silence::but_values) return;
  if (silence == Silence::none) write_ranking(std::move(summary.successes), minimizes);
  write_names("Failed plans", summary.failures);
  write_names("Queries (validator failed)", summary.queries);
}

}  // namespace snapcheck::cli::val
