#pragma once

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <limits>
#include <new>
#include <span>
#include <type_traits>
#include <utility>

namespace graft::core {

/// A vector with a 16-byte head, for the lists that exist once per literal or chunk, and for the big pools. It
/// starts at a useful capacity, keeps the slow path out of line, and grows by `realloc`, which
/// remaps a large block instead of holding it twice.
template <class T>
class SlimVector {
  static_assert(std::is_trivially_copyable_v<T>);

 public:
  /// Callers that could come near it must refuse to.
  static constexpr std::size_t max_size = std::numeric_limits<std::uint32_t>::max() - 8;

  SlimVector() = default;
  ~SlimVector() { std::free(data_); }
  SlimVector(SlimVector&& other) noexcept { swap(other); }
  SlimVector& operator=(SlimVector&& other) noexcept {
    swap(other);
    return *this;
  }

  [[nodiscard]] T* begin() { return data_; }
  [[nodiscard]] T* end() { return data_ + size_; }
  [[nodiscard]] const T* begin() const { return data_; }
  [[nodiscard]] const T* end() const { return data_ + size_; }
  T& operator[](std::size_t position) { return data_[position]; }
  const T& operator[](std::size_t position) const { return data_[position]; }
  [[nodiscard]] std::uint32_t size() const { return size_; }
  [[nodiscard]] bool is_full() const { return size_ == capacity_; }

  void push_back(T element) {
    if (is_full()) [[unlikely]]
      grow();
    data_[size_++] = element;
  }
  /// `elements` must not lie in this vector.
  void append(std::span<const T> elements) {
    if (size_ + elements.size() > capacity_) reserve(2 * (size_ + elements.size()));
    size_ = static_cast<std::uint32_t>(std::copy(elements.begin(), elements.end(), end()) - data_);
  }
  void truncate(const T* new_end) { size_ = static_cast<std::uint32_t>(new_end - data_); }
  void clear() { size_ = 0; }
  template <class Predicate>
  void erase_if(Predicate predicate) {
    truncate(std::remove_if(begin(), end(), predicate));
  }

  /// Makes room for as many elements again.
  void grow() { reserve(std::max<std::size_t>(2 * std::size_t{size_}, 1)); }

 private:
  [[gnu::noinline]] void reserve(std::size_t elements) {
    elements = std::min(elements, max_size);
    // Blocks of 16n + 8 bytes are the ones that malloc hands out without waste.
    const std::size_t bytes = (std::max<std::size_t>(sizeof(T) * elements, 16) & ~std::size_t{15}) + 8;
    if (bytes / sizeof(T) <= capacity_) return;
    void* const grown = std::realloc(data_, bytes);
    if (grown == nullptr) throw std::bad_alloc();
    data_ = static_cast<T*>(grown);
    capacity_ = static_cast<std::uint32_t>(bytes / sizeof(T));
  }

  void swap(SlimVector& other) noexcept {
    std::swap(data_, other.data_);
    std::swap(size_, other.size_);
    std::swap(capacity_, other.capacity_);
  }

  T* data_ = nullptr;
  std::uint32_t size_ = 0;
  std::uint32_t capacity_ = 0;
};

}  // namespace graft::core
