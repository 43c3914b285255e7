// The libFuzzer harnesses. The variable FAIRFRONT_FUZZ names one. A reader may refuse its input
// with an `Error`; any other exception, and any network that is not whole, is a fault.

#include <fmt/core.h>
#include <sys/mman.h>
#include <unistd.h>
#include <zlib.h>

#include <algorithm>
#include <cstdlib>
#include <map>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "fairfront/coordinates.hpp"
#include "fairfront/io.hpp"
#include "fairfront/timetable.hpp"
#include "io/cells/cell_time.hpp"
#include "io/costs/cost_files.hpp"

namespace fairfront {
namespace {

/// The name of a file in memory with that content. Each slot holds one file.
std::string file_with(std::string_view content, std::size_t slot = 0) {
  static std::vector<int> descriptors;
  while (descriptors.size() <= slot) descriptors.push_back(memfd_create("input", 0));
  const int descriptor = descriptors[slot];
  if (ftruncate(descriptor, 0) != 0 || pwrite(descriptor, content.data(), content.size(), 0) < 0) {
    throw std::runtime_error("cannot store the input");
  }
  return fmt::format("/proc/self/fd/{}", descriptor);
}

/// Lines `== NAME` part one input into files, so that mutations reach what is inside a zip.
std::vector<std::pair<std::string_view, std::string_view>> parts_of(std::string_view input) {
  std::vector<std::pair<std::string_view, std::string_view>> parts;
  while (input.starts_with("== ") && input.find('\n') != std::string_view::npos) {
    const std::size_t start = input.find('\n') + 1;
    const std::size_t end = std::min(input.find("\n== ", start - 1), input.size() - 1) + 1;
    parts.emplace_back(input.substr(3, start - 4), input.substr(start, end - start));
    input.remove_prefix(end);
  }
  return parts;
}

std::string little_endian(std::uint64_t value, unsigned size) {
  std::string bytes;
  for (unsigned at = 0; at < size; ++at) bytes += static_cast<char>(value >> (8 * at));
  return bytes;
}

/// The parts as a zip; an input without parts stays as it is.
std::string zipped(std::string_view input) {
  const auto parts = parts_of(input);
  if (parts.empty()) return std::string(input);
  std::string members;
  std::string directory;
  for (const auto& [name, content] : parts) {
    const auto* bytes = reinterpret_cast<const Bytef*>(content.data());
    const std::string size = little_endian(content.size(), 4);
    const std::string entry = fmt::format("{}{}{}{}{}{}", little_endian(20, 2), little_endian(0, 8),
                                          little_endian(crc32_z(0, bytes, content.size()), 4), size,
                                          size, little_endian(name.size(), 4));
    directory += fmt::format("PK\1\2{}{}{}{}{}{}", little_endian(20, 2), entry, little_endian(0, 6),
                             little_endian(0, 4), little_endian(members.size(), 4), name);
    members += fmt::format("PK\3\4{}{}{}", entry, name, content);
  }
  const std::string count = little_endian(parts.size(), 2);
  return fmt::format("{}{}PK\5\6{}{}{}{}{}{}", members, directory, little_endian(0, 4), count,
                     count, little_endian(directory.size(), 4), little_endian(members.size(), 4),
                     little_endian(0, 2));
}

/// Without a header block, the input becomes the content of a block of data.
std::string as_pbf(std::string_view input) {
  if (input.starts_with('\0')) return std::string(input);
  const auto two_bytes = [](std::size_t size) {
    return little_endian(128 + size % 128 + 256 * (size / 128), 2);
  };
  const auto block = [&](std::string_view type, std::string_view content) {
    return fmt::format("{}{}\n{}{}\x18{}\n{}{}", little_endian(0, 3),
                       little_endian(type.size() + 5, 1), little_endian(type.size(), 1), type,
                       two_bytes(content.size() + 3), two_bytes(content.size()), content);
  };
  return block("OSMHeader", "\"\nDenseNodes") + block("OSMData", input);
}

void require(bool holds, const char* what) {
  if (!holds) throw std::logic_error(what);
}

void look_at(const Table& table, std::size_t rows) {
  for (const Column& column : table.columns()) {
    require(column.size() == rows, "a column has the wrong size");
    for (std::size_t row = 0; row < std::min<std::size_t>(rows, 20); ++row) {
      const CellKind kind = column.kind(row);
      const bool blank = column.text(row).empty();
      require(!blank || kind == CellKind::empty, "a cell lost its text");
      if (kind == CellKind::finite) require(column.number(row).is_finite(), "a cell is not finite");
    }
  }
}

void look_at(const Network& network) {
  for (std::size_t row = 0; row < network.arc_count(); ++row) {
    const auto arc = static_cast<ArcId>(row);
    require(std::max(index(network.from(arc)), index(network.to(arc))) < network.node_count(),
            "an arc ends at no node");
  }
  for (std::size_t row = 0; row < std::min<std::size_t>(network.node_count(), 20); ++row) {
    const auto node = static_cast<NodeId>(row);
    require(network.find_node(network.name(node)) == node, "a name leads to another node");
  }
  look_at(network.arcs(), network.arc_count());
  look_at(network.nodes(), network.node_count());
  require(index(nearest_node(network, 50, 7).node) < network.node_count(), "no node is nearest");
}

/// A header may rightly declare a million nodes, which would take all of the fuzzer's time.
RunOptions briefly() { return {.time_limit = 0.1}; }

void read_as(const char* format, std::string_view content) {
  look_at(read(file_with(content), {.format = format}, briefly()));
}

/// Any format, as recognised, or several files together.
void read_files(std::string_view input) {
  std::vector<std::string> files;
  for (const auto& [name, content] : parts_of(input)) {
    if (files.size() < 4) files.push_back(file_with(content, files.size()));
  }
  if (files.empty()) files.push_back(file_with(input));
  look_at(read(files, {}, briefly()));
}

void read_csv(std::string_view input) {
  const std::string file = file_with(input);
  ReadOptions options;
  if (input.size() % 3 == 0) options.round = 1;
  if (input.size() % 5 == 0) options.direction = "oneway";
  if (input.size() % 2 == 0) {
    look_at(read(file, options, briefly()));
  } else {
    const Table table = read_table(file, {"node"}, options, briefly());
    look_at(table, table.row_count());
  }
}

void read_dates(std::string_view input) {
  std::vector<std::string> cells(1);
  for (const char letter : input) {
    if (letter == '\n') {
      cells.emplace_back();
    } else {
      cells.back() += letter;
    }
  }
  for (const std::string& cell : cells) {
    require(io::parse_weekdays(cell).value_or(0) < 128, "a week has more than seven days");
  }
  const Column column = Column::from_text("depart", cells);
  Watch watch;
  const io::TimeReader times({&column}, input.size() % 2 == 0 ? "" : "dmy", watch);
  for (std::size_t row = 0; row < cells.size(); ++row) {
    const io::CellTime time = times.read(column, row);
    require(time.day || time.clock, "a time has neither date nor clock");
  }
}

void read_timetable_of(std::string_view input) {
  const Timetable timetable = read_timetable(file_with(zipped(input)), {}, briefly());
  for (std::size_t row = 0; row < timetable.stop_count(); ++row) {
    const auto stop = static_cast<NodeId>(row);
    require(timetable.stop(timetable.stop_id(stop)) == stop, "an id leads to another stop");
  }
}

void read_costs_of(std::string_view input) {
  const io::CostFile costs = io::read_cost_file({file_with(input)}, {}, {}, Watch(briefly()));
  look_at(costs.table, costs.table.row_count());
  if (costs.network) look_at(*costs.network);
}

using Harness = void (*)(std::string_view);

Harness chosen_harness() {
  const std::map<std::string_view, Harness> harnesses = {
      {"costs", read_costs_of},
      {"csv", read_csv},
      {"dates", read_dates},
      {"dimacs", read_files},
      {"gmns", [](std::string_view input) { read_as("", zipped(input)); }},
      {"graphml", [](std::string_view input) { read_as("graphml", input); }},
      {"gtfs", read_timetable_of},
      {"legs", read_timetable_of},
      {"orlib", [](std::string_view input) { read_as("orlib", input); }},
      {"osm", [](std::string_view input) { read_as("osm", as_pbf(input)); }},
      {"osm_xml", [](std::string_view input) { read_as("osm", input); }},
      {"tntp", [](std::string_view input) { read_as("tntp", input); }},
      {"tsplib", [](std::string_view input) { read_as("tsplib", input); }},
      {"xlsx", [](std::string_view input) { read_as("xlsx", zipped(input)); }}};
  const char* name = std::getenv("FAIRFRONT_FUZZ");
  const auto found = harnesses.find(name == nullptr ? "" : name);
  require(found != harnesses.end(), "set FAIRFRONT_FUZZ to a folder's name in tests/fuzz/seeds");
  return found->second;
}

}  // namespace
}  // namespace fairfront

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer looks for this name.
extern "C" int LLVMFuzzerTestOneInput(const char* bytes, std::size_t size) {
  static const fairfront::Harness harness = fairfront::chosen_harness();
  try {
    harness({bytes, size});
  } catch (const fairfront::Error& refusal) {
    fairfront::require(*refusal.what() != 0, "a refusal has no message");
  }
  return 0;
}
