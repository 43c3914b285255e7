#pragma once

#include <fmt/core.h>

#include <map>
#include <string>
#include <vector>

#include "support/zip.hpp"

namespace fairfront {

inline std::string text_cell(const std::string& text) {
  return "<c t='inlineStr'><is><t>" + text + "</t></is></c>";
}

inline std::string number_cell(const std::string& value, std::size_t style = 0) {
  return fmt::format("<c s='{}'><v>{}</v></c>", style, value);
}

inline std::string text_row(const std::vector<std::string>& texts, const std::string& more = "") {
  std::string row = "<row>";
  for (const std::string& text : texts) row += text_cell(text);
  return row + more + "</row>";
}

/// A workbook from pieces of its XML.
struct Book {
  struct Tab {
    std::string name;
    std::string rows;
    std::string state = "visible";
    std::string below{};  ///< What follows the rows.
  };
  std::vector<Tab> tabs;
  std::string strings{};
  std::string styles{};
  std::string settings{};

  [[nodiscard]] std::string bytes() const {
    const auto link = [](const std::string& id, const char* kind, const std::string& target) {
      return fmt::format("<Relationship Id='{}' Type='a/{}' Target='{}'/>", id, kind, target);
    };
    std::map<std::string, std::string> parts = {
        {"_rels/.rels", "<r>" + link("a", "officeDocument", "xl/book.xml") + "</r>"},
        {"xl/Strings.xml", "<sst>" + strings + "</sst>"},
        {"xl/styles.xml", "<styleSheet>" + styles + "</styleSheet>"}};
    std::string links =
        link("s", "sharedStrings", "strings.xml") + link("t", "styles", "/xl/styles.xml");
    std::string sheets;
    for (const Tab& tab : tabs) {
      const std::string id = std::to_string(parts.size());
      sheets += fmt::format("<sheet name='{}' state='{}' r:id='{}'/>", tab.name, tab.state, id);
      links += link(id, "worksheet", "../sheets/" + id);
      parts["sheets/" + id] =
          "<worksheet><sheetData>" + tab.rows + "</sheetData>" + tab.below + "</worksheet>";
    }
    parts["xl/book.xml"] = "<workbook>" + settings + "<sheets>" + sheets + "</sheets></workbook>";
    parts["xl/_rels/book.xml.rels"] = "<r>" + links + "</r>";
    return zip_of(parts);
  }
};

}  // namespace fairfront
