// libFuzzer's entry points. The build compiles this once for each SNAPCHECK_TARGET.

#include "fuzz/targets/targets.hpp"
#include "support/environment.hpp"

using namespace snapcheck;

// NOLINTBEGIN(readability-identifier-naming): libFuzzer chooses these names.

/// With SNAPCHECK_SAVE_CASE set to a folder, the input is saved there as a case, and not checked.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const fuzz::Target& target = fuzz::find_target(SNAPCHECK_TARGET);
  static const std::optional<std::string> folder = environment("SNAPCHECK_SAVE_CASE");
  folder ? save_case(target.case_of({data, size}), *folder) : target.check({data, size});
  return 0;
}

#ifdef SNAPCHECK_PDDL_MUTATOR
extern "C" std::size_t LLVMFuzzerMutate(std::uint8_t* data, std::size_t size, std::size_t most);

extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size,
                                               std::size_t most, unsigned seed) {
  const std::optional<std::string> text =
      seed % 8 == 0 ? std::nullopt : fuzz::mutate_pddl({data, size}, seed);
  if (!text || text->size() > most) return LLVMFuzzerMutate(data, size, most);
  std::ranges::copy(*text, data);
  return text->size();
}
#endif

// NOLINTEND(readability-identifier-naming)
