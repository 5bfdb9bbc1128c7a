#pragma once

#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <string>

/// The stated limits. Input past one of them is `unsupported`; docs/input.md lists them.
namespace snapcheck::limits {

inline constexpr std::size_t file_bytes = std::size_t{256} << 20U;
inline constexpr std::size_t nesting = 2'000;
inline constexpr std::size_t digits = 4'000;
inline constexpr std::size_t exponent = 4'000;
inline constexpr std::size_t number_bits = 32'768;
/// Numbers, fluents and operators that the powers of one file may be multiplied out to.
inline constexpr std::size_t power_parts = 1'000'000;
/// Ground conditions and effects that quantifiers may make, for one step or goal and in all.
inline constexpr std::size_t expansion = 5'000'000;
inline constexpr std::size_t plan_expansion = 100'000'000;
/// Instances of trajectory constraints and of the goal's preferences.
inline constexpr std::size_t constraint_instances = 10'000'000;
/// Ground derived atoms that a plan needs, and the atoms and fluents that they rest on.
inline constexpr std::size_t rule_atoms = 3'000'000;
/// Ground parts of rules, or of constraints, that are looked at in one state.
inline constexpr std::size_t parts_in_state = 30'000'000;
/// Ground parts of rules and constraints for the references, which store them all.
inline constexpr std::size_t reference_parts = 20'000'000;

// Past these three, and past number_bits, numbers and curves go on in enclosures.
/// Of a value or a comparison, as a polynomial in time.
inline constexpr std::size_t polynomial_degree = 32;
/// Of the field that the irrational numbers in one calculation generate.
inline constexpr std::size_t algebraic_degree = 32;
/// Of a time point that events and processes make.
inline constexpr std::size_t time_point_bits = 4'096;

/// To which enclosures are narrowed before a comparison is left open.
inline constexpr std::size_t enclosure_digits = 300;
/// The precision that may be used to get those, since errors grow along a plan.
inline constexpr std::size_t enclosure_bits = 150'000;
/// For one comparison, in the units of number/effort.hpp.
inline constexpr std::uint64_t enclosure_work = 150'000'000;

/// Time points that events and processes make between two of the plan's.
inline constexpr std::size_t time_points = 100'000;
/// Time points gather if a few take less than ten to the minus this of the time that all have
/// taken.
inline constexpr int gathering_digits = 11;
/// Of discretised time, in a whole plan.
inline constexpr std::int64_t strides = 2'000'000;
/// In which events take their turns at one time.
inline constexpr std::size_t event_rounds = 1'000;
/// Sets of processes that are tried at one time point.
inline constexpr std::size_t process_sets = 1'000;
/// Ground events and processes.
inline constexpr std::size_t events_and_processes = 5'000'000;

}  // namespace snapcheck::limits

namespace snapcheck {

/// Its message names the limit.
class LimitExceeded : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A limit that was passed while a plan was judged, with the part of the case that passed it.
class LimitExceededIn : public LimitExceeded {
 public:
  enum class Part : unsigned char { step, domain, goal, constraints, metric };

  LimitExceededIn(const std::string& message, Part in, std::size_t index = 0)
      : LimitExceeded(message), part(in), step(index) {}

  Part part;
  std::size_t step;  ///< Into the plan's steps.
};

}  // namespace snapcheck
