// An enclosure must never miss the true value. Here the integrator is made to follow systems whose
// solutions are known in another way, and is asked at each precision.

#include <random>
#include <thread>

#include "number/effort.hpp"
#include "number/symbolic/calculus.hpp"
#include "number/symbolic/functions.hpp"
#include "number/symbolic/kernel.hpp"
#include "number/validated/evaluate.hpp"
#include "number/validated/search.hpp"
#include "tests/support/cases.hpp"

namespace snapcheck::symbolic {
namespace {

using validated::enclose;

constexpr std::array precisions{first_bits, 2 * first_bits, 8 * first_bits};

/// It must have the true value in it, and most of its digits must be known.
void expect_to_hold(const Form& form, const Form& truth, Bits lost = 40) {
  for (const Bits bits : precisions) {
    const Enclosure found = enclose(form, bits);
    const Enclosure wanted = enclose(truth, 4 * precisions.back());
    ASSERT_FALSE(found.is_below(wanted) || wanted.is_below(found)) << "at " << bits << " bits";
    EXPECT_LT(found.width_scale(),
              std::max(wanted.scale(), 0.0) + static_cast<double>(lost - bits));
  }
}

class Dice {
 public:
  explicit Dice(unsigned seed) : engine_(seed) {}

  std::int64_t between(std::int64_t low, std::int64_t high) {
    return low + static_cast<std::int64_t>(engine_() % static_cast<std::uint64_t>(high - low + 1));
  }
  Rational number() { return {between(-20, 20), between(1, 7)}; }
  Rational positive() { return {between(1, 20), between(3, 9)}; }

 private:
  std::mt19937 engine_;
};

TEST(Integrator, HoldsTheExactSolutionsOfPolynomialSystems) {
  Dice dice(1);
  for (int round = 0; round < 40; ++round) {
    Equations equations;
    std::vector<Polynomial> exact;
    for (std::int64_t i = 0; i < 4; ++i) {
      Form rate = dice.number();
      Polynomial slope{Real(rate)};
      for (int terms = 0; i > 0 && terms < 2; ++terms) {
        const auto a = static_cast<std::size_t>(dice.between(0, i - 1));
        const auto b = static_cast<std::size_t>(dice.between(0, i - 1));
        const Rational factor = dice.number();
        rate = rate + (unknown(a) * unknown(b) * factor);
        slope = slope + (exact[a] * exact[b] * factor);
      }
      equations.rates.push_back(rate);
      equations.initial.emplace_back(dice.number());
      exact.push_back(slope.integral() + Polynomial(Real(equations.initial.back())));
    }
    const KernelPointer flow = flow_of(equations);
    const Rational time = dice.positive();
    expect_to_hold(solution(*flow, 3, time), exact[3](time).form());

    // The first root by Sturm's theorem is the one that the search finds.
    const std::vector<Root> roots = roots_between(exact[2], 0, 3);
    if (exact[2](0) == 0) continue;
    std::optional<Real> stop = 0;
    do {
      stop = validated::search(solution(*flow, 2, elapsed()), *stop, 3, 0);
    } while (stop && stop->is_rational());
    EXPECT_TRUE(roots.empty() ? !stop || *stop > Rational(2999, 1000)
                              : stop && agree(*stop, roots.front().value()));
  }
}

TEST(Integrator, HoldsClosedForms) {
  Dice dice(2);
  const Form x = unknown(0);
  for (int round = 0; round < 2; ++round) {
    // The first value is irrational, so there is an error to carry along.
    const Form first = exp(Form(dice.positive() / 4));
    const Form k = dice.positive() / 2;
    const Form t = dice.positive();
    const auto check = [&](const Form& rate, const Form& truth) {
      expect_to_hold(solution(*flow_of({{rate}, {first}}), 0, t), truth);
    };
    check(k * x * (1 - x), power(1 + ((power(first, -1) - 1) * exp(-k * t)), -1));
    check(k * power(x, -1), radical(power(first, 2) + (k * t * 2), 2));
    check(k * radical(x, 3),
          power(power(first, Rational(2, 3)) + (k * t * Rational(2, 3)), Rational(3, 2)));
    check(k * exp(-x), log(exp(first) + (k * t)));
    check(-k * x * log(x), exp(log(first) * exp(-k * t)));
    check(x * cos(k * elapsed()), first * exp(sin(k * t) * power(k, -1)));
    check(x * sin(elapsed()), first * exp(1 - cos(t)));
  }
}

TEST(Integrator, ErrorsDoNotPileUpWhereTheSolutionTurnsOrSettles) {
  const Form first = log(Form(3));
  const KernelPointer swing = flow_of({{unknown(1), unknown(0) * -9}, {first, 0}});
  expect_to_hold(solution(*swing, 0, 100), first * cos(Form(300)), 34);
  const KernelPointer drag = flow_of({{1 - power(unknown(0), 2)}, {0}});
  expect_to_hold(solution(*drag, 0, 40), 1 - (power(exp(Form(80)) + 1, -1) * 2), 16);
}

TEST(Integrator, FollowsAFlowThatRestsOnAnother) {
  const KernelPointer growth = flow_of({{unknown(0)}, {1}});
  const Form later = solution(*growth, 0, elapsed() + Rational(1, 3));
  const KernelPointer driven = flow_of({{later * unknown(0)}, {2}});
  expect_to_hold(solution(*driven, 0, 1),
                 exp(exp(Form(Rational(4, 3))) - exp(Form(Rational(1, 3)))) * 2);
}

TEST(Integrator, DoesNotStepOverAPole) {
  const KernelPointer tangent = flow_of({{1 + power(unknown(0), 2)}, {0}});
  for (const Bits bits : {first_bits, 2 * first_bits}) {
    EXPECT_FALSE(enclose(solution(*tangent, 0, Rational(158, 100)), bits).is_bounded());
    EXPECT_FALSE(enclose(solution(*tangent, 0, 3), bits).is_bounded());
  }
}

TEST(Kernels, ThreadsMakeAndReleaseTheSameOnes) {
  std::vector<std::jthread> threads(4);
  for (std::jthread& thread : threads) {
    thread = std::jthread([] {
      for (int i = 0; i < 300'000; ++i) ASSERT_TRUE(unknown(0).varies());
    });
  }
}

TEST(Kernels, WhatAnotherThreadHasWorkedOutSavesNoWork) {
  const auto work_for = [](const Form& form) {
    const std::uint64_t before = work_done();
    enclose(form, first_bits);
    return work_done() - before;
  };
  const Form kept = exp(Form(Rational(7, 3)));
  const std::uint64_t work = work_for(kept);
  EXPECT_LT(work_for(exp(Form(Rational(7, 3)))), work);
  std::jthread([&] { EXPECT_EQ(work_for(exp(Form(Rational(7, 3)))), work); }).join();
}

TEST(Kernels, ALongChainIsWorkedOutAndReleasedWithoutRecursion) {
  Real value = 1;
  for (int i = 0; i < 100'000; ++i) value = Real(log(value.form() + 2));
  EXPECT_EQ(value.str(), "1.14619322062058");
}

}  // namespace
}  // namespace snapcheck::symbolic
