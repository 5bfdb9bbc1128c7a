#pragma once

#include "number/symbolic/form.hpp"

namespace snapcheck::validated {

/// Rates and an output, in which each solution of another flow has become one more unknown, with
/// the rate that it has there.
struct System {
  /// A flow whose unknowns were taken over. Its time is that of the system plus the offset.
  struct Borrowed {
    symbolic::KernelPointer flow;
    symbolic::Form offset;
    std::size_t first;  ///< Of its unknowns, as the system numbers them.
    std::size_t count;
  };

  System(std::vector<symbolic::Form> own_rates, const symbolic::Form& given_output);

  std::vector<symbolic::Form> rates;
  std::vector<Borrowed> borrowed;
  symbolic::Form output;
};

}  // namespace snapcheck::validated
