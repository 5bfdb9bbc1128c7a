#include "number/course.hpp"

#include <numeric>

#include "number/symbolic/calculus.hpp"
#include "number/symbolic/closed_forms.hpp"
#include "number/symbolic/equations.hpp"
#include "number/symbolic/kernel.hpp"
#include "number/undecided.hpp"
#include "number/validated/search.hpp"
#include "support/components.hpp"

namespace snapcheck {
namespace {

using symbolic::Form;
using Fluents = std::vector<Index>;

/// How often the branches of `abs` may be chosen anew.
constexpr std::size_t most_guesses = 16;

bool has_unknown(const Curve& curve) {
  return curve.polynomial() == nullptr && symbolic::has_unknown(curve.form());
}

class Solver {
 public:
  explicit Solver(const InitialValueProblem& problem)
      : problem_(&problem), start_(problem.start), courses_(problem.values.size()) {}

  std::optional<std::vector<Course>> solve_all() {
    Fluents all(courses_.size());
    std::iota(all.begin(), all.end(), 0);
    if (!solve(all)) return std::nullopt;
    std::vector<Course> result;
    result.reserve(courses_.size());
    for (std::optional<Course>& course : courses_) result.push_back(std::move(*course));
    return result;
  }

  std::size_t current() const { return current_; }

 private:
  /// A curve whose sign a rate has asked for. It may have the unknowns in it.
  struct Question {
    Index fluent;
    Curve curve;
    int answer;
    bool is_guess;
  };

  /// These return false if a rate has no value.
  bool solve(const Fluents& fluents) {
    if (fluents.size() == 1) return solve_together(fluents);
    Graph needs;
    for (const Index fluent : fluents) needs.push_back(needs_of(fluent, fluents));
    return std::ranges::all_of(components_of(needs), [&](Fluents component) {
      for (Index& place : component) place = fluents[place];
      std::ranges::sort(component);
      return solve_together(component);
    });
  }

  /// The places of those that a rate depends on. A term whose factor is 0 does not count.
  Graph::value_type needs_of(Index fluent, const Fluents& among) {
    Graph::value_type read;
    bool has_branches = false;
    const auto value_of = [&](std::size_t other) {
      if (const Index place = place_of(other, among); place != no_index) read.push_back(place);
      return curve_of(other, among);
    };
    const auto sign_of = [&](const Curve& curve) {
      if (!has_unknown(curve)) return curve.sign_after(start_);
      has_branches = true;
      return sign_at_start(curve, among) < 0 ? -1 : 1;
    };
    const std::optional<Quotient> rate = problem_->rate_of(current_ = fluent, value_of, sign_of);
    if (!rate || has_branches || read.empty()) return read;
    read.clear();
    for (const auto* unknown :
         varying_kernels(rate->curve().form(), symbolic::Kernel::Kind::unknown))
      read.push_back(static_cast<Index>(unknown->index));
    return read;
  }

  static Index place_of(std::size_t fluent, const Fluents& among) {
    const auto place = std::ranges::lower_bound(among, fluent);
    return place == among.end() || *place != fluent ? no_index
                                                    : static_cast<Index>(place - among.begin());
  }

  /// A fluent that is neither solved nor an unknown makes no difference to the rate that reads it.
  Curve curve_of(std::size_t fluent, const Fluents& unknowns) const {
    if (const Index place = place_of(fluent, unknowns); place != no_index)
      return Curve(symbolic::unknown(place));
    return courses_[fluent] ? courses_[fluent]->value : Curve(problem_->values[fluent]);
  }

  /// Where something under `abs` begins at 0, its side depends on the solution. It is guessed,
  /// until the solution bears the guess out.
  bool solve_together(const Fluents& fluents) {
    std::vector<int> guesses;
    for (std::size_t round = 0; round < most_guesses; ++round) {
      std::vector<Question> questions;
      std::vector<Curve> rates;
      for (const Index fluent : fluents) {
        const std::optional<Quotient> rate = problem_->rate_of(
            current_ = fluent, [&](std::size_t other) { return curve_of(other, fluents); },
            [&](const Curve& curve) { return ask(curve, fluents, guesses, questions); });
        if (!rate) return false;
        rates.push_back(rate->curve());
      }
      if (may_drain_further(fluents, rates.front())) break;
      if (!integrate(fluents, rates)) return false;
      if (check_answers(fluents, questions, guesses)) return true;
    }
    symbolic::refuse_as_not_unique();
  }

  int ask(const Curve& curve, const Fluents& fluents, const std::vector<int>& guesses,
          std::vector<Question>& questions) const {
    int answer = has_unknown(curve) ? sign_at_start(curve, fluents) : curve.sign_after(start_);
    const bool is_guess = answer == 0 && has_unknown(curve);
    if (is_guess) answer = questions.size() < guesses.size() ? guesses[questions.size()] : 1;
    questions.push_back({static_cast<Index>(current_), curve, answer, is_guess});
    return answer;
  }

  int sign_at_start(const Curve& curve, const Fluents& unknowns) const {
    const symbolic::Image value = [&](const symbolic::Kernel& kernel) -> std::optional<Form> {
      if (kernel.kind != symbolic::Kernel::Kind::unknown) return std::nullopt;
      return problem_->values[unknowns[static_cast<std::size_t>(kernel.index)]].form();
    };
    return Curve(substituted(curve.form(), value)).sign_at(start_);
  }

