#pragma once

// This folder finds out what a tool reads, for `--language auto`. There is a tiny Sample for each
// feature (samples.hpp), and the forms of writing are tried on those and on a few generated cases.
// A Panel puts them to the tool. What it refuses, also by an exception, is left out of its
// language. What it answers wrongly stays in, and becomes a finding of the campaign that follows.

#include "fuzz/campaign/campaign.hpp"
#include "oracle/tools/tools.hpp"

namespace snapcheck::fuzz {

struct Unread {
  std::string name;    ///< Of a feature, a demand or a form.
  std::string reason;  ///< The tool's answer, or what else it needs.
};

struct Discovery {
  std::vector<std::string> features{};  ///< Those that it reads.
  std::vector<Unread> unread{};
  std::vector<std::string> mistaken{};  ///< The features and forms whose case it got wrong.
  std::size_t forms = 0;                ///< How many it reads.
  oracle::Amendment amendment{};
  /// Those that it got wrong, and the invalid plans of those that it reads.
  std::vector<GivenCase> cases{};
  bool reads_nothing = false;  ///< Then `unread` has its answers to the plainest cases.
};

/// It tries only what the tool's file and the definition leave. The tool must have been located.
Discovery discover(const oracle::Tool& tool, const Definition& definition, unsigned jobs);

}  // namespace snapcheck::fuzz
