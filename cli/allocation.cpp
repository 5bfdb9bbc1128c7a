// A campaign makes and frees hundreds of small objects for each case, more than glibc's own cache
// for a thread holds. So the program keeps freed small blocks for reuse. The library does not.
// docs/performance.md compares this with mimalloc. GMP and MPFR get their digits in the same way.
//
// A large plan needs a few very large blocks instead, and spends much of its time in the faults by
// which the kernel hands those out page by page. So they are asked for in huge pages.
//
// So does an ordinary plan, whose whole run takes about a millisecond. The first blocks of any size
// are therefore cut from a reserve of two huge pages, and never go back to the C library.

#include <gmp.h>
#include <malloc.h>
#include <sys/mman.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <bit>
#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <new>

namespace {

constexpr std::size_t granule = 16;
constexpr std::size_t most_kept = 256;
constexpr std::size_t huge_page = std::size_t{2} << 20U;

struct FreeBlock {
  FreeBlock* next;
};

struct FreeList {
  FreeBlock* first = nullptr;
  std::size_t length = 0;
};

/// Null for a size that is not kept.
FreeList* list_for(std::size_t size) {
  thread_local std::array<FreeList, 128> lists;
  return size / granule < lists.size() ? &lists[size / granule] : nullptr;
}

/// Advises huge pages for the whole ones in a range, and returns the first. It is only advice, so
/// it does not matter if the kernel does not take it.
char* huge_pages_in(char* start, std::size_t size) {
  const std::size_t lead = -std::bit_cast<std::uintptr_t>(start) % huge_page;
  ::madvise(start + lead, (size - lead) & -huge_page, MADV_HUGEPAGE);
  return start + lead;
}

constexpr std::size_t reserve_size = 2 * huge_page;
// NOLINTNEXTLINE(*-non-const-global-variables): it is the memory that is handed out
std::array<char, reserve_size + huge_page> reserve;

/// Null once the reserve is used up.
void* reserved_block(std::size_t size) {
  static char* const start = huge_pages_in(reserve.data(), reserve.size());
  static std::atomic<std::size_t> used = 0;
  if (used.load(std::memory_order_relaxed) + size > reserve_size) return nullptr;
  const std::size_t offset = used.fetch_add(size, std::memory_order_relaxed);
  return offset + size <= reserve_size ? start + offset : nullptr;
}

void release(void* block) {
  const auto offset =
      std::bit_cast<std::uintptr_t>(block) - std::bit_cast<std::uintptr_t>(reserve.data());
  if (offset >= reserve.size()) std::free(block);
}

void* large_block(std::size_t size) {
#ifdef M_MMAP_THRESHOLD
  // Left alone, glibc would come to keep freed blocks of up to 32 MB.
  [[maybe_unused]] static const int is_set = ::mallopt(M_MMAP_THRESHOLD, huge_page);
#endif
  auto* block = static_cast<char*>(std::malloc(size));
  if (block != nullptr) huge_pages_in(block, size);
  return block;
}

}  // namespace

void* operator new(std::size_t size) {
  FreeList* list = list_for(size);
  if (list != nullptr && list->first != nullptr) {
    FreeBlock* block = list->first;
    list->first = block->next;
    --list->length;
    return block;
  }
  void* block = nullptr;
  if (size < huge_page) {
    // Large enough for any size of its list.
    const std::size_t room = size | (granule - 1);
    block = reserved_block(room + 1);
    if (block == nullptr) block = std::malloc(room);
  } else {
    block = large_block(size);
  }
  if (block != nullptr) return block;
  throw std::bad_alloc();
}

void operator delete(void* block) noexcept { release(block); }

void operator delete(void* block, std::size_t size) noexcept {
  FreeList* list = list_for(size);
  if (block == nullptr || list == nullptr || list->length == most_kept) return release(block);
  list->first = new (block) FreeBlock{list->first};
  ++list->length;
}

namespace {

void* resized(void* block, std::size_t old_size, std::size_t size) {
  if (list_for(size) != nullptr && list_for(size) == list_for(old_size)) return block;
  void* moved = std::memcpy(operator new(size), block, std::min(old_size, size));
  operator delete(block, old_size);
  return moved;
}

/// It runs before any other initializer can make a number.
[[gnu::constructor(101)]] void serve_gmp() {
  mp_set_memory_functions(operator new, resized, operator delete);
}

}  // namespace
