#include "pddl/read/file.hpp"

#include "pddl/read/decode.hpp"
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

/// Warns of the first of these dashes that is not in a comment.
void warn_of_dashes(const std::vector<std::size_t>& offsets, Source& source) {
  const std::string_view text = source.text();
  std::size_t comment_end = 0;
  for (const std::size_t offset : offsets) {
    if (offset < comment_end) continue;
    const std::size_t mark = text.find_last_of(";\n", offset);
    if (mark == std::string_view::npos || text[mark] != ';') {
      source.warn(text.substr(offset, 1),
                  "a typographic dash stands here; all such are read as '-'");
      return;
    }
    comment_end = text.find('\n', offset);
  }
}

}  // namespace

void load(Input& input) {
  if (input.bytes || input.failure) return;
  try {
    input.bytes = read_file(input.name);
  } catch (const std::exception&) {
    input.failure = std::current_exception();
  }
}

File::File(Input input) : name_(input.name) {
  is_open_ = attempt([&] {
    load(input);
    if (input.failure) std::rethrow_exception(input.failure);
    check_file_size(input.bytes->size());
    std::string text = decode(std::move(*input.bytes));
    const std::vector<std::size_t> dashes = replace_dashes(text);
    check_is_text(source_.emplace(name_, std::move(text), remarks_));
    warn_of_dashes(dashes, *source_);
  });
}

bool File::read(const std::function<void(Source&)>& reader) {
  return is_open_ && attempt([&] { reader(*source_); });
}

bool File::has(Diagnostic::Kind kind) const {
  return std::ranges::find(remarks_, kind, &Diagnostic::kind) != remarks_.end();
}

bool File::report(Diagnostics& diagnostics) {
  std::ranges::stable_sort(
      remarks_, {}, [](const Diagnostic& remark) { return std::pair(remark.line, remark.column); });
  append(diagnostics, remarks_);
  return !has_stopped_ && !source_->has_errors();
}

bool File::attempt(const std::function<void()>& work) {
  const auto fail = [&](Diagnostic::Kind kind, std::string message) {
    remarks_.push_back({.kind = kind, .file = name_, .message = std::move(message)});
    has_stopped_ = true;
  };
  try {
    work();
    return true;
  } catch (const StopReading&) {
    has_stopped_ = true;
  } catch (const FileError& error) {
    fail(Diagnostic::Kind::error, error.what());
  } catch (const LimitExceeded& limit) {
    fail(Diagnostic::Kind::unsupported, limit.what());
  } catch (const std::bad_alloc&) {
    fail(Diagnostic::Kind::unsupported, "the file is past the memory limit of this process");
  }
  return false;
}

}  // namespace snapcheck
