#pragma once

#include "fuzz/style/writing.hpp"
#include "oracle/grade/grade.hpp"
#include "oracle/models/model.hpp"

namespace snapcheck::fuzz {

/// The quirks that the model applied, if with these it can give a validator's answer on the case as
/// that was written.
std::optional<oracle::Quirks> model_gives(const oracle::Answer& answer, const Case& example,
                                          const Writing& writing, oracle::Quirks quirks);

/// Whether these quirks can lead the model to where it cannot say what the validator does.
bool model_gives_up(const Case& example, oracle::Quirks quirks);

}  // namespace snapcheck::fuzz
