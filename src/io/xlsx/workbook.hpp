#pragma once

// The parts of an XLSX workbook (ECMA-376) that its sheets share.

#include <cstddef>
#include <map>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "core/text_list.hpp"
#include "io/bytes/archive.hpp"
#include "io/bytes/xml.hpp"
#include "io/xlsx/cell_style.hpp"

namespace fairfront::io {

inline constexpr std::size_t max_sheets = 1000;

class Workbook {
 public:
  struct Tab {
    std::string name;
    std::string part;
    bool hidden = false;
  };

  /// `input` must outlive it.
  explicit Workbook(Input& input);

  /// Its sheets of cells, in order.
  [[nodiscard]] const std::vector<Tab>& tabs() const { return tabs_; }
  [[nodiscard]] const TextList& shared_strings() const { return strings_; }
  [[nodiscard]] CellStyle style(std::size_t index) const {
    return index < styles_.size() ? styles_[index] : CellStyle{};
  }
  [[nodiscard]] bool counts_from_1904() const { return from_1904_; }
  /// True if its writer left the formulas for a spreadsheet to work out.
  [[nodiscard]] bool awaits_calculation() const { return awaits_calculation_; }
  /// True if the saved values of formulas may be out of date.
  [[nodiscard]] bool is_manual() const { return is_manual_; }

  std::unique_ptr<XmlReader> open(const std::string& part);
  /// Counts towards the limit on unpacked size, which holds for all parts and cells together.
  void count_unpacked(std::size_t bytes);

 private:
  struct Link {
    std::string kind;
    std::string part;
  };

  std::map<std::string, Link> links_of(const std::string& part);
  void read_tabs(const std::string& part, const std::map<std::string, Link>& links);
  void read_strings(const std::string& part);
  void read_styles(const std::string& part);

  Input& input_;
  Archive archive_;
  std::size_t unpacked_ = 0;
  std::vector<Tab> tabs_;
  TextList strings_;
  std::vector<CellStyle> styles_;
  bool from_1904_ = false;
  bool awaits_calculation_ = false;
  bool is_manual_ = false;
};

/// The text of the `si` or `is` element that `xml` is at, without its phonetic guides.
std::string read_rich_text(XmlReader& xml);

/// Resolves the likes of `_x000D_`, which stand for letters that XML cannot hold.
std::string unescape_letters(std::string text);

}  // namespace fairfront::io
