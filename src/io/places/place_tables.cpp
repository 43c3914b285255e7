// Tables whose cells name nodes, or give places.

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "core/columns/column_data.hpp"
#include "core/columns/point_columns.hpp"
#include "core/text.hpp"
#include "fairfront/io.hpp"
#include "io/places/place_finder.hpp"
#include "io/table/header.hpp"

namespace fairfront {

namespace {

/// Where a table gives one place in each row: in a column of names, in two of degrees, or in
/// either.
struct PlaceColumns {
  std::string heading;
  const Column* names = nullptr;
  const Column* latitude = nullptr;
  const Column* longitude = nullptr;
  /// Beside degrees, the names may be the user's own for the places.
  bool are_labels = false;

  [[nodiscard]] bool is_found() const { return names != nullptr || latitude != nullptr; }

  [[nodiscard]] bool has_degrees() const {
    if (names == nullptr || are_labels) return latitude != nullptr;
    for (std::size_t row = 0; row < names->data().text.size(); ++row) {
      const std::string_view text = names->data().text[row];
      if (text.empty() ? latitude != nullptr : parse_place(text).has_value()) return true;
    }
    return false;
  }

  /// Calls `work`, and adds the place of the row to its error.
  template <class Work>
  auto at_row(std::size_t row, const Work& work) const {
    try {
      return work();
    } catch (const Error& error) {
      if (error.location().line != 0) throw;
      throw Error((names != nullptr ? names : latitude)->locate(row), error.what());
    }
  }

  [[nodiscard]] GivenPlace given(std::size_t row, const Network& network) const {
    const std::string text = names == nullptr || are_labels ? "" : names->text(row);
    if (!text.empty()) return at_row(row, [&] { return given_place(network, text); });
    if (latitude == nullptr) {
      throw Error(names->locate(row), "the cell is empty; name a node or remove the row");
    }
    return {.position =
                Position{longitude->number(row).to_double(), latitude->number(row).to_double()}};
  }
};

PlaceColumns place_columns(const Table& table, const Network& network, const std::string& heading,
                           const std::string& prefix) {
  const auto find = [&](const auto& spellings) -> const Column* {
    for (const std::string_view spelling : spellings) {
      if (const Column* column = table.find(prefix + std::string(spelling))) return column;
    }
    return nullptr;
  };
  PlaceColumns found{heading, table.find(heading), find(latitude_names), find(longitude_names)};
  if (found.longitude == nullptr) found.latitude = nullptr;
  if (found.names == nullptr && prefix.empty())
    found.names = find(std::array{"site", "client", "name"});
  found.are_labels = found.names != nullptr && found.latitude != nullptr;
  for (std::size_t row = 0; found.are_labels && row < table.row_count(); ++row) {
    found.are_labels = !network.find_node(found.names->text(row));
  }
  return found;
}

io::Names headings_of(const Table& table) {
  io::Names names;
  for (const Column& column : table.columns()) names.push_back(column.name());
  return names;
}

std::pair<PlaceColumns, PlaceColumns> end_columns(const Table& table, const Network& network) {
  const io::Names names = headings_of(table);
  const auto ends = io::find_columns(names, io::spellings_of({"from", "to"}));
  return {place_columns(table, network, ends ? names[ends->front()] : "from", "from_"),
          place_columns(table, network, ends ? names[ends->back()] : "to", "to_")};
}

using PlacedNodes = std::vector<PlacedNode>;

PlacedNodes find_each(const PlaceColumns& columns, std::size_t rows, const Network& network,
                      PlaceUse use) {
  PlacedNodes found;
  found.reserve(rows);
  for (std::size_t row = 0; row < rows; ++row) {
    const GivenPlace place = columns.given(row, network);
    found.push_back(columns.at_row(row, [&] { return find_place(network, place, use); }));
  }
  return found;
}

std::pair<PlacedNodes, PlacedNodes> find_each_pair(const PlaceColumns& from, const PlaceColumns& to,
                                                   std::size_t rows, const Network& network) {
  std::pair<PlacedNodes, PlacedNodes> found;
  for (std::size_t row = 0; row < rows; ++row) {
    const GivenPlace origin = from.given(row, network);
    const GivenPlace goal = to.given(row, network);
    try {
      const auto [first, second] = find_ends(network, origin, goal);
      found.first.push_back(first);
      found.second.push_back(second);
    } catch (const Error&) {
      from.at_row(row, [&] { return find_place(network, origin, PlaceUse::any); });
      to.at_row(row, [] { throw; });
    }
  }
  return found;
}

std::vector<NodeId> ids_of(const PlacedNodes& found) {
  std::vector<NodeId> nodes(found.size());
  std::ranges::transform(found, nodes.begin(), &PlacedNode::node);
  return nodes;
}

/// Replaces places with names, and counts how far they moved.
class PlaceNamer {
 public:
  PlaceNamer(const Table& table, const Network& network)
      : table_(table), network_(network), columns_(table.columns()) {}

