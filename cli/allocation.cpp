// A campaign makes and frees hundreds of small objects for each case, more than glibc's own cache
// for a thread holds. So the program keeps freed small blocks for reuse. The library does not.
// docs/performance.md compares this with mimalloc.
//
// A large plan needs a few very large blocks instead, and spends much of its time in the faults by
// which the kernel hands those out page by page. So they are asked for in huge pages.

#include <malloc.h>
#include <sys/mman.h>

#include <array>
#include <bit>
#include <cstdint>
#include <cstdlib>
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

void* large_block(std::size_t size) {
#ifdef M_MMAP_THRESHOLD
  // Left alone, glibc would come to keep freed blocks of up to 32 MB.
  [[maybe_unused]] static const int is_set = ::mallopt(M_MMAP_THRESHOLD, huge_page);
#endif
  auto* block = static_cast<char*>(std::malloc(size));
  const std::size_t lead = -std::bit_cast<std::uintptr_t>(block) % huge_page;
  // It is only advice, so it does not matter if the kernel does not take it.
  if (block != nullptr) ::madvise(block + lead, (size - lead) & -huge_page, MADV_HUGEPAGE);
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
  // Large enough for any size of its list.
  const std::size_t room = list == nullptr ? size : size | (granule - 1);
  if (void* block = size < huge_page ? std::malloc(room) : large_block(size)) return block;
  throw std::bad_alloc();
}

void operator delete(void* block) noexcept { std::free(block); }

void operator delete(void* block, std::size_t size) noexcept {
  FreeList* list = list_for(size);
  if (block == nullptr || list == nullptr || list->length == most_kept) return std::free(block);
  list->first = new (block) FreeBlock{list->first};
  ++list->length;
}
