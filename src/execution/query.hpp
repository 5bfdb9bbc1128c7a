#pragma once

// Conditions that are tested again and again, over many objects: the bodies of rules, and the
// formulas of constraints. World::test looks at every ground part, since a snap action reads them
// all. A Query has the same truth, and looks at as few as it can.

#include <forward_list>

#include "execution/changeable.hpp"
#include "execution/world.hpp"

namespace snapcheck::execution {

/// The most parts that are simply tested in turn. A query with more is wide, and is cut into
/// Slices.
inline constexpr std::size_t narrow = 32;

/// Orders derived atoms and slices so that none reads a higher one.
struct Rank {
  Index strata = 0;  ///< Up to its own, or to the highest that it reads.
  Index height = 0;  ///< 0 for an atom.

  auto operator<=>(const Rank&) const = default;
};

/// A condition with its negations moved in to the literals, each quantifier cut down to the parts
/// that use its variable, and the cheapest parts first.
struct Query {
  struct Literal {
    const Formula* formula;  ///< An atom, an equality or a comparison.
    bool is_negated;
    bool is_static;  ///< No effect and no timed literal can change it.
  };

  struct Junction {
    bool is_all;  ///< `and`, or else `or`.
    std::vector<Query> parts;
    /// The run of parts that are basic and can change.
    Index first_basic = 0;
    Index basics = 0;
  };

  /// A quantifier over one variable.
  struct Loop : Level {
    Junction body;
    bool is_all;
  };

  /// What tells the ground instances of a wide query apart, and its place among the others.
  struct Width {
    std::vector<Index> variables;
    bool uses_duration;
    Rank rank;
  };

  std::variant<Literal, Junction, Loop> node;
  Index cost = 0;                        ///< A rough guess.
  std::unique_ptr<const Width> width{};  ///< Null unless slices would help.
};

/// Makes, keeps and tests the queries of one world, which owns it.
class Queries {
 public:
  /// In which the basic parts of a junction are tried. Of several that would decide it, a shuffled
  /// query comes to rest on one that seldom changes, since the others have it tested again.
  enum class Order : std::uint8_t { written, shuffled };

  /// `subject` names what is queried, for the message on a limit: "rules" or "constraints".
  Queries(const Task& task, std::string_view subject, Order order);

  /// `scope` is the number of variables that are bound outside, and `head` the predicate of which
  /// it is a rule. The condition must last while the world is used.
  const Query& compile(std::span<const Formula> condition, Index scope, World& world,
                       Index head = no_index);

  /// Adds to the world's reads only what can change, and decided the result. While those stay as
  /// they are, so does the result. Throws LimitExceeded past limits::parts_in_state.
  Kleene test(const Query& query, Scope& scope, World& world);
  /// The body of a loop, for one object.
  Kleene test(const Query::Loop& loop, Index object, Scope& scope, World& world);

  /// Starts the count towards the limit anew.
  void begin_state() { earlier_parts_ = parts_; }
  /// How many have been tested in all.
  std::size_t parts() const { return parts_; }

 private:
  Query compile(const Formula& formula, bool is_negated, Index scope, World& world);
  Query compile(const Quantified& quantified, bool is_negated, Index scope, World& world);
  Query literal(const Formula& formula, bool is_negated) const;
  void find_wide_parts(Query& query, Index head);
  Kleene test(const Query::Junction& junction, Scope& scope, World& world);
  Kleene test(const Query::Loop& loop, Scope& scope, World& world);
  void count_part();

  const Task* task_;
  std::string_view subject_;
  Order order_;
  Changeable changeable_;
  std::vector<bool> is_derived_;
  std::vector<Index> strata_;  ///< Once a query is wide.
  std::forward_list<Query> compiled_;
  std::size_t parts_ = 0;
  std::size_t earlier_parts_ = 0;  ///< Before this state.
};

}  // namespace snapcheck::execution
