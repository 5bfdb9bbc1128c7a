#pragma once

// Conditions that are tested again and again, over many objects: the bodies of rules, and the
// formulas of constraints. World::test looks at every ground part, since a snap action reads them
// all. A Query has the same truth, and looks at as few as it can.

#include <forward_list>
#include <map>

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

  /// For given values of some arguments of a static predicate, the objects at one other.
  using Table = std::map<Binding, Binding>;

  /// A static atom in the body of a loop, which says for which objects the body can matter.
  struct Guard {
    Terms key;
    const Table* table;

    std::span<const Index> objects(const Binding& binding) const;
  };

  /// A quantifier over one variable.
  struct Loop {
    Junction body;
    bool is_all;
    Index variable;
    std::span<const Index> objects;
    /// If there are any, only an object that one of them gives can decide the loop.
    std::optional<std::vector<Guard>> guards;

    /// Calls `decides` on the objects that can, until it returns true.
    template <typename Decides>
    bool any_object(const Binding& binding, Decides decides) const {
      if (!guards) return std::ranges::any_of(objects, decides);
      return std::ranges::any_of(*guards, [&](const Guard& guard) {
        return std::ranges::any_of(guard.objects(binding), [&](Index object) {
          return std::ranges::binary_search(objects, object) && decides(object);
        });
      });
    }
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
  using Guards = std::optional<std::vector<Query::Guard>>;

  Query compile(const Formula& formula, bool is_negated, Index scope, World& world);
  Query compile(const Quantified& quantified, bool is_negated, Index scope, World& world);
  Query literal(const Formula& formula, bool is_negated) const;
  Guards guards_of(const Query& query, Index variable, bool wanted);
  Guards guards_of(const Query::Junction& junction, Index variable, bool wanted);
  Query::Guard guard_of(const Atom& atom, Index variable);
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
  /// By the predicate, the position that is asked for, and those that are given.
  std::map<Binding, Query::Table> tables_;
  std::size_t parts_ = 0;
  std::size_t earlier_parts_ = 0;  ///< Before this state.
};

}  // namespace snapcheck::execution
