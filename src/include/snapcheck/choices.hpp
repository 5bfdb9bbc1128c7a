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

/// Whether the instantaneous steps at one time are simultaneous, or follow the other snap actions
/// there one by one, in the order of the plan's file.
enum class SameTime : unsigned char {
  together,
  ordered,
  by_notation,  ///< As the planner means them, if its output is recognised, and else together.
};

/// Whether `hold-after` asks for its formula in all states from its time on, or in one of them.
enum class HoldAfter : unsigned char { always, sometime };

/// A planner that discretises time, whose approximations are to be followed.
enum class Conventions : unsigned char { none, enhsp, nyx, upmurphi };

}  // namespace snapcheck
