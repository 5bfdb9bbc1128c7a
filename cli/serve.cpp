// Keeps tasks in memory, and judges the plans that come on standard input. The Python package is
// its client, and docs/python.md describes the requests.

#include <poll.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <iostream>
#include <thread>

#include "cli/terminal.hpp"
#include "cli/validate_choices.hpp"
#include "cli/validate_json.hpp"
#include "execution/world.hpp"
#include "support/limits.hpp"

namespace snapcheck::cli {
namespace {

using fuzz::Json;
using Tasks = std::map<std::string, Validator>;

/// Of a file past the size limit, only enough is kept for the reader to refuse it.
std::string next_bytes(std::size_t size) {
  constexpr std::size_t piece = std::size_t{1} << 20U;
  std::string bytes;
  for (std::size_t done = 0; done < size; done += piece) {
    const std::size_t kept = std::min(done, limits::file_bytes);
    const std::size_t count = std::min(piece, size - done);
    bytes.resize(kept + count);
    if (!std::cin.read(&bytes[kept], static_cast<std::streamsize>(count))) {
      throw UsageError(formatted("the input ends in a file of {} bytes", size));
    }
  }
  return bytes;
}

std::optional<Input> next_file(const Json& request, const char* role) {
  if (!request.contains(role)) return std::nullopt;
  const Json& file = request.at(role);
  Input input{file.value("name", role)};
  if (const auto why = fuzz::optional_field<std::string>(file, "unreadable")) {
    input.failure = std::make_exception_ptr(FileError(*why));
  } else if (file.at("size").is_number_unsigned()) {
    input.bytes = next_bytes(file.at("size"));
  } else {
    throw UsageError(formatted("the size of the {} must be a whole number >= 0", role));
  }
  return input;
}

struct Request {
  Json fields;
  // Their bytes follow the line in this order.
  std::optional<Input> domain = next_file(fields, "domain");
  std::optional<Input> problem = next_file(fields, "problem");
  std::optional<Input> plan = next_file(fields, "plan");
};

Settings settings_of(const Json& given) {
  Settings settings;
  Choices choices;
  const std::map<std::string, std::string*> texts{
      {"engine", &choices.engine},
      {"equal_snaps", &choices.equal_snaps},
      {"hold_after", &choices.hold_after},
      {"conventions", &choices.conventions},
      {"time_step", &settings.time_step},
      {"duration_tolerance", &settings.duration_tolerance},
      {"numeric_tolerance", &settings.numeric_tolerance},
      {"epsilon", &settings.epsilon}};
  for (const auto& [name, value] : given.items()) {
    if (name == "strict") {
      value.get_to(settings.strict);
    } else if (name == "same_time") {
      choices.same_time = value.get<std::string>();
    } else if (texts.contains(name)) {
      value.get_to(*texts.at(name));
    } else {
      throw UsageError(formatted("there is no setting '{}'", name));
    }
  }
  choices.put_in(settings);
  return settings;
}

const Validator& validator_for(Request& request, Tasks& tasks) {
  for (const Json& old : request.fields.value("forget", Json::array())) tasks.erase(old);
  const std::string name = request.fields.value("task", "");
  if (request.domain.has_value() != request.problem.has_value()) {
    throw UsageError("a domain and a problem come together");
  }
  if (request.domain) {
    tasks.erase(name);
    tasks.try_emplace(name, std::move(*request.domain), std::move(request.problem),
                      settings_of(request.fields.value("settings", Json::object())));
  }
  if (!tasks.contains(name)) throw UsageError(formatted("no task '{}' has been read", name));
  return tasks.at(name);
}

/// What `validate --json` prints, with the rest of each Diagnostic and the start of the trace.
Json answer(Request& request, Tasks& tasks) {
  const Validator& validator = validator_for(request, tasks);
  const auto name = request.plan ? std::optional(request.plan->name) : std::nullopt;
  const Validation validation =
      request.plan ? validator.validate(std::move(*request.plan)) : Validation{validator.files()};
  const Detail detail = request.fields.value("trace", false) ? Detail::trace : Detail::verdict;
  Json reply = result_json(name, validation, validator, detail);

  constexpr std::array kinds{"warning", "error", "unsupported"};
  auto shown = reply["diagnostics"].begin();
  for (const Diagnostic& diagnostic : validation.result.diagnostics) {
    (shown++)->update({{"kind", kinds.at(static_cast<std::size_t>(diagnostic.kind))},
                       {"excerpt", diagnostic.excerpt},
                       {"underline", diagnostic.underline},
                       {"topic", enum_name(diagnostic.topic)}});
  }
  if (reply.contains("trace")) {
    reply["initial_state"] =
        state_json(execution::World(validator.task()).state(), validator.task());
  }
  return reply;
}

Json reply_to(Request request, Tasks& tasks) {
  const auto refusal = [](const char* kind, const std::exception& error) {
    return Json{{"error", kind}, {"message", error.what()}};
  };
  try {
    return answer(request, tasks);
  } catch (const UsageError& error) {
    return refusal("bad-request", error);
  } catch (const Json::exception& error) {
    return refusal("bad-request", error);
  } catch (const EnginesDisagree& error) {
    return refusal("engines-disagree", error);
  } catch (const std::exception& error) {
    return refusal("failed", error);
  }
}

/// A client that is killed must not leave a long validation running.
void end_with_client() {
  std::thread([] {
    pollfd output{.fd = STDOUT_FILENO, .events = 0, .revents = 0};
    while (::poll(&output, 1, -1) < 0 && errno == EINTR) continue;
    if (output.revents != 0) std::_Exit(0);
  }).detach();
}

Exit serve() {
  end_with_client();
  Tasks tasks;
  std::string line;
  for (std::size_t number = 1; std::getline(std::cin, line); ++number) {
    // After a line that cannot be read, nothing tells where the next begins.
    const auto give_up = [&](const std::exception& error) {
      return UsageError(formatted("request {}: {}", number, error.what()));
    };
    try {
      write_output(fuzz::json_text(reply_to({Json::parse(line)}, tasks), -1));
    } catch (const Json::exception& error) {
      throw give_up(error);
    } catch (const UsageError& error) {
      throw give_up(error);
    }
    flush_output();
  }
  return Exit::success;
}

}  // namespace

Command serve_command() { return {"snapcheck serve < requests", {}, serve}; }

}  // namespace snapcheck::cli
