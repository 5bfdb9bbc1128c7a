#include "oracle/run/adapter.hpp"

#include "oracle/external/external.hpp"

namespace snapcheck::oracle {
namespace {

constexpr std::chrono::seconds time_for_imports{20};

}  // namespace

Adapter::Adapter(std::vector<std::string> words, Setup setup)
    : words_(std::move(words)), setup_(std::move(setup)) {
  for (std::string& word : words_) {
    const std::string given = std::exchange(word, with_files(word, folder()));
    runs_among_files_ = runs_among_files_ && word == given;
  }
}

Exchange Adapter::start() {
  child_.emplace(words_, runs_among_files_ ? folder() : fs::path(), Child::Input::requests, setup_);
  return ask("version", setup_.time_limit + time_for_imports);
}

Exchange Adapter::ask(std::string_view request, Milliseconds time_limit) {
  if (!child_) {
    if (Exchange version = start(); !child_) return version;
  }
  Exchange exchange = child_->ask(request, time_limit);
  if (exchange.end != Exchange::End::replied) stop();
  return exchange;
}

}  // namespace snapcheck::oracle
