#include <array>
#include <cstdint>

#include "byte_source.hpp"

namespace graft::io {
namespace {

/// An encoding whose units are wider than a byte.
struct WideEncoding {
  std::string_view mark;
  std::size_t width;
  bool big_endian;
};

// The mark of little-endian UTF-32 begins with that of UTF-16, so the wider ones come first.
constexpr std::array<WideEncoding, 4> wide_encodings{{{{"\xFF\xFE\0\0", 4}, 4, false},
                                                      {{"\0\0\xFE\xFF", 4}, 4, true},
                                                      {"\xFF\xFE", 2, false},
                                                      {"\xFE\xFF", 2, true}}};

std::uint32_t first_unit(std::string_view bytes, const WideEncoding& encoding) {
  std::uint32_t unit = 0;
  for (std::size_t i = 0; i < encoding.width; ++i) {
    unit = unit << 8U | static_cast<unsigned char>(bytes[encoding.big_endian ? i : encoding.width - 1 - i]);
  }
  return unit;
}

constexpr std::size_t longest_utf8 = 4;

std::size_t write_utf8(std::uint32_t code, std::span<char> out) {
  constexpr std::array<std::uint32_t, longest_utf8> lead_bits{0x00, 0xC0, 0xE0, 0xF0};
  const std::size_t tail = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  for (std::size_t i = tail; i > 0; --i, code >>= 6U) out[i] = static_cast<char>(0x80U | (code & 0x3FU));
  out[0] = static_cast<char>(lead_bits[tail] | code);
  return tail + 1;
}

class WideText final : public ByteSource {
 public:
  WideText(std::unique_ptr<Peekable> input, const WideEncoding& encoding)
      : input_(std::move(input)), encoding_(encoding) {}

  std::size_t read(std::span<char> block) override {
    if (input_->look(1).empty()) return 0;
    std::size_t count = 0;
    do {
      count += write_utf8(take_character(), block.subspan(count));
    } while (count + longest_utf8 <= block.size() && input_->look(0).size() >= encoding_.width);
    return count;
  }

 private:
  std::uint32_t peek_unit() {
    const std::string_view bytes = input_->look(encoding_.width);
    if (bytes.size() < encoding_.width) {
      throw ReadFailure("the UTF-" + std::to_string(encoding_.width * 8) + " text ends within a character");
    }
    return first_unit(bytes, encoding_);
  }

  std::uint32_t take_character() {
    constexpr std::uint32_t high = 0xD800, low = 0xDC00, past_low = 0xE000, last = 0x10FFFF, replacement = 0xFFFD;
    const std::uint32_t unit = peek_unit();
    input_->skip(encoding_.width);
    if (unit < high || unit >= past_low) return unit <= last ? unit : replacement;
    if (unit >= low) return replacement;
    const std::uint32_t second = peek_unit();
    if (second < low || second >= past_low) return replacement;
    input_->skip(encoding_.width);
    return 0x10000 + ((unit - high) << 10U) + (second - low);
  }

  std::unique_ptr<Peekable> input_;
  WideEncoding encoding_;
};

/// Without a mark, wide text shows by the zero bytes of its first character, which is ASCII in all our formats.
bool starts_with_wide_ascii(Peekable& input, const WideEncoding& encoding) {
  if (input.look(2).substr(0, 2).find('\0') == std::string_view::npos) return false;
  const std::string_view bytes = input.look(encoding.width);
  if (bytes.size() < encoding.width) return false;
  const std::uint32_t unit = first_unit(bytes, encoding);
  return unit > 0 && unit < 0x80;
}

}  // namespace

Source as_utf8(Source source) {
  auto input = std::make_unique<Peekable>(std::move(source));
  for (const WideEncoding& encoding : wide_encodings) {
    const bool marked = input->starts_with(encoding.mark);
    if (marked) input->skip(encoding.mark.size());
    if (marked || starts_with_wide_ascii(*input, encoding)) {
      return std::make_unique<WideText>(std::move(input), encoding);
    }
  }
  constexpr std::string_view utf8_mark = "\xEF\xBB\xBF";
  while (input->starts_with(utf8_mark)) input->skip(utf8_mark.size());
  return input;
}

}  // namespace graft::io
