#include <iostream>
#include <snapcheck/snapcheck.hpp>

int main(int argc, char** argv) {
  if (argc != 4) return 2;
  const snapcheck::Result result = snapcheck::validate_files(argv[1], argv[2], argv[3]);
  for (const auto& diagnostic : result.diagnostics) std::cerr << to_string(diagnostic);
  std::cout << to_string(result.verdict) << '\n';
  if (result.failure) std::cout << result.failure->message << '\n';
  return result.verdict == snapcheck::Verdict::valid ? 0 : 1;
}
