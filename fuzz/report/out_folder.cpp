#include "fuzz/report/out_folder.hpp"

#include <fcntl.h>
#include <sys/file.h>

#include "fuzz/campaign/summary_file.hpp"
#include "fuzz/report/reports.hpp"
#include "support/files.hpp"
#include "support/format.hpp"

namespace snapcheck::fuzz {
namespace {

fs::path new_folder() {
  fs::create_directories("snapcheck-out");
  for (int number = 1;; ++number) {
    if (fs::path path = formatted("snapcheck-out/run-{}", number); fs::create_directory(path)) {
      return path;
    }
  }
}

}  // namespace

OutFolder::OutFolder(const std::optional<std::string>& path)
    : path_(path ? fs::path(*path) : new_folder()) {
  fs::create_directories(path_);
  lock_ = Descriptor(::open(path_.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC));
  if (::flock(lock_.get(), LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
    throw FileError(
        formatted("another run is writing to '{}'; give each its own --out", path_.string()));
  }
  if (fs::exists(path_ / "findings") && !fs::is_empty(path_ / "findings")) {
    throw FileError(
        formatted("'{}' holds the findings of an earlier run; move it, or choose another --out",
                  path_.string()));
  }
  if (fs::exists(path_ / certificate_name)) {
    throw FileError(
        formatted("'{}' holds the certificate of an earlier run; move it, or choose another --out",
                  path_.string()));
  }
  for (const char* name : {summary_name, "report.html", "report.md", "junit.xml", "coverage.txt"}) {
    fs::remove(path_ / name);
  }
  for (const char* name : {"refusals", "untold"}) {
    if (!fs::exists(path_ / name)) continue;
    for (const fs::path& example : oracle::find_cases(path_ / name)) {
      if (fs::exists(example / "finding.json")) fs::remove_all(example);
    }
  }
  fs::create_directory(path_ / "findings");
}

void OutFolder::write_results(const Summary& summary) const {
  std::vector<Finding> findings;
  findings.reserve(summary.findings.size());
  for (const FindingRow& row : summary.findings) {
    findings.push_back(load_finding(path_ / row.folder()));
  }
  const Results results{summary, findings, path_};
  replace_file(path_ / "report.html", html_report(results));
  replace_file(path_ / "report.md", markdown_report(summary));
  replace_file(path_ / "junit.xml", junit_report(results));
  if (const std::string coverage = coverage_report(summary); !coverage.empty())
    replace_file(path_ / "coverage.txt", coverage);
  replace_file(path_ / (summary.is_certificate() ? certificate_name : summary_name),
               summary_json(summary));
}

}  // namespace snapcheck::fuzz
