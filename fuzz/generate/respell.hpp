#pragma once

#include "oracle/case/language.hpp"

namespace snapcheck::fuzz {

/// Says the same without negative numbers in expressions, or without `- object`, if those are
/// barred.
void respell(Task& task, oracle::Demands barred);

}  // namespace snapcheck::fuzz
