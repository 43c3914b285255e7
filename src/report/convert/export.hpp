#pragma once

// What the writers of networks share.

#include <cstdint>
#include <iosfwd>
#include <string>
#include <string_view>
#include <vector>

#include "core/network_data.hpp"
#include "core/watch.hpp"

namespace fairfront::exporting {

enum class Kind : std::uint8_t { csv, graphml, shortest_path, max_flow, min_cost };

/// By the extension; an `Error` if no network can be written under that name.
Kind kind_of(const std::string& file);
/// `a.nodes.csv` for `a.csv`.
std::string node_file_beside(const std::string& file);

struct NamedColumn {
  std::string name;
  Column column;
};
using Columns = std::vector<NamedColumn>;

/// A network in the names that one format can hold. An `Error` if two nodes would become one.
class Export {
 public:
  /// `keep` names the columns of the arcs; all if it is empty.
  Export(const Network& original, Kind format, const std::vector<std::string>& keep, Watch& clock);

  /// With U+FFFD for each letter that the format lacks.
  std::string text(std::string_view given);
  /// A number exactly and with a decimal point, or the text.
  std::string cell(const Column& column, std::size_t row);
  void warn(std::string warning);

  const detail::NetworkData& network;
  Kind kind;
  Watch& watch;
  TextList names;
  Columns arc_columns;
  Columns node_columns;
  std::vector<std::string> notes;
  std::vector<std::string> warnings;

 private:
  std::string name_of(std::string_view given);
  void name_nodes();
  Columns name_columns(const std::vector<Column>& columns, const std::vector<std::string>& taken);
};

/// Builds the rows of a CSV table, with users' text guarded against spreadsheets.
class CsvRow {
 public:
  explicit CsvRow(Export& source) : source_(source) {}

  CsvRow& add(std::string_view text);
  CsvRow& add_names(const Columns& columns);
  CsvRow& add_cells(const Columns& columns, std::size_t row);
  CsvRow& add_empty(std::size_t count);
  /// The row with its line end. The next one starts empty.
  std::string finish();

 private:
  Export& source_;
  std::string row_;
};

void write_arc_table(Export& source, std::ostream& out);
void write_node_table(Export& source, std::ostream& out);
void write_graphml(Export& source, std::ostream& out);
/// If `first_is_weight`, the first column of the arcs is that of a `.gr` file.
void write_dimacs(Export& source, bool first_is_weight, std::ostream& out);

}  // namespace fairfront::exporting
