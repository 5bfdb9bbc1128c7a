#include "execution/motion.hpp"

#include "number/undecided.hpp"

namespace snapcheck::execution {
namespace {

constexpr std::size_t most_searched = 8;

template <typename Work>
void on_behalf_of(Index fluent, Work work) try {
  work();
} catch (Undecided& undecided) {
  undecided.fluent = fluent;
  throw;
}

}  // namespace

const Real& Motion::value(Index fluent) {
  Track& track = tracks_[fluent];
  if (track.value_at != moves_)
    on_behalf_of(fluent, [&] { track.value = track.course.value(now_.value()); });
  track.value_at = moves_;
  return track.value;
}

void Motion::cancel(std::optional<Alarms::iterator>& alarm) {
  if (alarm) alarms_.erase(*alarm);
  alarm.reset();
}

void Motion::forget(Track& track) {
  cancel(track.alarm);
  track.signed_curves.clear();
}

bool Motion::set_course(Index fluent, Course course) {
  if (fluent >= tracks_.size()) tracks_.resize(fluent + 1);
  Track& track = tracks_[fluent];
  const bool moves = !course.value.constant();
  const bool differs = (moves || track.moves) && course.value != track.course.value;
  cancel(track.review);
  if (!course.is_plain()) unreviewed_.push_back(fluent);
  track.course = std::move(course);
  if (!differs) return false;
  track.moves = moves;
  track.since = now_;
  track.searched.clear();
  if (moves && !std::exchange(track.has_moved, true)) movers_.push_back(fluent);
  track.value_at = 0;
  forget(track);
  return true;
}

int Motion::sign_of(const Curve& curve, Index fluent) {
  if (const std::optional<Real> constant = curve.constant()) return constant->sign();
  Track& track = tracks_[fluent];
  if (!std::exchange(track.is_compared, true)) compared_.push_back(fluent);
  if (phase_ == Phase::at) return curve.sign_at(now_);
  std::vector<Curve>& all = track.signed_curves;
  if (all.empty() || all.back() != curve) all.push_back(curve);
  return curve.sign_after(now_);
}

std::vector<Index> Motion::move_to(Root instant) {
  now_ = std::move(instant);
  ++moves_;
  phase_ = Phase::at;
  std::vector<Index> outdated;
  while (next_alarm() != nullptr && *next_alarm() <= now_) {
    const Alarm alarm = alarms_.begin()->second;
    Track& track = tracks_[alarm.fluent];
    if (!alarm.is_review) {
      forget(track);
      outdated.push_back(alarm.fluent);
      continue;
    }
    cancel(track.review);
    on_behalf_of(alarm.fluent, [&] {
      (track.course.ends_at(now_) ? ended_ : unreviewed_).push_back(alarm.fluent);
    });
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
  for (const Index fluent : std::exchange(unreviewed_, {}))
    on_behalf_of(fluent, [&] { set_review(fluent); });
  for (const Index fluent : std::exchange(compared_, {}))
    on_behalf_of(fluent, [&] { set_alarm(fluent); });
}

void Motion::set_review(Index fluent) {
  Track& track = tracks_[fluent];
  if (track.review) return;
  if (std::optional<Root> stop = track.course.next_stop(now_, horizon_))
    track.review = alarms_.emplace(std::move(*stop), Alarm{fluent, true});
}

std::optional<Root> Motion::next_stop(const Curve& curve, const Track& track) const {
  // Seen from its bounce, the time at which a ball lands takes no factoring.
  const Polynomial* polynomial = curve.polynomial();
  if (polynomial != nullptr && polynomial->degree() == 2 && track.since.sign_of(*polynomial) == 0) {
    std::optional<Root> other = curve.next_stop(track.since, horizon_);
    return other && *other > now_ ? other : std::nullopt;
  }
  return curve.next_stop(now_, horizon_);
}

void Motion::set_alarm(Index fluent) {
  Track& track = tracks_[fluent];
  track.is_compared = false;
  const std::vector<Searched> earlier = std::exchange(track.searched, {});
  for (const Curve& curve : std::exchange(track.signed_curves, {})) {
    const auto known = std::ranges::find(earlier, curve, &Searched::curve);
    const bool is_ahead = known != earlier.end() && (!known->stop || *known->stop > now_);
    std::optional<Root> stop = is_ahead ? known->stop : next_stop(curve, track);
    if (track.searched.size() < most_searched) track.searched.push_back({curve, stop});
    if (!stop || (track.alarm && (*track.alarm)->first <= *stop)) continue;
    cancel(track.alarm);
    track.alarm = alarms_.emplace(std::move(*stop), Alarm{fluent, false});
  }
}

}  // namespace snapcheck::execution
