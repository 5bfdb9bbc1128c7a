#include <sys/resource.h>

#include <csignal>
#include <iostream>
#include <set>
#include <sstream>

#include "support/files.hpp"
#include "tests/faulty/faulty.hpp"

namespace snapcheck::faulty {

void crash() {
  // A campaign would otherwise fill the disk with core files.
  const rlimit no_core{};
  setrlimit(RLIMIT_CORE, &no_core);
  std::raise(SIGSEGV);
  std::abort();
}

namespace {

constexpr std::string_view usage =
    "usage: snapcheck_faulty list\n"
    "       snapcheck_faulty validator|planner none|FAULT,... [DOMAIN PROBLEM PLAN]";

struct Spelling {
  std::string_view word;
  int status;
};

/// In the order of Reply.
constexpr std::array<Spelling, 6> spellings{
    {{"valid", 0}, {"invalid", 1}, {"plan", 0}, {"unsolvable", 11}, {"gave-up", 12}, {"none", 3}}};

struct Job {
  bool plans = false;
  Faults faults;
  std::array<std::string, 3> paths{"domain.pddl", "problem.pddl", "plan.txt"};
};

void list(std::string_view kind, Faults Half::* faults) {
  for (const bool open : {true, false}) {
    const Half half = open ? open_half() : held_back_half();
    for (const Fault& fault : half.*faults) {
      std::cout << kind << (open ? "\topen\t" : "\theld-back\t") << fault.name << '\t'
                << fault.description << '\n';
    }
  }
}

Faults faults_named(const std::string& names, Faults Half::* kind) {
  if (names == "none") return {};
  std::set<std::string> wanted;
  std::istringstream stream(names);
  for (std::string name; std::getline(stream, name, ',');) wanted.insert(name);
  Faults result;
  for (const Half& half : {open_half(), held_back_half()}) {
    for (const Fault& fault : half.*kind) {
      if (wanted.erase(std::string(fault.name)) > 0) result.push_back(fault);
    }
  }
  if (!wanted.empty()) throw std::invalid_argument("unknown fault '" + *wanted.begin() + "'");
  return result;
}

Answer answer_of(const Job& job) try {
  const auto& [domain, problem, plan] = job.paths;
  CaseText text{read_file(domain), read_file(problem), job.plans ? "" : read_file(plan)};
  run_stage<MisreadText>(job.faults, text);
  const std::optional<Case> written = oracle::read_case(std::move(text));
  if (!written) return {Reply::none, "cannot read the case"};
  Case misread = *written;
  run_stage<MisreadCase>(job.faults, misread);
  Answer answer = job.plans ? solve(misread.task, job.faults) : validate(misread);
  run_stage<Overrule>(job.faults, *written, answer);
  if (answer.reply == Reply::plan) write_file(plan, answer.text);
  return answer;
} catch (const std::exception& error) {
  return {Reply::none, error.what()};
}

/// Returns the status of a one-shot command.
int respond(const Job& job) {
  const auto [reply, text] = answer_of(job);
  const Spelling& spelling = spellings.at(static_cast<std::size_t>(reply));
  if (reply == Reply::valid && !text.empty()) std::cout << "metric: " << text << '\n';
  std::cout << spelling.word << (reply == Reply::none ? " " + text : "") << '\n';
  return spelling.status;
}

int run(const std::vector<std::string>& words) {
  if (words.size() == 1 && words[0] == "list") {
    list("validator", &Half::validator);
    list("planner", &Half::planner);
    return 0;
  }
  if ((words.size() != 2 && words.size() != 5) ||
      (words[0] != "validator" && words[0] != "planner")) {
    throw std::invalid_argument(std::string(usage));
  }
  const bool plans = words[0] == "planner";
  Job job{plans, faults_named(words[1], plans ? &Half::planner : &Half::validator)};
  if (words.size() == 5) {
    job.paths = {words[2], words[3], words[4]};
    return respond(job);
  }
  for (std::string request; std::getline(std::cin, request);) {
    if (request == "version") {
      std::cout << "snapcheck_faulty 1\n";
    } else {
      respond(job);
    }
    std::cout << "end\n" << std::flush;
  }
  return 0;
}

}  // namespace
}  // namespace snapcheck::faulty

int main(int count, char** words) try {
  return snapcheck::faulty::run({words + 1, words + count});
} catch (const std::invalid_argument& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
