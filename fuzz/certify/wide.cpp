#include "fuzz/certify/wide.hpp"

#include "api/conventions.hpp"
#include "oracle/case/case_folder.hpp"
#include "support/format.hpp"

namespace snapcheck::fuzz {
namespace {

// In these patterns, {a|b} is one of a and b, and a word after @ stands for what Writer::word
// writes.

constexpr std::string_view common_domain = R"(
  (:predicates (p ?x) (q ?x) (tall ?x) (edge ?x ?y) (seen ?x) (reach ?x) (near ?x) (far ?x))
  (:functions (f) (g) (clock) (own ?x) (size ?x) (score ?x))
  (:derived (reach ?x) (and (p ?x) @basic))
  (:derived (reach ?x) (exists (?y) (and (edge ?y ?x) (near ?y))))
  (:derived (near ?x) (and (reach ?x) @basic))
  (:derived (near ?x) (forall (?y) (imply (edge ?x ?y) (and (q ?x) (reach ?y)))))
  (:derived (far ?x) @upper)
  (:action p :parameters (?x) :effect (and (when (p ?x) (not (p ?x))) (when (not (p ?x)) (p ?x))))
  (:action q :parameters (?x) :effect (q ?x))
  (:action unq :parameters (?x) :effect (and (not (q ?x)) (not (seen ?x))))
  (:action f :parameters (?x) :effect (assign (f) (size ?x)))
  (:action g :parameters (?x) :effect (assign (g) (/ (size ?x) 2)))
  (:action own :parameters (?x) :effect (assign (own ?x) (- 1 (own ?x))))
  (:action look :parameters (?x) :precondition (preference look @condition))
  (:durative-action hold :parameters (?x) :duration (>= ?duration 0)
    :condition (and (preference a (over all @condition)) (preference b (over all @comparison)))
    :effect (when (over all @condition) (at end (increase (score ?x) 1)))))";

constexpr std::string_view drive =
    "(:durative-action drive :parameters (?x) :duration (>= ?duration 0) :effect";
constexpr std::string_view rate = "(increase ({f|f|g}) (* #t (size ?x)))";
constexpr std::string_view process_and_event = R"((:process tick :effect (increase (clock) #t))
  (:event notice :parameters (?x) :precondition (and @condition (not (seen ?x)))
    :effect (and (seen ?x) (increase (score ?x) (clock)))))";

/// Many comparisons are of one quantity, each with a bound of its own.
constexpr std::string_view quantity =
    "{(f)|(f)|(f)|(- (f) (g))|(* -2 (g))|(* (f) (g))|(/ (f) (+ (* (g) (g)) 1))|(* (size @x) (f))|"
    "(/ (- (f)) 3)|(/ (- (f)) -3)|(+ (g) (f) (f))|(/ (size @x) (+ (* (f) (f)) 0.5))|"
    "(/ (size @x) (- (g) 0.3))}";
constexpr std::string_view bound = "{(size @x)|(own @x)|(+ (own @x) @number)}";

/// Where a formula stands.
struct Scope {
  std::string_view x = "?x";
  std::string_view predicates = "{p|q|reach|near|far}";
  Index depth = 2;
  bool may_quantify = true;
};

class Writer {
 public:
  explicit Writer(Choices& choices)
      : choices_(&choices),
        kind_(choices.one_of({Kind::discrete, Kind::discrete, Kind::continuous, Kind::events})) {
    const bool is_wide = choices.chance(kind_ == Kind::discrete ? 67 : 33);
    // The references would take minutes over the roots of a thousand comparisons.
    is_cheap_ = kind_ == Kind::discrete || !is_wide;
    for (Index i = 0; i < (is_wide ? 36 : 5); ++i) objects_.push_back(formatted("o{}", i));
    for (std::string& busy : busy_) busy = choices.among(objects_);
  }

  std::string domain() {
    const std::string pattern =
        formatted("{} {} {}) {}", common_domain, drive, kind_ == Kind::discrete ? "()" : rate,
                  kind_ == Kind::events ? process_and_event : "");
    const std::string constants = each("@x");
    return formatted("(define (domain wide) (:constants {}) {})", constants, filled(pattern));
  }

  std::string problem() {
    std::string init = "(= (f) 0) (= (g) 1) (= (clock) 0)";
    init += each("(p @x)", choices_->one_of<Index>({0, 10, 100}));
    init += each("(q @x)", choices_->one_of<Index>({0, 50, 100}));
    init += each("(tall @x)", 95);
    init += each(
        "(edge @x {@busy|@busy|@busy|@busy|@busy|@object}) (edge @busy @x) (= (own @x) @number) (= "
        "(size @x) @number) (= (score @x) @number)");
    return filled(
        formatted("(define (problem wide) (:domain wide) (:init {}) (:goal (forall (?x) "
                  "(preference goal @condition)))"
                  "(:constraints (forall (?x) (preference c ({} @condition)))))",
                  init, kind_ == Kind::discrete ? "{at-most-once|sometime}" : "always"));
  }

