// A network as a DIMACS file, with comments for all that the format has no place for.

#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <optional>
#include <ostream>

#include "core/columns/column_data.hpp"
#include "core/text.hpp"
#include "io/network/dimacs_comments.hpp"
#include "io/network/marks.hpp"
#include "report/convert/export.hpp"

namespace fairfront::exporting {

namespace {

bool holds_numbers(const NamedColumn& named) {
  const detail::ColumnData& data = named.column.data();
  return !data.first_of(CellKind::text) && !data.first_of(CellKind::empty);
}

std::optional<NamedColumn> take(Columns& columns, Columns::iterator found) {
  if (found == columns.end()) return std::nullopt;
  NamedColumn taken = *found;
  columns.erase(found);
  return taken;
}

Columns::iterator position_of(Columns& columns, std::string_view name) {
  const auto exact = std::ranges::find(columns, name, &NamedColumn::name);
  if (exact != columns.end()) return exact;
  return std::ranges::find_if(
      columns, [&](const NamedColumn& column) { return equal_ignoring_case(column.name, name); });
}

class DimacsWriter {
 public:
  DimacsWriter(Export& source, bool first_is_weight, std::ostream& out)
      : source_(source), network_(source.network), out_(out) {
    number_nodes();
    for (const ArcId arc : network_.from.ids()) {
      if (network_.is_two_way(arc) && network_.from[arc] != network_.to[arc]) {
        reversed_.push_back(arc);
      }
    }
    if (source.kind == Kind::shortest_path) {
      choose_weight(first_is_weight);
    } else {
      choose_flow_columns();
    }
  }

  void write() {
    const char* flow = source_.kind == Kind::max_flow ? "max" : "min";
    out_ << io::dimacs_signature << '\n'
         << fmt::format("p {} {} {}\n", source_.kind == Kind::shortest_path ? "sp" : flow,
                        numbers_.size(), network_.from.size() + reversed_.size());
    // Above the arcs, whose count then shows if the file is cut short.
    if (!weight_name_.empty()) comment("weight", weight_name_ + '\n');
    comment_on_properties();
    comment_on_nodes();
    comment_on_arcs();
    if (node_values_) write_nodes(*node_values_);
    for (const ArcId arc : network_.from.ids()) write_arc(arc, network_.from[arc]);
    for (const ArcId arc : reversed_) write_arc(arc, network_.to[arc]);
    if (has_decimals_) {
      source_.notes.emplace_back("not all numbers are whole, as other programs may need them");
    }
    if (!reversed_.empty()) source_.notes.emplace_back("each two-way arc is written both ways");
    if (renumbered_) source_.notes.emplace_back("nodes are numbered, with their names in comments");
  }

 private:
  /// Names that are the numbers from 1 up, in any order, stay.
  void number_nodes() {
    order_.resize(network_.names.size());
    for (std::size_t at = 0; at < order_.size() && !renumbered_; ++at) {
      source_.watch.tick();
      const std::optional<std::uint32_t> node = network_.names.find(std::to_string(at + 1));
      renumbered_ = !node;
      order_[at] = node.value_or(0);
    }
    if (renumbered_) std::iota(order_.begin(), order_.end(), 0);
    numbers_.resize(order_.size());
    for (std::size_t at = 0; at < order_.size(); ++at) numbers_[order_[at]] = at + 1;
  }

  Column constant(std::int64_t value) const {
    return Column::from_integers("", std::vector<std::int64_t>(network_.from.size(), value));
  }

  void choose_weight(bool first_is_weight) {
    Columns& columns = source_.arc_columns;
    auto chosen = first_is_weight ? columns.begin() : columns.end();
    for (const std::string_view usual : {"weight", "length"}) {
      const auto found = position_of(columns, usual);
      if (chosen == columns.end() && found != columns.end() && holds_numbers(*found)) {
        chosen = found;
      }
    }
    if (chosen == columns.end()) chosen = std::ranges::find_if(columns, holds_numbers);
    const std::optional<NamedColumn> weight = take(columns, chosen);
    values_ = {weight ? weight->column : constant(1)};
    if (weight && weight->name != "weight") weight_name_ = weight->name;
    source_.notes.push_back(weight ? "the weight is column " + quote(weight->name)
                                   : "no column is all numbers, so each weight is 1");
  }

