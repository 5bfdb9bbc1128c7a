#include "number/effort.hpp"

#include <algorithm>
#include <limits>

#include "number/undecided.hpp"

namespace snapcheck {
namespace {

struct Account {
  std::uint64_t spent = 0;
  std::uint64_t ceiling = std::numeric_limits<std::uint64_t>::max();
};

Account& account() {
  thread_local Account own;
  return own;
}

}  // namespace

std::uint64_t work_done() { return account().spent; }

void spend(std::uint64_t work) {
  account().spent += work;
  if (account().spent <= account().ceiling) return;
  throw Undecided(Undecided::Topic::comparison, "is past the limit on the work of enclosures");
}

Allowance::Allowance(std::uint64_t work) : outer_(account().ceiling) {
  account().ceiling = std::min(outer_, account().spent + work);
}

Allowance::~Allowance() { account().ceiling = outer_; }

}  // namespace snapcheck
