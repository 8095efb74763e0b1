#include <iconv.h>

#include <cerrno>
#include <cstdint>

#include "byte_source.hpp"

namespace graft::io {
namespace {

using namespace std::string_view_literals;

class WideText final : public ByteSource {
 public:
  WideText(std::unique_ptr<Peekable> input, const std::string& encoding)
      : input_(std::move(input)), encoding_(encoding), converter_(::iconv_open("UTF-8", encoding.c_str())) {
    if (reinterpret_cast<std::intptr_t>(converter_) == -1) throw ReadFailure("iconv cannot convert " + encoding);
  }
  ~WideText() override { ::iconv_close(converter_); }

  std::size_t read(std::span<char> block) override {
    char* out = block.data();
    std::size_t room = block.size();
    // `left` is the start of a character whose other bytes are yet to come.
    for (std::size_t left = 0; room == block.size();) {
      const std::string_view bytes = input_->look(left + 1);
      if (bytes.empty()) break;
      if (bytes.size() == left) throw ReadFailure("the " + encoding_ + " text ends within a character");
      char* in = const_cast<char*>(bytes.data());  // iconv only reads it.
      left = bytes.size();
      const bool is_invalid = ::iconv(converter_, &in, &left, &out, &room) == SIZE_MAX && errno == EILSEQ;
      if (is_invalid && room == block.size()) throw ReadFailure("the text is not valid " + encoding_);
      input_->skip(bytes.size() - left);
    }
    return block.size() - room;
  }

 private:
  std::unique_ptr<Peekable> input_;
  std::string encoding_;
  iconv_t converter_;
};

/// All our formats start with a byte-order mark or an ASCII character. Null for 8-bit text.
const char* wide_encoding(Peekable& input) {
  const std::string head(input.look(2).substr(0, 2));
  if (head.size() < 2) return nullptr;
  if (head == "\0\0"sv) return "UTF-32BE";
  if (head == "\xFE\xFF" || head[0] == '\0') return "UTF-16BE";
  if (head != "\xFF\xFE" && head[1] != '\0') return nullptr;
  return input.look(4).substr(2, 2) == "\0\0"sv ? "UTF-32LE" : "UTF-16LE";
}

}  // namespace

Source as_utf8(Source source) {
  auto input = std::make_unique<Peekable>(std::move(source));
  if (const char* encoding = wide_encoding(*input)) {
    input = std::make_unique<Peekable>(std::make_unique<WideText>(std::move(input), encoding));
  }
  constexpr std::string_view mark = "\xEF\xBB\xBF";
  while (input->starts_with(mark)) input->skip(mark.size());
  return input;
}

}  // namespace graft::io
