#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>

// The stages behind `TextInput`: a file or a string, then decompression, then conversion to UTF-8.

namespace graft::io {

inline constexpr std::size_t block_size = std::size_t{1} << 16U;

/// A stage cannot go on. `TextInput` adds the file and the line.
class ReadFailure : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

class ByteSource {
 public:
  ByteSource() = default;
  virtual ~ByteSource() = default;
  ByteSource(const ByteSource&) = delete;
  ByteSource& operator=(const ByteSource&) = delete;

  /// Fills the front of `block`. Waits for one byte at most; returns 0 at the end.
  virtual std::size_t read(std::span<char> block) = 0;
};

using Source = std::unique_ptr<ByteSource>;

/// A source whose next bytes can be looked at before they are taken.
class Peekable final : public ByteSource {
 public:
  explicit Peekable(Source source) : source_(std::move(source)) {}

  /// The bytes at hand: at least `count`, unless the source ends first.
  std::string_view look(std::size_t count);
  /// Whether the next bytes are `prefix`. Waits for more only while those at hand agree with it.
  bool starts_with(std::string_view prefix);
  void skip(std::size_t count) { start_ += count; }
  std::size_t read(std::span<char> block) override;

 private:
  Source source_;
  std::string bytes_;
  std::size_t start_ = 0;
  bool ended_ = false;
};

/// `waiting` is called now and then while no byte comes.
Source open_file(const std::string& path, std::function<void()> waiting);
Source open_string(std::string bytes);
/// Unpacks `source` if it is compressed, and then sets `is_compressed`.
Source decompressed(Source source, bool& is_compressed);
/// Converts `source` if it is UTF-16 or UTF-32, and drops a byte-order mark.
Source as_utf8(Source source);

}  // namespace graft::io
