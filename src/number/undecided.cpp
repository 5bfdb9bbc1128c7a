#include "number/undecided.hpp"

#include "support/format.hpp"

namespace snapcheck {

void leave_open() {
  throw Undecided(
      Undecided::Topic::comparison,
      formatted("is too close to call at the limit of {} digits", limits::enclosure_digits));
}

void run_away() {
  throw Undecided(Undecided::Topic::course,
                  "runs away, or comes to a point where its rate is not smooth");
}

}  // namespace snapcheck
