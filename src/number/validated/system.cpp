#include "number/validated/system.hpp"

#include "number/symbolic/calculus.hpp"
#include "number/symbolic/functions.hpp"
#include "number/symbolic/kernel.hpp"

namespace snapcheck::validated {

using symbolic::Form;
using symbolic::Kernel;

System::System(std::vector<Form> own_rates, const Form& given_output)
    : rates(std::move(own_rates)) {
  const symbolic::Image as_unknown = [&](const Kernel& kernel) -> std::optional<Form> {
    if (kernel.kind != Kernel::Kind::solution || !kernel.varies) return std::nullopt;
    const Kernel& flow = symbolic::flow_in(kernel);
    const Form& time = kernel.operands[1];
    Form offset = with_time(time, 0);
    auto known = std::ranges::find_if(borrowed, [&](const Borrowed& each) {
      return each.flow.get() == &flow && each.offset == offset;
    });
    if (known == borrowed.end()) {
      const std::vector<Form> theirs = rates_along(flow, time);
      known = borrowed.insert(
          known, {flow.shared_from_this(), std::move(offset), rates.size(), theirs.size()});
      append(rates, theirs);
    }
    return symbolic::unknown(known->first + static_cast<std::size_t>(kernel.index));
  };
  output = substituted(given_output, as_unknown);
  // The list grows as it is gone through.
  for (std::size_t done = 0; done < rates.size();) {
    Form rate = substituted(Form(rates[done]), as_unknown);
    rates[done++] = std::move(rate);
  }
}

}  // namespace snapcheck::validated
