// The network files of the Transportation Networks for Research collection.

#include <fmt/core.h>

#include <algorithm>
#include <ranges>

#include "core/columns/cell_words.hpp"
#include "core/text.hpp"
#include "io/bytes/lines.hpp"
#include "io/formats.hpp"
#include "io/table/arc_ends.hpp"

namespace fairfront::io {

namespace {

using Cells = std::vector<std::string_view>;

/// Splits at tabs, where a cell may be empty or hold spaces, or else at any blanks.
void split(std::string_view line, bool at_tabs, Cells& cells) {
  cells.clear();
  line = trim(line);
  if (line.ends_with(';')) line = trim(line.substr(0, line.size() - 1));
  while (!line.empty() && cells.size() < max_columns) {
    if (at_tabs) {
      const std::size_t tab = std::min(line.find('\t'), line.size());
      cells.push_back(trim(line.substr(0, tab)));
      line.remove_prefix(std::min(tab + 1, line.size()));
    } else {
      cells.push_back(take_word(line));
    }
  }
}

class LinkRows final : public Rows {
 public:
  LinkRows(Input& input, Lines start, std::size_t width)
      : input_(input), start_(start), lines_(start), width_(width) {}

  bool next(Row& row) override {
    for (std::string_view line; lines_.next(line);) {
      if (line.starts_with('~')) continue;
      split(line, false, row.cells);
      const std::size_t words = row.cells.size();
      if (words == 0) continue;
      if (words != width_) split(line, true, row.cells);
      if (row.cells.size() != width_) {
        lines_.fail(fmt::format("the link has {} for {}; give one for each",
                                count_of(words, "value"), count_of(width_, "column")));
      }
      for (const std::string_view end : {row.cells[0], row.cells[1]}) {
        if (!whole_number(end)) lines_.fail(quote(end) + " must be the number of a node");
      }
      row.line = lines_.number();
      return true;
    }
    return false;
  }

  void rewind() override { lines_ = start_; }

  [[nodiscard]] std::size_t estimate_count(std::size_t width) const override {
    return estimate_lines(input_.content, 2 * width);
  }

