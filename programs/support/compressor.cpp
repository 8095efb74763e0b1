#include "compressor.hpp"

#define ZLIB_CONST
#include <bzlib.h>
#include <lzma.h>
#include <zlib.h>

#include <cstdint>
#include <graft/errors.hpp>
#include <new>

// gzip and xz run at a fast level: a proof is packed while the search waits.

namespace graft::cli {
namespace {

void require(bool succeeded) {
  if (!succeeded) throw Error("cannot compress an output");
}

class Gzip final : public Compressor {
 public:
  Gzip() {
    constexpr int level = 3, with_gzip_header = 16, memory_level = 8;
    if (deflateInit2(&stream_, level, Z_DEFLATED, MAX_WBITS + with_gzip_header, memory_level, 0) != Z_OK) {
      throw std::bad_alloc();
    }
  }
  ~Gzip() override { deflateEnd(&stream_); }

 private:
  Step step(std::string_view text, std::string& room, bool last) override {
    stream_.next_in = reinterpret_cast<const Bytef*>(text.data());
    stream_.avail_in = static_cast<uInt>(text.size());
    stream_.next_out = reinterpret_cast<Bytef*>(room.data());
    stream_.avail_out = static_cast<uInt>(room.size());
    const int status = deflate(&stream_, last ? Z_FINISH : Z_NO_FLUSH);
    require(status != Z_STREAM_ERROR);
    return {stream_.avail_in, stream_.avail_out, status == Z_STREAM_END};
  }

  z_stream stream_{};
};

class Xz final : public Compressor {
 public:
  Xz() {
    if (lzma_easy_encoder(&stream_, 1, LZMA_CHECK_CRC64) != LZMA_OK) throw std::bad_alloc();
  }
  ~Xz() override { lzma_end(&stream_); }

 private:
  Step step(std::string_view text, std::string& room, bool last) override {
    stream_.next_in = reinterpret_cast<const std::uint8_t*>(text.data());
    stream_.avail_in = text.size();
    stream_.next_out = reinterpret_cast<std::uint8_t*>(room.data());
    stream_.avail_out = room.size();
    const lzma_ret status = lzma_code(&stream_, last ? LZMA_FINISH : LZMA_RUN);
    require(status == LZMA_OK || status == LZMA_STREAM_END);
    return {stream_.avail_in, stream_.avail_out, status == LZMA_STREAM_END};
  }

  lzma_stream stream_{};
};

class Bzip2 final : public Compressor {
 public:
  Bzip2() {
    constexpr int largest_blocks = 9;
    if (BZ2_bzCompressInit(&stream_, largest_blocks, 0, 0) != BZ_OK) throw std::bad_alloc();
  }
  ~Bzip2() override { BZ2_bzCompressEnd(&stream_); }

 private:
  Step step(std::string_view text, std::string& room, bool last) override {
    stream_.next_in = const_cast<char*>(text.data());  // The library only reads it.
    stream_.avail_in = static_cast<unsigned>(text.size());
    stream_.next_out = room.data();
    stream_.avail_out = static_cast<unsigned>(room.size());
    const int status = BZ2_bzCompress(&stream_, last ? BZ_FINISH : BZ_RUN);
    require(status >= 0);
    return {stream_.avail_in, stream_.avail_out, status == BZ_STREAM_END};
  }

  bz_stream stream_{};
};

}  // namespace

std::unique_ptr<Compressor> Compressor::for_name(std::string_view name) {
  if (name.ends_with(".gz")) return std::make_unique<Gzip>();
  if (name.ends_with(".xz")) return std::make_unique<Xz>();
  if (name.ends_with(".bz2")) return std::make_unique<Bzip2>();
  return nullptr;
}

std::string Compressor::pack(std::string_view text, bool last) {
  std::string packed;
  std::string room(std::size_t{1} << 14U, '\0');
  for (bool ended = false; last ? !ended : !text.empty();) {
    const Step done = step(text, room, last);
    packed.append(room, 0, room.size() - done.room_left);
    text.remove_prefix(text.size() - done.text_left);
    ended = done.ended;
  }
  return packed;
}

}  // namespace graft::cli
