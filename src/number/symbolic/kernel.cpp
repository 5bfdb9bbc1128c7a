#include "number/symbolic/kernel.hpp"

#include <unordered_map>

#include "number/algebraic.hpp"

namespace snapcheck::symbolic {
namespace {

using enum Kernel::Kind;

struct Entry {
  const Kernel* kernel;
  /// Not weak_from_this(), which owns the kernel for a moment, and so may come to release it.
  std::weak_ptr<const Kernel> owner;
};

struct Table {
  std::recursive_mutex mutex;
  std::unordered_multimap<std::uint64_t, Entry> by_hash;
  std::vector<const Kernel*> unused;  ///< They are being deleted.
};

/// It is never destroyed, since a kernel may last until the program ends.
Table& table() {
  static Table* const all = new Table;  // NOLINT(*-avoid-non-const-global-variables)
  return *all;
}

/// A long plan makes a long chain of kernels. Each is deleted in this loop, and not by the
/// destructor of the next, which would overflow the stack.
void release(const Kernel* kernel) {
  const auto lock = lock_kernels();
  auto& [mutex, by_hash, unused] = table();
  auto entry = by_hash.find(kernel->hash);
  while (entry->second.kernel != kernel) ++entry;
  by_hash.erase(entry);
  unused.push_back(kernel);
  if (unused.size() > 1) return;
  // The list grows as it is gone through.
  for (std::size_t done = 0; done < unused.size();) delete unused[done++];
  unused.clear();
}

const Kernel* deeper_of(const Kernel* a, const Kernel* b) {
  return a == nullptr || (b != nullptr && is_deeper(*b, *a)) ? b : a;
}

void inherit(Kernel& kernel) {
  for (const Form& operand : kernel.operands) {
    for_each_kernel(operand, [&](const Kernel& below) {
      kernel.depth = std::max(kernel.depth, below.depth + 1);
      kernel.varies = kernel.varies || below.varies;
      kernel.has_unknown = kernel.has_unknown || below.has_unknown;
      kernel.deepest_root = deeper_of(kernel.deepest_root, below.deepest_root);
    });
  }
  if (kernel.kind == since || kernel.kind == unknown) kernel.varies = true;
  if (kernel.kind == unknown) kernel.has_unknown = true;
  if (kernel.kind == flow || kernel.kind == root) kernel.varies = kernel.has_unknown = false;
  if (kernel.kind == root) kernel.deepest_root = &kernel;
}

}  // namespace

std::unique_lock<std::recursive_mutex> lock_kernels() { return std::unique_lock(table().mutex); }

KernelPointer intern(Kernel::Kind kind, std::vector<Form> operands, int index, Real number) {
  std::uint64_t hash =
      mix(static_cast<std::uint64_t>(kind) + 1, static_cast<std::uint64_t>(index) << 8U);
  for (const Form& operand : operands) hash = mix(hash, operand.hash());
  if (kind == exact) hash = mix(hash, algebraic::hash_of(number));
  const auto lock = lock_kernels();
  const auto& all = table().by_hash;
  for (auto entry = all.find(hash); entry != all.end() && entry->first == hash; ++entry) {
    const Kernel& known = *entry->second.kernel;
    if (known.maker != std::this_thread::get_id()) continue;
    if (known.kind != kind || known.index != index || known.operands != operands) continue;
    if (kind == exact && !algebraic::are_alike(known.number, number)) continue;
    // Another thread may be about to release it.
    if (KernelPointer found = entry->second.owner.lock()) return found;
  }
  auto kernel = std::make_unique<Kernel>();
  kernel->kind = kind;
  kernel->operands = std::move(operands);
  kernel->index = index;
  kernel->number = std::move(number);
  kernel->hash = hash;
  inherit(*kernel);
  Entry& entry = table().by_hash.emplace(hash, Entry{kernel.get(), {}})->second;
  KernelPointer made(kernel.release(), release);
  entry.owner = made;
  return made;
}

std::vector<const Kernel*> varying_kernels(const Form& form, Kernel::Kind kind) {
  std::vector<const Kernel*> all;
  const auto add = [&](const Kernel& kernel) {
    if (kernel.varies && !contains(all, &kernel)) all.push_back(&kernel);
  };
  for_each_kernel(form, add);
  // The list grows as it is gone through.
  for (std::size_t done = 0; done < all.size();) {
    for (const Form& operand : all[done++]->operands) for_each_kernel(operand, add);
  }
  std::erase_if(all, [&](const Kernel* kernel) { return kernel->kind != kind; });
  return all;
}

bool has_unknown(const Form& form) {
  bool found = false;
  for_each_kernel(form, [&](const Kernel& kernel) { found = found || kernel.has_unknown; });
  return found;
}

const Kernel* deepest_root(const Form& form) {
  const Kernel* found = nullptr;
  for_each_kernel(form, [&](const Kernel& each) { found = deeper_of(found, each.deepest_root); });
  return found;
}

}  // namespace snapcheck::symbolic
