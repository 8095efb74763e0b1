#include <cstring>
#include <graft/text_input.hpp>
#include <utility>

#include "byte_source.hpp"

namespace graft {

struct TextInput::Decoder {
  /// The next bytes, with their line ends rewritten; none at the end.
  std::span<const char> next_block() {
    std::size_t count = 0;
    while (count == 0 && !ended) {
      if (checkpoint) checkpoint();
      // Recognising the format reads, so it must not happen at `open`. If it throws, the source is gone.
      if (!std::exchange(recognised, true))
        source = io::as_utf8(io::decompressed(std::move(source), is_compressed));
      if (!source) throw io::ReadFailure("cannot read on after an earlier failure");
      count = source->read(block);
      ended = count == 0;
      count = rewrite_line_ends(count);
    }
    return {block.data(), count};
  }

  /// A `\r` becomes `\n` at once, and a `\n` after it is dropped: looking ahead could stall a dialogue.
  std::size_t rewrite_line_ends(std::size_t count) {
    if (!after_return && std::memchr(block.data(), '\r', count) == nullptr) return count;
    std::size_t kept = 0;
    for (const char byte : std::span(block).first(count)) {
      if (byte != '\n' || !after_return) block[kept++] = byte == '\r' ? '\n' : byte;
      after_return = byte == '\r';
    }
    return kept;
  }

  io::Source source;
  std::function<void()> checkpoint;
  std::string block = std::string(io::block_size, '\0');
  bool recognised = false;
  bool is_compressed = false;
  bool after_return = false;
  bool ended = false;
};

TextInput::TextInput(std::string name, std::unique_ptr<Decoder> decoder)
    : name_(std::move(name)), decoder_(std::move(decoder)) {}
TextInput::~TextInput() = default;
TextInput::TextInput(TextInput&& other) noexcept = default;
TextInput& TextInput::operator=(TextInput&& other) noexcept = default;

TextInput TextInput::open(const std::string& path, std::function<void()> checkpoint) {
  auto decoder = std::make_unique<Decoder>();
  try {
    decoder->source = io::open_file(path, checkpoint);
  } catch (const io::ReadFailure& failure) {
    throw InputError(path, 0, failure.what());
  }
  decoder->checkpoint = std::move(checkpoint);
  return {path == "-" ? "<stdin>" : path, std::move(decoder)};
}

TextInput TextInput::from_string(std::string bytes, std::string name) {
  auto decoder = std::make_unique<Decoder>();
  decoder->source = io::open_string(std::move(bytes));
  return {std::move(name), std::move(decoder)};
}

bool TextInput::refill() {
  try {
    const std::span<const char> block = decoder_->next_block();
    next_ = reinterpret_cast<const unsigned char*>(block.data());
    last_ = next_ + block.size();
    decoded_ += block.size();
    return !block.empty();
  } catch (const io::ReadFailure& failure) {
    fail(failure.what());
  }
}

void TextInput::skip_line() {
  int byte = 0;
  while (byte != '\n' && byte != end) byte = get();
}

std::string TextInput::read_all() {
  std::string text;
  for (int byte = get(); byte != end; byte = get()) text.push_back(static_cast<char>(byte));
  return text;
}

bool TextInput::is_compressed() const { return decoder_->is_compressed; }

void TextInput::fail(std::string cause) const { throw InputError(name_, line_, std::move(cause)); }

}  // namespace graft
