#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <graft/errors.hpp>
#include <graft/text.hpp>
#include <memory>
#include <string>
#include <string_view>

namespace graft {

/// A text file as a stream of UTF-8 bytes whose lines end in `\n`, however it was saved.
///
/// gzip, xz and bzip2 are recognised by content, and so are UTF-16 and UTF-32; a byte-order mark is dropped. The
/// bytes of 8-bit text pass unchecked. Beyond the two bytes that tell the encoding, it waits for no byte that was
/// not asked for, so a dialogue over a pipe works. Every fault of the file throws `InputError`.
class TextInput {
 public:
  /// What `peek` and `get` return after the last byte.
  static constexpr int end = -1;

  /// Opens a file, or standard input for `-`. `checkpoint` is called before each block is read, and ten times a
  /// second while waiting for one; it may throw to give up.
  [[nodiscard]] static TextInput open(const std::string& path, std::function<void()> checkpoint = {});
  /// Reads `bytes` as if they were the content of a file called `name`.
  [[nodiscard]] static TextInput from_string(std::string bytes, std::string name = "<string>");

  /// Closes the file.
  ~TextInput();
  /// Takes over `other`, which can then only be assigned to or destroyed.
  TextInput(TextInput&& other) noexcept;
  /// Like the move constructor.
  TextInput& operator=(TextInput&& other) noexcept;

  /// The next byte, from 0 to 255, or `end`.
  [[nodiscard]] int peek() { return next_ != last_ || refill() ? *next_ : end; }
  /// Like `peek`, and moves past the byte.
  int get() {
    if (next_ == last_ && !refill()) return end;
    const int byte = *next_++;
    if (byte == '\n') {
      ++line_;
      line_start_ = offset();
    }
    return byte;
  }
  /// Moves past the next line end, or to the end of the text.
  void skip_line();
  /// The rest of the text.
  [[nodiscard]] std::string read_all();

  /// Whether the bytes so far came out of an archive. Its checksum is tested only at its end.
  [[nodiscard]] bool is_compressed() const;
  /// The name for messages: the path, or `<stdin>`.
  [[nodiscard]] const std::string& name() const { return name_; }
  /// The line of the next byte, from 1.
  [[nodiscard]] std::size_t line() const { return line_; }
  /// The column of the next byte, in bytes from 1.
  [[nodiscard]] std::size_t column() const { return static_cast<std::size_t>(offset() - line_start_) + 1; }
  /// Throws an `InputError` for the current line.
  [[noreturn]] void fail(std::string cause) const;

 private:
  struct Decoder;

  TextInput(std::string name, std::unique_ptr<Decoder> decoder);
  bool refill();
  [[nodiscard]] std::uint64_t offset() const { return decoded_ - static_cast<std::uint64_t>(last_ - next_); }

  const unsigned char* next_ = nullptr;
  const unsigned char* last_ = nullptr;
  std::uint64_t decoded_ = 0;
  std::uint64_t line_start_ = 0;
  std::size_t line_ = 1;
  std::string name_;
  std::unique_ptr<Decoder> decoder_;
};

}  // namespace graft
