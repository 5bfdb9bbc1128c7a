#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <cstring>
#include <iterator>
#include <memory>

namespace snapcheck {

/// A vector that holds up to N elements in place, and takes four bytes more than those. It serves
/// the lists of which a large task has millions. Boost's small_vector takes 24 bytes more, and so
/// doubles the size of an atom.
template <typename T, std::size_t N>
class CompactVector {
 public:
  using value_type = T;
  using iterator = T*;
  using const_iterator = const T*;

  CompactVector() = default;
  explicit CompactVector(std::size_t count, const T& value = T()) { resize(count, value); }
  template <std::input_iterator Iterator>
  CompactVector(Iterator first, Iterator last) {
    for (; first != last; ++first) emplace_back(*first);
  }
  CompactVector(std::initializer_list<T> values) : CompactVector(values.begin(), values.end()) {}

  CompactVector(const CompactVector& other) { copy(other); }
  CompactVector(CompactVector&& other) noexcept { take(other); }
  CompactVector& operator=(const CompactVector& other) {
    if (this == &other) return *this;
    clear();
    copy(other);
    return *this;
  }
  CompactVector& operator=(CompactVector&& other) noexcept {
    if (this == &other) return *this;
    release();
    take(other);
    return *this;
  }
  ~CompactVector() { release(); }

  std::size_t size() const { return header_ >> shift_bits; }
  bool empty() const { return size() == 0; }
  std::size_t capacity() const { return is_in_place() ? N : std::size_t{1} << (header_ % one); }

  T* data() { return is_in_place() ? reinterpret_cast<T*>(bytes_.data()) : block(); }
  const T* data() const {
    return is_in_place() ? reinterpret_cast<const T*>(bytes_.data()) : block();
  }
  T* begin() { return data(); }
  const T* begin() const { return data(); }
  T* end() { return data() + size(); }
  const T* end() const { return data() + size(); }
  T& operator[](std::size_t i) { return data()[i]; }
  const T& operator[](std::size_t i) const { return data()[i]; }
  T& front() { return *begin(); }
  const T& front() const { return *begin(); }
  T& back() { return end()[-1]; }
  const T& back() const { return end()[-1]; }

  void reserve(std::size_t count) {
    if (count > capacity()) grow(count);
  }
  /// By value, since it may be one of the elements.
  T& emplace_back(T value) {
    reserve(size() + 1);
    T* place = std::construct_at(end(), std::move(value));
    header_ += one;
    return *place;
  }
  void push_back(T value) { emplace_back(std::move(value)); }
  void pop_back() { cut(size() - 1); }
  void clear() { cut(0); }
  void resize(std::size_t count, const T& value = T()) {
    if (count <= size()) return cut(count);
    push_back(value);
    reserve(count);
    while (size() < count) push_back(back());
  }
  template <std::input_iterator Iterator>
  void assign(Iterator first, Iterator last) {
    *this = CompactVector(first, last);
  }
  void assign(std::size_t count, const T& value) { *this = CompactVector(count, value); }

  template <std::input_iterator Iterator>
  T* insert(const T* place, Iterator first, Iterator last) {
    const std::ptrdiff_t before = place - begin();
    const std::size_t old_size = size();
    for (T& value : CompactVector(first, last)) push_back(std::move(value));
    std::rotate(begin() + before, begin() + old_size, end());
    return begin() + before;
  }
  T* insert(const T* place, const T& value) { return insert(place, &value, &value + 1); }
  T* insert(const T* place, std::size_t count, const T& value) {
    const CompactVector copies(count, value);
    return insert(place, copies.begin(), copies.end());
  }
  T* erase(const T* first, const T* last) {
    T* const place = begin() + (first - begin());
    if (first == last) return place;
    cut(static_cast<std::size_t>(std::move(place + (last - first), end(), place) - begin()));
    return place;
  }
  T* erase(const T* place) { return erase(place, place + 1); }

  friend bool operator==(const CompactVector& a, const CompactVector& b) {
    return std::equal(a.begin(), a.end(), b.begin(), b.end(), std::equal_to<>());
  }
  friend std::strong_ordering operator<=>(const CompactVector& a, const CompactVector& b) {
    return std::lexicographical_compare_three_way(a.begin(), a.end(), b.begin(), b.end());
  }

 private:
  static constexpr unsigned shift_bits = 5;
  static constexpr std::uint32_t one = 1U << shift_bits;
  static constexpr std::size_t most = std::size_t{1} << (31 - shift_bits);

  bool is_in_place() const { return header_ % one == 0; }

  /// Its address is kept as bytes, as a pointer's alignment would add padding.
  T* block() const {
    T* address = nullptr;
    std::memcpy(static_cast<void*>(&address), bytes_.data(), sizeof(void*));
    return address;
  }

  void cut(std::size_t count) {
    std::destroy(begin() + count, end());
    header_ = (static_cast<std::uint32_t>(count) * one) + (header_ % one);
  }

  void release() {
    std::destroy(begin(), end());
    if (!is_in_place()) std::allocator<T>().deallocate(block(), capacity());
    header_ = 0;
  }

  [[gnu::noinline]] void grow(std::size_t count) {
    if (count > most) throw std::bad_alloc();
    const std::size_t room = std::bit_ceil(count);
    const std::uint32_t header =
        header_ - (header_ % one) + static_cast<std::uint32_t>(std::countr_zero(room));
    T* const address = std::allocator<T>().allocate(room);
    std::uninitialized_move(begin(), end(), address);
    release();
    header_ = header;
    std::memcpy(bytes_.data(), static_cast<const void*>(&address), sizeof(void*));
  }

  /// Into an empty vector.
  void copy(const CompactVector& other) {
    if (std::is_trivially_copyable_v<T> && is_in_place() && other.is_in_place()) {
      bytes_ = other.bytes_;
      header_ = other.header_;
      return;
    }
    reserve(other.size());
    for (const T& value : other) push_back(value);
  }

  /// Into one that has no block either.
  void take(CompactVector& other) noexcept {
    header_ = other.header_;
    if (std::is_trivially_copyable_v<T> || !is_in_place()) {
      bytes_ = other.bytes_;
      other.header_ = 0;
      return;
    }
    std::uninitialized_move(other.begin(), other.end(), begin());
    other.clear();
  }

  /// The size, and below it the logarithm of the block's capacity, or 0 if there is no block.
  std::uint32_t header_ = 0;
  alignas(T) std::array<std::byte, std::max(N * sizeof(T), sizeof(void*))> bytes_{};
};

}  // namespace snapcheck
