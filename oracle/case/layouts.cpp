#include "oracle/case/layouts.hpp"

#include <fstream>
#include <map>
#include <span>
#include <sstream>

#include "pddl/read/letter_case.hpp"
#include "support/files.hpp"
#include "support/format.hpp"

namespace snapcheck::oracle {
namespace {

using Words = std::vector<std::string>;

enum class Role : std::uint8_t { other, domain, problem, plan };

struct File {
  fs::path path;
  Words key;  ///< What its name says besides its role: for `p01-domain.pddl` just "1".
  Role role = Role::other;
  std::string domain_name{};  ///< That it defines, or is a problem of.
};

/// Runs of letters, and of digits without their leading zeros.
Words parts_of(const std::string& name) {
  Words parts;
  int last_kind = 0;
  for (const char c : lower_case(name)) {
    const auto byte = static_cast<unsigned char>(c);
    const int kind = std::isdigit(byte) != 0 ? 1 : (std::isalpha(byte) != 0 ? 2 : 0);
    if (std::exchange(last_kind, kind) != kind && kind != 0) parts.emplace_back();
    if (kind == 1 && parts.back() == "0") parts.back().clear();
    if (kind != 0) parts.back() += c;
  }
  return parts;
}

bool names_a_plan(const std::string& part) {
  return contains(std::array{"plan", "soln", "sol", "solution"}, part);
}

Words key_of(const fs::path& path) {
  constexpr std::array roles{"pddl", "domain", "dom",   "problem", "prob", "instance", "task",
                             "p",    "d",      "pfile", "sas",     "txt",  "out"};
  Words parts = parts_of(path.filename());
  std::erase_if(
      parts, [&](const std::string& part) { return names_a_plan(part) || contains(roles, part); });
  return parts;
}

/// Those of the file's beginning, without comments and parentheses.
Words first_words_of(const fs::path& path) {
  constexpr std::size_t most_bytes = 1U << 16U;
  constexpr std::size_t most_words = 5;
  std::string bytes(most_bytes, '\0');
  std::ifstream(path, std::ios::binary).read(bytes.data(), most_bytes);
  std::string text;
  bool is_comment = false;
  for (const char c : bytes) {
    is_comment = c == ';' || (is_comment && c != '\n' && c != '\r');
    // So UTF-16 and a byte-order mark read as ASCII does.
    if (!is_comment && static_cast<signed char>(c) > 0) text += c == '(' || c == ')' ? ' ' : c;
  }
  text = lower_case(text);
  std::istringstream stream(text.substr(std::min(text.find("define"), text.size())));
  Words words(most_words);
  for (std::string& word : words) stream >> word;
  return words;
}

File file_at(const fs::path& path) {
  File file{path, key_of(path)};
  const std::string extension = lower_case(path.extension().string());
  if (extension.empty() || extension == ".pddl") {
    const Words words = first_words_of(path);
    if (words[1] == "domain") return {path, file.key, Role::domain, words[2]};
    if (words[1] == "problem") return {path, file.key, Role::problem, words[4]};
  }
  const bool is_among_plans =
      contains(std::array{"plans", "solutions"}, path.parent_path().filename());
  if (is_among_plans || is_named_like_a_plan(path)) file.role = Role::plan;
  return file;
}

std::vector<fs::path> entries_of(const fs::path& folder) {
  std::vector<fs::path> entries(fs::directory_iterator(folder), {});
  std::erase_if(entries,
                [](const fs::path& each) { return each.filename().string().starts_with('.'); });
  std::ranges::sort(entries);
  return entries;
}

std::vector<File> files_in(const fs::path& folder) {
  std::vector<File> files;
  for (const fs::path& entry : entries_of(folder)) {
    if (fs::is_regular_file(entry)) files.push_back(file_at(entry));
  }
  return files;
}

void gather(const fs::path& folder, Layout& layout, std::vector<File>& files) {
  const auto has = [&](const CaseFile& file) { return fs::exists(folder / file.name); };
  if (fs::exists(folder / "finding.json") || std::ranges::all_of(case_files, has))
    return layout.case_folders.push_back(folder);
  const std::vector<File> own = files_in(folder);
  // It is a case that has lost its problem, and is to be reported as that.
  if (has(case_files.back()) && std::ranges::count(own, Role::problem, &File::role) == 0)
    return layout.case_folders.push_back(folder);
  append(files, own);
  for (const fs::path& entry : entries_of(folder)) {
    if (fs::is_directory(entry)) gather(entry, layout, files);
  }
}

/// How many folders, from the top, the two have in common.
std::ptrdiff_t nearness(const File& a, const File& b) {
  const fs::path one = a.path.parent_path();
  return std::distance(one.begin(), std::ranges::mismatch(one, b.path.parent_path()).in1);
}

/// The length of the one's key if the other's begins with it, and else -1.
std::ptrdiff_t overlap(const File& shorter, const File& longer) {
  const bool begins = std::ranges::mismatch(shorter.key, longer.key).in1 == shorter.key.end();
  return begins ? std::ssize(shorter.key) : -1;
}

template <typename Rank>
const File* best_of(std::span<const File> files, Role role, Rank rank) {
  const File* best = nullptr;
  for (const File& file : files) {
    if (file.role == role && (best == nullptr || rank(file) > rank(*best))) best = &file;
  }
  return best;
}

std::optional<fs::path> domain_of(const File& problem, std::span<const File> files) {
  const auto is_named = [&](const File& domain) {
    return domain.domain_name == problem.domain_name;
  };
  const auto may_fit = [&](const File& domain) {
    const bool is_above = nearness(domain, problem) == nearness(domain, domain) ||
                          domain.path.parent_path().filename() == "..";
    return is_named(domain) || is_above;
  };
  const File* domain = best_of(files, Role::domain, [&](const File& each) {
    return std::tuple(may_fit(each), nearness(each, problem), is_named(each),
                      overlap(each, problem));
  });
  return domain != nullptr && may_fit(*domain) ? std::optional(domain->path) : std::nullopt;
}

/// Null if none of the nearest problems is named like the plan, and there are several.
const File* problem_of(const File& plan, std::span<const File> files) {
  const auto folder_of = [](const File& file) { return file.path.parent_path().filename(); };
  const File* problem = best_of(files, Role::problem, [&](const File& each) {
    return std::tuple(nearness(each, plan), folder_of(each) == folder_of(plan),
                      overlap(each, plan));
  });
  if (problem == nullptr || overlap(*problem, plan) >= 0) return problem;
  const auto is_beside = [&](const File& each) {
    return each.role == Role::problem && each.path.parent_path() == plan.path.parent_path();
  };
  return std::ranges::count_if(files, is_beside) == 1 ? problem : nullptr;
}

}  // namespace

bool is_named_like_a_plan(const fs::path& path) {
  return !contains(std::array{".py", ".sh", ".md", ".json", ".log"}, path.extension()) &&
         std::ranges::any_of(parts_of(path.filename()), names_a_plan);
}

Layout layout_of(const fs::path& folder) {
  if (!fs::is_directory(folder))
    throw FileError(formatted("'{}' is not a folder", folder.string()));
  Layout layout;
  std::vector<File> files;
  gather(folder, layout, files);
  const auto has = [&](Role role) { return std::ranges::count(files, role, &File::role) > 0; };
  if (has(Role::problem) && !has(Role::domain)) {
    std::ranges::copy_if(files_in(folder / ".."), std::back_inserter(files),
                         [](const File& file) { return file.role == Role::domain; });
  }
  std::multimap<const File*, fs::path> plans;
  for (const File& file : files) {
    if (file.role == Role::plan) plans.emplace(problem_of(file, files), file.path);
  }
  for (const File& problem : files) {
    if (problem.role != Role::problem) continue;
    const std::optional<fs::path> domain = domain_of(problem, files);
    const auto [first, last] = plans.equal_range(&problem);
    if (first == last) layout.others.push_back({domain, problem.path});
    for (auto plan = first; plan != last; ++plan)
      layout.others.push_back({domain, problem.path, plan->second});
  }
  return layout;
}

}  // namespace snapcheck::oracle
