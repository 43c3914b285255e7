#include "io/xlsx/workbook.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <filesystem>
#include <utility>

#include "core/text.hpp"
#include "core/unicode.hpp"
#include "io/bytes/lines.hpp"
#include "io/table/delimited_rows.hpp"

namespace fairfront::io {

namespace {

bool is_true(std::optional<std::string_view> value) { return value == "1" || value == "true"; }

}  // namespace

std::string unescape_letters(std::string text) {
  if (text.find("_x") == std::string::npos) return text;
  constexpr std::size_t length = 7;
  std::string plain;
  for (std::string_view rest = text; !rest.empty();) {
    unsigned code = 0;
    const bool escaped = rest.size() >= length && rest.starts_with("_x") && rest[6] == '_' &&
                         std::from_chars(&rest[2], &rest[6], code, 16).ptr == &rest[6] &&
                         code != 0 && (code < 0xD800 || code > 0xDFFF);
    if (escaped) {
      append_letter(plain, code);
    } else {
      plain += rest[0];
    }
    rest.remove_prefix(escaped ? length : 1);
  }
  return plain;
}

std::string read_rich_text(XmlReader& xml) {
  std::string text;
  for (const std::size_t depth = xml.depth(); xml.next_within(depth);) {
    if (xml.name() == "rPh") {
      xml.read_text();
    } else if (xml.name() == "t") {
      text += xml.read_text();
    }
  }
  return unescape_letters(std::move(text));
}

Workbook::Workbook(Input& input) : input_(input), archive_(Archive::of_zip(input)) {
  std::string main;
  for (const auto& [id, link] : links_of("")) {
    if (link.kind == "officeDocument") main = link.part;
  }
  if (!main.ends_with(".xml")) {
    input.fail(0, "this kind of workbook cannot be read; save it as XLSX or CSV");
  }
  const std::map<std::string, Link> links = links_of(main);
  read_tabs(main, links);
  if (tabs_.empty()) input.fail(0, "it has no sheet of cells; save the table as XLSX or CSV");
  for (const auto& [id, link] : links) {
    if (link.kind == "sharedStrings" && strings_.empty()) read_strings(link.part);
    if (link.kind == "styles" && styles_.empty()) read_styles(link.part);
  }
}

void Workbook::count_unpacked(std::size_t bytes) {
  unpacked_ += bytes;
  require_unpackable(input_, unpacked_, input_.content.size());
}

std::unique_ptr<XmlReader> Workbook::open(const std::string& part) {
  const auto& names = archive_.names();
  const auto found = std::ranges::find_if(
      names, [&](const std::string& name) { return equal_ignoring_case(name, part); });
  auto bytes = std::make_shared<std::string>(archive_.read(found == names.end() ? part : *found));
  count_unpacked(bytes->size());
  return std::make_unique<XmlReader>(
      input_, quote(part),
      [bytes, rest = std::string_view(*bytes)]() mutable { return std::exchange(rest, {}); });
}

/// By id. Links out of the file are left out.
std::map<std::string, Workbook::Link> Workbook::links_of(const std::string& part) {
  const std::size_t name_start = part.rfind('/') + 1;
  const std::string folder = part.substr(0, name_start);
  const auto xml = open(folder + "_rels/" + part.substr(name_start) + ".rels");
  std::map<std::string, Link> links;
  while (xml->next()) {
    if (xml->name() != "Relationship" || xml->attribute("TargetMode") == "External") continue;
    const std::string_view type = xml->attribute("Type").value_or("");
    const std::filesystem::path target =
        std::filesystem::path('/' + folder) / xml->attribute("Target").value_or("");
    links[std::string(xml->attribute("Id").value_or(""))] = {
        std::string(type.substr(type.rfind('/') + 1)), target.lexically_normal().relative_path()};
  }
  return links;
}

void Workbook::read_tabs(const std::string& part, const std::map<std::string, Link>& links) {
  for (const auto xml = open(part); xml->next();) {
    if (xml->name() == "workbookPr") from_1904_ |= is_true(xml->attribute("date1904"));
    if (xml->name() == "calcPr") {
      is_manual_ = xml->attribute("calcMode") == "manual" ||
                   !is_true(xml->attribute("calcCompleted").value_or("1"));
      awaits_calculation_ = is_manual_ || is_true(xml->attribute("fullCalcOnLoad"));
    }
    if (xml->name() != "sheet") continue;
    const auto link = links.find(std::string(xml->prefixed_attribute("id").value_or("")));
    if (link == links.end() || link->second.kind != "worksheet") continue;
    if (tabs_.size() == max_sheets) {
      input_.fail(0, fmt::format("it has more than {} sheets, which is the limit", max_sheets));
    }
    tabs_.push_back({unescape_letters(std::string(xml->attribute("name").value_or(""))),
                     link->second.part, xml->attribute("state").value_or("visible") != "visible"});
  }
}

void Workbook::read_strings(const std::string& part) {
  for (const auto xml = open(part); xml->next();) {
    if (xml->name() == "si") strings_.push_back(trim_cell(read_rich_text(*xml)));
  }
}

void Workbook::read_styles(const std::string& part) {
  std::map<std::size_t, CellStyle> own_formats;
  for (const auto xml = open(part); xml->next();) {
    const bool of_formats = xml->name() == "numFmts";
    if (!of_formats && xml->name() != "cellXfs") continue;
    for (const std::size_t depth = xml->depth(); xml->next_child(depth);) {
      const std::size_t id = whole_number(xml->attribute("numFmtId").value_or("")).value_or(0);
      if (of_formats) {
        own_formats[id] = style_of_code(xml->attribute("formatCode").value_or(""));
      } else {
        styles_.push_back(own_formats.contains(id) ? own_formats[id] : built_in_style(id));
      }
    }
  }
}

}  // namespace fairfront::io
