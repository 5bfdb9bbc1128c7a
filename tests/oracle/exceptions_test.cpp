#include "oracle/run/exceptions.hpp"

#include "tests/support/cases.hpp"

namespace snapcheck::oracle {
namespace {

std::string told(std::string_view output) {
  const std::optional<Exception> found = exception_in(output);
  if (!found) return "nothing";
  return (found->is_uncaught ? "" : "caught ") + std::string(found->short_type()) + " in " +
         found->place;
}

TEST(Exceptions, InPythonThePlaceIsTheLastFrameOutsideItsLibraryInTheLastTrace) {
  EXPECT_EQ(told(R"trace(Traceback (most recent call last):
  File "/src/plan.py", line 4, in load
    return cache[path]
KeyError: 'x'

During handling of the above exception, another exception occurred:

Traceback (most recent call last):
  File "/src/plan.py", line 9, in <module>
    load(sys.argv[1])
  File "/env/lib/python3.11/site-packages/mine/read.py", line 6, in load
    return json.loads(text)
           ^^^^^^^^^^^^^^^^
  File "/usr/lib/python3.11/json/decoder.py", line 355, in raw_decode
    raise JSONDecodeError("Expecting value", s, err.value) from None
json.decoder.JSONDecodeError: Expecting value: line 1
buffered output)trace"),
            "JSONDecodeError in load (read.py: `return json.loads(text)`)");
  EXPECT_EQ(told("Traceback (most recent call last):\r\n  File \"a\", line 1, in main\r\nStop\r\n"),
            "caught Stop in main (a)");
  EXPECT_EQ(told("Traceback (most recent call last):\n  File \"a\", line 1, in <module>"),
            "nothing");
}

TEST(Exceptions, AHelperThatRaisesWhatItIsGivenIsPassedOver) {
  EXPECT_EQ(told("Traceback (most recent call last):\n"
                 "  File \"a.py\", line 2, in <module>\n    check(x, ValueError)\n"
                 "  File \"b.py\", line 7, in check\n    raise kind(message)\nValueError: no\n"),
            "ValueError in <module> (a.py: `check(x, ValueError)`)");
}

TEST(Exceptions, InJavaTheLastCauseCounts) {
  EXPECT_EQ(told("Exception in thread \"main\" java.lang.RuntimeException: wrapped\n"
                 "\tat org.mine.Main.main(Main.java:5)\n"
                 "Caused by: java.lang.IndexOutOfBoundsException: Index 3\n"
                 "\tat java.base/java.util.ArrayList.get(ArrayList.java:427)\n"
                 "\tat org.mine.Grounder$Join.next(Grounder.java:70)\n"
                 "\t... 1 more\n"),
            "IndexOutOfBoundsException in Grounder$Join.next");
  EXPECT_EQ(told("java.lang.Exception: logged\n\tat org.mine.Main.main(Main.java:5)\n"), "nothing");
  EXPECT_EQ(told("Exception in thread \""), "nothing");
}

TEST(Exceptions, AnOverflowHasOnePlaceWhereverInItsCycleItHappens) {
  const auto overflow_in = [](const std::string& innermost) {
    std::string trace = "Exception in thread \"main\" java.lang.StackOverflowError\n" + innermost;
    for (int i = 0; i < 20; ++i) trace += "\tat M.odd(M.java:2)\n\tat M.even(M.java:1)\n";
    return told(trace);
  };
  EXPECT_EQ(overflow_in("\tat M.a(M.java:9)\n"), "StackOverflowError in M.even");
  EXPECT_EQ(overflow_in("\tat M.odd(M.java:2)\n"), "StackOverflowError in M.even");
}

}  // namespace
}  // namespace snapcheck::oracle
