#include "compression.hpp"

#include <boost/iostreams/close.hpp>
#include <boost/iostreams/device/back_inserter.hpp>
#include <boost/iostreams/filter/bzip2.hpp>
#include <boost/iostreams/filter/gzip.hpp>
#include <boost/iostreams/filter/lzma.hpp>
#include <graft/errors.hpp>

namespace graft {
namespace {

namespace streams = boost::iostreams;

template <class Compressor, int Level>
std::string compressed(std::string_view text) {
  std::string packed;
  auto sink = streams::back_inserter(packed);
  Compressor compressor(Level);
  compressor.write(sink, text.data(), std::ssize(text));
  compressor.close(sink, std::ios::out);
  return packed;
}

}  // namespace

Compress compression_for(const std::string& path) {
  // gzip and xz run at a fast level: a proof is packed while the search waits.
  if (path.ends_with(".gz")) return compressed<streams::gzip_compressor, 3>;
  if (path.ends_with(".xz")) return compressed<streams::lzma_compressor, 1>;
  if (path.ends_with(".bz2")) return compressed<streams::bzip2_compressor, 9>;
  for (const char* ending : {".zst", ".zstd", ".lzma", ".lz", ".lz4", ".7z", ".zip", ".Z"}) {
    if (!path.ends_with(ending)) continue;
    throw UsageError("will not write " + path + ": " + ending + " is not supported; use .gz, .xz or .bz2");
  }
  return nullptr;
}

}  // namespace graft
