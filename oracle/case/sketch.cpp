#include "oracle/case/sketch.hpp"

#include "support/format.hpp"

namespace snapcheck::oracle {

CaseText text_of(const Sketch& sketch, std::string_view flags) {
  const std::string all = sketch.domain + sketch.problem + sketch.init + sketch.goal;
  const auto those_used = [&](std::initializer_list<std::string_view> signatures) {
    std::string used;
    for (const std::string_view signature : signatures) {
      const std::string_view head = signature.substr(0, signature.find_first_of(" )") + 1);
      if (all.find(head) != std::string::npos) used += formatted(" {}", signature);
    }
    return used;
  };
  const std::string functions = those_used({"(f)", "(g)", "(total-cost)"});
  return {
      formatted("(define (domain small) (:requirements {})\n(:predicates (p){})\n{}{})\n", flags,
                those_used({"(q)", "(d)", "(e)", "(r ?x)"}),
                functions.empty() ? "" : formatted("(:functions{})\n", functions), sketch.domain),
      formatted("(define (problem case) (:domain small)\n(:init {})\n(:goal (and {}))\n{})\n",
                sketch.init, sketch.goal, sketch.problem),
      sketch.plan};
}

}  // namespace snapcheck::oracle
