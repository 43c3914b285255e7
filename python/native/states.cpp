// Networks and tables as dictionaries of plain values, for pickling. Users keep these, so a key
// keeps its meaning for good; the package adds the format version.

#include <nanobind/stl/map.h>

#include <bit>

#include "binding.hpp"
#include "core/columns/column_data.hpp"
#include "core/network_data.hpp"

namespace fairfront::python {

namespace {

static_assert(std::endian::native == std::endian::little, "arrays are stored little-endian");

constexpr int hexadecimal = 16;

void require_sound(bool holds) {
  if (!holds) throw Error("the pickled data is damaged");
}

template <class Strings>
nb::list bytes_list(const Strings& strings) {
  nb::list list;
  for (std::size_t at = 0; at < strings.size(); ++at) {
    list.append(nb::bytes(strings[at].data(), strings[at].size()));
  }
  return list;
}

std::string_view view_of(nb::handle object) {
  const auto bytes = nb::cast<nb::bytes>(object);
  return {bytes.c_str(), bytes.size()};
}

nb::dict column_state(const Column& column) {
  const detail::ColumnData& data = column.data();
  Texts wide_units;
  for (std::size_t row = 0; row < data.wide_units.size(); ++row) {
    wide_units.push_back(data.wide_units[row].get_str(hexadecimal));
  }
  nb::dict state;
  state["name"] = to_python(data.name);
  state["units"] = to_bytes(data.narrow_units);
  state["wide_units"] = wide_units;
  state["denominator"] = data.denominator.get_str(hexadecimal);
  state["kinds"] = to_bytes(data.kinds);
  state["text"] = bytes_list(data.text);
  state["text_fault"] = to_python(data.text_fault);
  return state;
}

Column restore_column(nb::handle state, const std::shared_ptr<const RowOrigin>& origin) {
  auto data = std::make_shared<detail::ColumnData>();
  data->name = nb::cast<std::string>(state["name"]);
  data->narrow_units = from_bytes<std::int64_t>(state["units"]);
  for (const std::string& units : nb::cast<Texts>(state["wide_units"])) {
    data->wide_units.push_back(BigInt(units, hexadecimal));
  }
  data->denominator = BigInt(nb::cast<std::string>(state["denominator"]), hexadecimal);
  data->kinds = from_bytes<CellKind>(state["kinds"]);
  for (const nb::handle text : state["text"]) data->text.push_back(view_of(text));
  data->text_fault = nb::cast<std::string>(state["text_fault"]);
  data->size = std::max(data->narrow_units.size(), data->wide_units.size());
  require_sound(data->denominator > 0 && (data->kinds.empty() || data->kinds.size() == data->size));
  require_sound(data->text.empty() || data->text.size() == data->size);
  if (origin && origin->lines.size() == data->size) data->origin = origin;
  data->summarise();
  return Column(std::move(data));
}

nb::dict source_state(const Source& source) {
  nb::dict state;
  state["path"] = source.path;
  state["format"] = source.format;
  state["sha256"] = source.sha256;
  state["options"] = source.options;
  state["notes"] = source.notes;
  state["warnings"] = source.warnings;
  if (!source.units.empty()) state["units"] = source.units;
  return state;
}

Source restore_source(nb::handle state) {
  return {.path = nb::cast<std::string>(state["path"]),
          .format = nb::cast<std::string>(state["format"]),
          .sha256 = nb::cast<std::string>(state["sha256"]),
          .options = nb::cast<std::map<std::string, std::string>>(state["options"]),
          .notes = nb::cast<Texts>(state["notes"]),
          .warnings = nb::cast<Texts>(state["warnings"]),
          .units =
              nb::cast<std::map<std::string, std::string>>(state.attr("get")("units", nb::dict()))};
}

nb::dict table_state(const Table& table) {
  nb::list columns;
  const RowOrigin none;
  const RowOrigin* origin = &none;
  for (const Column& column : table.columns()) {
    columns.append(column_state(column));
    if (column.data().origin) origin = column.data().origin.get();
  }
  nb::dict state;
  state["columns"] = columns;
  state["source"] = source_state(table.source());
  state["file"] = origin->file;
  state["lines"] = to_bytes(origin->lines);
  return state;
}

Table restore_table(nb::handle state) {
  const auto origin = std::make_shared<const RowOrigin>(
      RowOrigin{nb::cast<std::string>(state["file"]), from_bytes<std::uint32_t>(state["lines"])});
  std::vector<Column> columns;
  for (const nb::handle column : state["columns"])
    columns.push_back(restore_column(column, origin));
  return Table(std::move(columns), restore_source(state["source"]));
}

nb::bytes flag_bytes(const std::vector<bool>& flags) {
  return to_bytes(std::vector<std::uint8_t>(flags.begin(), flags.end()));
}

std::vector<bool> restore_flags(nb::handle object) {
  const std::vector<std::uint8_t> bytes = from_bytes<std::uint8_t>(object);
  return {bytes.begin(), bytes.end()};
}

nb::dict network_state(const Network& network) {
  const detail::NetworkData& data = network.data();
  nb::list sources;
  for (const Source& source : data.sources) sources.append(source_state(source));
  nb::dict state;
  state["names"] = bytes_list(data.names);
  state["from"] = to_bytes(data.from);
  state["to"] = to_bytes(data.to);
  state["two_way"] = flag_bytes(data.two_way);
  state["zones"] = flag_bytes(data.zones);
  state["arcs"] = table_state(data.arcs);
  state["nodes"] = table_state(data.nodes);
  state["properties"] = data.properties;
  state["sources"] = sources;
  nb::list banned;
  for (const std::vector<NodeId>& run : data.turns.banned) banned.append(to_bytes(run));
  state["banned"] = banned;
  state["barriers"] = to_bytes(data.turns.barriers);
  state["limits_u_turns"] = data.turns.limits_u_turns;
  state["turns_file"] = data.turns.file;
  state["snap"] = data.snap_metres;
  return state;
}

Network restore_network(nb::handle state) {
  detail::NetworkData data;
  for (const nb::handle name : state["names"]) data.names.add(view_of(name));
  const auto nodes_in = [&](nb::handle bytes) {
    std::vector<NodeId> nodes = from_bytes<NodeId>(bytes);
    for (const NodeId node : nodes) require_sound(index(node) < data.names.size());
    return nodes;
  };
  for (const auto& [key, ends] : {std::pair{"from", &data.from}, std::pair{"to", &data.to}}) {
    nodes_in(state[key]).swap(*ends);
  }
  for (const nb::handle run : state["banned"]) {
    require_sound(data.turns.banned.emplace_back(nodes_in(run)).size() >= 3);
  }
  data.turns.barriers = nodes_in(state["barriers"]);
  data.turns.limits_u_turns = nb::cast<bool>(state["limits_u_turns"]);
  data.turns.file = nb::cast<std::string>(state["turns_file"]);
  data.snap_metres = nb::cast<std::optional<double>>(state["snap"]);
  require_sound(data.from.size() == data.to.size());
  data.two_way = restore_flags(state["two_way"]);
  data.zones = restore_flags(state["zones"]);
  data.arcs = restore_table(state["arcs"]);
  data.nodes = restore_table(state["nodes"]);
  data.properties = nb::cast<std::map<std::string, std::string>>(state["properties"]);
  for (const nb::handle source : state["sources"]) data.sources.push_back(restore_source(source));
  return make_network(std::move(data));
}

}  // namespace

void bind_states(nb::module_& module) {
  module.def("table_state", table_state);
  module.def("restore_table", restore_table);
  module.def("network_state", network_state);
  module.def("restore_network", restore_network);
}

}  // namespace fairfront::python
