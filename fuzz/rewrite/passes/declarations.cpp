#include "fuzz/rewrite/passes/passes.hpp"
#include "oracle/case/language.hpp"

namespace snapcheck::fuzz {
namespace {

/// Removes the selected declarations among those that nothing refers to. `for_each_use` calls its
/// argument on every reference.
template <typename Declaration, typename ForEachUse>
void remove_unused(std::vector<Declaration>& declarations, Selection& selection,
                   ForEachUse for_each_use) {
  std::vector<Index> renumbered(declarations.size(), no_index);
  for_each_use([&](const Index& use) { renumbered[use] = 0; });
  Index kept = 0;
  for (Index i = 0; i < declarations.size(); ++i) {
    if (renumbered[i] == no_index && selection.take()) continue;
    std::swap(declarations[kept], declarations[i]);
    renumbered[i] = kept++;
  }
  declarations.resize(kept);
  for_each_use([&](Index& use) { use = renumbered[use]; });
}

template <typename Application>
std::vector<Signature>& signatures_of(Domain& domain) {
  return std::is_same_v<Application, Atom> ? domain.predicates : domain.functions;
}

/// Calls `visit` on each reference to a predicate, or to a function.
template <typename Application, typename Visit>
void for_each_symbol(Task& task, Visit visit) {
  for_each<Application>(task, [&](Application& application) { visit(application.symbol); });
  if constexpr (std::is_same_v<Application, Atom>) {
    for (Rule& rule : task.domain.rules) visit(rule.predicate);
  }
}

template <typename Application>
void remove_symbols(Case& example, Selection& selection) {
  remove_unused(signatures_of<Application>(example.task.domain), selection,
                [&](auto visit) { for_each_symbol<Application>(example.task, visit); });
}

/// Makes all uses of a predicate or a function uses of an earlier one.
template <typename Application>
void merge_symbols(Case& example, Selection& selection) {
  const std::vector<Signature>& signatures = signatures_of<Application>(example.task.domain);
  for (Index later = 1; later < std::min<std::size_t>(signatures.size(), 6); ++later) {
    for (Index earlier = 0; earlier < later; ++earlier) {
      if (signatures[earlier].parameters != signatures[later].parameters || !selection.take()) {
        continue;
      }
      for_each_symbol<Application>(example.task,
                                   [&](Index& use) { use = use == later ? earlier : use; });
    }
  }
}

template <typename Application>
void remove_arguments(Case& example, Selection& selection) {
  std::vector<Signature>& signatures = signatures_of<Application>(example.task.domain);
  for (Index symbol = 0; symbol < signatures.size(); ++symbol) {
    std::vector<Variable>& parameters = signatures[symbol].parameters;
    for (Index i = count_of(parameters); i-- > 0;) {
      if (!selection.take()) continue;
      if (std::is_same_v<Application, Atom> && !remove_from_heads(example.task.domain, symbol, i))
        continue;
      parameters.erase(parameters.begin() + i);
      for_each<Application>(example.task, [&](Application& use) {
        if (use.symbol == symbol) use.arguments.erase(use.arguments.begin() + i);
      });
    }
  }
}

template <typename Visit>
void for_each_object_use(Case& example, Visit visit) {
  for_each<Term>(example.task, [&](Term& term) {
    if (!term.is_variable()) visit(term.index);
  });
  for (Step& step : example.plan.steps) {
    for (Index& object : step.arguments) {
      if (object < first_undeclared) visit(object);
    }
  }
}

void remove_objects(Case& example, Selection& selection) {
  std::vector<Object>& objects = example.task.problem.objects;
  std::vector<Object>& constants = example.task.domain.constants;
  remove_unused(objects, selection, [&](auto visit) { for_each_object_use(example, visit); });
  std::size_t kept = 0;
  std::erase_if(constants, [&](const Object& constant) {
    const bool is_kept = kept < objects.size() && objects[kept].name == constant.name;
    kept += is_kept ? 1 : 0;
    return !is_kept;
  });
}

/// Removes the initial values of a function or an object, and with them all of its kind that are
/// then unused.
/// Done apart, the first would leave fluents without values, which not every oracle reads.
void remove_with_values(Case& example, Selection& selection) {
  std::vector<FluentValue>& values = example.task.problem.initial.values;
  const auto offer = [&](auto is_about, auto remove_declarations) {
    if (std::ranges::none_of(values, is_about) || !selection.take()) return;
    std::erase_if(values, is_about);
    Selection all(0, no_index);
    remove_declarations(example, all);
  };
  for (Index symbol = 0; symbol < example.task.domain.functions.size(); ++symbol) {
    offer([&](const FluentValue& each) { return each.fluent.symbol == symbol; },
          remove_symbols<Fluent>);
  }
  for (Index object = 0; object < example.task.problem.objects.size(); ++object) {
    offer(
        [&](const FluentValue& each) {
          return contains(each.fluent.arguments, Term::object(object));
        },
        remove_objects);
  }
}

/// Uses the first object in another's place, or lets the last constant be a plain object.
void merge_objects(Case& example, Selection& selection) {
  for (Index object = 1; object < example.task.problem.objects.size(); ++object) {
    if (selection.take()) {
      for_each_object_use(example, [&](Index& use) { use = use == object ? 0 : use; });
    }
  }
  if (!example.task.domain.constants.empty() && selection.take()) {
    example.task.domain.constants.pop_back();
  }
}

template <typename Visit>
void for_each_type(Task& task, Visit visit) {
  for_each<Variable>(task, [&](Variable& variable) { visit(variable.type); });
  for_each<Object>(task, [&](Object& object) { std::ranges::for_each(object.types, visit); });
}

void remove_types(Case& example, Selection& selection) {
  std::vector<TypeDeclaration>& types = example.task.domain.types;
  remove_unused(types, selection, [&](auto visit) {
    Index root = object_type;
    visit(root);
    for_each_type(example.task, [&](Type& type) { std::ranges::for_each(type, visit); });
    for (TypeDeclaration& type : types) std::ranges::for_each(type.parents, visit);
  });
}

void loosen_types(Case& example, Selection& selection) {
  std::vector<TypeDeclaration>& types = example.task.domain.types;
  if (types.size() > 1 && selection.take()) {
    for_each_type(example.task, [](Type& type) { type = {object_type}; });
  }
  for (Index merged = 1; merged < types.size(); ++merged) {
    std::vector<Index>& parents = types[merged].parents;
    const Index parent = parents.empty() ? object_type : parents.front();
    if (selection.take()) {
      for_each_type(example.task, [&](Type& type) { std::ranges::replace(type, merged, parent); });
    }
    std::erase_if(parents, [&](Index) { return selection.take(); });
  }
  for_each_type(example.task, [&](Type& type) {
    if (type != Type{object_type} && selection.take()) type = {object_type};
    for (std::size_t i = 0; type.size() > 1 && i < type.size(); ++i) {
      if (selection.take()) type.erase(type.begin() + static_cast<std::ptrdiff_t>(i));
    }
  });
  for (Object& object : example.task.problem.objects) {
    if (object.types.size() > 1 && selection.take()) object.types.pop_back();
  }
}

}  // namespace

void remove_unused_actions(Case& example, Selection& selection) {
  remove_unused(example.task.domain.actions, selection, [&](auto visit) {
    for (Step& step : example.plan.steps) {
      if (step.action < first_undeclared) visit(step.action);
    }
  });
}

std::vector<Rewrite> declaration_passes() {
  return {
      {"remove-predicates", "Removes unused predicates", in_bulk(remove_symbols<Atom>)},
      {"remove-functions", "Removes unused functions", in_bulk(remove_symbols<Fluent>)},
      {"remove-atom-arguments", "Removes arguments of atoms", in_bulk(remove_arguments<Atom>)},
      {"remove-fluent-arguments", "Removes arguments of fluents",
       in_bulk(remove_arguments<Fluent>)},
      {"remove-variables", "Removes parameters and variables", Pass{remove_variables}},
      {"remove-objects", "Removes unused objects", in_bulk(remove_objects)},
      {"remove-with-values", "Removes what only initial values name", Pass{remove_with_values}},
      {"loosen-types", "Makes types wider", Pass{loosen_types}},
      {"remove-types", "Removes unused types", in_bulk(remove_types)},
      {"merge-objects", "Uses one object for another", Pass{merge_objects}},
      {"merge-predicates", "Uses one predicate for another", Pass{merge_symbols<Atom>}},
      {"merge-functions", "Uses one function for another", Pass{merge_symbols<Fluent>}},
  };
}

void rename(Case& example, Selection& selection) {
  if (!selection.take()) return;
  const auto name_all = [](auto& declarations, std::string_view letters, std::size_t first = 0) {
    for (std::size_t i = first; i < declarations.size(); ++i) {
      const std::size_t n = i - first;
      declarations[i].name =
          n < letters.size() ? std::string(1, letters[n]) : letters.front() + std::to_string(n);
    }
  };
  Domain& domain = example.task.domain;
  domain.name = "d";
  example.task.problem.name = "case";
  name_all(domain.types, "tuv", 1);
  name_all(domain.predicates, "pqrs");
  const auto total = std::ranges::find(domain.functions, oracle::total_cost, &Signature::name);
  name_all(domain.functions, "fgh");
  // That name is part of the language.
  if (total != domain.functions.end()) total->name = oracle::total_cost;
  name_all(domain.actions, "abc");
  name_all(domain.processes, "ij");
  name_all(domain.events, "el");
  name_all(domain.constants, "omnk");
  name_all(example.task.problem.objects, "omnk");
  // The printer tells apart variables of one name that are in scope together.
  for_each<std::vector<Variable>>(
      example.task, [&](std::vector<Variable>& variables) { name_all(variables, "vw"); });
  for_each<Signature>(domain, [&](Signature& signature) { name_all(signature.parameters, "xyz"); });
  for_each<Action>(domain, [&](Action& action) { name_all(action.parameters, "xyz"); });
  for (Rule& rule : domain.rules) name_all(rule.parameters, "xyz");
}

}  // namespace snapcheck::fuzz
