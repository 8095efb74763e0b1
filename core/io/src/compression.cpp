#define ZLIB_CONST
#include <bzlib.h>
#include <lzma.h>
#include <zlib.h>

#include <array>
#include <cstdint>
#include <new>
#include <optional>

#include "byte_source.hpp"

namespace graft::io {
namespace {

using namespace std::string_view_literals;

/// A codec unpacks one stream. Its `step` moves what it can, without waiting.
struct Step {
  std::size_t taken;
  std::size_t given;
  bool finished;
  bool damaged;
};

class Gzip {
 public:
  static constexpr const char* name = "gzip";

  Gzip() {
    constexpr int with_gzip_header = 16;
    if (inflateInit2(&stream_, MAX_WBITS + with_gzip_header) != Z_OK) throw std::bad_alloc();
  }
  ~Gzip() { inflateEnd(&stream_); }

  Step step(std::string_view in, std::span<char> out) {
    stream_.next_in = reinterpret_cast<const Bytef*>(in.data());
    stream_.avail_in = static_cast<uInt>(in.size());
    stream_.next_out = reinterpret_cast<Bytef*>(out.data());
    stream_.avail_out = static_cast<uInt>(out.size());
    const int status = inflate(&stream_, Z_SYNC_FLUSH);
    if (status == Z_MEM_ERROR) throw std::bad_alloc();
    return {in.size() - stream_.avail_in, out.size() - stream_.avail_out, status == Z_STREAM_END,
            status != Z_OK && status != Z_STREAM_END && status != Z_BUF_ERROR};
  }

 private:
  z_stream stream_{};
};

class Xz {
 public:
  static constexpr const char* name = "xz";

  Xz() {
    // The header states the size of the dictionary. `xz -9` needs 65 MiB.
    constexpr std::uint64_t memory_limit = std::uint64_t{512} << 20U;
    if (lzma_auto_decoder(&stream_, memory_limit, 0) != LZMA_OK) throw std::bad_alloc();
  }
  ~Xz() { lzma_end(&stream_); }

  Step step(std::string_view in, std::span<char> out) {
    stream_.next_in = reinterpret_cast<const std::uint8_t*>(in.data());
    stream_.avail_in = in.size();
    stream_.next_out = reinterpret_cast<std::uint8_t*>(out.data());
    stream_.avail_out = out.size();
    const lzma_ret status = lzma_code(&stream_, LZMA_RUN);
    if (status == LZMA_MEM_ERROR) throw std::bad_alloc();
    if (status == LZMA_MEMLIMIT_ERROR) throw ReadFailure("the xz archive needs more than 512 MiB to unpack");
    return {in.size() - stream_.avail_in, out.size() - stream_.avail_out, status == LZMA_STREAM_END,
            status != LZMA_OK && status != LZMA_STREAM_END && status != LZMA_BUF_ERROR};
  }

 private:
  lzma_stream stream_{};
};

class Bzip2 {
 public:
  static constexpr const char* name = "bzip2";

  Bzip2() {
    if (BZ2_bzDecompressInit(&stream_, 0, 0) != BZ_OK) throw std::bad_alloc();
  }
  ~Bzip2() { BZ2_bzDecompressEnd(&stream_); }

  Step step(std::string_view in, std::span<char> out) {
    stream_.next_in = const_cast<char*>(in.data());  // The library only reads it.
    stream_.avail_in = static_cast<unsigned>(in.size());
    stream_.next_out = out.data();
    stream_.avail_out = static_cast<unsigned>(out.size());
    const int status = BZ2_bzDecompress(&stream_);
    if (status == BZ_MEM_ERROR) throw std::bad_alloc();
    return {in.size() - stream_.avail_in, out.size() - stream_.avail_out, status == BZ_STREAM_END,
            status != BZ_OK && status != BZ_STREAM_END};
  }

 private:
  bz_stream stream_{};
};

/// Unpacks one stream after the other, as parallel compressors and `cat` write them.
template <class Codec>
class Unpacker final : public ByteSource {
 public:
  explicit Unpacker(std::unique_ptr<Peekable> packed) : packed_(std::move(packed)) {}

  std::size_t read(std::span<char> block) override {
    while (codec_ || begin_stream()) {
      // The codec may hold output back, so it is asked before any more input is waited for.
      const Step step = codec_->step(packed_->look(0), block);
      if (step.damaged) fail("is damaged");
      packed_->skip(step.taken);
      if (step.finished) codec_.reset();
      if (step.given > 0) return step.given;
      if (!step.finished && packed_->look(1).empty()) fail("is cut off");
    }
    return 0;
  }

 private:
  bool begin_stream() {
    while (packed_->starts_with("\0"sv)) packed_->skip(1);  // Padding.
    if (packed_->look(1).empty()) return false;
    codec_.emplace();
    return true;
  }

  [[noreturn]] static void fail(const char* fault) {
    throw ReadFailure(std::string("the ") + Codec::name + " archive " + fault);
  }

  std::unique_ptr<Peekable> packed_;
  std::optional<Codec> codec_;
};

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

Source decompressed(Source source) {
  constexpr int max_layers = 4;
  for (int layers = 0; layers <= max_layers; ++layers) {
    auto input = std::make_unique<Peekable>(std::move(source));
    if (input->starts_with("\x1F\x8B")) {
      source = std::make_unique<Unpacker<Gzip>>(std::move(input));
    } else if (input->starts_with("\3757zXZ") || input->starts_with("\x5D\0\0"sv)) {
      source = std::make_unique<Unpacker<Xz>>(std::move(input));
    } else if (input->starts_with("BZh")) {
      source = std::make_unique<Unpacker<Bzip2>>(std::move(input));
    } else {
      refuse_other_archives(*input);
      return input;
    }
  }
  throw ReadFailure("the file is compressed more than " + std::to_string(max_layers) + " times over");
}

}  // namespace graft::io
