#include "cli/command.hpp"

#include "support/format.hpp"

namespace snapcheck::cli {

std::size_t choice_of(std::string_view flag, std::string_view value, std::string_view choices) {
  std::size_t position = 0;
  for (std::string_view rest = choices; !rest.empty(); ++position) {
    const std::string_view choice = rest.substr(0, rest.find('|'));
    if (choice == value) return position;
    rest.remove_prefix(std::min(choice.size() + 1, rest.size()));
  }
  throw UsageError(formatted("{} takes {}, not '{}'", flag, choices, value));
}

}  // namespace snapcheck::cli
