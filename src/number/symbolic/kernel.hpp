#pragma once

#include <mutex>
#include <thread>

#include "number/enclosure.hpp"
#include "number/real.hpp"
#include "number/symbolic/form.hpp"

namespace snapcheck::validated {
class Trajectory;
}

namespace snapcheck::symbolic {

/// A longer rational is a kernel, and no coefficient.
inline constexpr std::size_t most_coefficient_bits = 1'024;

/// What sums and products cannot take apart. A thread has only one kernel of each kind with the
/// same operands, so two rooms that behave alike switch at the very same time.
struct Kernel : std::enable_shared_from_this<Kernel> {
  enum class Kind : std::uint8_t {
    exact,    ///< `number`, which is algebraic or long.
    group,    ///< Its operand, in parentheses.
    radical,  ///< The root of degree `index` of its operand.
    exponential,
    logarithm,
    sine,
    cosine,
    minimum,  ///< Of two fixed operands.
    since,    ///< The time that has passed since `number`, whose form is its operand.
    unknown,  ///< Number `index` of a system of differential equations.
    /// Such a system, which is no number: the rates of its unknowns, and then their values at time
    /// 0. It is fixed.
    flow,
    solution,  ///< Unknown `index` of a flow, which is its first operand, at a time, the second.
    /// The only time from its second operand to its third at which its first is 0. Before that time
    /// the sign is `index`. It is fixed.
    root,
  };

  Kind kind = Kind::exact;
  std::vector<Form> operands;
  int index = 0;
  Real number;
  /// No other thread finds it, or the work and the precision there would depend on timing.
  std::thread::id maker = std::this_thread::get_id();

  // These follow from the above.
  std::uint64_t hash = 0;
  std::size_t depth = 0;  ///< It is greater than those of all kernels in the operands.
  bool varies = false;
  bool has_unknown = false;
  const Kernel* deepest_root = nullptr;  ///< Of itself and all below it.

  // What has been worked out so far. See lock_kernels().
  mutable Bits bits = 0;
  mutable std::optional<Enclosure> enclosure;
  mutable std::shared_ptr<validated::Trajectory> trajectory;  ///< Of a flow.
};

KernelPointer intern(Kernel::Kind kind, std::vector<Form> operands, int index = 0,
                     Real number = {});

/// Numbers may pass between threads, so this must be held while mutable members are in use.
std::unique_lock<std::recursive_mutex> lock_kernels();

/// A strict order, which does not depend on when they were made.
inline bool is_deeper(const Kernel& a, const Kernel& b) {
  if (a.depth != b.depth || a.hash != b.hash)
    return std::tie(a.depth, a.hash) > std::tie(b.depth, b.hash);
  return std::greater()(&a, &b);
}

/// Calls `visit` on the kernel of each factor, and on none below those.
template <typename Visit>
void for_each_kernel(const Form& form, Visit visit) {
  for (const Monomial& monomial : form.monomials()) {
    for (const Factor& factor : monomial.factors) visit(*factor.kernel);
  }
}

/// The kernels in it that vary and are of this kind, however deep. Each comes once.
std::vector<const Kernel*> varying_kernels(const Form& form, Kernel::Kind kind);
bool has_unknown(const Form& form);
/// Null if it has none.
const Kernel* deepest_root(const Form& form);

inline Form form_of(const Kernel& kernel) { return Form(kernel.shared_from_this()); }

}  // namespace snapcheck::symbolic
