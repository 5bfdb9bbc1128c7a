#pragma once

#include "fuzz/style/writing.hpp"
#include "oracle/grade/grade.hpp"
#include "oracle/models/model.hpp"

namespace snapcheck::fuzz {

/// Holds the model against a validator's answer on one case, as that was written.
class Modelled {
 public:
  /// The case and the answer must outlive it.
  Modelled(const Case& example, const Writing& writing, const oracle::Answer& answer);

  /// The quirks that it had occasion to apply, if it can give the answer with these.
  std::optional<oracle::Quirks> gives_answer(oracle::Quirks quirks) const;

 private:
  bool admits(const oracle::Prediction& prediction) const;
  bool admits_metric(const oracle::Prediction& prediction) const;

  const Case* example_;
  const oracle::Answer* answer_;
  /// Whether whole numbers are written with a point, as they may be in a case's own text.
  bool may_have_points_;
  bool may_lack_points_;
  bool has_wrong_metric_;
  Requirements declared_;
};

}  // namespace snapcheck::fuzz
