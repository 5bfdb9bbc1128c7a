#pragma once

// The truth of a world's derived atoms. One is worked out when it is asked for, with just those
// that it needs, and is then a current node of a graph: it knows which nodes have read it. The
// slices of wide queries are nodes too.
//
// Solving (derivation.cpp). Nodes start as false and only rise. When one does, those of its stratum
// that read it are tried again, and a stratum comes to rest before a higher one goes on. So each is
// a least fixed point, and no chain of rules is too long for the stack.
//
// Upkeep (derivation_upkeep.cpp). After a change its readers are tried again, and theirs only if
// their truth has changed. In a recursive stratum true nodes could hold each other up. So there a
// node is first doubted: it stays if nodes that rose before it still make it true. Otherwise it
// falls to false, and may rise again once all doubts are settled.
//
// Nobody says when a node is no longer needed. So upkeep is paid for by asking: when it has cost
// several times as much as the answers, all nodes are forgotten, and those in use are asked anew.

#include <queue>

#include "execution/slices.hpp"

namespace snapcheck::execution {

class Derivation {
 public:
  /// The task must outlive it.
  explicit Derivation(const Task& task);

  bool is_derived(Index predicate) const {
    return predicate < rules_.size() && !rules_[predicate].empty();
  }
  /// The world outdates the node when its truth changes, or is forgotten.
  Kleene truth(Cell cell, World& world);

  /// From now on, and until it is given no_index, the atoms of this true one's stratum count only
  /// if they became true before it did. So what makes it true then leads in no circle.
  void look_before(Cell atom) { explained_ = atom; }

  /// Notes that a basic atom or a fluent has changed.
  void wake(Cell cell, World& world);
  /// Brings the current nodes in line with all that has changed.
  void catch_up(World& world);

  /// The atoms that were asked for from outside the rules, in that order.
  const std::vector<Cell>& asked() const { return asked_; }

  /// Calls `visit(body, scope)` for each rule whose head fits the atom, until one returns true.
  template <typename Visit>
  void for_each_rule(Cell atom, World& world, Visit visit) {
    const std::span<const Index> objects = world.objects(atom);
    Scope scope{{objects.begin(), objects.end()}};
    for (CompiledRule& each : rules_[world.symbol(atom)]) {
      const std::vector<Variable>& parameters = each.rule->parameters;
      bool fits = true;
      for (std::size_t i = 0; fits && i < parameters.size(); ++i) {
        fits = world.ranges().fits(scope.binding[i], parameters[i].type);
      }
      if (!fits) continue;
      if (each.body == nullptr) {
        each.body =
            &queries_.compile(each.rule->body, count_of(parameters), world, each.rule->predicate);
      }
      if (visit(*each.body, scope)) return;
    }
  }

  Queries& queries() { return queries_; }
  Slices& slices() { return slices_; }

 private:
  struct CompiledRule {
    const Rule* rule;
    const Query* body = nullptr;
  };

  /// In the order in which a stratum does them.
  enum class Duty : std::uint8_t { doubt, attempt, report, none };

  struct Node {
    std::size_t risen_at = 0;  ///< By the clock, when it last changed.
    Rank rank{};               ///< All 0 until it is first met.
    Index version = 0;         ///< Readings of an earlier one no longer count.
    Index credit = 0;          ///< How many changes it follows while no node reads it.
    Kleene truth{false, false};
    std::optional<Kleene> before_fall{};  ///< Until it has been reported.
    Duty due = Duty::none;
    bool is_recursive = false;
    bool is_current = false;
    bool is_listed = false;   ///< In known_.
    bool is_asked = false;    ///< In asked_.
    bool is_watched = false;  ///< Asked for since it was last outdated.
  };

  struct Reading {
    Cell reader;
    Index version;
  };

  struct Job {
    Rank rank;
    Duty duty;
    std::size_t urgency;
    Cell cell;

    /// Whether it comes after the other.
    bool operator<(const Job& other) const {
      return std::tie(other.rank, other.duty, urgency) < std::tie(rank, duty, other.urgency);
    }
  };

  // derivation.cpp
  Node& node(Cell cell, const World& world);
  Kleene ask(Cell cell, World& world);
  void solve(Cell cell, World& world);
  void schedule(Cell cell, Duty duty);
  void do_next_job(World& world);
  void attempt(Cell cell, World& world);
  std::optional<Kleene> work_out(Cell cell, Duty duty, World& world);
  Kleene evaluate(Cell cell, World& world);
  Kleene work_out_on_the_spot(Cell slice, World& world);
  void note_asked(Cell cell);
  void make_current(Cell cell);
  void adopt_reads(Cell cell, std::size_t first_read, World& world);
  bool counts(const Reading& reading) const {
    return nodes_[reading.reader].version == reading.version;
  }
  std::span<const Reading> readings_of(Cell cell);

  // derivation_upkeep.cpp
  void suspect(Cell cell, World& world);
  void doubt(Cell cell, World& world);
  void report(Cell cell, World& world);
  void forget(Cell cell, World& world);
  void forget_all(World& world);

  std::vector<SmallVector<CompiledRule, 1>> rules_;  ///< By their predicate.
  std::vector<Index> strata_;
  std::vector<bool> is_recursive_;  ///< By stratum.
  Queries queries_;
  Slices slices_;

  std::vector<Node> nodes_;                        ///< By cell.
  std::vector<SmallVector<Reading, 1>> readings_;  ///< By the cell that is read.
  std::vector<Cell> known_;                        ///< Those that may be current.
  std::vector<Cell> asked_;
  std::size_t atoms_ = 0;
  std::size_t clock_ = 0;

  // The work since all was forgotten, in parts of queries and in nodes.
  std::size_t spent_ = 0;
  std::size_t spent_on_upkeep_ = 0;

  bool is_solving_ = false;
  std::exception_ptr failure_;  ///< A limit left the work half done, so no more can follow.
  std::priority_queue<Job> jobs_;
  bool is_in_rule_ = false;  ///< Or else in a slice of a condition outside the rules.
  Cell doubted_ = no_index;
  Cell explained_ = no_index;
  std::vector<Cell> missing_;  ///< What the node that is being tried needs, and is not current.
};

}  // namespace snapcheck::execution