  std::string plan() {
    std::string text;
    Rational time;
    for (Index steps = is_cheap_ ? 40 : 8; steps > 0; --steps) {
      if (choices_->chance(99)) time += Rational(choices_->between(3, 400), 128);
      const bool is_durative = choices_->chance(27);
      text += time.str() + filled(is_durative ? ": ({hold|hold|drive} @busy)"
                                              : ": ({p|p|q|unq|f|g|own|look} @busy)");
      text += is_durative ? formatted(" [{}.1]\n", choices_->below(13)) : "\n";
    }
    return text;
  }

 private:
  enum class Kind : std::uint8_t { discrete, continuous, events };

  /// From left to right, so that every compiler makes the same choices.
  std::string filled(std::string_view pattern, const Scope& scope = {}) {
    std::string text;
    for (std::size_t at = 0; at < pattern.size(); ++at) {
      if (pattern[at] == '{') {
        const std::size_t end = pattern.find('}', at);
        text += filled(one_of(pattern.substr(at + 1, end - at - 1)), scope);
        at = end;
      } else if (pattern[at] == '@') {
        const std::size_t end = std::min(pattern.find_first_of(" )\n", at), pattern.size());
        text += word(pattern.substr(at + 1, end - at - 1), scope);
        at = end - 1;
      } else {
        text += pattern[at];
      }
    }
    return text;
  }

  std::string_view one_of(std::string_view list) {
    for (Index skip = choices_->below(static_cast<std::size_t>(std::ranges::count(list, '|')) + 1);
         skip > 0; --skip)
      list.remove_prefix(list.find('|') + 1);
    return list.substr(0, list.find('|'));
  }

  std::string word(std::string_view name, const Scope& scope) {
    if (name == "x") return std::string(scope.x);
    if (name == "number") return std::to_string(static_cast<int>(choices_->below(9)) - 4);
    if (name == "object") return choices_->among(objects_);
    if (name == "busy") return choices_->among(busy_);
    if (name == "comparison") return comparison(scope);
    if (name == "condition") return formula({});
    if (name == "basic") return formula({.predicates = "{p|q}", .depth = 1});
    if (name == "upper") return formula({.predicates = "{p|q|reach|near}"});
    if (name == "inner") return formula({"?y", scope.predicates, scope.depth - 1, false});
    return formula({scope.x, scope.predicates, scope.depth - 1, scope.may_quantify});
  }

  /// The pattern for so many in a hundred of the objects.
  std::string each(std::string_view pattern, Index percent = 100) {
    std::string text;
    for (const std::string& object : objects_) {
      if (choices_->chance(percent)) text += " " + filled(pattern, {.x = object});
    }
    return text;
  }

  std::string comparison(const Scope& scope) {
    const bool is_turned = choices_->chance(50);
    return filled(formatted("({{<|<=|=|>=|>}} {} {})", is_turned ? bound : quantity,
                            is_turned ? quantity : bound),
                  scope);
  }

  std::string formula(const Scope& scope) {
    const Index kind = choices_->below(2 + (4 * scope.depth));
    if (kind == 1 && (scope.x == "?x" || is_cheap_)) return comparison(scope);
    const Index compound = kind < 2 ? no_index : kind % 4;
    if (compound == 0) return filled("(not @part)", scope);
    if (compound == 1) return filled("({and|or|imply} @part @part)", scope);
    if (compound == 2 && scope.may_quantify) {
      const std::string head = filled("{and|or}");
      return formatted("({} {})", head, each(formatted("({} @x)", filled(scope.predicates))));
    }
    if (compound == 3 && scope.may_quantify) {
      return filled(
          "({exists (?y) (and|forall (?y) (imply} {(and)|(and)|(tall ?y)|(edge @x ?y)|(not (= @x "
          "?y))} @inner))",
          scope);
    }
    return filled(formatted("({} @x)", scope.predicates), scope);
  }

  Choices* choices_;
  Kind kind_;
  bool is_cheap_;
  std::vector<std::string> objects_;
  std::array<std::string, 5> busy_;  ///< The objects of the steps.
};

}  // namespace

Case wide_case(Choices& choices) {
  Writer writer(choices);
  return oracle::read_case({writer.domain(), writer.problem(), writer.plan()}).value();
}

Options options_for_wide_case(Choices& choices) {
  return choices.one_of<Options>({{},
                                  {},
                                  {.numeric_tolerance = {1, 2}},
                                  {.same_time = SameTime::ordered},
                                  {.discretisation = discretisation_of(Conventions::none, 2)}});
}

}  // namespace snapcheck::fuzz
