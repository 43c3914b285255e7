#include "verify/inputs.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "core/text.hpp"
#include "fairfront/io.hpp"
#include "fairfront/timetable.hpp"
#include "io/bytes/checksum.hpp"
#include "io/bytes/file_name.hpp"
#include "io/costs/cost_files.hpp"
#include "io/places/place_finder.hpp"
#include "io/timetable/feed_file.hpp"

namespace fairfront::checker {

namespace {

namespace fs = std::filesystem;

/// `--output` spells a path from the result's folder, and `--json` from where the command ran.
std::string find_file(const std::string& path, const fs::path& folder) {
  if (path == "-") {
    throw Error("an input came from standard input; solve again with that input in a file");
  }
  std::error_code unreadable;
  for (const fs::path& candidate : {folder / path, fs::path(path)}) {
    const fs::file_status kind = fs::status(io::stored_file(candidate), unreadable);
    if (fs::is_regular_file(kind) || fs::is_directory(kind)) return candidate.string();
  }
  throw Error("its input " + quote((folder / path).string()) +
              " is not there; move a result and its inputs together");
}

void require_unchanged(const Source& saved, const std::string& sha256) {
  require(sha256 == saved.sha256, "the input '", saved.path, "' has changed since the solve");
}

/// For a folder, whose checksum comes only with reading it.
void require_unchanged(const std::vector<Source>& saved, const std::vector<Source>& read) {
  for (const Source& source : saved) {
    const auto same = std::ranges::find(read, source.path, &Source::path);
    if (same == read.end()) continue;
    require_unchanged(source, same->sha256);
    const auto sidecars = [](const Source& of) {
      const auto found = of.options.find("sidecars-sha256");
      return found == of.options.end() ? "" : found->second;
    };
    require(sidecars(source) == sidecars(*same), "a part of the shapefile '", source.path,
            "' has changed since the solve");
  }
}

}  // namespace

std::vector<std::string> files_named(const std::vector<Claim>& answers, const fs::path& folder) {
  std::set<std::string> paths;
  for (const Claim& answer : answers) {
    if (!answer.has("inputs")) continue;
    for (const Claim& input : answer["inputs"].items()) paths.insert(input["path"].text());
  }
  std::set<std::string> files;
  for (const std::string& path : paths) {
    for (const fs::path& candidate : {folder / path, fs::path(path)}) {
      if (std::error_code unreadable; fs::exists(candidate, unreadable)) files.insert(candidate);
    }
  }
  return {files.begin(), files.end()};
}

Inputs::Inputs(GivenInputs given) : loaded_(std::move(given)) {}

Inputs::Inputs(const Claim& listed, const fs::path& folder, RunOptions run) : run_(std::move(run)) {
  for (const Claim& input : listed.items()) {
    Source source{find_file(input["path"].text(), folder), input["format"].text(),
                  input["sha256"].text()};
    for (const std::string& name : input["options"].names()) {
      source.options[name] = input["options"][name].text();
    }
    for (auto& [option, value] : source.options) {
      if (option == "turns" && value.empty()) {
        throw Error("its banned turns are in no one file; verify it in code, with its network");
      }
      if (option == "nodes" || option == "turns") value = find_file(value, folder);
    }
    // Results from before there were profiles rest on the roads alone.
    if (source.format == "osm") source.options.try_emplace("profile", "plain");
    if (fs::is_regular_file(source.path)) require_unchanged(source, io::checksum(source.path));
    files_.push_back({input["role"].text(), std::move(source)});
  }
}

bool Inputs::has(const std::string& role) const {
  if (role == "network" && !loaded_.networks.empty()) return true;
  return std::ranges::count(files_, role, &File::role) > 0 ||
         std::ranges::any_of(loaded_.tables,
                             [&](const auto& table) { return table.first == role; });
}

std::vector<Source> Inputs::sources(const std::string& role) const {
  if (!has(role)) {
    throw Error("it names no file for its " + role +
                ", which was built in code; verify it in code, with that data");
  }
  std::vector<Source> found;
  for (const File& file : files_) {
    if (file.role == role) found.push_back(file.source);
  }
  return found;
}

Network Inputs::network() {
  if (loaded_.networks.empty()) {
    const std::vector<Source> saved = sources("network");
    std::vector<std::string> paths(saved.size());
    std::ranges::transform(saved, paths.begin(), &Source::path);
    loaded_.networks.push_back(read(paths, to_read_options(saved.at(0)), run_));
    require_unchanged(saved, loaded_.networks[0].sources());
  }
  return loaded_.networks[0];
}

const Positions& Inputs::positions(Watch& watch) {
  if (!positions_) positions_.emplace(network(), watch);
  return *positions_;
}

Timetable Inputs::timetable() {
  if (!loaded_.timetable) {
    const std::vector<Source> saved = sources("timetable");
    std::vector<std::pair<std::string, ReadOptions>> files;
    files.reserve(saved.size());
    for (const Source& source : saved) files.emplace_back(source.path, to_read_options(source));
    loaded_.timetable = std::make_shared<const Timetable>(io::read_timetable_files(files, run_));
    require_unchanged(saved, loaded_.timetable->sources());
  }
  return *loaded_.timetable;
}

std::vector<Table> Inputs::tables(const std::string& role,
                                  const std::vector<std::string>& expected) {
  std::vector<Table> found;
  for (const auto& [its_role, table] : loaded_.tables) {
    if (its_role == role) found.push_back(table);
  }
  if (!found.empty()) return found;
  for (const Source& source : sources(role)) {
    found.push_back(read_table(source.path, expected, to_read_options(source), run_));
    if ((map_ || has("network")) && std::ranges::count(expected, "node") > 0) {
      found.back() = with_places_named(found.back(), map_ ? *map_ : network(), use_of_places(role));
    }
    require_unchanged({source}, {found.back().source()});
    loaded_.tables.emplace_back(role, found.back());
  }
  return found;
}

std::vector<io::CostFile> Inputs::costs(const std::vector<std::string>& layouts,
                                        const std::string& site_column,
                                        const std::string& client_column) {
  std::vector<io::CostFile> found;
  if (files_.empty()) {
    auto network = loaded_.networks.begin();
    std::size_t table = 0;
    for (const std::string& layout : layouts) {
      if (layout == "network" && network != loaded_.networks.end()) {
        found.push_back({layout, {}, *network++});
        continue;
      }
      const std::vector<Table> given = tables("costs");
      if (table == given.size()) throw Error("give each table of costs, under the role 'costs'");
      found.push_back({layout, given[table++]});
    }
    return found;
  }
  const std::vector<Source> saved = sources("costs");
  require(saved.size() == layouts.size(), "the question has another number of inputs");
  for (const Source& source : saved) {
    found.push_back(io::read_cost_file({source.path},
                                       {layouts[found.size()], site_column, client_column},
                                       to_read_options(source), Watch(run_)));
    const io::CostFile& read = found.back();
    require_unchanged(saved,
                      read.network ? read.network->sources() : std::vector{read.table.source()});
  }
  map_ = found.at(0).network;
  return found;
}

Table Inputs::table(const std::string& role, const std::vector<std::string>& expected) {
  return tables(role, expected).at(0);
}

}  // namespace fairfront::checker
