#include "verify/stations.hpp"

#include "core/columns/cell_words.hpp"
#include "core/ids.hpp"
#include "fairfront/io.hpp"

namespace fairfront::checker {

std::set<NodeId> stations_of(const Audit& audit, const Network& network) {
  std::set<NodeId> stations;
  if (const Claim listed = audit.options["stations"]; !listed.is_null()) {
    for (const Claim& name : listed.items()) stations.insert(node_named(network, name));
  } else {
    const Column& marks = network.nodes().column(audit.options["station_column"].text());
    for (std::size_t row = 0; row < marks.size(); ++row) {
      if (says_yes(marks, row)) stations.insert(make_id<NodeId>(row));
    }
  }
  if (audit.inputs.has("stations")) {
    const Table table = marked_stations(audit.inputs.table("stations", {"node"}),
                                        audit.options["station_column"].text());
    const auto nodes = to_nodes(table.column("node"), network);
    require(stations == std::set(nodes.begin(), nodes.end()),
            "the stations of the question are not those of its file");
  }
  return stations;
}

}  // namespace fairfront::checker