  void put(const PlaceColumns& old, const PlacedNodes& found) {
    auto data = std::make_shared<detail::ColumnData>();
    data->size = found.size();
    data->origin = table_.columns().front().data().origin;
    data->narrow_units.resize(found.size());
    data->kinds.resize(found.size(), CellKind::text);
    for (const PlacedNode& place : found) {
      data->text.push_back(network_.name(place.node));
      places_ += place.metres ? 1 : 0;
      second_choices_ += place.is_second_choice ? 1 : 0;
      farthest_ = std::max(farthest_, place.metres.value_or(0));
    }
    const auto set_column = [&](const std::string& heading) {
      const Column* own = table_.find(heading);
      data->name = own != nullptr ? own->name() : heading;
      const Column named(std::make_shared<const detail::ColumnData>(*data));
      if (own == nullptr) columns_.push_back(named);
      if (own != nullptr) columns_[static_cast<std::size_t>(own - table_.columns().data())] = named;
    };
    set_column(old.heading);
    // `centers` prefers these headings.
    for (const char* other : {"site", "client"}) {
      if (old.heading == "node" && table_.find(other) != nullptr) set_column(other);
    }
  }

  Table finish() {
    if (places_ == 0 && columns_.size() == table_.columns().size()) return table_;
    Source source = table_.source();
    std::string& note =
        source.notes.emplace_back(fmt::format("{} went to a node at most {:.0f} m away",
                                              count_of(places_, "place"), std::ceil(farthest_)));
    if (second_choices_ > 0) {
      note += fmt::format("; {} passed over a nearer one that is cut off", second_choices_);
    }
    return Table(std::move(columns_), std::move(source));
  }

 private:
  const Table& table_;
  const Network& network_;
  std::vector<Column> columns_;
  std::size_t places_ = 0;
  std::size_t second_choices_ = 0;
  double farthest_ = 0;
};

}  // namespace

std::vector<NodeId> to_nodes(const Column& column, const Network& network) {
  return ids_of(find_each({.names = &column}, column.size(), network, PlaceUse::stop));
}

std::vector<NodeId> to_nodes(const Table& table, const Network& network, PlaceUse use) {
  const PlaceColumns columns = place_columns(table, network, "node", "");
  if (!columns.is_found()) {
    throw Error({.file = table.source().path},
                fmt::format("found neither a column 'node' nor 'lat' and 'lon' among {}",
                            list_names(headings_of(table))));
  }
  return ids_of(find_each(columns, table.row_count(), network, use));
}

std::vector<Query> to_queries(const Table& table, const Network& network) {
  const auto [from, to] = end_columns(table, network);
  if (!from.is_found() || !to.is_found()) {
    throw Error({.file = table.source().path},
                fmt::format("found no columns 'from' and 'to' among {}; start the table with a "
                            "header that names them, or give it as FILE#columns=from,to",
                            list_names(headings_of(table))));
  }
  const auto [origins, goals] = find_each_pair(from, to, table.row_count(), network);
  std::vector<Query> queries;
  queries.reserve(origins.size());
  for (std::size_t row = 0; row < origins.size(); ++row) {
    queries.push_back(
        {std::string(network.name(origins[row].node)), std::string(network.name(goals[row].node))});
  }
  return queries;
}

Table with_places_named(const Table& table, const Network& network, PlaceUse use) {
  PlaceNamer namer(table, network);
  const auto [from, to] = end_columns(table, network);
  if (const PlaceColumns single = place_columns(table, network, "node", ""); single.has_degrees()) {
    namer.put(single, find_each(single, table.row_count(), network, use));
  } else if (from.is_found() && to.is_found() && (from.has_degrees() || to.has_degrees())) {
    const auto [origins, goals] = find_each_pair(from, to, table.row_count(), network);
    namer.put(from, origins);
    namer.put(to, goals);
  }
  return namer.finish();
}

}  // namespace fairfront
