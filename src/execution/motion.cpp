#include "execution/motion.hpp"

namespace snapcheck::execution {

const Real& Motion::value(Index fluent) {
  Track& track = tracks_[fluent];
  if (track.value_at != moves_) track.value = track.course(now_.value());
  track.value_at = moves_;
  return track.value;
}

void Motion::forget(Track& track) {
  if (track.alarm) alarms_.erase(*track.alarm);
  track.alarm.reset();
  track.signed_polynomials.clear();
}

void Motion::set_course(Index fluent, Polynomial course) {
  if (fluent >= tracks_.size()) tracks_.resize(fluent + 1);
  Track& track = tracks_[fluent];
  track.course = std::move(course);
  track.value_at = 0;
  forget(track);
}

int Motion::sign_of(const Polynomial& polynomial, Index fluent) {
  if (polynomial.degree() == 0) return polynomial.leading().sign();
  Track& track = tracks_[fluent];
  if (!std::exchange(track.is_compared, true)) compared_.push_back(fluent);
  if (phase_ == Phase::at) return now_.sign_of(polynomial);
  std::vector<Polynomial>& all = track.signed_polynomials;
  if (all.empty() || all.back() != polynomial) all.push_back(polynomial);
  return now_.sign_after(polynomial);
}

std::vector<Index> Motion::move_to(Root instant) {
  now_ = std::move(instant);
  ++moves_;
  phase_ = Phase::at;
  std::vector<Index> outdated;
  while (next_alarm() != nullptr && *next_alarm() <= now_) {
    forget(tracks_[outdated.emplace_back(alarms_.begin()->second)]);
  }
  return outdated;
}

std::vector<Index> Motion::turn(Phase phase) {
  if (std::exchange(phase_, phase) == phase) return {};
  for (const Index fluent : compared_) {
    tracks_[fluent].is_compared = false;
    forget(tracks_[fluent]);
  }
  return std::exchange(compared_, {});
}

void Motion::set_alarms() {
  if (now_.has_value()) earlier_ = now_.value();
  for (const Index fluent : std::exchange(compared_, {})) {
    Track& track = tracks_[fluent];
    track.is_compared = false;
    for (const Polynomial& polynomial : std::exchange(track.signed_polynomials, {})) {
      std::vector<Root> roots = roots_between(polynomial, earlier_, horizon_);
      if (polynomial.sign_at(horizon_) == 0) roots.emplace_back(horizon_);
      const auto next = now_.has_value() ? roots.begin() : std::ranges::upper_bound(roots, now_);
      if (next == roots.end() || (track.alarm && (*track.alarm)->first <= *next)) continue;
      forget(track);
      track.alarm = alarms_.emplace(*next, fluent);
    }
  }
}

}  // namespace snapcheck::execution
