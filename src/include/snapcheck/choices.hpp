#pragma once

namespace snapcheck {

enum class Engine : unsigned char {
  fast,
  state,      ///< The state-sequence semantics.
  happening,  ///< The happening-sequence semantics.
  all,        ///< All three, which must agree.
};

/// Whether two equal snap actions at one time point are two, which may interfere, or one.
enum class EqualSnaps : unsigned char { distinct, merged };

}  // namespace snapcheck
