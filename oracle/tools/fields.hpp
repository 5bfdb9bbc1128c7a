#pragma once

// Reads TOML so that each mistake is reported with its place.

#include <toml++/toml.h>

#include "pddl/read/suggest.hpp"
#include "support/basics.hpp"
#include "support/enum_names.hpp"
#include "support/format.hpp"

namespace snapcheck::oracle {

[[noreturn]] inline void fail_at(const toml::source_region& place, std::string_view message) {
  throw std::invalid_argument(formatted("{}:{}:{}: {}", place.path ? *place.path : "",
                                        std::max(place.begin.line, 1U),
                                        std::max(place.begin.column, 1U), message));
}

/// The value of a key, or one in its list.
struct Field {
  const toml::node* node;
  std::string_view key;

  [[noreturn]] void fail(std::string_view message) const { fail_at(node->source(), message); }
  [[noreturn]] void expect(std::string_view what) const {
    fail(formatted("'{}' takes {}", key, what));
  }

  std::string text() const {
    if (!node->is_string() || node->as_string()->get().empty()) expect("a text in quotes");
    return node->as_string()->get();
  }
  int number(int least, int most) const {
    const std::optional<std::int64_t> value = node->value_exact<std::int64_t>();
    if (value < least || value > most)
      expect(formatted("a whole number from {} to {}", least, most));
    return static_cast<int>(*value);
  }

  /// `convert` gets the key and the text or the number, and may throw std::invalid_argument.
  template <typename Convert>
  auto as(Convert convert) const {
    const std::string given = node->is_number() ? formatted("{}", node->value_or(0.0)) : text();
    try {
      return convert(formatted("'{}'", key), given);
    } catch (const std::invalid_argument& error) {
      fail(error.what());
    }
  }

  /// Its position among the names. `what` says what they are.
  std::size_t among(std::span<const std::string_view> names, std::string_view what) const {
    const std::string name = text();
    if (contains(names, name))
      return static_cast<std::size_t>(std::ranges::find(names, name) - names.begin());
    Suggestion suggestion(name);
    for (const std::string_view known : names) suggestion.consider(known);
    fail(formatted("{} is not {}{}", quoted_name(name), what, suggestion.hint()));
  }
  template <typename Enum>
  Enum one_of(std::string_view what) const {
    return static_cast<Enum>(among(enum_names<Enum>, what));
  }
};

/// A table. Once all has been read, a key that nobody asked for is a mistake.
class Fields {
 public:
  template <typename Read>
  static void read(const Field& field, Read read_all) {
    if (!field.node->is_table()) field.expect("a table");
    Fields fields(*field.node->as_table());
    read_all(fields);
    fields.refuse_others();
  }

  std::optional<Field> find(std::string_view key) {
    if (!contains(asked_, key)) asked_.push_back(key);
    const toml::node* node = table_->get(key);
    return node == nullptr ? std::nullopt : std::optional(Field{node, key});
  }
  Field need(std::string_view key) {
    if (const std::optional<Field> field = find(key)) return *field;
    for (const auto& [other, value] : *table_) {
      if (const std::string hint = Suggestion(other.str()).consider(key).hint();
          !hint.empty() && !contains(asked_, other.str()))
        fail_at(other.source(), formatted("unknown key {}{}", quoted_name(other.str()), hint));
    }
    fail_at(table_->source(), formatted("the key '{}' is missing", key));
  }

  /// The values of a list. A single value is a list of one, and a missing key an empty one.
  std::vector<Field> list(std::string_view key) {
    const std::optional<Field> field = find(key);
    if (!field) return {};
    if (!field->node->is_array()) return {*field};
    std::vector<Field> fields;
    for (const toml::node& node : *field->node->as_array()) fields.push_back({&node, key});
    return fields;
  }

  template <typename Read>
  void table(std::string_view key, Read read_all) {
    if (const std::optional<Field> field = find(key)) read(*field, read_all);
  }

  // These leave the target as it is if the key is missing.
  void get(std::string_view key, std::string& target) {
    if (const std::optional<Field> field = find(key)) target = field->text();
  }
  void get(std::string_view key, std::vector<std::string>& target) {
    for (const Field& field : list(key)) target.push_back(field.text());
  }
  void get(std::string_view key, bool& target) {
    const std::optional<Field> field = find(key);
    if (field && !field->node->is_boolean()) field->expect("true or false");
    if (field) target = field->node->as_boolean()->get();
  }
  template <typename Number>
  void get(std::string_view key, Number& target, int least, int most) {
    if (const auto field = find(key)) target = static_cast<Number>(field->number(least, most));
  }

 private:
  explicit Fields(const toml::table& table) : table_(&table) {}

  void refuse_others() const {
    for (const auto& [key, value] : *table_) {
      if (contains(asked_, key.str())) continue;
      std::string known;
      for (const std::string_view each : asked_) known += formatted(", {}", each);
      fail_at(key.source(), formatted("unknown key {}; the keys here are {}",
                                      quoted_name(key.str()), known.substr(2)));
    }
  }

  const toml::table* table_;
  std::vector<std::string_view> asked_;
};

}  // namespace snapcheck::oracle
