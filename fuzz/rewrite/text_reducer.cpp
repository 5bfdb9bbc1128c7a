// Makes the writing of a case plainer: its style, or else its own text.

#include "fuzz/rewrite/reducer.hpp"
#include "pddl/read/letter_case.hpp"
#include "support/limits.hpp"

namespace snapcheck::fuzz {
namespace {

using namespace oracle;

/// Returns whether it got plainer.
template <typename Holds>
bool simplify(Style& style, Holds holds) {
  const Style before = style;
  const auto attempt = [&](const Style& candidate) {
    if (candidate != style && holds(candidate)) style = candidate;
    return style == candidate;
  };
  if (attempt({})) return style != before;
  before.forms.for_each(
      [&](Form form) { attempt({style.forms - Forms{form}, style.seed, style.is_uniform}); });
  for (std::uint64_t seed = 0; seed < Style::plain_seeds && !attempt({style.forms, seed, true});
       ++seed) {
  }
  attempt({style.forms, style.seed, true});
  return style != before;
}

struct Span {
  std::size_t first;
  std::size_t length;
};

/// snapcheck would not miss these, but other validators do.
bool is_needed_section(std::string_view list) {
  const std::string start = lower_case(list.substr(0, 8));
  return start.starts_with("(:domain") || start.starts_with("(:init");
}

/// How deep its parentheses are nested.
int depth_of(std::string_view text) {
  int level = 0;
  int deepest = 0;
  for (const char each : text) {
    if (each == '(') deepest = std::max(deepest, ++level);
    if (each == ')') --level;
  }
  return deepest;
}

/// The comments, and the lists that stand `depth` deep in others. At depth 0, the lines.
std::vector<Span> pieces_of(std::string_view text, int depth) {
  std::vector<Span> pieces;
  std::size_t opened = 0;
  int level = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const std::size_t line_end =
        text[i] == ';' || depth == 0 ? std::min(text.find('\n', i), text.size()) : 0;
    if (depth == 0 || text[i] == ';') {
      if (level <= depth) pieces.push_back({i, line_end - i + (depth == 0 ? 1 : 0)});
      i = line_end;
    } else if (text[i] == '(' && level++ == depth) {
      opened = i;
    } else if (text[i] == ')' && --level == depth) {
      const std::string_view list = text.substr(opened, i + 1 - opened);
      if (depth > 1 || !is_needed_section(list)) pieces.push_back({opened, list.size()});
    }
  }
  return pieces;
}

class TextReducer {
 public:
  TextReducer(Case& example, Writing& writing, const InterestingAsWritten& is_interesting)
      : example_(&example), writing_(&writing), is_interesting_(&is_interesting) {
    Diagnostics diagnostics;
    read_case(text(), diagnostics);
    warnings_ = diagnostics.size();
  }

  void run() {
    for (std::size_t size = 0; std::exchange(size, text().size()) != text().size();) {
      remove_pieces(&CaseText::plan, 0);
      for (const auto file : {&CaseText::problem, &CaseText::domain}) {
        for (int depth = 0; depth <= depth_of(text().*file); ++depth) remove_pieces(file, depth);
      }
    }
  }

 private:
  const CaseText& text() const { return writing_->own_text.value(); }

  /// All at once, then in halves, and so on down to single ones.
  void remove_pieces(std::string CaseText::* file, int depth) {
    std::vector<Span> pieces = pieces_of(text().*file, depth);
    for (std::size_t chunk = pieces.size(); chunk > 0; chunk /= 2) {
      for (std::size_t first = 0; first < pieces.size();) {
        CaseText edited = text();
        for (std::size_t i = std::min(first + chunk, pieces.size()); i-- > first;) {
          (edited.*file).erase(pieces[i].first, pieces[i].length);
        }
        if (attempt(std::move(edited))) {
          pieces = pieces_of(text().*file, depth);
        } else {
          first += chunk;
        }
      }
    }
  }

  bool attempt(CaseText edited) {
    Diagnostics diagnostics;
    std::optional<Case> candidate = read_case(edited, diagnostics);
    // A new warning would mean that the case has left standard PDDL.
    if (diagnostics.size() > warnings_) return false;
    Writing writing{writing_->style, std::move(edited)};
    if (!candidate || !(*is_interesting_)(*candidate, writing)) return false;
    *example_ = std::move(*candidate);
    *writing_ = std::move(writing);
    return true;
  }

  Case* example_;
  Writing* writing_;
  const InterestingAsWritten* is_interesting_;
  std::size_t warnings_ = 0;
};

}  // namespace

void reduce(Case& example, Writing& writing, const InterestingAsWritten& is_interesting,
            std::span<const Rewrite> list, Timing timing) {
  const auto holds = [&](const Style& style) { return is_interesting(example, {style}); };
  if (writing.own_text && holds({})) writing = {};
  if (writing.own_text && !writing.style.is_plain() && holds(writing.style))
    writing.own_text.reset();
  if (writing.own_text) {
    TextReducer(example, writing, [&](const Case& candidate, const Writing& written) {
      try {
        return is_interesting(candidate, written);
      } catch (const LimitExceeded&) {
        return false;
      }
    }).run();
    return;
  }
  simplify(writing.style, holds);
  do {
    reduce(
        example, [&](const Case& candidate) { return is_interesting(candidate, writing); }, list,
        timing);
  } while (simplify(writing.style, holds));
}

}  // namespace snapcheck::fuzz
