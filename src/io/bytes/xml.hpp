#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "io/bytes/input.hpp"

namespace fairfront::io {

inline constexpr std::size_t max_xml_depth = 200;
inline constexpr std::size_t max_xml_tag_bytes = std::size_t{16} << 20U;
inline constexpr std::size_t max_xml_text_bytes = std::size_t{64} << 20U;

/// Walks the elements of an XML document as a stream. A document that declares entities is refused,
/// and nothing that it refers to is opened. Faults are `Error`s with their line.
///
///     while (xml.next()) {                     // every element, at any depth
///       if (xml.name() != "edge") continue;
///       const std::size_t edge = xml.depth();
///       while (xml.next_child(edge)) use(xml.read_text());
///     }
///
/// Every view lasts until the reader next moves, which `read_text` does too.
class XmlReader {
 public:
  /// Gives the next bytes of a document, and none at its end.
  using Blocks = std::function<std::string_view()>;

  /// Reads `input.content`, which is UTF-8 by now, whatever the document declares.
  explicit XmlReader(Input& input);
  /// Reads a part of `input` as it is stored. Messages name it as `part`.
  XmlReader(Input& input, std::string part, Blocks blocks);
  XmlReader(const XmlReader&) = delete;
  XmlReader& operator=(const XmlReader&) = delete;
  ~XmlReader();

  /// Moves to the next start tag; false at the end of the document.
  bool next();
  /// Moves to the next start tag inside the open element at `depth`; false once that has ended.
  bool next_within(std::size_t depth);
  /// Likewise, but passes over all that is not its direct child.
  bool next_child(std::size_t depth);
  /// Moves from a start tag to its end tag, and gives all the text between, children's included.
  std::string_view read_text();

  /// Of the start tag that the reader is at. The root has depth 1.
  [[nodiscard]] std::size_t depth() const;
  /// Without its namespace prefix.
  [[nodiscard]] std::string_view name() const;
  [[nodiscard]] std::optional<std::string_view> attribute(std::string_view name) const;
  /// The attribute `PREFIX:name`, with any prefix.
  [[nodiscard]] std::optional<std::string_view> prefixed_attribute(std::string_view name) const;
  [[nodiscard]] std::size_t line() const;

  /// An `Error` at the line of the latest start tag.
  [[noreturn]] void fail(const std::string& message) const;

 private:
  class Events;
  std::unique_ptr<Events> events_;
  std::string text_;
};

}  // namespace fairfront::io
