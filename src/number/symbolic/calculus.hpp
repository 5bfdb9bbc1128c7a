#pragma once

// Substitution and differentiation.

#include <functional>

#include "number/real.hpp"
#include "number/symbolic/form.hpp"

namespace snapcheck::symbolic {

/// What takes a kernel's place, if anything does.
using Image = std::function<std::optional<Form>(const Kernel&)>;

/// It looks into the kernels that vary, and into fixed ones that are deeper than `floor`.
Form substituted(const Form& form, const Image& image,
                 std::size_t floor = std::numeric_limits<std::size_t>::max());
Form with_unknowns(const Form& form, std::span<const Form> values);
/// With this in the place of the time.
Form with_time(const Form& form, const Form& time);

/// The value at a time, of a form without unknowns. If the time is a root, what is known there is
/// kept: a value that has reached a bound is written as that bound. Throws Undecided at a pole.
Form value_at(const Form& curve, const Real& time);
/// The curve of a root at that root. It is 0, but does not look so.
Form residue_of(const Kernel& root);

/// By time. Unknowns count as fixed.
Form derivative(const Form& form);
Form partial_derivative(const Form& form, std::size_t unknown);
/// The rates of a flow along its solution, at a time.
std::vector<Form> rates_along(const Kernel& flow, const Form& time);

/// The times since which the form counts, without repeats.
std::vector<Real> origins_of(const Form& form);

}  // namespace snapcheck::symbolic
