#pragma once

#include "html/curves.hpp"

namespace snapcheck::html {

/// A ground expression over time, with those that it is compared with.
struct Graph {
  struct Bound {
    Expression value;
    std::string reason;  ///< Such as "event stop: (>= (x) 22)".
    bool is_blamed = false;
  };

  Expression value;
  std::vector<Bound> bounds{};
  bool is_optional = false;  ///< It is a fluent that is only worth showing if it changes.
};

/// The graphs on one linear time axis, as HTML. `more` fluents move that have none.
std::string plot(std::span<const Graph> graphs, std::size_t more, const Recording& recording,
                 const Real& end, const std::optional<Real>& failure, const Task& task);

}  // namespace snapcheck::html