 private:
  Input& input_;
  Lines start_;
  Lines lines_;
  std::size_t width_;
};

struct Tag {
  std::size_t value = 0;
  std::size_t line = 0;  ///< 0 if the tag is missing.
};

struct Preamble {
  Tag nodes;
  Tag links;
  Tag first_thru_node;
  Names names;
};

void read_tag(std::string_view line, const Lines& lines, Preamble& preamble) {
  const std::size_t close = line.find('>');
  if (close == std::string_view::npos) lines.fail("the tag lacks its closing '>'");
  const std::string name = lower_case(trim(line.substr(1, close - 1)));
  Tag* tag = nullptr;
  if (name == "number of nodes") tag = &preamble.nodes;
  if (name == "number of links") tag = &preamble.links;
  if (name == "first thru node") tag = &preamble.first_thru_node;
  if (tag == nullptr) return;
  line.remove_prefix(close + 1);
  const std::string_view word = take_word(line);
  const std::optional<std::size_t> value = whole_number(word);
  if (!value) lines.fail(quote(word) + " must be a whole number of up to 18 digits");
  *tag = {*value, lines.number()};
}

/// The last comment that names each value of the first link; failing that, the usual names.
Names tntp_column_names(const Cells& comments, std::string_view first_link, Input& input) {
  Cells words;
  Cells tabbed;
  split(first_link, false, words);
  split(first_link, true, tabbed);
  Cells cells;
  for (const std::string_view comment : std::views::reverse(comments)) {
    for (const bool at_tabs : {true, false}) {
      split(comment, at_tabs, cells);
      std::erase(cells, std::string_view());
      const bool fits =
          words.empty() || cells.size() == words.size() || cells.size() == tabbed.size();
      if (fits && cells.size() >= 2 && !whole_number(cells[0])) return {cells.begin(), cells.end()};
    }
  }
  input.source.warnings.emplace_back("no '~' line names each column, so they have the usual names");
  return {"init_node", "term_node", "capacity", "length", "free_flow_time",
          "b",         "power",     "speed",    "toll",   "link_type"};
}

/// Leaves `lines` before the first link.
Preamble read_preamble(Lines& lines, Input& input) {
  Preamble preamble;
  Cells comments;
  std::string_view first_link;
  Lines ahead = lines;
  for (std::string_view line; first_link.empty() && ahead.next(line);) {
    if (line.starts_with('<')) {
      read_tag(line, ahead, preamble);
    } else if (line.starts_with('~')) {
      comments.push_back(line.substr(1));
    } else {
      first_link = line;
    }
    if (first_link.empty()) lines = ahead;
  }
  if (first_link.empty() && preamble.links.line == 0) input.fail(0, "there are no links in it");
  preamble.names = input.options.columns.empty() ? tntp_column_names(comments, first_link, input)
                                                 : input.options.columns;
  if (preamble.names.size() < 2) input.fail(0, "--columns must name the two ends and each value");
  return preamble;
}

void check_counts(const Preamble& preamble, detail::NetworkData& network, Input& input) {
  const auto compare = [&](const Tag& tag, std::size_t found, std::string_view noun) {
    return fmt::format("the file declares {} but has {}", count_of(tag.value, noun), found);
  };
  const std::size_t links = network.from.size();
  if (links < preamble.links.value) {
    input.fail(preamble.links.line, compare(preamble.links, links, "link") +
                                        "; it may be cut short, else correct the count");
  }
  if (preamble.links.line > 0 && links > preamble.links.value) {
    input.source.warnings.push_back(compare(preamble.links, links, "link"));
  }
  if (preamble.nodes.line == 0 || preamble.nodes.value == network.names.size()) return;
  bool dense = true;
  for (std::size_t node = 0; node < network.names.size(); ++node) {
    const std::string_view name = network.names[node];
    dense = dense && name[0] != '0' && whole_number(name) <= preamble.nodes.value;
  }
  if (dense) {
    add_declared_nodes(network, preamble.nodes.value, input, preamble.nodes.line);
  } else {
    input.source.warnings.push_back(compare(preamble.nodes, network.names.size(), "node"));
  }
}

void mark_zones(std::size_t first_thru_node, detail::NetworkData& network, Input& input) {
  std::size_t count = 0;
  for (std::size_t node = 0; node < network.names.size(); ++node) {
    if (whole_number(network.names[node]) >= first_thru_node) continue;
    network.zones.resize(network.names.size());
    network.zones[node] = true;
    ++count;
  }
  if (count == 0) return;
  input.source.notes.push_back(fmt::format("routes do not cross the {} below node {}",
                                           count_of(count, "zone"), first_thru_node));
}

}  // namespace

bool is_tntp(std::string_view start) {
  while (!start.empty()) {
    const std::string line = lower_case(trim(take_line(start)));
    if (line.starts_with("<number of ") || line.starts_with("<end of metadata>")) return true;
    if (!line.empty() && line[0] != '~' && line[0] != '<') break;
  }
  return false;
}

bool unwrap_tntp_table(Input& input) {
  std::string_view rest = trim(input.content);
  if (rest.starts_with('~')) rest = trim(rest.substr(1));
  std::string_view top = rest;
  top = take_line(top);
  if (!is_among(lower_case(take_word(top)), "node nodes node_id nodeid id")) return false;
  std::string table;
  while (!rest.empty()) {
    input.watch.tick();
    std::string_view line = trim(take_line(rest));
    if (line.ends_with(';')) line.remove_suffix(1);
    table.append(line.starts_with('~') ? "" : line) += '\n';
  }
  input.content = std::move(table);
  input.options.separator = "space";
  return true;
}

detail::NetworkData read_tntp(Input& input) {
  Lines lines(input);
  const Preamble preamble = read_preamble(lines, input);
  Sheet sheet{.rows = std::make_unique<LinkRows>(input, lines, preamble.names.size()),
              .header = {.names = preamble.names}};
  detail::NetworkData network = read_arcs(sheet, input, 0, 1);
  check_counts(preamble, network, input);
  mark_zones(preamble.first_thru_node.value, network, input);
  return network;
}

}  // namespace fairfront::io
