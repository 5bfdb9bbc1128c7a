#include "fuzz/style/writing.hpp"
#include "tests/support/property.hpp"

namespace snapcheck::fuzz {
namespace {

using namespace oracle;

std::size_t count_warnings(CaseText text) {
  Diagnostics diagnostics;
  read_case(std::move(text), diagnostics);
  return diagnostics.size();
}

std::string joined(const CaseText& text) { return text.domain + text.problem + text.plan; }

TEST(Style, KeepsTheMeaningOfACase) {
  for (std::uint64_t i = 0; i < 3000; ++i) {
    const Case example = fuzz::generate_case(11, i);
    fuzz::Choices choices(12, i);
    Style style = fuzz::choose_style(choices, all_forms);
    style.is_uniform = i % 4 == 0;
    ASSERT_EQ(reading_fault_in(example, {style}), std::nullopt)
        << joined(write_case(example, {style}));
  }
}

TEST(Style, OfStandardFormsGivesNoWarning) {
  // Objects that are named like functions make (= a b) worth a warning.
  constexpr Forms forms = standard_forms - Forms{Form::shared_function_names};
  for (std::uint64_t i = 0; i < 1500; ++i) {
    const Case example = fuzz::generate_case(
        13, i, all_features - Features{Feature::redeclared_objects, Feature::elementary_functions});
    fuzz::Choices choices(14, i);
    const CaseText text = write_case(example, {fuzz::choose_style(choices, forms)});
    ASSERT_EQ(count_warnings(text), 0) << joined(text);
  }
}

TEST(Style, EachFormChangesSomeCase) {
  // With this one the layout is that of a style, so a difference comes from the other form.
  constexpr Forms base{Form::no_last_line_end};
  (all_forms - base).for_each([&](Form form) {
    bool has_changed = false;
    for (std::uint64_t i = 0; i < 5000 && !has_changed; ++i) {
      const Case example = fuzz::generate_case(15, i);
      has_changed =
          write_case(example, {{base, i}}) != write_case(example, {{base | Forms{form}, i}});
    }
    EXPECT_TRUE(has_changed) << name_of(form);
    EXPECT_EQ(find_form(name_of(form)), form);
  });
}

TEST(Style, WritesAFormEverywhereIfItIsUniform) {
  const Case example =
      case_of({durative("go", "(at start (p)) (at start (> (f) 0.5))", ""), "", "1: (go) [2]"});
  const CaseText text = write_case(
      example, {{{Form::joined_times, Form::bare_functions, Form::decimal_points}, 0, true}});
  EXPECT_NE(text.domain.find("(at start (and (p) (> f 0.50)))"), std::string::npos) << text.domain;
  EXPECT_EQ(text.plan, "1.0: (go) [2.0]\n");
}

TEST(Misreading, IsSeenInAVerdictAFigureOrAnError) {
  const Case example = case_of({action("go", "(p)", ""), "(p)", "1: (go)"});
  const auto with_plan = [&](const char* plan) {
    CaseText text = print_case(example);
    text.plan = plan;
    return reading_fault_in(example, {.own_text = text});
  };
  EXPECT_FALSE(with_plan("1.0: (GO)"));
  for (const char* plan : {"1: (stop)", "2: (go)", "1: (go"}) EXPECT_TRUE(with_plan(plan)) << plan;
}

}  // namespace
}  // namespace snapcheck::fuzz
