#pragma once

#include "oracle/models/model.hpp"
#include "oracle/run/answer.hpp"
#include "oracle/writing.hpp"

namespace snapcheck::oracle {

/// Holds the model against an oracle's answer on one case, as that was written.
class Modelled {
 public:
  /// The case and the answer must outlive it.
  Modelled(const Case& example, const Writing& writing, const Answer& answer);

  /// The quirks that it had occasion to apply, if it can give the answer with these.
  std::optional<Quirks> gives_answer(Quirks quirks) const;

 private:
  bool admits(const Prediction& prediction) const;
  bool admits_metric(const Prediction& prediction) const;

  const Case* example_;
  const Answer* answer_;
  /// Whether whole numbers are written with a point, as they may be in a case's own text.
  bool may_have_points_;
  bool may_lack_points_;
  bool has_wrong_metric_;
  Requirements declared_;
};

}  // namespace snapcheck::oracle
