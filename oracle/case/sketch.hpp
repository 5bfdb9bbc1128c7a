#pragma once

// A short way to write a small case. It declares the names that it uses: the atoms (p), (q), (d),
// (e) and (r ?x), and the fluents (f), (g) and (total-cost).

#include "oracle/case/case_folder.hpp"

namespace snapcheck::oracle {

struct Sketch {
  std::string domain{};   ///< Its other sections.
  std::string problem{};  ///< Its other sections, such as the objects.
  std::string init{};
  std::string goal{};  ///< The parts of a conjunction.
  std::string plan{};
};

/// `flags` are its requirements, of which snapcheck's reader needs none.
CaseText text_of(const Sketch& sketch, std::string_view flags = ":strips");

}  // namespace snapcheck::oracle
