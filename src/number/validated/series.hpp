#pragma once

// Taylor series in time, with enclosures as their coefficients.

#include <map>

#include "number/enclosure.hpp"
#include "number/symbolic/form.hpp"

namespace snapcheck::validated {

/// The constant term comes first.
using Series = std::vector<Enclosure>;

/// As a polynomial, over a range.
Enclosure sum_of(std::span<const Enclosure> series, const Enclosure& x);

/// Some forms, compiled for one precision. The first are the rates of the unknowns. None may have a
/// solution that varies in it; see System.
class Tape {
 public:
  Tape(std::span<const symbolic::Form> rates, const symbolic::Form& output, Bits bits);

  struct Expansion {
    std::vector<Series> unknowns;
    Series output;
  };

  /// Up to this power. The coefficients hold for every time and all values in the enclosures. Those
  /// that rest on a function where it is not smooth are not bounded.
  Expansion expand(const Enclosure& time, std::span<const Enclosure> values,
                   std::size_t order) const;

 private:
  enum class Op : std::uint8_t {
    constant,
    time,  ///< Less its constant.
    unknown,
    sum,
    scaled,  ///< By its constant.
    product,
    inverse,
    radical,
    exponential,
    logarithm,
    sine,  ///< Its cosine is the next node.
    cosine,
  };

  /// Its operands are earlier nodes.
  struct Node {
    Op op;
    std::size_t first = 0;
    std::size_t second = 0;  ///< Or the degree of a radical.
    Enclosure constant{};
  };

  /// The nodes for the powers of kernels.
  using Compiled = std::map<std::pair<const symbolic::Kernel*, int>, std::size_t>;

  std::size_t add(Node node);
  std::size_t compile(const symbolic::Form& form, Compiled& compiled);
  std::size_t compile(const symbolic::Kernel& kernel, int power, Compiled& compiled);
  std::size_t compile(const symbolic::Kernel& kernel, Compiled& compiled);
  Enclosure first_term(std::size_t node, std::span<const Series> all) const;
  Enclosure later_term(std::size_t node, std::span<const Series> all, std::size_t k) const;

  Bits bits_;
  std::vector<Node> nodes_;  ///< The unknowns come first.
  std::vector<std::size_t> rates_;
  std::size_t output_ = 0;
};

}  // namespace snapcheck::validated
