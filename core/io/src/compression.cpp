#include <lzma.h>

#include <array>
#include <boost/iostreams/concepts.hpp>
#include <boost/iostreams/filter/bzip2.hpp>
#include <boost/iostreams/filter/gzip.hpp>
#include <cstdint>
#include <new>
#include <utility>

#include "byte_source.hpp"

namespace graft::io {
namespace {

namespace streams = boost::iostreams;
using namespace std::string_view_literals;

/// Boost's own filter for xz refuses the dictionaries of large archives, and the older `.lzma` format.
class Xz {
 public:
  using char_type = char;  // NOLINT(readability-identifier-naming)

  Xz() {
    constexpr std::uint64_t memory_limit = std::uint64_t{512} << 20U;
    if (lzma_auto_decoder(&stream_, memory_limit, LZMA_CONCATENATED) != LZMA_OK) throw std::bad_alloc();
  }
  ~Xz() { lzma_end(&stream_); }

  bool filter(const char*& in, const char* in_end, char*& out, const char* out_end, bool last) {
    stream_.next_in = reinterpret_cast<const std::uint8_t*>(in);
    stream_.avail_in = static_cast<std::size_t>(in_end - in);
    stream_.next_out = reinterpret_cast<std::uint8_t*>(out);
    stream_.avail_out = static_cast<std::size_t>(out_end - out);
    const lzma_ret status = lzma_code(&stream_, last ? LZMA_FINISH : LZMA_RUN);
    in = in_end - stream_.avail_in;
    out = reinterpret_cast<char*>(stream_.next_out);
    if (status == LZMA_MEM_ERROR) throw std::bad_alloc();
    if (status == LZMA_MEMLIMIT_ERROR) throw ReadFailure("the xz archive needs more than 512 MiB to unpack");
    if (status != LZMA_OK && status != LZMA_STREAM_END) throw std::ios::failure("xz");
    return status == LZMA_OK;
  }

 private:
  lzma_stream stream_{};
};

/// The packed bytes, as a device of Boost's. A filter reads on until its output is full, which would stall a
/// dialogue; so after one block this says "no byte for now". Single bytes are waited for, as gzip's framing needs.
struct Packed : streams::source {
  explicit Packed(Source bytes) : source(std::move(bytes)) {}

  std::streamsize read(char* block, std::streamsize size) {
    if (size > 1 && std::exchange(has_given, true)) return 0;
    const std::size_t count = source->read({block, static_cast<std::size_t>(size)});
    has_ended = count == 0;
    return has_ended ? -1 : static_cast<std::streamsize>(count);
  }

  Source source;
  bool has_given = false;
  bool has_ended = false;
};

template <class Filter>
class Unpacker final : public ByteSource {
 public:
  Unpacker(Source packed, const char* format, Filter filter)
      : packed_(std::move(packed)), format_(format), filter_(std::move(filter)) {}

  std::size_t read(std::span<char> block) override try {
    std::streamsize count = 0;
    while (count == 0) {
      packed_.has_given = false;
      count = filter_.read(packed_, block.data(), std::ssize(block));
    }
    return count < 0 ? 0 : static_cast<std::size_t>(count);
  } catch (const std::ios::failure&) {
    throw ReadFailure(std::string("the ") + format_ + " archive is " + (packed_.has_ended ? "cut off" : "damaged"));
  }

 private:
  Packed packed_;
  const char* format_;
  Filter filter_;
};

template <class Filter>
Source unpacked(Source packed, const char* format, Filter filter) {
  return std::make_unique<Unpacker<Filter>>(std::move(packed), format, std::move(filter));
}

void refuse_other_archives(Peekable& input) {
  const auto refuse = [](std::string_view format) {
    throw ReadFailure("this is a " + std::string(format) + " archive; unpack it, or use gzip, xz or bzip2");
  };
  constexpr std::array<std::array<std::string_view, 2>, 5> formats{{{"PK\3\4", "zip"},
                                                                    {"\x28\xB5\x2F\xFD", "zstd"},
                                                                    {"7z\xBC\xAF", "7z"},
                                                                    {"\x04\x22\x4D\x18", "lz4"},
                                                                    {"\x1F\x9D", "compress (.Z)"}}};
  for (const auto& [magic, format] : formats) {
    if (input.starts_with(magic)) refuse(format);
  }
  constexpr std::size_t tar_magic_offset = 257;
  const std::string_view head = input.look(0);
  if (head.size() > tar_magic_offset && head[tar_magic_offset - 1] == '\0' &&
      head.substr(tar_magic_offset).starts_with("ustar")) {
    refuse("tar");
  }
}

}  // namespace

Source decompressed(Source source, bool& is_compressed) {
  constexpr int max_layers = 4;
  for (int layers = 0; layers <= max_layers; ++layers) {
    auto input = std::make_unique<Peekable>(std::move(source));
    if (input->starts_with("\x1F\x8B")) {
      source = unpacked(std::move(input), "gzip",
                        streams::gzip_decompressor(streams::gzip::default_window_bits, block_size));
    } else if (input->starts_with("\3757zXZ") || input->starts_with("\x5D\0\0"sv)) {
      source = unpacked(std::move(input), "xz", streams::symmetric_filter<Xz>(block_size));
    } else if (input->starts_with("BZh")) {
      source = unpacked(std::move(input), "bzip2", streams::bzip2_decompressor(false, block_size));
    } else {
      refuse_other_archives(*input);
      is_compressed = layers > 0;
      return input;
    }
  }
  throw ReadFailure("the file is compressed more than " + std::to_string(max_layers) + " times over");
}

}  // namespace graft::io