  void choose_flow_columns() {
    const bool costs = source_.kind == Kind::min_cost;
    Columns& columns = source_.arc_columns;
    for (const std::string_view name : {"lower", "capacity", "cost"}) {
      if (!costs && name != "capacity") continue;
      const std::optional<NamedColumn> found = take(columns, position_of(columns, name));
      if (!found && name != "lower") {
        throw Error(
            fmt::format("this kind of DIMACS file needs a column {}; rename one, or write "
                        "a .gr file",
                        quote(name)));
      }
      values_.push_back(found ? found->column : constant(0));
    }
    Columns& nodes = source_.node_columns;
    const auto found = position_of(nodes, costs ? "supply" : "role");
    if (found != nodes.end() && (costs || holds_roles(found->column))) {
      node_values_ = take(nodes, found)->column;
    } else {
      source_.warn(costs ? "the nodes have no column 'supply', so the file gives no supplies"
                         : "the nodes have no column 'role' of 'source' and 'sink', so the file "
                           "names neither");
    }
  }

  static bool holds_roles(const Column& column) {
    for (std::size_t node = 0; node < column.size(); ++node) {
      const std::string role = column.text(node);
      if (!role.empty() && role != "source" && role != "sink") return false;
    }
    return true;
  }

  void comment(std::string_view part, std::string_view text) {
    out_ << io::to_dimacs_comments(part, text);
  }

  void comment_on_properties() {
    CsvRow row(source_);
    std::string rows;
    for (const auto& [name, value] : network_.properties) {
      const bool in_node_lines = source_.kind == Kind::max_flow && node_values_;
      if (in_node_lines && (name == "source" || name == "sink")) continue;
      rows += row.add(source_.text(name)).add(source_.text(value)).finish();
    }
    if (!rows.empty()) comment("about", "property,value\n" + rows);
  }

  void comment_on_nodes() {
    const bool zones = !network_.zones.empty();
    if (!renumbered_ && !zones && source_.node_columns.empty()) return;
    CsvRow row(source_);
    row.add("node").add_names(source_.node_columns);
    if (zones) row.add(io::mark_column);
    comment("nodes", row.finish());
    for (const std::size_t node : order_) {
      row.add(source_.names[node]).add_cells(source_.node_columns, node);
      if (zones) row.add(network_.zones[node] ? "zone" : "");
      comment("nodes", row.finish());
    }
  }

  void comment_on_arcs() {
    const Columns& columns = source_.arc_columns;
    if (columns.empty() && network_.two_way.empty()) return;
    CsvRow row(source_);
    comment("arcs", row.add(io::mark_column).add_names(columns).finish());
    for (const ArcId arc : network_.from.ids()) {
      row.add(network_.is_two_way(arc) ? "two-way" : "one-way");
      comment("arcs", row.add_cells(columns, index(arc)).finish());
    }
    for (std::size_t at = 0; at < reversed_.size(); ++at) {
      comment("arcs", row.add("reverse").add_empty(columns.size()).finish());
    }
  }

  std::string decimal(const Column& column, std::size_t row) {
    const Number number = column.number(row);
    std::string text = number.to_string();
    if (text.find('/') != std::string::npos) {
      throw Error(column.locate(row), "DIMACS has no fractions such as " + quote(text) +
                                          "; give --round, or write another format");
    }
    has_decimals_ = has_decimals_ || !number.is_integer();
    return text;
  }

  void write_nodes(const Column& column) {
    for (const std::size_t node : order_) {
      source_.watch.tick();
      if (column.kind(node) == CellKind::empty) continue;
      const char* role = column.text(node) == "source" ? "s" : "t";
      const std::string value = source_.kind == Kind::min_cost ? decimal(column, node) : role;
      if (value != "0") out_ << fmt::format("n {} {}\n", numbers_[node], value);
    }
  }

  void write_arc(ArcId arc, NodeId start) {
    source_.watch.tick();
    out_ << fmt::format("a {} {}", numbers_[index(start)],
                        numbers_[index(network_.other_end(arc, start))]);
    for (const Column& column : values_) out_ << ' ' << decimal(column, index(arc));
    out_ << '\n';
  }

  Export& source_;
  const detail::NetworkData& network_;
  std::ostream& out_;
  std::vector<std::size_t> order_;    // the nodes, by their numbers in the file
  std::vector<std::size_t> numbers_;  // by node
  std::vector<ArcId> reversed_;
  std::vector<Column> values_;  // of the 'a' lines
  std::optional<Column> node_values_;
  std::string weight_name_;
  bool renumbered_ = false;
  bool has_decimals_ = false;
};

}  // namespace

void write_dimacs(Export& source, bool first_is_weight, std::ostream& out) {
  DimacsWriter(source, first_is_weight, out).write();
}

}  // namespace fairfront::exporting
