#include <toml++/toml.h>

#include <sstream>

#include "oracle/tools/tools.hpp"

namespace snapcheck::oracle {
namespace {

toml::table least_file(const Tool& tool) {
  toml::table file{{"name", tool.name}, {"kind", enum_name(tool.kind)}};
  file.insert(tool.function.empty() ? "command" : "function",
              tool.argument.substr(tool.name.size() + 1));
  if (tool.function.empty() && tool.adapter == Tool::Adapter::server)
    file.insert("adapter", tool.is_guided ? "libfuzzer" : "server");
  return file;
}

/// It is made if it is missing, or is a single value.
toml::array& list_at(toml::table& table, std::string_view key) {
  toml::array list;
  if (const toml::node* single = table.get(key); single != nullptr) {
    if (single->is_array()) return *table.get_as<toml::array>(key);
    single->visit([&](const auto& value) { list.push_back(value); });
  }
  return *table.insert_or_assign(key, std::move(list)).first->second.as_array();
}

}  // namespace

std::string amended_file(const Tool& tool, const Amendment& amendment) {
  toml::table file = tool.file_text.empty() ? least_file(tool) : toml::parse(tool.file_text);
  toml::table& reads = *file.emplace<toml::table>("reads").first->second.as_table();
  if (!reads.contains("requirements")) reads.insert("language", amendment.language);
  for (const std::string& name : amendment.without) list_at(reads, "without").push_back(name);
  if (!amendment.words_of_refusal.empty()) {
    toml::array& answers = list_at(file, "answers");
    answers.insert(answers.cbegin(),
                   toml::table{{"says", amendment.words_of_refusal}, {"means", "no-verdict"}});
  }
  file.erase("folder");
  const fs::path folder = tool.folder.empty() ? fs::current_path() : tool.folder;
  std::ostringstream text;
  text << "# Paths are relative to this. Remove the line if you keep the file in that folder.\n"
       << toml::table{{"folder", folder.string()}} << "\n\n"
       << file << "\n";
  return text.str();
}

}  // namespace snapcheck::oracle
