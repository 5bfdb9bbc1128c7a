#include "pddl/read.hpp"

#include "pddl/read/decode.hpp"
#include "pddl/read/plan_reader.hpp"
#include "pddl/read/problem_reader.hpp"
#include "support/files.hpp"
#include "support/limits.hpp"

namespace snapcheck {
namespace {

void check_is_text(Source& source) {
  const std::string_view text = source.text();
  if (text.starts_with("{\\rtf")) {
    source.error(text.substr(0, 5), "this is a rich text (RTF) file; save it as plain text");
  } else if (const std::size_t zero = text.find('\0'); zero != std::string_view::npos) {
    source.error(text.substr(zero, 1), "this is not a text file: it has a zero byte");
  }
  if (source.has_errors()) throw StopReading{};
}

/// Runs `read` on the input's text. Returns whether all went without an error.
template <typename Read>
bool with_source(Input input, Diagnostics& diagnostics, Read read) {
  const std::size_t first = diagnostics.size();
  bool is_clean = false;
  const auto fail = [&](Diagnostic::Kind kind, std::string message) {
    diagnostics.push_back({.kind = kind, .file = input.name, .message = std::move(message)});
  };
  try {
    std::string bytes = input.bytes ? std::move(*input.bytes) : read_file(input.name);
    check_file_size(bytes.size());
    Source source(input.name, decode(std::move(bytes)), diagnostics);
    check_is_text(source);
    read(source);
    is_clean = !source.has_errors();
  } catch (const StopReading&) {
    is_clean = false;
  } catch (const FileError& error) {
    fail(Diagnostic::Kind::error, error.what());
  } catch (const LimitExceeded& limit) {
    fail(Diagnostic::Kind::unsupported, limit.what());
  } catch (const std::bad_alloc&) {
    fail(Diagnostic::Kind::unsupported, "the file is past the memory limit of this process");
  }
  std::stable_sort(diagnostics.begin() + static_cast<std::ptrdiff_t>(first), diagnostics.end(),
                   [](const Diagnostic& a, const Diagnostic& b) {
                     return std::pair(a.line, a.column) < std::pair(b.line, b.column);
                   });
  return is_clean;
}

/// Sets `declared` even after errors, if a problem can still be checked against it.
bool read_declared(Input input, std::optional<DeclaredDomain>& declared, Diagnostics& diagnostics) {
  return with_source(std::move(input), diagnostics,
                     [&](Source& source) { declared = read_domain(source); });
}

}  // namespace

std::optional<Domain> read_domain(Input domain, Diagnostics& diagnostics) {
  std::optional<DeclaredDomain> declared;
  if (!read_declared(std::move(domain), declared, diagnostics)) return std::nullopt;
  return std::move(declared.value().domain);
}

std::optional<Task> read_task(Input domain, Input problem, Diagnostics& diagnostics) {
  std::optional<DeclaredDomain> declared;
  const bool domain_is_clean = read_declared(std::move(domain), declared, diagnostics);
  if (!declared && diagnostics.back().kind == Diagnostic::Kind::unsupported) return std::nullopt;

  Task task;
  const bool problem_is_clean = with_source(std::move(problem), diagnostics, [&](Source& source) {
    if (declared) {
      task.problem = read_problem(source, *declared);
    } else {
      check_problem_syntax(source);
    }
  });
  if (!domain_is_clean || !problem_is_clean) return std::nullopt;
  task.domain = std::move(declared.value().domain);
  return task;
}

struct PlanReader::Names {
  NameTable actions;
  NameTable objects;
};

PlanReader::PlanReader(const Task& task)
    : task_(&task),
      names_(std::make_shared<Names>(
          Names{NameTable(task.domain.actions), NameTable(task.problem.objects)})) {}

std::optional<Plan> PlanReader::read(Input plan, Diagnostics& diagnostics) const {
  Plan result;
  const bool is_clean = with_source(std::move(plan), diagnostics, [&](Source& source) {
    result = read_steps(source, task_->domain, names_->actions, names_->objects);
  });
  return is_clean ? std::optional(std::move(result)) : std::nullopt;
}

}  // namespace snapcheck