  /// Whether a fluent that has drained to 0 would have a rate below 0 too, and so might go on.
  bool may_drain_further(const Fluents& fluents, const Curve& rate) const {
    if (fluents.size() > 1 || !has_unknown(rate) || !symbolic::drains(rate.form())) return false;
    bool has_turned = false;
    const auto sign_of = [&](const Curve& curve) {
      if (!has_unknown(curve)) return curve.sign_after(start_);
      const int sign = sign_at_start(curve, fluents);
      return sign != 0 ? sign : (std::exchange(has_turned, true) ? 1 : -1);
    };
    const auto value_of = [&](std::size_t other) { return curve_of(other, fluents); };
    return problem_->rate_of(fluents.front(), value_of, sign_of) && has_turned;
  }

  /// Makes edges of the questions. Returns whether the guesses were right, and mends them.
  bool check_answers(const Fluents& fluents, const std::vector<Question>& questions,
                     std::vector<int>& guesses) {
    if (questions.empty()) return true;
    std::vector<Form> values;
    for (const Index fluent : fluents) values.push_back(courses_[fluent]->value.form());
    bool are_right = true;
    guesses.clear();
    for (const auto& [fluent, curve, answer, is_guess] : questions) {
      const Curve edge =
          has_unknown(curve) ? simplest_curve(with_unknowns(curve.form(), values)) : curve;
      const int sign = is_guess ? edge.sign_after(start_) : answer;
      are_right = are_right && sign * answer >= 0;
      guesses.push_back(sign == 0 ? 1 : sign);
      std::vector<Curve>& edges = courses_[fluent]->edges;
      if (sign != 0 && !edge.constant() && !contains(edges, edge)) edges.push_back(edge);
    }
    return are_right;
  }

  std::vector<Form> initial_values(const Fluents& fluents) const {
    std::vector<Form> values;
    for (const Index fluent : fluents) values.push_back(problem_->values[fluent].form());
    return values;
  }

  std::optional<Curve> integral_if_exact(const Curve& rate, const Real& value) const {
    const Real& start = problem_->start;
    if (rate == Curve()) return Curve(value);
    if (rate.polynomial() == nullptr || !start.is_exact() || !value.is_exact() ||
        start.bits() > limits::time_point_bits) {
      return std::nullopt;
    }
    return if_within_limits([&] {
      const Polynomial gain = rate.polynomial()->integral();
      return Curve(gain + Polynomial(value - gain(start)));
    });
  }

  bool integrate(const Fluents& fluents, const std::vector<Curve>& rates) {
    current_ = fluents.front();
    if (fluents.size() == 1) {
      if (std::optional<Curve> exact =
              integral_if_exact(rates.front(), problem_->values[current_])) {
        courses_[current_] = {std::move(*exact)};
        return true;
      }
    }
    symbolic::Equations equations{{}, initial_values(fluents)};
    for (const Curve& rate : rates) equations.rates.push_back(rate.form());
    const std::vector<bool> rests = symbolic::at_rest(equations, problem_->start);
    Fluents moving;
    for (std::size_t i = 0; i < fluents.size(); ++i) {
      courses_[fluents[i]].reset();
      if (rests[i]) courses_[fluents[i]] = {Curve(problem_->values[fluents[i]])};
      if (!rests[i]) moving.push_back(fluents[i]);
    }
    if (moving.size() < fluents.size()) return moving.empty() || solve(moving);
    const symbolic::Solution solution = symbolic::solution_of(equations, problem_->start);
    for (std::size_t i = 0; i < fluents.size(); ++i) {
      Course& course = courses_[fluents[i]].emplace(Course{simplest_curve(solution.values[i])});
      if (solution.lasts.varies()) course.edges.push_back(simplest_curve(solution.lasts));
    }
    return true;
  }

  const InitialValueProblem* problem_;
  Root start_;
  std::vector<std::optional<Course>> courses_;
  std::size_t current_ = 0;  ///< The fluent that is being worked on.
};

}  // namespace

std::optional<Root> Course::next_stop(const Root& after, const Real& until) const try {
  std::optional<Root> first;
  if (value.polynomial() == nullptr && after < until)
    first = validated::reach_of(value.form(), after.value(), until);
  for (const Curve& edge : edges) {
    std::optional<Root> stop = edge.next_stop(after, until);
    if (stop && (!first || *stop < *first)) first = std::move(stop);
  }
  return first;
} catch (Undecided& undecided) {
  undecided.topic = Undecided::Topic::course;
  throw;
}

bool Course::ends_at(const Root& time) const {
  if (std::ranges::none_of(edges, [&](const Curve& edge) { return edge.sign_at(time) == 0; }))
    return false;
  // At a pole this throws.
  value(time.value());
  return true;
}

std::optional<std::vector<Course>> solve(const InitialValueProblem& problem) {
  Solver solver(problem);
  try {
    return solver.solve_all();
  } catch (Undecided& undecided) {
    undecided.topic = Undecided::Topic::course;
    undecided.fluent = solver.current();
    throw;
  }
}

}  // namespace snapcheck
