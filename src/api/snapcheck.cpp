#include "snapcheck/snapcheck.hpp"

#include "api/validation.hpp"

namespace snapcheck {

Result validate_files(const std::string& domain_path, const std::string& problem_path,
                      const std::string& plan_path, const Settings& settings) {
  return Validator({domain_path}, Input{problem_path}, settings).validate({plan_path}).result;
}

Result validate_text(std::string domain, std::string problem, std::string plan,
                     const Settings& settings) {
  return Validator({"domain", std::move(domain)}, Input{"problem", std::move(problem)}, settings)
      .validate({"plan", std::move(plan)})
      .result;
}

const char* to_string(Verdict verdict) {
  switch (verdict) {
    case Verdict::valid: return "valid";
    case Verdict::invalid: return "invalid";
    case Verdict::malformed: return "malformed";
    default: return "unsupported";
  }
}

const char* version() { return SNAPCHECK_VERSION; }

}  // namespace snapcheck
