// The General Modeling Network Specification: link.csv, node.csv and config.csv in a folder or a
// zip.

#include <fmt/core.h>

#include <utility>

#include "core/text.hpp"
#include "io/bytes/archive.hpp"
#include "io/bytes/sha256.hpp"
#include "io/cells/cell_column.hpp"
#include "io/formats.hpp"
#include "io/table/node_table.hpp"
#include "io/timetable/gtfs/gtfs.hpp"

namespace fairfront::io {

namespace {

Names members_named(const Archive& archive, std::string_view name) {
  Names found;
  for (const std::string& path : archive.names()) {
    if (equal_ignoring_case(path.substr(path.rfind('/') + 1), name)) found.push_back(path);
  }
  return found;
}

class Dataset {
 public:
  Dataset(Input& input, bool zipped)
      : input_(input),
        zipped_(zipped),
        archive_(zipped ? Archive::of_zip(input) : Archive::of_folder(input)) {}

  detail::NetworkData read() {
    std::optional<Input> links = open("link.csv", input_.options);
    if (!links) {
      input_.fail(0, !folders_with_feeds(archive_).empty()
                         ? "this is a GTFS feed and no network; 'fairfront journey' reads it"
                         : "it holds no link.csv, so it is no GMNS network; name a file in it");
    }
    detail::NetworkData network = sheet_to_network(open_csv, *links);
    take_remarks(links->source);
    describe_links(network.arcs);
    read_nodes(network);
    read_config(network);
    if (!members_named(archive_, "movement.csv").empty()) note("movement.csv is not applied");
    if (!zipped_) input_.source.sha256 = checksum_.finish();
    return network;
  }

 private:
  void note(std::string_view text) { input_.source.notes.emplace_back(text); }

  std::optional<Input> open(std::string_view name, const ReadOptions& options) {
    const Names paths = members_named(archive_, name);
    if (paths.empty()) return std::nullopt;
    if (paths.size() > 1) {
      input_.fail(0, fmt::format("it holds {}; keep one network in it", list_names(paths)));
    }
    const std::string& folder = input_.source.path;
    Input member{.content = archive_.read(paths[0]),
                 .source = {.path = folder + (folder.ends_with('/') ? "" : "/") + paths[0]},
                 .options = options,
                 .watch = input_.watch};
    checksum_.add(fmt::format("{} {}\n", name, member.content.size()));
    checksum_.add(member.content);
    decode_text(member);
    return member;
  }

  void take_remarks(const Source& member) {
    const std::string name = unpacked_name(member.path);
    input_.source.units.insert(member.units.begin(), member.units.end());
    for (const std::string& text : member.notes) note(fmt::format("{}: {}", name, text));
    for (const std::string& text : member.warnings) {
      input_.source.warnings.push_back(fmt::format("{}: {}", name, text));
    }
  }

  void describe_links(const Table& links) {
    const auto empty_cells = [&](std::string_view name) {
      const Column* column = links.find(name);
      if (column == nullptr) return links.row_count();
      return static_cast<std::size_t>(std::ranges::count(column->data().kinds, CellKind::empty));
    };
    if (const std::size_t count = empty_cells("directed"); count > 0) {
      note(count_of(count, "link") + " without a 'directed' taken as one-way");
    }
    if (empty_cells("allowed_uses") < links.row_count()) {
      note("allowed_uses is not applied: every link is open");
    }
  }

  void read_nodes(detail::NetworkData& network) {
    std::optional<Input> file = open("node.csv", side_table_options(input_.options));
    if (!file) return;
    const Table table = sheet_to_table(open_csv, *file, {"node"}, coordinate_names());
    const Column& ids = table.column("node");
    for (std::size_t row = 0; row < ids.size(); ++row) {
      input_.watch.tick();
      if (const std::string id = ids.text(row); !id.empty()) network.names.add(id);
    }
    if (network.names.size() > ids.size()) {
      input_.source.warnings.push_back(
          fmt::format("node.csv lacks {} that links name",
                      count_of(network.names.size() - ids.size(), "node")));
    }
    attach_node_table(network, table, input_.watch);
    take_remarks(network.sources.back());
    network.sources.clear();
  }

  void read_config(detail::NetworkData& network) {
    std::optional<Input> file = open("config.csv", {.encoding = input_.options.encoding});
    if (!file || trim(file->content).empty()) return;
    const Table table = sheet_to_table(open_csv, *file, {}, {});
    if (table.row_count() == 0) return;
    for (const Column& column : table.columns()) {
      if (!column.text(0).empty()) network.properties[lower_case(column.name())] = column.text(0);
    }
  }

  Input& input_;
  bool zipped_;
  Archive archive_;
  Sha256 checksum_;
};

}  // namespace

bool is_gmns_zip(Input& input) {
  if (!is_zip(input.content) || input.source.options.contains("sheet")) return false;
  const Archive archive = Archive::of_zip(input);
  return !members_named(archive, "link.csv").empty() && !members_named(archive, "node.csv").empty();
}

detail::NetworkData read_gmns(Input& input) {
  const bool zipped = is_zip(input.content);
  if (!zipped && !input.source.sha256.empty()) {
    input.fail(0, "a GMNS network is a folder or a zip; name the one that holds link.csv");
  }
  return Dataset(input, zipped).read();
}

}  // namespace fairfront::io
