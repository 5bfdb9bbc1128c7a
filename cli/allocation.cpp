// A campaign makes and frees hundreds of small objects for each case, more than glibc's own cache
// for a thread holds. So the program keeps freed small blocks for reuse. The library does not.
// docs/performance.md compares this with mimalloc.

#include <array>
#include <cstdlib>
#include <new>

namespace {

constexpr std::size_t granule = 16;
constexpr std::size_t most_kept = 256;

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
  if (void* block = std::malloc(list == nullptr ? size : size | (granule - 1))) return block;
  throw std::bad_alloc();
}

void operator delete(void* block) noexcept { std::free(block); }

void operator delete(void* block, std::size_t size) noexcept {
  FreeList* list = list_for(size);
  if (block == nullptr || list == nullptr || list->length == most_kept) return std::free(block);
  list->first = new (block) FreeBlock{list->first};
  ++list->length;
}
