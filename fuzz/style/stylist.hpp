#pragma once

#include <memory>

#include "fuzz/style/style.hpp"
#include "oracle/case/case_folder.hpp"

namespace snapcheck::fuzz {

using oracle::CaseText;

/// Writes a task, and any plans for it, in a style.
class Stylist {
 public:
  /// The task must outlive it.
  Stylist(const Task& task, const Style& style);
  Stylist(const Stylist&) = delete;
  Stylist& operator=(const Stylist&) = delete;
  ~Stylist();

  /// The domain and the problem, with an empty plan.
  const CaseText& task_text() const { return text_; }
  std::string plan_text(const Plan& plan);

 private:
  struct Names;

  const Task* task_;
  Style style_;
  std::unique_ptr<Names> names_;  ///< Null for the plain style.
  CaseText text_;
};

CaseText write_case(const Task& task, const Plan& plan, const Style& style);

}  // namespace snapcheck::fuzz
