/* Makes a libFuzzer target of a plan validator in C or C++:
 *
 *     #include <snapcheck/fuzz.h>
 *
 *     static int judge(const char* domain, const char* problem, const char* plan, double* metric) {
 *       return my_validator(domain, problem, plan) ? SNAPCHECK_VALID : SNAPCHECK_INVALID;
 *     }
 *
 *     SNAPCHECK_FUZZ_TARGET("mine", judge)
 *
 * Build it with -fsanitize=fuzzer, and link it with -lsnapcheck_libfuzzer. The program then takes
 * libFuzzer's arguments, and the flags of `snapcheck fuzz` as --flag=value. */

#ifndef SNAPCHECK_FUZZ_H
#define SNAPCHECK_FUZZ_H

/* NOLINTBEGIN(modernize-*, readability-identifier-naming, cppcoreguidelines-*, performance-*): it
 * is C too. */
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
#define SNAPCHECK_C extern "C"
#else
#define SNAPCHECK_C
#endif

/* The snapcheck to run, unless the environment has this variable. CMake sets it to the installed
 * one.
 */
#ifndef SNAPCHECK_PROGRAM
#define SNAPCHECK_PROGRAM "snapcheck"
#endif

enum { SNAPCHECK_REFUSED = -1, SNAPCHECK_INVALID = 0, SNAPCHECK_VALID = 1 };

/* It gets the paths of the three files. For a valid plan it may set the metric. */
typedef int (*snapcheck_validator)(const char* domain, const char* problem, const char* plan,
                                   double* metric);

SNAPCHECK_C int snapcheck_initialize(int* argc, char*** argv, const char* name,
                                     snapcheck_validator validator, const char* program);
SNAPCHECK_C int snapcheck_test_one_input(const uint8_t* data, size_t size);

/* The name begins those of the validator's findings. */
#define SNAPCHECK_FUZZ_TARGET(name, validator)                                   \
  SNAPCHECK_C int LLVMFuzzerInitialize(int* argc, char*** argv) {                \
    return snapcheck_initialize(argc, argv, name, validator, SNAPCHECK_PROGRAM); \
  }                                                                              \
  SNAPCHECK_C int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {     \
    return snapcheck_test_one_input(data, size);                                 \
  }
/* NOLINTEND(modernize-*, readability-identifier-naming, cppcoreguidelines-*, performance-*) */

#endif
