#include "tests/support/property.hpp"

#include <rapidcheck.h>

#include "support/environment.hpp"

namespace snapcheck {
namespace {

using Bytes = std::vector<std::uint8_t>;

/// Ever smaller blocks set to zero, which is the plainest choice.
rc::Seq<Bytes> plainer(const Bytes& bytes) {
  std::vector<Bytes> candidates;
  for (std::size_t block = bytes.size() / 2; block > 0; block /= 2) {
    for (std::size_t first = 0; first < bytes.size(); first += block) {
      Bytes candidate = bytes;
      std::ranges::fill(std::span(candidate).subspan(first, block), 0);
      if (candidate != bytes) candidates.push_back(std::move(candidate));
    }
  }
  return rc::seq::fromContainer(std::move(candidates));
}

rc::Gen<Bytes> any_bytes() {
  return [](rc::Random random, int /*size*/) {
    fuzz::Choices choices(random.next(), 0);
    Bytes bytes(1024);
    for (std::uint8_t& byte : bytes) byte = static_cast<std::uint8_t>(choices.below(256));
    return rc::shrinkable::shrinkRecur(std::move(bytes), &plainer);
  };
}

}  // namespace

void check_choices(const std::function<bool(fuzz::Choices&)>& property,
                   const std::function<std::string(fuzz::Choices&)>& describe, int runs) {
  rc::detail::TestParams parameters = rc::detail::configuration().testParams;
  if (!environment("RC_PARAMS")) {
    parameters.seed = 1;
    parameters.maxSuccess = runs;
  }
  const auto holds = [&] {
    const Bytes bytes = *any_bytes();
    fuzz::Choices choices(bytes);
    fuzz::Choices again(bytes);
    if (!property(choices)) RC_FAIL(describe(again));
  };
  const rc::detail::TestResult result =
      rc::detail::checkTestable(holds, rc::detail::TestMetadata{}, parameters);
  if (rc::detail::FailureResult failure; result.match(failure)) {
    ADD_FAILURE() << failure.description;
  }
  EXPECT_TRUE(result.is<rc::detail::SuccessResult>());
}

void check_cases(const std::function<bool(const Case&, fuzz::Choices&)>& property,
                 oracle::Features allowed) {
  const auto draw = [allowed](fuzz::Choices& choices) {
    fuzz::Family family = fuzz::generate(choices, {allowed});
    return Case{std::move(family.task), std::move(family.plans.front())};
  };
  check_choices([&](fuzz::Choices& choices) { return property(draw(choices), choices); },
                [&](fuzz::Choices& choices) { return text_of(draw(choices)); });
}

}  // namespace snapcheck
