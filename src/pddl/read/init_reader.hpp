#pragma once

#include "pddl/read/formula_reader.hpp"

namespace snapcheck {

/// Sorts the facts of `:init` into the initial state and the timed literals.
class InitReader {
 public:
  InitReader(Resolver& resolver, Problem& problem) : resolver_(&resolver), problem_(&problem) {}

  /// `time` is that of the `(at TIME ...)` around the facts, if any.
  void read(const std::vector<Syntax::FactContext*>& facts, const std::optional<Rational>& time);

  /// For when all facts are in. `place` stands for the whole problem.
  void finish(std::string_view place);

 private:
  struct Value {
    Rational number;
    std::string_view place;
  };

  void read(const Syntax::FactContext& fact, const std::optional<Rational>& time);
  void read_timed(const Syntax::FactContext& fact, const std::optional<Rational>& outer);
  void read_value(const Syntax::FactContext& fact, const std::optional<Rational>& time);
  void check_same(const Value& first, const Value& again);
  template <typename Context>
  std::optional<Atom> atom_of(const Context& atom, bool is_timed);
  bool is_ignored(std::string_view name, std::string_view kind);
  Effects& timed(const Rational& time);
  Source& source() { return resolver_->source(); }

  Resolver* resolver_;
  Problem* problem_;
  boost::unordered_flat_map<Fluent, Value, ApplicationHash> given_;
  boost::unordered_flat_map<Atom, std::string_view, ApplicationHash> denied_;
  NameTable ignored_;
  std::map<Words, Value> ignored_values_;  ///< By the arguments and the name.
};

}  // namespace snapcheck
