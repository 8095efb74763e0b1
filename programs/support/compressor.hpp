#pragma once

#include <memory>
#include <string>
#include <string_view>

namespace graft::cli {

/// Packs one gzip, xz or bzip2 stream. Such streams may follow each other in a file.
class Compressor {
 public:
  /// For a name that ends in `.gz`, `.xz` or `.bz2`; null for any other.
  [[nodiscard]] static std::unique_ptr<Compressor> for_name(std::string_view name);

  Compressor() = default;
  virtual ~Compressor() = default;
  Compressor(const Compressor&) = delete;
  Compressor& operator=(const Compressor&) = delete;

  /// Takes `text`, and returns the packed bytes that are ready. With `last`, they complete the stream.
  [[nodiscard]] std::string pack(std::string_view text, bool last);

 protected:
  struct Step {
    std::size_t text_left;
    std::size_t room_left;
    bool ended;
  };

 private:
  /// Packs as much of `text` as fits into `room`.
  virtual Step step(std::string_view text, std::string& room, bool last) = 0;
};

}  // namespace graft::cli
